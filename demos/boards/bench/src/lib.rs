//! What the measured programs share. They do not log, and a panic is a fault.
#![no_std]

pub mod menu;
pub mod scenes;
pub mod steps;

use embassy_rp::Peri;
use embassy_rp::gpio::{AnyPin, Input, Pull};
use lcdkit::bus::Bus;
#[cfg(nt7108)]
pub use lcdkit::nt7108::{Nt7108 as Driver, WG12864A as MODULE};
#[cfg(ra8835)]
pub use lcdkit::ra8835::{RG320240A1 as MODULE, Ra8835 as Driver};
#[cfg(st7066u)]
pub use lcdkit::st7066u::{RC1202A as MODULE, St7066u as Driver};
use lcdkit_board::{ControlPins, control_pins, data_pins, pins};
use lcdkit_pico::pin;
use static_cell::ConstStaticCell;

/// A pin that is not yet set up.
pub type Pin = Peri<'static, AnyPin>;

/// The Pico's pins, wired as for the demos.
pub struct Pins {
    /// DB0 to DB7.
    pub data: [Pin; 8],
    /// The rest of the bus.
    pub control: ControlPins<Pin>,
    /// Up, Down, Enter and Back.
    pub buttons: [Input<'static>; 4],
    /// GP24, GP25, GP27 and GP28, whose edges the emulator records.
    pub markers: [Pin; 4],
}

/// Starts the clocks and the timer, and sets up the buttons' pins.
#[inline(always)]
pub fn start() -> Pins {
    let p = embassy_rp::init(Default::default());
    Pins {
        data: data_pins!(p),
        control: control_pins!(p),
        buttons: pins!(p: up, down, enter, back).map(|pin: Pin| Input::new(pin, Pull::Up)),
        markers: [
            p.PIN_24.into(),
            p.PIN_25.into(),
            p.PIN_27.into(),
            p.PIN_28.into(),
        ],
    }
}

/// The driver with its preset's defaults and the least memory.
///
/// # Panics
///
/// If called twice.
pub fn driver(data: [Pin; 8], control: ControlPins<Pin>) -> Driver<'static, impl Bus> {
    static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
    Driver::new(lcdkit_pico::bus(data, control), &MODULE, MEMORY.take()).unwrap()
}

#[panic_handler]
fn fault(_: &core::panic::PanicInfo<'_>) -> ! {
    cortex_m::asm::udf()
}
