//! Changes a picture on an RA8835 with `with_snow_free`, at longer and longer scan lines. Each is one job.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use lcdkit_bench::probes::mark;
use lcdkit_bench::steps::POLL_GPIO as END_GPIO;

#[cfg(ra8835)]
async fn change_pictures(mut bus: impl lcdkit::bus::Bus) {
    use lcdkit::{ConfigError, Error};
    use lcdkit_bench::steps::STEP_GPIO;
    use lcdkit_bench::{DRAWING_MEMORY, Driver, PRESET, race};
    use static_cell::ConstStaticCell;

    static MEMORY: ConstStaticCell<[u8; DRAWING_MEMORY]> = ConstStaticCell::new([0; _]);
    let memory = MEMORY.take();
    // The first is the default at this crystal.
    for line_length in [57, 66, 74, 82] {
        let module = PRESET.with_crystal_khz(8_000).with_line_length(line_length);
        let module = module.with_snow_free(17);
        let mut lcd = Driver::new(&mut bus, &module, memory).unwrap();
        lcd.flush().await.unwrap();
        let Ok(()) = race::draw_page(&mut lcd, race::PAGES[race::PAGES.len() - 1]);
        mark(STEP_GPIO, true);
        match lcd.flush().await {
            Err(Error::Config(ConfigError::BusTooSlowForPause)) => {}
            result => result.unwrap(),
        }
        mark(STEP_GPIO, false);
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    #[cfg(ra8835)]
    change_pictures(lcdkit_bench::start_marked()).await;
    mark(END_GPIO, true);
}
