//! The data lines, taken together.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use embedded_hal::digital::{InputPin, OutputPin};

/// The data lines as outputs.
///
/// Arrays of eight pins (DB0 first) and of four (DB4 first) are ports. [`OneWrite`] sets all lines in
/// one register write.
///
/// ```
/// # use lcdkit::bus::DataPort;
/// # let sim = lcdkit_sim::Sim::new(lcdkit_sim::Module::RC1202A);
/// sim.data_pins::<4>().write(0x30).unwrap();
/// ```
///
/// Any other number of pins does not build:
///
/// ```compile_fail,E0080
/// # use lcdkit::bus::DataPort;
/// # let sim = lcdkit_sim::Sim::new(lcdkit_sim::Module::RC1202A);
/// sim.data_pins::<5>().write(0x30).unwrap();
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the data lines",
    note = "give an array of 8 `OutputPin`s (DB0 to DB7) or of 4 (DB4 to DB7), or implement `DataPort`"
)]
pub trait DataPort {
    /// What the pins report.
    type Error: core::fmt::Debug;

    /// Whether only DB4 to DB7 are connected.
    const FOUR_LINES: bool = false;

    /// Sets DB*n* to bit *n* of `byte`.
    fn write(&mut self, byte: u8) -> Result<(), Self::Error>;

    /// As [`Self::write`], when the lines have just been set to `before`.
    fn change(&mut self, _before: u8, byte: u8) -> Result<(), Self::Error> {
        self.write(byte)
    }
}

/// Data lines that can be turned around and read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read",
    note = "wrap your HAL's two-way pins in `TwoWayPins::new`, or implement `ReadPort`"
)]
pub trait ReadPort: DataPort {
    /// Makes the lines inputs.
    fn listen(&mut self) -> Result<(), Self::Error>;

    /// Makes the lines outputs.
    fn drive(&mut self) -> Result<(), Self::Error>;

    /// Samples DB*n* into bit *n*.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

impl<P: OutputPin, const N: usize> DataPort for [P; N] {
    type Error = P::Error;

    const FOUR_LINES: bool = {
        assert!(
            N == 4 || N == 8,
            "give 8 data pins (DB0 to DB7) or 4 (DB4 to DB7)"
        );
        N == 4
    };

    fn write(&mut self, byte: u8) -> Result<(), P::Error> {
        let mut bits = if Self::FOUR_LINES { byte >> 4 } else { byte };
        for pin in self {
            pin.set_state((bits & 1 != 0).into())?;
            bits >>= 1;
        }
        Ok(())
    }

    fn change(&mut self, before: u8, byte: u8) -> Result<(), P::Error> {
        let unused = if Self::FOUR_LINES { 4 } else { 0 };
        let mut bits = byte >> unused;
        let mut changed = (before ^ byte) >> unused;
        for pin in self {
            if changed & 1 != 0 {
                pin.set_state((bits & 1 != 0).into())?;
            } else if changed == 0 {
                break;
            }
            bits >>= 1;
            changed >>= 1;
        }
        Ok(())
    }
}

/// Eight data lines that a closure sets in one write to a register, which takes a tenth of the time
/// that eight pins do. Make the pins outputs first, and keep them.
///
/// ```
/// # use lcdkit::bus::{OneWrite, Parallel, Spin};
/// # use lcdkit_sim::{Line, Module, Sim};
/// # let sim = Sim::new(Module::RC1202A);
/// # let (rs, e) = (sim.pin(Line::Rs), sim.pin(Line::E));
/// # fn write_bsrr(_: u32) {}
/// // DB0 to DB7 on pins 0 to 7 of an STM32's port. The high half resets, and setting wins.
/// let data = OneWrite::new(|byte| write_bsrr(0xFF << 16 | u32::from(byte)));
/// let bus = Parallel::new(data, rs, e, Spin::new(100_000_000));
/// ```
pub struct OneWrite<F, E = Infallible> {
    write: F,
    /// The error of the bus's other pins.
    error: PhantomData<fn() -> E>,
}

impl<F: FnMut(u8), E> OneWrite<F, E> {
    /// `write` must set DB*n* to bit *n* of its argument.
    pub const fn new(write: F) -> Self {
        Self {
            write,
            error: PhantomData,
        }
    }
}

impl<F: FnMut(u8), E: fmt::Debug> DataPort for OneWrite<F, E> {
    type Error = E;

    fn write(&mut self, byte: u8) -> Result<(), E> {
        (self.write)(byte);
        Ok(())
    }
}

impl<F, E> fmt::Debug for OneWrite<F, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OneWrite").finish_non_exhaustive()
    }
}

/// Eight (or four) of a HAL's two-way pins as a readable port.
///
/// embedded-hal has no trait for turning a pin around, so you name the two calls. Enable the pins'
/// pull-ups if you can: an unplugged panel then reads as busy, and is reported.
///
/// ```
/// # use lcdkit::bus::TwoWayPins;
/// # use lcdkit_sim::{Line, Module, Pin as Flex, Sim};
/// # let sim = Sim::new(Module::WG12864A);
/// # let pins = [0, 1, 2, 3, 4, 5, 6, 7].map(|n| sim.pin(Line::Data(n)));
/// let data = TwoWayPins::new(pins, Flex::set_as_input, Flex::set_as_output);
/// ```
#[derive(Debug)]
pub struct TwoWayPins<P, const N: usize = 8> {
    pins: [P; N],
    to_input: fn(&mut P),
    to_output: fn(&mut P),
}

impl<P, const N: usize> TwoWayPins<P, N> {
    /// Takes the pins, lowest line first.
    pub const fn new(pins: [P; N], to_input: fn(&mut P), to_output: fn(&mut P)) -> Self {
        Self {
            pins,
            to_input,
            to_output,
        }
    }

    /// Gives the pins back.
    pub fn release(self) -> [P; N] {
        self.pins
    }
}

impl<P: OutputPin, const N: usize> DataPort for TwoWayPins<P, N> {
    type Error = P::Error;
    const FOUR_LINES: bool = <[P; N]>::FOUR_LINES;

    fn write(&mut self, byte: u8) -> Result<(), P::Error> {
        self.pins.write(byte)
    }

    fn change(&mut self, before: u8, byte: u8) -> Result<(), P::Error> {
        self.pins.change(before, byte)
    }
}

impl<P: OutputPin + InputPin, const N: usize> ReadPort for TwoWayPins<P, N> {
    fn listen(&mut self) -> Result<(), P::Error> {
        self.pins.iter_mut().for_each(self.to_input);
        Ok(())
    }

    fn drive(&mut self) -> Result<(), P::Error> {
        self.pins.iter_mut().for_each(self.to_output);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, P::Error> {
        let mut byte = 0;
        for pin in &mut self.pins {
            byte = byte >> 1 | u8::from(pin.is_high()?) << 7;
        }
        Ok(byte)
    }
}
