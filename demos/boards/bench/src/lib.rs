//! What the measured programs share. They do not log, and a panic is a fault.
#![no_std]

pub mod menu;
pub mod probes;
pub mod race;
pub mod scenes;
pub mod steps;

use core::convert::Infallible;

use embassy_rp::Peri;
use embassy_rp::flash::Flash;
use embassy_rp::gpio::{AnyPin, Input, Level, Output, Pull};
use embassy_rp::peripherals::{DMA_CH0, FLASH, PIO0};
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::bus::Bus;
#[cfg(nt7108)]
pub use lcdkit::nt7108::{Module, Nt7108 as Driver, WG12864A as PRESET};
#[cfg(ra8835)]
pub use lcdkit::ra8835::{Module, RG320240A1 as PRESET, Ra8835 as Driver};
#[cfg(st7066u)]
pub use lcdkit::st7066u::{Module, RC1202A as PRESET, St7066u as Driver};
use lcdkit_board::{ControlPins, control_pins, data_pins, pins, settings_range};
use lcdkit_pico::{FLASH_BYTES, pin};
use lcdkit_ui::store::Store;
use static_cell::ConstStaticCell;

/// The preset, which with the feature `stated` is told the oscillator that the models have.
pub const MODULE: Module = core::cfg_select! {
    not(feature = "stated") => { PRESET }
    st7066u => { PRESET.with_oscillator_khz(270) }
    nt7108 => { PRESET.with_oscillator_khz(250) }
    ra8835 => { PRESET.with_crystal_khz(8_000) }
};

/// The memory for a program that draws with embedded-graphics.
pub const DRAWING_MEMORY: usize = core::cfg_select! {
    st7066u => { MODULE.memory_size() }
    _ => { MODULE.drawing_memory_size() }
};

/// The Pico's clock.
pub const CPU_HZ: u32 = 125_000_000;

#[cfg(feature = "pio")]
embassy_rp::bind_interrupts!(struct Irqs {
    PIO0_IRQ_0 => lcdkit_rp::InterruptHandler<PIO0>;
    DMA_IRQ_0 => embassy_rp::dma::InterruptHandler<DMA_CH0>;
});

/// A pin that is not yet set up.
pub type Pin = Peri<'static, AnyPin>;

/// What a bus is made of.
pub struct BusParts {
    /// DB0 to DB7.
    pub data: [Pin; 8],
    /// The rest of the lines.
    pub control: ControlPins<Pin>,
    /// Only the feature `pio` uses it.
    pub pio: Peri<'static, PIO0>,
    /// It feeds the PIO.
    pub dma: Peri<'static, DMA_CH0>,
}

/// The Pico's pins, wired as for the demos.
pub struct Pins {
    /// Those of the panel.
    pub bus: BusParts,
    /// Up, Down, Enter and Back.
    pub buttons: [Input<'static>; 4],
    /// GP24, GP27 and GP28, whose edges the emulator records.
    pub markers: [Pin; 3],
}

/// Starts the clocks and the timer, and sets up the buttons' pins.
#[inline(always)]
pub fn start() -> Pins {
    let p = embassy_rp::init(Default::default());
    Pins {
        bus: BusParts {
            data: data_pins!(p),
            control: control_pins!(p),
            pio: p.PIO0,
            dma: p.DMA_CH0,
        },
        buttons: pins!(p: up, down, enter, back).map(|pin: Pin| Input::new(pin, Pull::Up)),
        markers: [p.PIN_24.into(), p.PIN_27.into(), p.PIN_28.into()],
    }
}

/// As [`start`], for a program that marks moments and has no buttons.
pub fn start_marked() -> impl Bus<Error = Infallible> {
    let pins = start();
    core::mem::forget(pins.markers.map(|pin| Output::new(pin, Level::Low)));
    bus(pins.bus)
}

/// The bus as the manual teaches it, on plain pins with `Spin`, or with the feature `pio` on that.
#[inline(always)]
pub fn bus(parts: BusParts) -> impl Bus<Error = Infallible> {
    core::cfg_select! {
        feature = "pio" => { lcdkit_pico::bus(parts.pio, parts.dma, Irqs, parts.data, parts.control) }
        readable => {
            use embassy_rp::gpio::Flex;
            let data = parts.data.map(|pin| {
                let mut pin = Flex::new(pin);
                pin.set_pull(Pull::Up);
                pin
            });
            let data = lcdkit::bus::TwoWayPins::new(data, Flex::set_as_input, Flex::set_as_output);
            let output = |pin: Pin, high: bool| Output::new(pin, high.into());
            lcdkit_board::bus(data, parts.control, output, lcdkit::bus::Spin::new(CPU_HZ))
        }
        _ => { write_only(parts) }
    }
}

#[cfg(not(any(feature = "pio", readable)))]
#[inline(always)]
fn write_only(BusParts { data, control, .. }: BusParts) -> impl Bus<Error = Infallible> {
    use lcdkit::bus::{Parallel, Spin};

    let low = |pin: Pin| Output::new(pin, Level::Low);
    let high = |pin: Pin| Output::new(pin, Level::High);
    let data = data.map(low);
    let spin = Spin::new(CPU_HZ);
    if cfg!(ra8835) {
        Parallel::new_8080(data, low(control.rs), high(control.strobe), spin)
            .with_selects([high(control.cs1)])
            .with_reset(high(control.reset.unwrap()))
    } else if cfg!(nt7108) {
        Parallel::new(data, low(control.rs), low(control.strobe), spin)
            .with_selects([low(control.cs1), low(control.cs2)])
            .with_reset(high(control.reset.unwrap()))
    } else if lcdkit_board::HAS_SECOND_ENABLE {
        Parallel::new(data, low(control.rs), low(control.strobe), spin)
            .with_second_enable(low(control.cs1))
    } else {
        Parallel::new(data, low(control.rs), low(control.strobe), spin)
    }
}

/// The driver with the least memory.
///
/// # Panics
///
/// If called twice.
#[inline(always)]
pub fn driver(parts: BusParts) -> Driver<'static, impl Bus> {
    static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
    Driver::new(bus(parts), &MODULE, MEMORY.take()).unwrap()
}

/// The same, for a program whose keys come from elsewhere.
#[inline(always)]
pub fn driver_without_buttons() -> Driver<'static, impl Bus> {
    let pins = start();
    core::mem::forget(pins.buttons);
    driver(pins.bus)
}

/// A store where the demos have theirs. Call it once.
pub fn store() -> Store<impl NorFlash> {
    // SAFETY: `start` lets go of it, and nothing else takes it.
    let flash = Flash::<_, _, FLASH_BYTES>::new_blocking(unsafe { FLASH::steal() });
    lcdkit_board::store(flash, settings_range!())
}

#[panic_handler]
fn fault(_: &core::panic::PanicInfo<'_>) -> ! {
    cortex_m::asm::udf()
}
