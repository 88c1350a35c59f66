//! The demos on an ESP32-C6-DevKitC-1 at 160 MHz. It has no pins left for buttons or a backlight.
#![no_std]
#![no_main]

#[macro_use]
mod wiring;

use core::ops::Range;

use embassy_executor::Spawner;
use esp_hal::clock::CpuClock;
use esp_hal::gpio::{AnyPin, Flex, Input, InputConfig, Output, OutputConfig, Pull};
use esp_hal::timer::timg::TimerGroup;
use esp_storage::FlashStorage;
use lcdkit::bus::{Spin, TwoWayPins};
use lcdkit_board::{Keys, control_pins, data_pins, pins};
use {esp_backtrace as _, esp_println as _};

const CPU_HZ: u32 = 160_000_000;

/// Here the partition table reserves space, not the linker: this is the start of the default one's `nvs`.
const SETTINGS: Range<u32> = 0x9000..0xB000;

type Pin = AnyPin<'static>;

esp_bootloader_esp_idf::esp_app_desc!();

#[embassy_executor::task]
async fn read_keys(keys: Keys<Input<'static>>) {
    keys.run().await;
}

#[esp_rtos::main]
async fn main(spawner: Spawner) {
    let p = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::_160MHz));
    esp_rtos::start(TimerGroup::new(p.TIMG0).timer0, p.FROM_CPU_INTR0);

    let pulled_up = InputConfig::default().with_pull(Pull::Up);
    let input = |pin: Pin| Input::new(pin, pulled_up);
    let keys = Keys {
        buttons: None,
        encoder: pins!(p: encoder_a, encoder_b, encoder_push).map(input),
    };
    spawner.spawn(read_keys(keys).unwrap());

    let two_way = |pin: Pin| {
        let mut pin = Flex::new(pin);
        pin.apply_output_config(&OutputConfig::default());
        pin.apply_input_config(&pulled_up);
        pin.set_input_enable(true);
        pin
    };
    let data = TwoWayPins::new(
        data_pins!(p).map(two_way),
        |pin| pin.set_output_enable(false),
        |pin| pin.set_output_enable(true),
    );
    let output = |pin: Pin, high: bool| Output::new(pin, high.into(), OutputConfig::default());
    let control = control_pins!(p, reset: None);
    let bus = lcdkit_board::bus(data, control, output, Spin::new(CPU_HZ));
    let flash = FlashStorage::new(p.FLASH);
    let store = lcdkit_board::store(flash, SETTINGS);
    lcdkit_board::run(spawner, lcdkit_board::panel(bus), (), store).await;
}
