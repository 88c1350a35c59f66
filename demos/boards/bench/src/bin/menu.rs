//! The five-item menu, with keys from a source that is not counted.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use lcdkit_ui::{Key, Keys, Ui};

static KEYS: Keys = Keys::new();

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    // Lest the optimiser see that no key ever comes, and drop the code that takes one.
    core::hint::black_box::<fn(Key) -> bool>(|key| KEYS.push(key));
    let mut ui = {
        let pins = lcdkit_bench::start();
        core::mem::forget(pins.buttons);
        Ui::new(lcdkit_bench::driver(pins.data, pins.control))
    };
    lcdkit_bench::menu::run(&mut ui, &KEYS).await;
}
