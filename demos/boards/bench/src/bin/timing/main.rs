//! Runs the steps that `cargo xtask bench time` measures, and marks their times on spare pins.
#![no_std]
#![no_main]

mod frames;
#[cfg(not(st7066u))]
mod redraw;

use core::sync::atomic::{AtomicBool, Ordering};

use embassy_executor::Spawner;
use embassy_time::{Duration, Ticker, Timer};
use lcdkit::bus::Bus;
use lcdkit::panel::Panel;
use lcdkit_bench::probes::{Marked, Muted, mark, mark_polls};
use lcdkit_bench::steps::{self, STEP_GPIO, Step};
use lcdkit_bench::{DRAWING_MEMORY, Driver, MODULE, scenes};
use static_cell::ConstStaticCell;

static IS_TICKING: AtomicBool = AtomicBool::new(false);

#[embassy_executor::task]
async fn periodic() {
    let mut ticker = Ticker::every(Duration::from_millis(1));
    while IS_TICKING.load(Ordering::Relaxed) {
        ticker.next().await;
    }
}

async fn run(spawner: Spawner, mut lcd: Driver<'_, impl Bus>, steps: impl Iterator<Item = Step>) {
    assert!(lcd.present().await.is_ok());
    for step in steps {
        let was_ticking = IS_TICKING.load(Ordering::Relaxed);
        IS_TICKING.store(step.has_periodic_task(), Ordering::Relaxed);
        if step.has_periodic_task() && !was_ticking {
            spawner.spawn(periodic().unwrap());
        }
        Timer::after_millis(3).await;
        let mark_step = |high| mark(STEP_GPIO, high);
        let result = match step {
            Step::Present | Step::Flush | Step::Scattered(_) => frames::send(&mut lcd, step).await,
            #[cfg(not(st7066u))]
            Step::Redraw => redraw::on_driver(&mut lcd).await,
            #[cfg(not(st7066u))]
            Step::Framebuffer => {
                redraw::on_framebuffer();
                Ok(())
            }
            _ => scenes::show(Marked(&mut lcd), step, mark_step).await,
        };
        assert!(result.is_ok());
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    static MEMORY: ConstStaticCell<[u8; DRAWING_MEMORY]> = ConstStaticCell::new([0; _]);
    let bus = lcdkit_bench::start_marked();
    let memory = MEMORY.take();
    let cells = cfg!(st7066u);
    let is_plain = !cfg!(readable) && !cfg!(feature = "pio");
    mark_polls(async {
        if steps::without_bus(cells, is_plain, cfg!(ra8835))
            .next()
            .is_some()
        {
            let lcd = Driver::new(Muted(bus.wiring()), &MODULE, memory).unwrap();
            run(
                spawner,
                lcd,
                steps::without_bus(cells, is_plain, cfg!(ra8835)),
            )
            .await;
        }
        let lcd = Driver::new(bus, &MODULE, memory).unwrap();
        run(spawner, lcd, steps::with_bus(cells, is_plain)).await;
    })
    .await;
}
