//! Which GPIO does what.

use core::fmt;
use core::marker::PhantomData;

use embassy_rp::Peri;
use embassy_rp::gpio::{AnyPin, Level, Output, Pin};
use lcdkit::bus::Wiring;

/// How many neighbouring GPIOs one PIO instruction can set.
const WINDOW: u8 = 5;

/// The GPIOs of a [`PioBus`](crate::PioBus).
///
/// The data lines must be consecutive, lowest first. RS, R/W and the chip selects must lie within
/// five consecutive GPIOs, in any order. E, E2, /WR, /RD and /RES can be anywhere.
pub struct Pins<'d, const READABLE: bool = false> {
    pub(crate) numbers: Numbers,
    pub(crate) reset: Option<Output<'d>>,
    taken: PhantomData<Peri<'d, AnyPin>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbers {
    pub(crate) first_data: u8,
    pub(crate) data_count: u8,
    data_is_in_order: bool,
    pub(crate) is_8080: bool,
    pub(crate) rs: u8,
    pub(crate) strobe: u8,
    pub(crate) second_enable: Option<u8>,
    /// R/W or /RD.
    pub(crate) read: Option<u8>,
    pub(crate) selects: [Option<u8>; 4],
}

/// GPIOs that the PIO cannot drive together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinError {
    /// The data lines are not on consecutive GPIOs, lowest first.
    DataNotConsecutive,
    /// RS, R/W and the chip selects do not lie within five consecutive GPIOs.
    ControlsTooFarApart,
}

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DataNotConsecutive => {
                "the PIO needs the data lines on consecutive GPIOs, lowest first; rewire, or use `Parallel`"
            }
            Self::ControlsTooFarApart => {
                "the PIO needs RS, R/W and the selects within five consecutive GPIOs; rewire, or use `Parallel`"
            }
        })
    }
}

impl core::error::Error for PinError {}

impl<'d> Pins<'d> {
    /// For a panel with an E strobe: ST7066U, NT7108, and RA8835 strapped for 6800. `data` is DB0
    /// to DB7, or DB4 to DB7. Tie R/W low, or add it with [`Self::readable`].
    pub fn new<const N: usize>(
        data: [Peri<'d, AnyPin>; N],
        rs: Peri<'d, impl Pin>,
        e: Peri<'d, impl Pin>,
    ) -> Self {
        const {
            assert!(
                N == 4 || N == 8,
                "give 8 data pins (DB0 to DB7) or 4 (DB4 to DB7)"
            )
        };
        let first_data = data[0].pin();
        Self {
            numbers: Numbers {
                first_data,
                data_count: N as u8,
                data_is_in_order: (first_data..)
                    .zip(&data)
                    .all(|(number, pin)| pin.pin() == number),
                is_8080: false,
                rs: rs.pin(),
                strobe: e.pin(),
                second_enable: None,
                read: None,
                selects: [None; 4],
            },
            reset: None,
            taken: PhantomData,
        }
    }

    /// For an RA8835 strapped for 8080. Tie /RD high, or add it with [`Self::readable`].
    pub fn new_8080(
        data: [Peri<'d, AnyPin>; 8],
        a0: Peri<'d, impl Pin>,
        wr: Peri<'d, impl Pin>,
    ) -> Self {
        let mut pins = Self::new(data, a0, wr);
        pins.numbers.is_8080 = true;
        pins
    }

    /// Adds R/W, or /RD on an 8080 bus.
    ///
    /// **The panel drives the data lines at 5 V during a read, which an RP2040 does not stand.**
    /// Use a two-way level shifter.
    pub fn readable(self, read_line: Peri<'d, impl Pin>) -> Pins<'d, true> {
        Pins {
            numbers: Numbers {
                read: Some(read_line.pin()),
                ..self.numbers
            },
            reset: self.reset,
            taken: PhantomData,
        }
    }
}

impl<'d, const READABLE: bool> Pins<'d, READABLE> {
    /// Adds up to four chip selects: CS1 and CS2 of an NT7108 module, or /CS of an RA8835.
    #[must_use]
    pub fn with_selects<const N: usize>(mut self, pins: [Peri<'d, AnyPin>; N]) -> Self {
        const { assert!(N <= 4, "no module has more than four chip selects") };
        self.numbers.selects = core::array::from_fn(|line| Some(pins.get(line)?.pin()));
        self
    }

    /// Adds the /RES line. Without it, something else has to reset the module at power-on.
    #[must_use]
    pub fn with_reset(mut self, pin: Peri<'d, impl Pin>) -> Self {
        self.reset = Some(Output::new(pin, Level::High));
        self
    }

    /// Adds E2, the strobe of the lower half of a 40x4 module.
    #[must_use]
    pub fn with_second_enable(mut self, pin: Peri<'d, impl Pin>) -> Self {
        self.numbers.second_enable = Some(pin.pin());
        self
    }
}

impl<const READABLE: bool> fmt::Debug for Pins<'_, READABLE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pins").field(&self.numbers).finish()
    }
}

/// A set of GPIOs, GP0 in bit 0.
fn set_of(pins: &[Option<u8>]) -> u32 {
    pins.iter().flatten().fold(0, |set, pin| set | 1 << pin)
}

/// The GPIOs over which the [controls](Numbers::controls) lie.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) first: u8,
    pub(crate) span: u8,
}

impl Numbers {
    pub(crate) fn data(&self) -> u32 {
        ((1 << self.data_count) - 1) << self.first_data
    }

    pub(crate) fn strobes(&self) -> u32 {
        set_of(&[
            Some(self.strobe),
            self.second_enable,
            self.read.filter(|_| self.is_8080),
        ])
    }

    /// R/W, if the bus has it.
    pub(crate) fn direction(&self) -> u32 {
        set_of(&[self.read.filter(|_| !self.is_8080)])
    }

    /// The lines that are steady during a strobe.
    pub(crate) fn controls(&self) -> u32 {
        1 << self.rs | self.direction() | set_of(&self.selects)
    }

    pub(crate) fn window(&self) -> Result<Window, PinError> {
        let first = self.controls().trailing_zeros() as u8;
        let span = self.controls().ilog2() as u8 + 1 - first;
        match self.data_is_in_order {
            false => Err(PinError::DataNotConsecutive),
            true if span > WINDOW => Err(PinError::ControlsTooFarApart),
            true => Ok(Window { first, span }),
        }
    }

    pub(crate) fn wiring(&self) -> Wiring {
        let mut wiring = Wiring::new().with_selects(self.selects.iter().flatten().count() as u8);
        if self.data_count == 4 {
            wiring = wiring.with_four_lines();
        }
        if self.is_8080 {
            wiring = wiring.with_8080_strobes();
        }
        if self.second_enable.is_some() {
            wiring = wiring.with_second_enable();
        }
        wiring
    }
}
