//! The screens on the @BOARD@. The README has the circuit.
#![no_std]
#![no_main]

use core::ops::Range;

use embassy_embedded_hal::adapter::BlockingAsync;
use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_time::{Duration, Ticker};
use esp_hal::clock::CpuClock;
use esp_hal::gpio::{AnyPin, Input, InputConfig, Level, Output, OutputConfig, Pull};
use esp_hal::timer::timg::TimerGroup;
use esp_storage::FlashStorage;
use lcdkit::bus::{Parallel, Spin};
use lcdkit::@DRIVER_IMPORT@;
use lcdkit_ui::input::{Button, Encoder};
use lcdkit_ui::store::Store;
use screens::Shared;
use static_cell::ConstStaticCell;
use {esp_backtrace as _, esp_println as _};

const CPU_HZ: u32 = 160_000_000;
/// The start of the partition `nvs` in the default table.
const SETTINGS: Range<u32> = 0x9000..0xB000;
const MODULE: Module = @MODULE@;

static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
static SHARED: Shared = Shared::new();

esp_bootloader_esp_idf::esp_app_desc!();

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

#[esp_rtos::main]
async fn main(spawner: Spawner) {
    let p = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::_160MHz));
    esp_rtos::start(TimerGroup::new(p.TIMG0).timer0, p.FROM_CPU_INTR0);

    let pulled_up = InputConfig::default().with_pull(Pull::Up);
    let knob = [
        Input::new(p.@encoder_a@, pulled_up),
        Input::new(p.@encoder_b@, pulled_up),
        Input::new(p.@encoder_push@, pulled_up),
    ];
    spawner.spawn(read_knob(knob).unwrap());

    let output = |pin: AnyPin<'static>, level| Output::new(pin, level, OutputConfig::default());
@BUS@
    let lcd = defmt::unwrap!(@DRIVER@::new(bus, &MODULE, MEMORY.take()));

    let flash = FlashStorage::new(p.FLASH);
    let store = Store::new(BlockingAsync::new(flash), SETTINGS);

    spawner.spawn(control().unwrap());
    screens::run(lcd, @LAMP@, store, &SHARED).await
}
