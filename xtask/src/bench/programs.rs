//! Builds the programs of `demos/boards/bench`.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lcdkit_sim::{Controller, Module};

use crate::firmware::{Firmware, PICO};
use crate::panel;
use crate::shell::{root, succeed};

#[path = "../../../demos/boards/bench/src/menu.rs"]
pub mod menu;
#[path = "../../../demos/boards/bench/src/race.rs"]
pub mod race;
#[path = "../../../demos/boards/bench/src/scenes.rs"]
pub mod scenes;
#[path = "../../../demos/boards/bench/src/steps.rs"]
pub mod steps;

/// The demo to name for a program that links none.
const NO_DEMO: &str = "settings";

/// One panel for each controller.
pub const PANELS: [Module; 3] = [Module::WG12864A, Module::RG320240A1, Module::RC1202A];

/// The controller's part number.
pub fn chip(panel: Module) -> &'static str {
    match panel.controller() {
        Controller::St7066u => "ST7066U",
        Controller::Nt7108 => "NT7108",
        _ => "RA8835",
    }
}

/// The bus and the settings of a measured program.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Setup {
    /// It has the bus of `lcdkit-rp`, not plain pins.
    pub pio: bool,
    /// The driver is told the model's oscillator.
    pub stated: bool,
}

impl Setup {
    /// What the manual teaches first.
    pub const MANUAL: Self = Self {
        pio: false,
        stated: false,
    };
    pub const STATED: Self = Self {
        pio: false,
        stated: true,
    };
    pub const PIO: Self = Self {
        pio: true,
        stated: false,
    };
    pub const PIO_STATED: Self = Self {
        pio: true,
        stated: true,
    };

    pub fn bus(self) -> &'static str {
        if self.pio { "PIO" } else { "pins" }
    }

    fn features(self) -> Vec<&'static str> {
        let all = [(self.pio, "pio"), (self.stated, "stated")];
        all.into_iter()
            .filter_map(|(is_on, name)| is_on.then_some(name))
            .collect()
    }
}

/// Which programs to build, and how.
#[derive(Debug, clap::Args)]
#[group(id = "programs")]
pub struct Choices {
    /// Build and emulate firmware for this panel only
    #[arg(long, value_parser = PossibleValuesParser::new(PANELS.map(|panel| panel.name()))
        .try_map(|name| Module::named(&name)))]
    panel: Option<Module>,
    /// The firmware's opt-level. The demos use `s`
    #[arg(long, default_value = "s", value_parser = ["s", "z", "3"])]
    opt_level: String,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            panel: None,
            opt_level: "s".into(),
        }
    }
}

impl Choices {
    pub fn panels(&self) -> Vec<Module> {
        self.panel.map_or(PANELS.into(), |panel| vec![panel])
    }

    /// The profile, in words.
    pub fn profile(&self) -> String {
        format!("opt-level {}, fat LTO, one codegen unit", self.opt_level)
    }

    /// Builds `programs` for a Pico with the panel and wiring of `wiring`, and returns their ELF files.
    pub fn build<const N: usize>(
        &self,
        wiring: &Firmware<'_>,
        setup: Setup,
        programs: [&str; N],
    ) -> Result<[PathBuf; N]> {
        crate::emulator::require()?;
        let mut cargo = wiring.cargo("build")?;
        let level = match self.opt_level.as_str() {
            "3" => "3".into(),
            letter => format!("'{letter}'"),
        };
        cargo.args(["--quiet", "--package", "lcdkit-bench", "--config"]);
        cargo.arg(format!("profile.release.opt-level={level}"));
        cargo.args(programs.iter().flat_map(|program| ["--bin", program]));
        let readable = if wiring.readable { "-readable" } else { "" };
        let features = setup.features();
        cargo.args(
            features
                .iter()
                .map(|name| format!("--features=lcdkit-bench/{name}")),
        );
        let suffix = String::from_iter(features.iter().flat_map(|name| ["-", name]));
        let demo = if wiring.demo == NO_DEMO {
            String::new()
        } else {
            format!("{}-", wiring.demo)
        };
        let linked = if wiring.links_everything {
            "-everything"
        } else {
            ""
        };
        let variant = format!(
            "{demo}{}{readable}{suffix}{linked}",
            panel::name(&wiring.panel)
        );
        eprintln!("building {} for {variant}", programs.join(", "));
        succeed(&mut cargo, "building the measured programs")?;

        // Cargo has one name for the result of every choice.
        let built = root()
            .join("target/firmware")
            .join(PICO.target)
            .join("release");
        fs::create_dir_all(folder())?;
        let kept = programs.map(|program| folder().join(format!("{program}-{variant}.elf")));
        for (program, kept) in programs.iter().zip(&kept) {
            fs::copy(built.join(program), kept)
                .with_context(|| format!("cannot write {}", kept.display()))?;
        }
        Ok(kept)
    }
}

/// Where the ELF files are kept.
pub fn folder() -> PathBuf {
    root().join("target/firmware/measured")
}

/// The Pico's wiring for `panel`. Only `polls` links the demo that it names.
pub fn wiring(panel: Module, readable: bool) -> Firmware<'static> {
    Firmware {
        readable,
        ..Firmware::new(&PICO, NO_DEMO, panel)
    }
}
