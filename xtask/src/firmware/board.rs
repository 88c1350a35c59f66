//! The boards, as data. Another takes one entry here and one crate in `demos/boards`.

use std::ops::Range;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::flash::Flasher;

/// What it takes to build for a board and to flash it.
#[derive(Debug)]
pub struct Board {
    /// Its name on the command line, and its folder in `demos/boards`.
    pub name: &'static str,
    pub title: &'static str,
    pub target: &'static str,
    pub flasher: Flasher,
    /// The addresses of its RAM.
    pub ram: Range<u64>,
    /// The source of its `wiring!` table.
    wiring: &'static str,
    rename: Rename,
}

/// What to replace, and with what, to turn the HAL's name for a pin into the board's.
#[derive(Debug)]
struct Rename {
    from: &'static str,
    to: &'static str,
}

/// The one board that can be emulated.
pub const PICO: Board = Board {
    name: "pico",
    title: "Raspberry Pi Pico",
    target: "thumbv6m-none-eabi",
    flasher: Flasher::Rp2040Drive,
    ram: 0x2000_0000..0x2004_2000,
    wiring: include_str!("../../../demos/boards/pico/src/wiring.rs"),
    rename: Rename {
        from: "PIN_",
        to: "GP",
    },
};

pub const BOARDS: &[Board] = &[
    PICO,
    Board {
        name: "stm32f411",
        title: "STM32F411 Black Pill",
        target: "thumbv7em-none-eabihf",
        flasher: Flasher::ProbeRs {
            chip: "STM32F411CEUx",
            connect: "join an ST-Link or another SWD probe to SWDIO, SWCLK and GND",
            may_be_locked: false,
        },
        ram: 0x2000_0000..0x2002_0000,
        wiring: include_str!("../../../demos/boards/stm32f411/src/wiring.rs"),
        rename: Rename { from: "P", to: "" },
    },
    Board {
        name: "nrf52840",
        title: "nRF52840-DK",
        target: "thumbv7em-none-eabihf",
        flasher: Flasher::ProbeRs {
            chip: "nRF52840_xxAA",
            connect: "plug in the USB socket on the kit's short side and switch the kit on",
            may_be_locked: true,
        },
        ram: 0x2000_0000..0x2004_0000,
        wiring: include_str!("../../../demos/boards/nrf52840/src/wiring.rs"),
        rename: Rename { from: "_", to: "." },
    },
    Board {
        name: "esp32c6",
        title: "ESP32-C6-DevKitC-1",
        target: "riscv32imac-unknown-none-elf",
        flasher: Flasher::Espflash { chip: "esp32c6" },
        ram: 0x4080_0000..0x4088_0000,
        wiring: include_str!("../../../demos/boards/esp32c6/src/wiring.rs"),
        rename: Rename {
            from: "GPIO",
            to: "IO",
        },
    },
];

impl Board {
    /// Parses `--board`. Help and errors list the names.
    pub fn parser() -> impl TypedValueParser<Value = &'static Self> {
        PossibleValuesParser::new(BOARDS.iter().map(|board| board.name))
            .try_map(|name| Self::named(&name))
    }

    fn named(name: &str) -> Result<&'static Self> {
        let found = BOARDS.iter().find(|board| board.name == name);
        found.with_context(|| format!("unknown board `{name}`"))
    }

    pub fn package(&self) -> String {
        format!("lcdkit-{}", self.name)
    }

    /// Each role with the HAL's name for its pin, read from the firmware's own table.
    pub fn hal_pins(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let table = self.wiring.lines().map(str::trim);
        table
            .filter(|line| !line.starts_with("//"))
            .filter_map(|line| line.strip_suffix(',')?.split_once(" = "))
    }

    /// The same, with the names that are printed on the board.
    pub fn pins(&self) -> impl Iterator<Item = (&'static str, String)> {
        let Rename { from, to } = self.rename;
        self.hal_pins()
            .map(move |(role, pin)| (role, pin.replacen(from, to, 1)))
    }

    pub fn pin(&self, role: &str) -> Option<String> {
        self.pins()
            .find_map(|(name, pin)| (name == role).then_some(pin))
    }
}
