//! The demos on a Raspberry Pi Pico at 125 MHz.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::flash::Flash;
use embassy_rp::gpio::{AnyPin, Input, Pull};
use embassy_rp::interrupt::InterruptExt;
use embassy_rp::peripherals::{DMA_CH0, PIO0};
use embassy_rp::pwm::{self, Pwm};
use embassy_rp::{Peri, interrupt};
use lcdkit_board::{Keys, control_pins, data_pins, pins, settings_range};
use lcdkit_pico::{FLASH_BYTES, pin};
use {defmt_rtt as _, panic_probe as _};

embassy_rp::bind_interrupts!(struct Irqs {
    PIO0_IRQ_0 => lcdkit_rp::InterruptHandler<PIO0>;
    DMA_IRQ_0 => embassy_rp::dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::task]
async fn read_keys(keys: Keys<Input<'static>>) {
    keys.run().await;
}

#[interrupt]
fn RTC_IRQ() {
    lcdkit_pico::take_remote_key();
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_rp::init(Default::default());

    let input = |pin: Peri<'static, AnyPin>| Input::new(pin, Pull::Up);
    let keys = Keys {
        buttons: Some(pins!(p: up, down, enter, back).map(input)),
        encoder: pins!(p: encoder_a, encoder_b, encoder_push).map(input),
    };
    spawner.spawn(read_keys(keys).unwrap());
    // SAFETY: its handler only pushes to a queue that has a critical section.
    unsafe { interrupt::RTC_IRQ.enable() };

    // 1.9 kHz, from the default top of 65,535.
    let config = pwm::Config::default;
    let mut first = Pwm::new_output_ab(p.PWM_SLICE7, pin!(p.light), pin!(p.green), config());
    let mut second = Pwm::new_output_a(p.PWM_SLICE0, pin!(p.blue), config());
    // `split` would drop each slice, which stops it.
    let (light, green) = first.split_by_ref();
    let (blue, _) = second.split_by_ref();
    let lamp = lcdkit_board::lamp([light, green, blue].map(Option::unwrap));

    let bus = lcdkit_pico::bus(p.PIO0, p.DMA_CH0, Irqs, data_pins!(p), control_pins!(p));
    let flash = Flash::<_, _, FLASH_BYTES>::new_blocking(p.FLASH);
    let store = lcdkit_board::store(flash, settings_range!());
    lcdkit_board::run(spawner, lcdkit_board::panel(bus), lamp, store).await;
}
