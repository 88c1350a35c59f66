//! The circuits that drive a backlight.

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::SetDutyCycle;

/// Something that gives light. `()` is the lamp of a module whose backlight is not controlled.
pub trait Lamp {
    /// What the pins report.
    type Error: core::fmt::Debug;

    /// Gives these amounts of red, green and blue, each from 0 to 65,535.
    fn shine(&mut self, light: [u16; 3]) -> Result<(), Self::Error>;
}

impl Lamp for () {
    type Error = Infallible;

    fn shine(&mut self, _light: [u16; 3]) -> Result<(), Infallible> {
        Ok(())
    }
}

fn strongest([red, green, blue]: [u16; 3]) -> u16 {
    red.max(green).max(blue)
}

fn dim<P: SetDutyCycle>(channel: &mut P, light: u16, active_low: bool) -> Result<(), P::Error> {
    let full = channel.max_duty_cycle();
    let duty = (u32::from(light) * u32::from(full)).div_ceil(0xFFFF) as u16;
    channel.set_duty_cycle(if active_low { full - duty } else { duty })
}

/// The constructors that all lamps have.
macro_rules! polarities {
    ($pins:ty, $($field:ident: $default:expr),*) => {
        /// Lit while high.
        pub const fn active_high(pins: $pins) -> Self {
            Self { pins, active_low: false, $($field: $default),* }
        }

        /// Lit while low.
        pub const fn active_low(pins: $pins) -> Self {
            Self { pins, active_low: true, $($field: $default),* }
        }

        /// Gives the pins back.
        pub fn release(self) -> $pins {
            self.pins
        }
    };
}

/// A backlight on a plain pin: on at any level above 0.
#[derive(Debug)]
pub struct Switch<P> {
    pins: P,
    active_low: bool,
}

impl<P: OutputPin> Switch<P> {
    polarities!(P,);
}

impl<P: OutputPin> Lamp for Switch<P> {
    type Error = P::Error;

    fn shine(&mut self, light: [u16; 3]) -> Result<(), P::Error> {
        self.pins
            .set_state(((strongest(light) > 0) != self.active_low).into())
    }
}

/// A backlight of one colour on a PWM channel.
#[derive(Debug)]
pub struct Dimmer<P> {
    pins: P,
    active_low: bool,
}

impl<P: SetDutyCycle> Dimmer<P> {
    polarities!(P,);
}

impl<P: SetDutyCycle> Lamp for Dimmer<P> {
    type Error = P::Error;

    fn shine(&mut self, light: [u16; 3]) -> Result<(), P::Error> {
        dim(&mut self.pins, strongest(light), self.active_low)
    }
}

/// A backlight on three PWM channels: red, green and blue. The RG12864A's are active low.
#[derive(Debug)]
pub struct Rgb<P> {
    pins: [P; 3],
    active_low: bool,
    balance: [u8; 3],
}

impl<P: SetDutyCycle> Rgb<P> {
    // The RG12864A gives 2.8, 12.08 and 1.0 cd/m². White needs them as 21 : 72 : 7.
    polarities!([P; 3], balance: [255, 199, 242]);

    /// Sets the duty that each colour has at its brightest, out of 255.
    ///
    /// The default makes white of the RG12864A's unequal LEDs. `[91, 21, 255]` makes its three
    /// colours equally bright instead, at the cost of most of the light.
    #[must_use]
    pub fn with_balance(self, balance: [u8; 3]) -> Self {
        Self { balance, ..self }
    }
}

impl<P: SetDutyCycle> Lamp for Rgb<P> {
    type Error = P::Error;

    fn shine(&mut self, light: [u16; 3]) -> Result<(), P::Error> {
        for ((channel, light), share) in self.pins.iter_mut().zip(light).zip(self.balance) {
            dim(
                channel,
                (u32::from(light) * u32::from(share)).div_ceil(255) as u16,
                self.active_low,
            )?;
        }
        Ok(())
    }
}
