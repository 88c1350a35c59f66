//! What is taken off each size: the executor, the timer and the set-up of the same pins.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_time::Timer;
use lcdkit_bench::{BusParts, Pin, Pins};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    {
        let Pins { bus, buttons, .. } = lcdkit_bench::start();
        let BusParts { data, control, .. } = bus;
        let output = |pin: Pin| core::mem::forget(Output::new(pin, Level::Low));
        core::mem::forget(buttons);
        data.into_iter().for_each(output);
        [control.strobe, control.rs].into_iter().for_each(output);
        if !cfg!(st7066u) {
            [control.cs1, control.reset.unwrap()]
                .into_iter()
                .for_each(output);
        }
        if cfg!(nt7108) {
            output(control.cs2);
        }
    }
    loop {
        Timer::after_secs(1).await;
    }
}
