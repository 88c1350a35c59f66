//! The screens in the terminal, on the real driver and a simulated panel.

use std::fs;

use embassy_futures::join::join;
use embassy_time::Timer;
use lcdkit_sim::{Memory, Module, Preview, Sim};
use lcdkit_ui::store::Store;
use screens::Inputs;

const SETTINGS_FILE: &str = "settings.bin";

/// Stands in for the board's sensor.
async fn sensor(inputs: &Inputs) {
    for tenths in (195..=205).cycle() {
        inputs.temperature.signal(tenths);
        Timer::after_secs(1).await;
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let memory = fs::read(SETTINGS_FILE).map_or(Memory::blank(8192), Memory::from_bytes);
    let store = Store::new(memory.flash::<4, 4096>(), 0..8192);
    let sim = Sim::new(@SIMULATED@);
    let inputs = Inputs::new();
    let display = screens::run(sim.@KIND@_panel()?, &inputs, store, |_| {});
    let outcome = Preview::new(&sim).run(&inputs.keys, join(display, sensor(&inputs)));
    fs::write(SETTINGS_FILE, memory.bytes())?;
    Ok(outcome?)
}
