//! The five-item menu as the manual teaches it, with keys from a source that is not counted.
#![no_std]
#![no_main]

use core::hint::black_box;

use embassy_executor::Spawner;
use lcdkit_bench::menu;
use lcdkit_ui::{Keys, Ui};

static KEYS: Keys = Keys::new();

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let lcd = lcdkit_bench::driver_without_buttons();
    let mut ui = Ui::new(lcd);
    let mut menu = menu::view();
    loop {
        // Lest the optimiser see that no key ever comes, or that nothing comes of one.
        if let Ok(key) = ui.show_until(&mut menu, black_box(&KEYS).next()).await {
            black_box(menu.handle(key));
        }
    }
}
