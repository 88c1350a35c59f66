//! What a driver is handed: embedded-hal pins, an I²C bus, backlight outputs and switches.

mod backlight;
mod backpack;
mod contact;
mod pin;

pub use backlight::{Backlight, BacklightPin, Channel};
pub use backpack::{Backpack, BackpackKind};
pub use contact::Contact;
pub use pin::{Pin, PinError};
