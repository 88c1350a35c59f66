//! Runs cargo on a board's crate.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fmt, fs};

use anyhow::{Context, Result};
use lcdkit_sim::{BusMode, Module};

use super::Board;
use super::toolchain::Toolchain;
use crate::panel;
use crate::shell::{root, succeed};

fn target_folder() -> PathBuf {
    root().join("target/firmware")
}

/// One demo for one board, panel and wiring.
#[derive(Debug, Clone, Copy)]
pub struct Firmware<'a> {
    pub board: &'static Board,
    pub demo: &'a str,
    pub panel: Module,
    pub readable: bool,
    /// The RA8835 is strapped for the 6800 bus.
    pub strapped_6800: bool,
    /// An RG12864A's colours are switched by transistors.
    pub rgb_switched: bool,
    /// The libraries force on every flag that steers the linker.
    pub links_everything: bool,
}

impl<'a> Firmware<'a> {
    /// With write-only wiring.
    pub fn new(board: &'static Board, demo: &'a str, panel: Module) -> Self {
        Self {
            board,
            demo,
            panel,
            readable: false,
            strapped_6800: false,
            rgb_switched: false,
            links_everything: false,
        }
    }

    /// The simulated module that this firmware is for.
    pub fn module(&self) -> Module {
        if self.strapped_6800 {
            self.panel.with_bus_mode(BusMode::M6800)
        } else {
            self.panel
        }
    }

    /// `cargo build` or `cargo clippy` for the board's package, with these choices.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        let board = self.board;
        let switch = |on| if on { "1" } else { "0" };
        let mut cargo = Toolchain::find(board.target)?.cargo(subcommand)?;
        cargo
            .current_dir(root().join("demos/boards"))
            .args(["--release", "--package", &board.package()])
            .args(["--target", board.target, "--target-dir"])
            .arg(target_folder())
            .env("LCDKIT_DEMO", self.demo)
            .env("LCDKIT_PANEL", panel::name(&self.panel))
            .env("LCDKIT_READABLE", switch(self.readable))
            .env("LCDKIT_6800", switch(self.strapped_6800))
            .env("LCDKIT_RGB_SWITCHED", switch(self.rgb_switched));
        if env::var_os("DEFMT_LOG").is_none() {
            cargo.env("DEFMT_LOG", "info");
        }
        self.steer_linker(&mut cargo);
        Ok(cargo)
    }

    /// Has a `cargo` command link everything, if this firmware asks for that.
    pub fn steer_linker(&self, cargo: &mut Command) {
        if self.links_everything {
            cargo.env("LCDKIT_LINK_EVERYTHING", "1");
        }
    }

    /// Builds the demo, and returns the path of its ELF file.
    pub fn build(&self) -> Result<PathBuf> {
        self.build_binary(&self.board.package())
    }

    /// Builds any binary of the board's package. The file is named after `self`.
    pub fn build_binary(&self, binary: &str) -> Result<PathBuf> {
        let mut cargo = self.cargo("build")?;
        succeed(cargo.args(["--bin", binary]), format!("building {self}"))?;

        // Cargo has one name for the result of every choice.
        let built = target_folder().join(self.board.target).join("release");
        let kept = target_folder().join(format!("{binary}-{}.elf", self.variant()));
        fs::copy(built.join(binary), &kept)
            .with_context(|| format!("cannot write {}", kept.display()))?;
        Ok(kept)
    }

    fn variant(&self) -> String {
        let readable = if self.readable { "-readable" } else { "" };
        let strapped = if self.strapped_6800 { "-6800" } else { "" };
        let switched = if self.rgb_switched { "-switched" } else { "" };
        let linked = if self.links_everything {
            "-everything"
        } else {
            ""
        };
        format!(
            "{}-{}{readable}{strapped}{switched}{linked}",
            self.demo,
            panel::name(&self.panel)
        )
    }
}

impl fmt::Display for Firmware<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} for the {}", self.variant(), self.board.title)
    }
}
