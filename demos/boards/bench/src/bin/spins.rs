//! Marks one delay of `Spin` of each length on GP27, with the length hidden from the compiler.
#![no_std]
#![no_main]

use core::hint::black_box;

use embassy_executor::Spawner;
use embedded_hal::delay::DelayNs;
use lcdkit::bus::Spin;
use lcdkit_bench::CPU_HZ;
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::{POLL_GPIO as END_GPIO, SPINS_NS, STEP_GPIO};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let _bus = lcdkit_bench::start_marked();
    for ns in SPINS_NS {
        let mut spin = black_box(Spin::new(CPU_HZ));
        let ns = black_box(ns);
        mark(STEP_GPIO, true);
        spin.delay_ns(ns);
        mark(STEP_GPIO, false);
    }
    mark(END_GPIO, true);
}
