//! Changes a picture on an RA8835 with `with_snow_free`, and the longest burst that the data sheet allows.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::{POLL_GPIO, STEP_GPIO};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    #[cfg(ra8835)]
    let mut lcd = {
        use static_cell::ConstStaticCell;

        const MODULE: lcdkit_bench::Module =
            (lcdkit_bench::PRESET.with_crystal_khz(8_000)).with_snow_free(17);
        static MEMORY: ConstStaticCell<[u8; MODULE.drawing_memory_size()]> =
            ConstStaticCell::new([0; _]);
        let mut lcd =
            lcdkit_bench::Driver::new(lcdkit_bench::start_marked(), &MODULE, MEMORY.take())
                .unwrap();
        lcd.flush().await.unwrap();
        lcd
    };
    mark(STEP_GPIO, true);
    #[cfg(ra8835)]
    for page in lcdkit_bench::race::PAGES {
        let Ok(()) = lcdkit_bench::race::draw_page(&mut lcd, page);
        match lcd.flush().await {
            Err(lcdkit::Error::Config(lcdkit::ConfigError::BusTooSlowForPause)) => break,
            result => result.unwrap(),
        }
    }
    mark(STEP_GPIO, false);
    mark(POLL_GPIO, true);
}
