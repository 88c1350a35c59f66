//! The jobs on which lcdkit is timed against u8g2. GP27 is high during each, and GP28 rises at the end.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::{POLL_GPIO as END_GPIO, STEP_GPIO};
use lcdkit_bench::{DRAWING_MEMORY, Driver, MODULE, race};
use lcdkit_ui::Ui;
use static_cell::ConstStaticCell;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    static MEMORY: ConstStaticCell<[u8; DRAWING_MEMORY]> = ConstStaticCell::new([0; _]);
    let mut lcd = Driver::new(lcdkit_bench::start_marked(), &MODULE, MEMORY.take()).unwrap();
    for page in race::PAGES {
        mark(STEP_GPIO, true);
        #[cfg(not(st7066u))]
        let Ok(()) = race::draw_page(&mut lcd, page);
        #[cfg(st7066u)]
        race::print_page(&mut lcd, page);
        lcd.flush().await.unwrap();
        mark(STEP_GPIO, false);
    }
    let mut ui = Ui::new(lcd);
    let mut menu = race::menu();
    for key in race::KEYS {
        mark(STEP_GPIO, true);
        if let Some(key) = key {
            menu.handle(key);
        }
        ui.show(&mut menu).await.unwrap();
        mark(STEP_GPIO, false);
    }
    mark(END_GPIO, true);
}
