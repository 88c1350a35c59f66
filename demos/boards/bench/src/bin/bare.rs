//! What is taken off each size: the executor, the timer and the set-up of the same pins.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_time::Timer;
use lcdkit_bench::Pins;
use lcdkit_pico::{Line, Port};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let Pins {
        data,
        control,
        buttons,
        ..
    } = lcdkit_bench::start();
    core::mem::forget(buttons);
    Port::new(data);
    Line::new(control.strobe, cfg!(ra8835));
    Line::new(control.rs, false);
    if !cfg!(st7066u) {
        Line::new(control.cs1, cfg!(ra8835));
        Line::new(control.reset.unwrap(), true);
    }
    if cfg!(nt7108) {
        Line::new(control.cs2, false);
    }
    loop {
        Timer::after_secs(1).await;
    }
}
