//! The backlight's inputs.

use std::convert::Infallible;

use embedded_hal::{digital, pwm};

use crate::{Glass, Sim};

/// An input of the backlight.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channel {
    /// A switch for the whole backlight: high is lit.
    Main,
    /// Red of an RGB module: low is lit.
    Red,
    /// Green of an RGB module: low is lit.
    Green,
    /// Blue of an RGB module: low is lit.
    Blue,
}

/// The share of the time for which each channel is lit. One that no pin controls is always lit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Backlight([f32; 4]);

impl Backlight {
    pub(crate) const FULL: Self = Self([1.0; 4]);

    /// From 0 (dark) to 1 (fully lit).
    pub fn level(&self, channel: Channel) -> f32 {
        self.0[channel as usize]
    }

    pub(crate) fn set(&mut self, channel: Channel, level: f32) {
        self.0[channel as usize] = level;
    }

    /// The light as linear red, green and blue.
    pub(crate) fn light(&self, glass: Glass) -> [f32; 3] {
        let [main, red, green, blue] = self.0;
        match glass {
            // The LEDs give 2.8, 12.08 and 1.0 cd/m². Each is divided by its share of a screen's
            // white (0.2126, 0.7152, 0.0722), and the brightest white that they can mix is one.
            Glass::GreyRgb | Glass::FstnRgb => {
                let light = [red, green * 1.28, blue * 1.05];
                let peak = light.into_iter().fold(1.0, f32::max);
                light.map(|colour| colour / peak * main)
            }
            _ => [main; 3],
        }
    }
}

/// An on/off or PWM output joined to a backlight [`Channel`]. Duty is the time spent high.
#[derive(Debug)]
pub struct BacklightPin {
    sim: Sim,
    channel: Channel,
    max_duty: u16,
}

impl Sim {
    /// Joins an output to `channel`, which goes dark. Its full duty is 1000.
    pub fn backlight_pin(&self, channel: Channel) -> BacklightPin {
        self.board().backlight.set(channel, 0.0);
        BacklightPin {
            sim: self.clone(),
            channel,
            max_duty: 1000,
        }
    }

    /// How the backlight is lit now.
    pub fn backlight(&self) -> Backlight {
        self.board().backlight
    }
}

impl BacklightPin {
    /// Sets the resolution of the PWM.
    pub fn with_max_duty(mut self, max_duty: u16) -> Self {
        self.max_duty = max_duty.max(1);
        self
    }

    fn output(&mut self, high: f32) -> Result<(), Infallible> {
        let lit = if self.channel == Channel::Main {
            high
        } else {
            1.0 - high
        };
        self.sim.board().backlight.set(self.channel, lit);
        Ok(())
    }
}

impl digital::ErrorType for BacklightPin {
    type Error = Infallible;
}

impl digital::OutputPin for BacklightPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.output(0.0)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.output(1.0)
    }
}

impl pwm::ErrorType for BacklightPin {
    type Error = Infallible;
}

impl pwm::SetDutyCycle for BacklightPin {
    fn max_duty_cycle(&self) -> u16 {
        self.max_duty
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.output(f32::from(duty.min(self.max_duty)) / f32::from(self.max_duty))
    }
}
