//! From a board's pins to the driver of the chosen panel.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcdkit::bus::{Bus, Parallel, ReadPort};
#[cfg(nt7108)]
use lcdkit::nt7108::Nt7108 as Driver;
use lcdkit::panel::Panel;
#[cfg(ra8835)]
use lcdkit::ra8835::Ra8835 as Driver;
#[cfg(st7066u)]
use lcdkit::st7066u::St7066u as Driver;
use static_cell::ConstStaticCell;

use crate::chosen::{CHIPS, MODULE};

/// Whether the strobes are the 8080's /WR and /RD, which rest high.
pub const IS_8080: bool = cfg!(ra8835) && !cfg!(strapped_6800);

/// How many chip selects the panel takes. One that takes any has /RES too.
pub const SELECTS: usize = if cfg!(st7066u) {
    0
} else if CHIPS > 1 {
    2
} else {
    1
};

/// Whether `cs1` is E2 of a 40x4.
pub const HAS_SECOND_ENABLE: bool = cfg!(st7066u) && CHIPS > 1;

/// A board's control pins, not yet set up. Those that the panel does not need are left alone.
pub struct ControlPins<Pin> {
    /// RS, D/I or A0.
    pub rs: Pin,
    /// E or /WR.
    pub strobe: Pin,
    /// R/W or /RD. Write-only firmware holds it at rest, as on a readable board it steers the transceiver.
    pub read: Pin,
    /// CS1, /CS, or E2 of a 40x4.
    pub cs1: Pin,
    /// CS2. Where there is no `reset`, it is the RA8835's /RES.
    pub cs2: Pin,
    /// /RES, if the board has a pin to spare.
    pub reset: Option<Pin>,
}

/// The bus of the chosen panel and wiring. `output` makes a pin an output, high if given `true`.
pub fn bus<Pin, P: OutputPin<Error = Infallible>>(
    mut data: impl ReadPort<Error = Infallible>,
    pins: ControlPins<Pin>,
    output: impl Fn(Pin, bool) -> P,
    delay: impl DelayNs,
) -> impl Bus<Error = Infallible> {
    // These two come first, so that the panel is not driving the data lines when the MCU starts to.
    let strobe = output(pins.strobe, IS_8080);
    let read = output(pins.read, IS_8080);
    let Ok(()) = data.drive();

    let rs = output(pins.rs, false);
    let mut bus = if IS_8080 {
        Parallel::new_8080(data, rs, strobe, delay)
    } else {
        Parallel::new(data, rs, strobe, delay)
    };
    if cfg!(nt7108) {
        bus = match SELECTS {
            1 => bus.with_selects([output(pins.cs1, false)]),
            _ => bus.with_selects([output(pins.cs1, false), output(pins.cs2, false)]),
        };
        if let Some(reset) = pins.reset {
            bus = bus.with_reset(output(reset, true));
        }
    } else if cfg!(ra8835) {
        bus = bus
            .with_selects([output(pins.cs1, true)])
            .with_reset(output(pins.reset.unwrap_or(pins.cs2), true));
    } else if HAS_SECOND_ENABLE {
        bus = bus.with_second_enable(output(pins.cs1, false));
    }
    #[cfg(readable)]
    let bus = bus.readable(read);
    // Dropping it would let go of the line.
    #[cfg(not(readable))]
    core::mem::forget(read);
    bus
}

/// The driver of the chosen panel.
///
/// # Panics
///
/// If called twice, as there is memory for one panel, or if `bus` lacks a line that the panel needs.
pub fn panel(bus: impl Bus<Error = Infallible>) -> impl Panel<Error = lcdkit::Error<Infallible>> {
    const SIZE: usize = MODULE.memory_size();
    static MEMORY: ConstStaticCell<[u8; SIZE]> = ConstStaticCell::new([0; SIZE]);
    defmt::unwrap!(Driver::new(bus, &MODULE, MEMORY.take()))
}
