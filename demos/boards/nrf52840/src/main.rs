//! The demos on an nRF52840-DK. The embassy tick is 32,768 Hz, but strobes do not use it.
#![no_std]
#![no_main]

mod channel;
#[macro_use]
mod wiring;

use channel::Channel;
use embassy_executor::Spawner;
use embassy_nrf::Peri;
use embassy_nrf::config::{Config, LfclkSource};
use embassy_nrf::gpio::{AnyPin, Flex, Input, Output, OutputDrive, Pull};
use embassy_nrf::nvmc::Nvmc;
use lcdkit::bus::{Spin, TwoWayPins};
use lcdkit_board::{Keys, control_pins, data_pins, pins, settings_range};
use {defmt_rtt as _, panic_probe as _};

const CPU_HZ: u32 = 64_000_000;

type Pin = Peri<'static, AnyPin>;

#[embassy_executor::task]
async fn read_keys(keys: Keys<Input<'static>>) {
    keys.run().await;
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let mut config = Config::default();
    // The internal oscillator may run fast, which would cut the panel's busy times short.
    config.lfclk_source = LfclkSource::ExternalXtal;
    let p = embassy_nrf::init(config);
    // The HAL leaves the instruction cache off.
    let cache = embassy_nrf::pac::NVMC.icachecnf();
    cache.write(|settings| settings.set_cacheen(true));

    let input = |pin: Pin| Input::new(pin, Pull::Up);
    let keys = Keys {
        buttons: Some(pins!(p: up, down, enter, back).map(input)),
        encoder: pins!(p: encoder_a, encoder_b, encoder_push).map(input),
    };
    spawner.spawn(read_keys(keys).unwrap());

    let lamp = lcdkit_board::lamp([
        Channel::new(p.PWM0, pin!(p.light)),
        Channel::new(p.PWM1, pin!(p.green)),
        Channel::new(p.PWM2, pin!(p.blue)),
    ]);

    let data = TwoWayPins::new(
        data_pins!(p).map(|pin: Pin| Flex::new(pin)),
        |pin| pin.set_as_input(Pull::Up),
        |pin| pin.set_as_output(OutputDrive::Standard),
    );
    let output = |pin: Pin, high: bool| Output::new(pin, high.into(), OutputDrive::Standard);
    let bus = lcdkit_board::bus(data, control_pins!(p), output, Spin::new(CPU_HZ));
    let flash = Nvmc::new(p.NVMC);
    let store = lcdkit_board::store(flash, settings_range!());
    lcdkit_board::run(spawner, lcdkit_board::panel(bus), lamp, store).await;
}
