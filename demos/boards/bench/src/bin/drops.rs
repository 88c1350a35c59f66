//! Drops flushes at many moments. After each drop it marks a rest, at whose end the strobes must be idle.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_futures::select::select;
use embassy_time::Timer;
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::{POLL_GPIO as END_GPIO, STEP_GPIO};
use lcdkit_bench::{DRAWING_MEMORY, Driver, MODULE, race};
use static_cell::ConstStaticCell;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    static MEMORY: ConstStaticCell<[u8; DRAWING_MEMORY]> = ConstStaticCell::new([0; _]);
    let mut lcd = Driver::new(lcdkit_bench::start_marked(), &MODULE, MEMORY.take()).unwrap();
    lcd.flush().await.unwrap();
    for (round, page) in (0..).zip(race::PAGES) {
        #[cfg(not(st7066u))]
        let Ok(()) = race::draw_page(&mut lcd, page);
        #[cfg(st7066u)]
        race::print_page(&mut lcd, page);
        // No flush is given time enough for a whole page, so each must go on from the last.
        for micros in (20 + round..400).step_by(7) {
            select(lcd.flush(), Timer::after_micros(micros)).await;
            if micros % 5 == 0 {
                mark(STEP_GPIO, true);
                Timer::after_millis(10).await;
                mark(STEP_GPIO, false);
            }
        }
    }
    lcd.flush().await.unwrap();
    mark(END_GPIO, true);
}
