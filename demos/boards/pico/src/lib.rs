//! The Pico's wiring, and the quickest bus, pins, port and delay for it. `main.rs` shows their use.
#![no_std]

mod bus;
mod delay;
mod gpio;
mod wiring;

pub use bus::bus;
pub use delay::CycleDelay;
pub use gpio::{Line, Port};
