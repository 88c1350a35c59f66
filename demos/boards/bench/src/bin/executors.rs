//! Two executors on software interrupts, beside a watchdog. The urgent one marks a job on GP27 each
//! millisecond, while the other is too busy to yield. GP28 rises when that has done.
#![no_std]
#![no_main]

use embassy_executor::InterruptExecutor;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::interrupt;
use embassy_rp::interrupt::{InterruptExt, Priority};
use embassy_rp::watchdog::Watchdog;
use embassy_time::{Duration, Ticker, Timer, block_for};
use lcdkit_bench as _;

static URGENT: InterruptExecutor = InterruptExecutor::new();
static BUSY: InterruptExecutor = InterruptExecutor::new();

#[interrupt]
unsafe fn SWI_IRQ_0() {
    // SAFETY: this is the interrupt that the executor was started on.
    unsafe { URGENT.on_interrupt() }
}

#[interrupt]
unsafe fn SWI_IRQ_1() {
    // SAFETY: as above.
    unsafe { BUSY.on_interrupt() }
}

#[embassy_executor::task]
async fn mark_jobs(mut job: Output<'static>, mut watchdog: Watchdog) {
    let patience = Duration::from_millis(2);
    watchdog.start(patience);
    let mut ticker = Ticker::every(Duration::from_millis(1));
    loop {
        ticker.next().await;
        job.set_high();
        watchdog.feed(patience);
        job.set_low();
    }
}

#[embassy_executor::task]
async fn work(mut end: Output<'static>) {
    Timer::after_micros(500).await;
    block_for(Duration::from_millis(10));
    end.set_high();
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let p = embassy_rp::init(Default::default());
    // The timer's own interrupt must be able to break into the busy task.
    interrupt::TIMER_IRQ_0.set_priority(Priority::P1);
    interrupt::SWI_IRQ_0.set_priority(Priority::P2);
    interrupt::SWI_IRQ_1.set_priority(Priority::P3);
    let job = Output::new(p.PIN_27, Level::Low);
    let end = Output::new(p.PIN_28, Level::Low);
    let urgent = mark_jobs(job, Watchdog::new(p.WATCHDOG)).unwrap();
    URGENT.start(interrupt::SWI_IRQ_0).spawn(urgent);
    BUSY.start(interrupt::SWI_IRQ_1).spawn(work(end).unwrap());
}
