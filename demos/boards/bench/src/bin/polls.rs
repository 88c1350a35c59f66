//! `printer` or `supply` as it is, with each of its polls and flushes marked on spare pins.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::interrupt;
use embassy_rp::interrupt::InterruptExt;
use lcdkit_bench::probes::{Marked, mark_polls};
#[cfg(not(supply))]
use lcdkit_demos::printer as demo;
#[cfg(supply)]
use lcdkit_demos::supply as demo;
use static_cell::ConstStaticCell;

#[interrupt]
fn RTC_IRQ() {
    lcdkit_pico::take_remote_key();
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    const MODULE: lcdkit_bench::Module = lcdkit_board::MODULE;
    static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
    let lcd = lcdkit_bench::Driver::new(lcdkit_bench::start_marked(), &MODULE, MEMORY.take());
    // SAFETY: its handler only pushes to a queue that has a critical section.
    unsafe { interrupt::RTC_IRQ.enable() };
    let lcd = Marked(lcd.unwrap());
    let store = lcdkit_bench::store();
    mark_polls(demo::run(spawner, lcd, (), store, |_| panic!())).await
}
