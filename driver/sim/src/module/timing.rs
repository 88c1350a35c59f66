//! Bus timing limits, from the data sheets.

use crate::time::Ns;

/// Least times in nanoseconds, but for `read_delay` and `release`, which are the chip's longest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Timing {
    /// From the start of one strobe to the start of the next.
    pub cycle: Ns,
    pub pulse: Ns,
    /// From the end of one strobe to the start of the next.
    pub gap: Ns,
    pub address_setup: Ns,
    pub address_hold: Ns,
    pub data_setup: Ns,
    /// Whether `data_setup` counts to the start of the strobe, and not to its end.
    pub data_before_start: bool,
    pub data_hold: Ns,
    pub read_delay: Ns,
    pub release: Ns,
    /// The pulse on /RES, if there is such a line.
    pub reset: Ns,
}

impl Timing {
    pub const ST7066U: Self = Self {
        cycle: 1200,
        pulse: 140,
        gap: 0,
        address_setup: 0,
        address_hold: 10,
        data_setup: 40,
        data_before_start: false,
        data_hold: 10,
        read_delay: 100,
        release: 10,
        reset: 0,
    };

    /// The worst of ST7066U and HD44780U, at 2.7 V and 5 V.
    pub const ANY_HD44780: Self = Self {
        pulse: 480,
        address_setup: 60,
        address_hold: 20,
        data_setup: 195,
        read_delay: 360,
        ..Self::ST7066U
    };

    pub const NT7108C: Self = Self {
        cycle: 1000,
        pulse: 450,
        gap: 450,
        address_setup: 140,
        address_hold: 10,
        data_setup: 140,
        data_before_start: true,
        data_hold: 10,
        read_delay: 320,
        release: 20,
        reset: 1000,
    };

    pub const KS0108B: Self = Self {
        data_setup: 200,
        data_before_start: false,
        ..Self::NT7108C
    };

    pub fn ra8835_8080(crystal_hz: u32) -> Self {
        Self {
            cycle: 0,
            pulse: 120,
            gap: clocks(4, crystal_hz) + 30,
            address_setup: 0,
            address_hold: 10,
            data_setup: 120,
            data_before_start: false,
            data_hold: 5,
            read_delay: 50,
            release: 50,
            reset: 1_000_000,
        }
    }

    pub fn ra8835_6800(crystal_hz: u32) -> Self {
        Self {
            address_hold: 0,
            data_setup: 100,
            data_hold: 0,
            read_delay: 85,
            ..Self::ra8835_8080(crystal_hz)
        }
    }
}

/// How long `count` clocks last, rounded up.
pub(crate) fn clocks(count: u64, hz: u32) -> Ns {
    (count * 1_000_000_000).div_ceil(hz.into()) as Ns
}
