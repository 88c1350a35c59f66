//! The data lines as one register write.

use core::convert::Infallible;

use embassy_stm32::Peri;
use embassy_stm32::gpio::{AnyPin, Flex, Pin, Pull, Speed};
use embassy_stm32::pac::GPIOA;
use embassy_stm32::pac::gpio::regs::Bsrr;
use lcdkit::bus::{DataPort, ReadPort};

/// The number of DB0's pin in port A.
const FIRST: u8 = 1;

/// MODER has two bits a pin: 00 for an input and 01 for an output.
const OUTPUT_MODES: u32 = 0x5555 << (2 * FIRST);

/// DB0 to DB7 on PA1 to PA8.
pub struct Port {
    _pins: [Flex<'static>; 8],
}

impl Port {
    /// Makes the pins inputs. They get no pull-ups, with which they would not stand 5 V.
    pub fn new(pins: [Peri<'static, AnyPin>; 8]) -> Self {
        for (number, pin) in (FIRST..).zip(&pins) {
            let in_place = pin.port() == 0 && pin.pin() == number;
            assert!(in_place, "the data lines must be PA1 to PA8");
        }
        let pins = pins.map(|pin| {
            let mut pin = Flex::new(pin);
            // The speed stays set while the pin is an input.
            pin.set_as_output(Speed::Medium);
            pin.set_as_input(Pull::None);
            pin
        });
        Self { _pins: pins }
    }
}

impl DataPort for Port {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        // The high half resets and the low half sets. Setting wins.
        let bits = 0xFF << 16 | u32::from(byte);
        GPIOA.bsrr().write_value(Bsrr(bits << FIRST));
        Ok(())
    }
}

impl ReadPort for Port {
    fn listen(&mut self) -> Result<(), Infallible> {
        cortex_m::interrupt::free(|_| GPIOA.moder().modify(|modes| modes.0 &= !OUTPUT_MODES));
        Ok(())
    }

    fn drive(&mut self) -> Result<(), Infallible> {
        cortex_m::interrupt::free(|_| GPIOA.moder().modify(|modes| modes.0 |= OUTPUT_MODES));
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok((GPIOA.idr().read().0 >> FIRST) as u8)
    }
}
