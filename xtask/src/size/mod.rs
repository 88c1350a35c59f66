//! `cargo xtask size`: what lcdkit adds to a bare embassy program on the Pico.

mod stack;
mod symbols;

use anyhow::{Context, Result};
use lcdkit_sim::{Controller, Module};

use crate::bench::programs::{self, Choices, Setup, chip};
use crate::bench::table::{Table, count, optional, row, verdict};
use crate::ci::gates;
use crate::firmware::{PICO, Size};

#[derive(Debug, clap::Args)]
#[command(mut_arg("opt_level", |level| level.default_value("z")))]
pub struct Args {
    #[command(flatten)]
    choices: Choices,
}

/// A binary of `demos/boards/bench`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Program {
    Bare,
    Hello,
    Menu,
    MenuButtons,
    MenuStore,
    MenuPio,
}

impl Program {
    const ON_PINS: [Self; 5] = [
        Self::Bare,
        Self::Hello,
        Self::Menu,
        Self::MenuButtons,
        Self::MenuStore,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Bare => "bare",
            Self::Hello => "hello",
            Self::Menu => "menu",
            Self::MenuButtons => "menu-buttons",
            Self::MenuStore => "menu-store",
            Self::MenuPio => "menu, on the PIO",
        }
    }

    /// The most flash and RAM that it should add. Only the menu has gates.
    fn targets(self, panel: Module) -> Result<Option<Size>> {
        match self {
            Self::Menu => gates::menu_limits(panel).map(Some),
            _ => Ok(None),
        }
    }

    /// The flash and RAM recorded for u8g2 with a full buffer: alone, and with a MUI menu.
    fn u8g2(self, panel: Module) -> Option<Size> {
        match (self, panel.controller()) {
            (Self::Hello, Controller::Nt7108) => Some(Size {
                flash: 5_084,
                ram: 1_172,
            }),
            (Self::Menu | Self::MenuButtons, Controller::Nt7108) => Some(Size {
                flash: 8_908,
                ram: 1_316,
            }),
            _ => None,
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let columns = ["Controller", "Program", "Adds", "Target", "u8g2", "Verdict"];
    let mut flash = Table::new("Flash, in bytes", &columns);
    let mut ram = Table::new("Static RAM with futures, in bytes", &columns);
    let mut whole = Table::new(
        "Whole programs and peak stack, in bytes",
        &[
            "Controller",
            "Program",
            "Flash",
            "RAM",
            "Peak stack",
            "Emulated run",
        ],
    );
    let mut unused = Table::new(
        "Symbols of unused parts",
        &["Controller", "Program", "Verdict"],
    );
    for panel in args.choices.panels() {
        let wiring = programs::wiring(panel, false);
        let elves =
            args.choices
                .build(&wiring, Setup::MANUAL, Program::ON_PINS.map(Program::name))?;
        let [on_pio] = args
            .choices
            .build(&wiring, Setup::PIO, [Program::Menu.name()])?;
        let bare = Size::of(&elves[0], &PICO)?;
        for (program, elf) in Program::ON_PINS
            .into_iter()
            .zip(&elves)
            .chain([(Program::MenuPio, &on_pio)])
        {
            let chip = chip(panel);
            let name = program.name();
            let size = Size::of(elf, &PICO)?;
            let stack = stack::peak(program, elf, &wiring)
                .with_context(|| format!("running {}", elf.display()))?;
            row!(
                whole,
                chip,
                name,
                count(size.flash),
                count(size.ram),
                count(stack.bytes),
                stack.during
            );
            if program == Program::Bare {
                continue;
            }
            let targets = program.targets(panel)?;
            let add_row = |table: &mut Table, bytes: fn(Size) -> u64| {
                let added = bytes(size) - bytes(bare);
                let target = targets.map(bytes);
                let u8g2 = program.u8g2(panel).map(bytes);
                let verdict = verdict(added, target, u8g2.map(|bytes| ("u8g2", bytes)));
                row!(
                    table,
                    chip,
                    name,
                    count(added),
                    optional(target),
                    optional(u8g2),
                    verdict
                );
            };
            add_row(&mut flash, |size| size.flash);
            add_row(&mut ram, |size| size.ram);
            row!(unused, chip, name, symbols::verdict(program, panel, elf)?);
        }
    }
    println!(
        "Pico, {}, write-only wiring, no logging. *Adds* is the program less `bare`. The targets are \
         the limits of .ci/gates.txt, which are set for opt-level s. u8g2's figures are as recorded, and count neither debouncing nor stack.\n",
        args.choices.profile()
    );
    println!("{flash}\n{ram}\n{whole}\n{unused}");
    eprintln!("The ELF files are in {}", programs::folder().display());
    Ok(())
}
