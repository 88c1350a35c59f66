//! Outputs that take one write to the SIO block.
//!
//! The HAL sets the pins up, and is then made to forget them, so that they stay set up for good.

use core::convert::Infallible;
use core::mem::forget;

use embassy_rp::Peri;
use embassy_rp::gpio::{AnyPin, Input, Output, Pin, Pull};
use embassy_rp::pac::SIO;
use embedded_hal::digital::{ErrorType, OutputPin};
use lcdkit::bus::{DataPort, ReadPort};

/// A control line. Unlike the HAL's `Output`, it does not work out its mask on each edge.
pub struct Line {
    mask: u32,
}

impl Line {
    /// Makes `pin` an output.
    pub fn new(pin: Peri<'static, AnyPin>, high: bool) -> Self {
        let mask = 1 << pin.pin();
        forget(Output::new(pin, high.into()));
        Self { mask }
    }
}

impl ErrorType for Line {
    type Error = Infallible;
}

impl OutputPin for Line {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        SIO.gpio_out(0).value_clr().write_value(self.mask);
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        SIO.gpio_out(0).value_set().write_value(self.mask);
        Ok(())
    }
}

/// DB0 to DB7 on GP0 to GP7, where a byte needs no shift.
pub struct Port(());

impl Port {
    const MASK: u32 = 0xFF;

    /// Makes the pins inputs, pulled up so that an unplugged panel reads as busy.
    ///
    /// # Panics
    ///
    /// Unless the pins are GP0 to GP7, in that order.
    pub fn new(pins: [Peri<'static, AnyPin>; 8]) -> Self {
        for (number, pin) in (0..).zip(pins) {
            assert!(pin.pin() == number, "the data lines must be GP0 to GP7");
            forget(Input::new(pin, Pull::Up));
        }
        Self(())
    }
}

impl DataPort for Port {
    type Error = Infallible;

    #[inline(always)]
    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        // Toggling the lines that differ cannot undo an interrupt's change to another pin.
        let out = SIO.gpio_out(0);
        let differing = (out.value().read() ^ u32::from(byte)) & Self::MASK;
        out.value_xor().write_value(differing);
        Ok(())
    }
}

impl ReadPort for Port {
    fn listen(&mut self) -> Result<(), Infallible> {
        SIO.gpio_oe(0).value_clr().write_value(Self::MASK);
        Ok(())
    }

    fn drive(&mut self) -> Result<(), Infallible> {
        SIO.gpio_oe(0).value_set().write_value(Self::MASK);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(SIO.gpio_in(0).read() as u8)
    }
}
