//! `cargo xtask check-firmware`: all that can be checked of the firmware without a board.

use std::process::Command;

use anyhow::Result;
use lcdkit_demos::Demo;
use lcdkit_sim::Module;

use super::build::{root, succeed};
use super::{BOARDS, Firmware, PICO, build};

/// A panel for each controller, with both kinds of backlight among them.
pub const PANELS: [Module; 3] = [Module::RC1202A, Module::RG12864A_GHC, Module::RG320240A1];

/// Checks the board crates' format, and lints them. The three panels take every `cfg` both ways.
pub fn lint() -> Result<()> {
    let mut format = Command::new("cargo");
    format.current_dir(root().join("demos/boards"));
    succeed(format.args(["fmt", "--check"]), "rustfmt on the boards")?;

    let firmware = |board, panel, readable| Firmware {
        readable,
        ..Firmware::new(board, "settings", panel)
    };
    let [character, small, large] = PANELS;
    let boards = BOARDS.iter().map(|board| firmware(board, small, true));
    let others = [character, large].map(|panel| firmware(&PICO, panel, false));
    for firmware in boards.chain(others) {
        let mut clippy = firmware.cargo("clippy")?;
        clippy.args(["--locked", "--", "--deny", "warnings"]);
        succeed(&mut clippy, format!("clippy on {firmware}"))?;
    }
    Ok(())
}

/// Links `settings` for every board and controller, and each other demo once.
pub fn link() -> Result<()> {
    for board in BOARDS {
        for panel in PANELS {
            let elf = build(&Firmware::new(board, "settings", panel))?;
            board.flasher.prepare(&elf)?;
        }
    }
    // Readable, as only the Pico is otherwise linked so, by the emulated runs.
    let places = BOARDS.iter().cycle().zip(Module::PRESETS.iter().cycle());
    for (demo, (board, &panel)) in Demo::ALL[1..].iter().zip(places) {
        build(&Firmware {
            readable: true,
            ..Firmware::new(board, demo.name(), panel)
        })?;
    }
    Ok(())
}
