//! The five-item menu, with its settings saved as the manual teaches it.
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
    let mut store = lcdkit_bench::store();
    black_box(store.load(&mut menu).await).ok();
    loop {
        let key = store.watch(black_box(&KEYS).next());
        if let Ok(Some(key)) = ui.show_until(&mut menu, key).await {
            black_box(menu.handle(key));
        }
        black_box(store.update(&mut menu).await).ok();
    }
}
