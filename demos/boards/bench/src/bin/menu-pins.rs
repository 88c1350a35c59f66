//! The five-item menu as the manual teaches it: only published crates, plain pins and `Spin`.
#![no_std]
#![no_main]

use core::hint::black_box;

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use lcdkit::bus::{Bus, Parallel, Spin};
use lcdkit_bench::{Driver, MODULE, Pin, menu};
use lcdkit_ui::{Keys, Ui};
use static_cell::ConstStaticCell;

static KEYS: Keys = Keys::new();
static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);

fn bus() -> Option<impl Bus> {
    let pins = lcdkit_bench::start();
    core::mem::forget(pins.buttons);
    let [low, high] =
        [Level::Low, Level::High].map(|level| move |pin: Pin| Output::new(pin, level));
    let (data, control, spin) = (pins.data.map(low), pins.control, Spin::new(125_000_000));
    Some(if cfg!(ra8835) {
        Parallel::new_8080(data, low(control.rs), high(control.strobe), spin)
            .with_selects([high(control.cs1)])
            .with_reset(high(control.reset?))
    } else if cfg!(nt7108) {
        Parallel::new(data, low(control.rs), low(control.strobe), spin)
            .with_selects([low(control.cs1), low(control.cs2)])
            .with_reset(high(control.reset?))
    } else {
        Parallel::new(data, low(control.rs), low(control.strobe), spin)
    })
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let Some(Ok(lcd)) = bus().map(|bus| Driver::new(bus, &MODULE, MEMORY.take())) else {
        return;
    };
    let (mut ui, mut menu) = (Ui::new(lcd), menu::view());
    loop {
        // Lest the optimiser see that no key ever comes, or that nothing comes of one.
        if let Ok(key) = ui.show_until(&mut menu, black_box(&KEYS).next()).await {
            black_box(menu.handle(key));
        }
    }
}
