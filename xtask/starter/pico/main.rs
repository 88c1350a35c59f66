//! The screens on the @BOARD@. The README has the circuit.
#![no_std]
#![no_main]

use core::ops::Range;

use embassy_embedded_hal::adapter::BlockingAsync;
use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_rp::Peri;
use embassy_rp::flash::Flash;
use embassy_rp::gpio::{AnyPin, Input, Level, Output, Pull};
use embassy_time::{Duration, Ticker};
use lcdkit::bus::{Parallel, Spin};
use lcdkit::@DRIVER_IMPORT@;
use lcdkit_ui::input::{Button, Buttons, Encoder};
use lcdkit_ui::store::Store;
use screens::Shared;
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

const CPU_HZ: u32 = 125_000_000;
const FLASH_BYTES: usize = 2 << 20;
const MODULE: Module = @MODULE@;

static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
static SHARED: Shared = Shared::new();

/// The offsets in flash that `memory.x` has reserved for the settings.
fn settings_range() -> Range<u32> {
    unsafe extern "C" {
        static __settings_start: u8;
        static __settings_end: u8;
    }
    &raw const __settings_start as u32..&raw const __settings_end as u32
}

#[embassy_executor::task]
async fn read_buttons(pins: [Input<'static>; 4]) {
    let [up, down, enter, back] = pins;
    _ = Buttons::new(up, down, enter, back).run(&SHARED.keys).await;
}

#[embassy_executor::task]
async fn read_knob(pins: [Input<'static>; 3]) {
    let [a, b, push] = pins;
    let (mut knob, mut push) = (Encoder::new(a, b), Button::of_encoder(push));
    _ = join(knob.run(&SHARED.keys), push.run(&SHARED.keys)).await;
}

/// The product's own work goes here.
#[embassy_executor::task]
async fn control() {
    let mut ticker = Ticker::every(Duration::from_secs(1));
    loop {
        let _settings = SHARED.settings.get().await;
        // Read your sensor, show it with `SHARED.temperature.signal(tenths)`, and drive the heater.
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());

    // Wire the buttons, the knob or both. Pins that you do not need may be left open.
    let buttons = [
        Input::new(p.@up@, Pull::Up),
        Input::new(p.@down@, Pull::Up),
        Input::new(p.@enter@, Pull::Up),
        Input::new(p.@back@, Pull::Up),
    ];
    spawner.spawn(read_buttons(buttons).unwrap());
    let knob = [
        Input::new(p.@encoder_a@, Pull::Up),
        Input::new(p.@encoder_b@, Pull::Up),
        Input::new(p.@encoder_push@, Pull::Up),
    ];
    spawner.spawn(read_knob(knob).unwrap());

    let output = |pin: Peri<'static, AnyPin>, level| Output::new(pin, level);
@BUS@
    let lcd = defmt::unwrap!(@DRIVER@::new(bus, &MODULE, MEMORY.take()));

    let flash = Flash::<_, _, FLASH_BYTES>::new_blocking(p.FLASH);
    let store = Store::new(BlockingAsync::new(flash), settings_range());

    spawner.spawn(control().unwrap());
    screens::run(lcd, @LAMP@, store, &SHARED).await
}
