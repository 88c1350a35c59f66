//! The bus of the chosen panel and wiring, on PIO0 and DMA.

use core::convert::Infallible;

use embassy_rp::gpio::AnyPin;
use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_0, PIO0_IRQ_0};
use embassy_rp::peripherals::{DMA_CH0, PIO0};
use embassy_rp::{Peri, dma};
use lcdkit::bus::Bus;
use lcdkit_board::{ControlPins, HAS_SECOND_ENABLE, IS_8080, SELECTS};
use lcdkit_rp::{InterruptHandler, Pins, PioBus};

/// Call this after the clocks are set up.
///
/// # Panics
///
/// If the PIO cannot drive these pins together.
pub fn bus(
    pio: Peri<'static, PIO0>,
    dma: Peri<'static, DMA_CH0>,
    irqs: impl Binding<PIO0_IRQ_0, InterruptHandler<PIO0>>
    + Binding<DMA_IRQ_0, dma::InterruptHandler<DMA_CH0>>
    + 'static,
    data: [Peri<'static, AnyPin>; 8],
    control: ControlPins<Peri<'static, AnyPin>>,
) -> impl Bus<Error = Infallible> {
    let mut pins = if IS_8080 {
        Pins::new_8080(data, control.rs, control.strobe)
    } else {
        Pins::new(data, control.rs, control.strobe)
    };
    pins = match SELECTS {
        0 if HAS_SECOND_ENABLE => pins.with_second_enable(control.cs1),
        0 => pins,
        1 => pins.with_selects([control.cs1]),
        _ => pins.with_selects([control.cs1, control.cs2]),
    };
    if let Some(reset) = control.reset.filter(|_| SELECTS != 0) {
        pins = pins.with_reset(reset);
    }
    #[cfg(readable)]
    let pins = pins.readable(control.read);
    #[cfg(not(readable))]
    core::mem::forget(embassy_rp::gpio::Output::new(control.read, IS_8080.into()));
    PioBus::new(pio, dma, irqs, pins).unwrap()
}
