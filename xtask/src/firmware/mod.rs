//! The demos as firmware: building, measuring and flashing.

mod board;
mod build;
mod circuit;
mod elf;
mod flash;
mod toolchain;
mod uf2;
mod wiring;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use lcdkit_sim::{Controller, Module};

pub use board::{BOARDS, Board, PICO};
pub use build::Firmware;
pub use elf::{PICO_FLASH, Size, ensure_settings_are_clear, functions, pico_image};
pub use toolchain::Toolchain;
pub use wiring::{End, SWITCHES};

/// The options of `cargo xtask demo` that concern a board.
#[derive(Debug, clap::Args)]
#[group(id = "firmware")]
#[command(next_help_heading = "Firmware")]
pub struct Args {
    /// Build the demo for this board, then flash and run it
    #[arg(long, value_parser = Board::parser())]
    pub board: Option<&'static Board>,
    /// Stop before flashing
    #[arg(long, requires = "board", conflicts_with = "emulate")]
    pub build_only: bool,
    /// Run the Pico's firmware in an emulator, joined to the simulated panel
    #[arg(long, requires = "board")]
    pub emulate: bool,
    /// Read the panel's busy flag. The panel then drives the data lines at 5 V
    #[arg(long, requires = "board")]
    pub readable: bool,
    /// The rg320240a1 is strapped for the 6800 bus, not the 8080
    #[arg(long, requires = "board")]
    pub strapped_6800: bool,
    /// An rg12864a's R, G and B carry the LEDs' current, so a transistor switches each
    #[arg(long, requires = "board", conflicts_with = "emulate")]
    pub rgb_switched: bool,
}

impl Args {
    /// The firmware that was asked for, if any.
    pub fn firmware<'a>(&self, demo: &'a str, panel: Module) -> Result<Option<Firmware<'a>>> {
        let Some(board) = self.board else {
            return Ok(None);
        };
        ensure!(
            !self.emulate || board.name == PICO.name,
            "only the Pico can be emulated; use `--board pico`, or --build-only"
        );
        if self.emulate {
            crate::emulator::require()?;
        }
        let firmware = Firmware {
            rgb_switched: self.rgb_switched,
            readable: self.readable,
            strapped_6800: self.strapped_6800,
            ..Firmware::new(board, demo, panel)
        };
        firmware.checked().map(Some)
    }
}

impl Firmware<'_> {
    /// Refuses an option that the panel does not have.
    pub fn checked(self) -> Result<Self> {
        ensure!(
            !self.strapped_6800 || self.panel.controller() == Controller::Ra8835,
            "--strapped-6800 is only for an RA8835, such as `--panel rg320240a1`"
        );
        ensure!(
            !self.rgb_switched || crate::panel::has_rgb(&self.panel),
            "--rgb-switched is only for a panel with an RGB backlight, such as `--panel rg12864a-ghc`"
        );
        Ok(self)
    }
}

/// Builds `firmware`, prints its size, and returns the path of its ELF file.
pub fn build(firmware: &Firmware<'_>) -> Result<PathBuf> {
    let elf = firmware.build()?;
    println!("{firmware}: {}", Size::of(&elf, firmware.board)?);
    Ok(elf)
}

/// Builds `firmware`, prints its size and wiring, and flashes it unless `build_only`.
pub fn run(firmware: &Firmware<'_>, build_only: bool) -> Result<()> {
    let flasher = &firmware.board.flasher;
    let file = flasher.prepare(&build(firmware)?)?;
    println!("{}\n\n{}\n", file.display(), firmware.wiring_table());
    if build_only {
        return Ok(());
    }
    flasher.flash(&file)
}
