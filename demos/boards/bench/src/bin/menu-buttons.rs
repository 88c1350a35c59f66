//! The five-item menu, with four debounced buttons in a task of their own.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::Input;
use lcdkit_ui::input::Buttons;
use lcdkit_ui::{Keys, Ui};

static KEYS: Keys = Keys::new();

#[embassy_executor::task]
async fn read_buttons(mut buttons: Buttons<Input<'static>>) {
    // It ends only with a pin error, and these pins have none.
    let _ = buttons.run(&KEYS).await;
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let mut ui = {
        let pins = lcdkit_bench::start();
        let [up, down, enter, back] = pins.buttons;
        spawner.spawn(read_buttons(Buttons::new(up, down, enter, back)).unwrap());
        Ui::new(lcdkit_bench::driver(pins.bus))
    };
    lcdkit_bench::menu::run(&mut ui, &KEYS).await;
}
