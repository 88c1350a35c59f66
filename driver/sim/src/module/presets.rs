//! The five supported modules.

use std::str::FromStr;

use super::{BusMode, Controller, Glass, Module, Selects};
use crate::Error;

impl Module {
    /// The panel names that [`Module::named`] knows.
    pub const NAMES: &[&str] = &[
        "rc1202a",
        "rg12864a-ghc",
        "rg12864a-fhc",
        "wg12864a",
        "rg320240a1",
    ];

    /// Raystar RC1202A-BIY-ESX: 12 x 2 characters, ST7066U with the 0B font.
    pub const RC1202A: Self = Self {
        name: "rc1202a",
        glass: Glass::BlueYellowGreen,
        rom: super::Rom::European0B,
        ..Self::base(Controller::St7066u, 12, 2, 1)
    };

    /// Raystar RG12864A-GHC-V: 128 x 64, two NT7108, grey glass, RGB backlight.
    pub const RG12864A_GHC: Self = Self {
        name: "rg12864a-ghc",
        glass: Glass::GreyRgb,
        selects: Selects::ActiveHigh,
        ..Self::base(Controller::Nt7108, 128, 64, 2)
    };

    /// Raystar RG12864A-FHC-V: 128 x 64, two NT7108, FSTN glass, RGB backlight.
    pub const RG12864A_FHC: Self = Self {
        name: "rg12864a-fhc",
        glass: Glass::FstnRgb,
        ..Self::RG12864A_GHC
    };

    /// Winstar WG12864A-TMI-V#N: 128 x 64, blue glass. Data is due 200 ns before E falls.
    pub const WG12864A: Self = Self {
        name: "wg12864a",
        glass: Glass::BlueWhite,
        samsung_setup: true,
        ..Self::RG12864A_GHC
    };

    /// Raystar RG320240A1-BIW-V: 320 x 240, RA8835, taken as 8080 with 8 MHz and 32 KiB.
    pub const RG320240A1: Self = Self {
        name: "rg320240a1",
        bus_mode: BusMode::I8080,
        ..Self::base(Controller::Ra8835, 320, 240, 1)
    };

    /// The presets, in the order of [`Module::NAMES`].
    pub const PRESETS: &[Self] = &[
        Self::RC1202A,
        Self::RG12864A_GHC,
        Self::RG12864A_FHC,
        Self::WG12864A,
        Self::RG320240A1,
    ];

    /// Finds a preset by its panel name, in either case. The error lists the valid names.
    pub fn named(name: &str) -> Result<Self, Error> {
        let mut presets = Self::PRESETS.iter().copied();
        presets
            .find(|module| module.name.eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| {
                let names = Self::NAMES.join(", ");
                Error::new(format!("unknown panel `{name}`; the panels are {names}"))
            })
    }
}

impl FromStr for Module {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(name)
    }
}
