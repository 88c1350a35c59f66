//! Runs the steps that `cargo xtask bench time` measures, and marks their times on spare pins.
#![no_std]
#![no_main]

mod frames;
mod probes;
#[cfg(not(st7066u))]
mod redraw;

use core::sync::atomic::{AtomicBool, Ordering};

use embassy_executor::Spawner;
use embassy_time::{Duration, Ticker, Timer};
use lcdkit::bus::Bus;
use lcdkit::panel::Panel;
use lcdkit_bench::steps::{self, STEP_GPIO, Step, TICK_GPIO};
use lcdkit_bench::{Driver, MODULE, scenes};
use lcdkit_pico::Line;
use probes::{Marked, Muted, mark, mark_polls};
use static_cell::ConstStaticCell;

// The driver is told the oscillator that the models have.
#[cfg(st7066u)]
static TUNED: lcdkit::st7066u::Module = MODULE.with_oscillator_khz(270);
#[cfg(nt7108)]
static TUNED: lcdkit::nt7108::Module = MODULE.with_oscillator_khz(250);
#[cfg(ra8835)]
static TUNED: lcdkit::ra8835::Module = MODULE.with_crystal_khz(8_000);

#[cfg(st7066u)]
const MEMORY_SIZE: usize = MODULE.memory_size();
#[cfg(not(st7066u))]
const MEMORY_SIZE: usize = MODULE.drawing_memory_size();

static IS_TICKING: AtomicBool = AtomicBool::new(false);

#[embassy_executor::task]
async fn periodic() {
    let mut ticker = Ticker::every(Duration::from_millis(1));
    let mut level = false;
    while IS_TICKING.load(Ordering::Relaxed) {
        ticker.next().await;
        level = !level;
        mark(TICK_GPIO, level);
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
            Step::Present | Step::Flush | Step::Scattered => frames::send(&mut lcd, step).await,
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

fn is_readable<B: Bus>(_: &B) -> bool {
    B::READABLE
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    static MEMORY: ConstStaticCell<[u8; MEMORY_SIZE]> = ConstStaticCell::new([0; _]);
    let (pins, memory) = (lcdkit_bench::start(), MEMORY.take());
    for pin in pins.markers {
        Line::new(pin, false);
    }
    let bus = lcdkit_pico::bus(pins.data, pins.control);
    let (cells, readable) = (cfg!(st7066u), is_readable(&bus));
    mark_polls(async {
        if steps::without_bus(cells, readable, cfg!(ra8835))
            .next()
            .is_some()
        {
            let lcd = Driver::new(Muted(bus.wiring()), &TUNED, memory).unwrap();
            run(
                spawner,
                lcd,
                steps::without_bus(cells, readable, cfg!(ra8835)),
            )
            .await;
        }
        let lcd = Driver::new(bus, &TUNED, memory).unwrap();
        run(spawner, lcd, steps::with_bus(cells, readable)).await;
    })
    .await;
}
