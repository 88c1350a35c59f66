//! What a driver is handed: embedded-hal pins, an I²C bus, backlight outputs and switches.

mod backlight;
mod backpack;
mod pin;
mod switch;

pub use backlight::{Backlight, BacklightPin, Channel};
pub use backpack::{Backpack, Wiring};
pub use pin::{Pin, PinError};
pub use switch::Switch;
