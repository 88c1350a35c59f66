//! embassy-nrf's PWM as the embedded-hal channel that a backlight takes.

use core::convert::Infallible;

use embassy_nrf::Peri;
use embassy_nrf::gpio::Pin;
use embassy_nrf::pwm::{DutyCycle, Instance, SimpleConfig, SimplePwm};
use embedded_hal::pwm::{ErrorType, SetDutyCycle};

/// A PWM unit with one pin, at 1 kHz.
pub struct Channel(SimplePwm<'static>);

impl Channel {
    /// Joins `pin` to `unit`.
    pub fn new(unit: Peri<'static, impl Instance>, pin: Peri<'static, impl Pin>) -> Self {
        Self(SimplePwm::new_1ch(unit, pin, &SimpleConfig::default()))
    }
}

impl ErrorType for Channel {
    type Error = Infallible;
}

impl SetDutyCycle for Channel {
    fn max_duty_cycle(&self) -> u16 {
        self.0.max_duty()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        // The HAL's `normal` counts the time spent low.
        self.0.set_duty(0, DutyCycle::inverted(duty));
        Ok(())
    }
}
