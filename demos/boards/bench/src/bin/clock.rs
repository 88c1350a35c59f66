//! Tests the lines and measures the controller's clock, and holds GP27 high for a microsecond to each kHz.
//! A character panel is on four data lines of PIO1, which no other program uses.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_time::{Duration, block_for};
use lcdkit::panel::{LineTest, Panel};
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::{POLL_GPIO as END_GPIO, STEP_GPIO};
use lcdkit_bench::{Driver, MODULE};
use static_cell::ConstStaticCell;

#[cfg(all(st7066u, feature = "pio"))]
fn bus() -> impl lcdkit::bus::Bus {
    use embassy_rp::gpio::{Level, Output};
    use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_0};
    use embassy_rp::peripherals::{DMA_CH0, PIO1};
    use lcdkit_rp::{InterruptHandler, Pins, PioBus};

    embassy_rp::bind_interrupts!(struct Irqs { PIO1_IRQ_0 => InterruptHandler<PIO1>; });
    // SAFETY: the library of these programs binds it.
    unsafe impl Binding<DMA_IRQ_0, embassy_rp::dma::InterruptHandler<DMA_CH0>> for Irqs {}

    let p = embassy_rp::init(Default::default());
    core::mem::forget(Output::new(p.PIN_27, Level::Low));
    core::mem::forget(Output::new(p.PIN_28, Level::Low));
    let data = [
        p.PIN_4.into(),
        p.PIN_5.into(),
        p.PIN_6.into(),
        p.PIN_7.into(),
    ];
    let pins = Pins::new(data, p.PIN_8, p.PIN_10).readable(p.PIN_9);
    PioBus::new(p.PIO1, p.DMA_CH0, Irqs, pins).unwrap()
}

#[cfg(not(all(st7066u, feature = "pio")))]
use lcdkit_bench::start_marked as bus;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
    let mut lcd = Driver::new(bus(), &MODULE, MEMORY.take()).unwrap();
    assert_eq!(lcd.test_lines().await.unwrap(), LineTest::Passed);
    let clock = lcd.measure_clock().await.unwrap().unwrap();
    mark(STEP_GPIO, true);
    block_for(Duration::from_micros(clock.measured_khz().into()));
    mark(STEP_GPIO, false);
    mark(END_GPIO, true);
}
