//! lcdkit's lamps, wired to a simulated backlight.

use lcdkit::backlight::{Dimmer, Lamp, Rgb};

use crate::{BacklightPin, Channel, Glass, Sim};

enum WiredLamp {
    White(Dimmer<BacklightPin>),
    Rgb(Rgb<BacklightPin>),
}

impl Lamp for WiredLamp {
    type Error = <Dimmer<BacklightPin> as Lamp>::Error;

    fn shine(&mut self, light: [u16; 3]) -> Result<(), Self::Error> {
        match self {
            Self::White(lamp) => lamp.shine(light),
            Self::Rgb(lamp) => lamp.shine(light),
        }
    }
}

impl Sim {
    /// The module's backlight, of one colour or of three, for an `lcdkit::backlight::Backlight`.
    pub fn lamp(&self) -> impl Lamp + use<> {
        if matches!(self.module().glass, Glass::GreyRgb | Glass::FstnRgb) {
            let colours = [Channel::Red, Channel::Green, Channel::Blue];
            WiredLamp::Rgb(Rgb::active_low(
                colours.map(|colour| self.backlight_pin(colour)),
            ))
        } else {
            WiredLamp::White(Dimmer::active_high(self.backlight_pin(Channel::Main)))
        }
    }
}
