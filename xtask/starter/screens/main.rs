//! The screens in the terminal, on the real driver and a simulated panel.

use std::fs;

use embassy_futures::join::join;
use embassy_time::Timer;
use lcdkit_sim::{Memory, Module, Preview, Sim};
use lcdkit_ui::store::Store;
use screens::Shared;

const SETTINGS_FILE: &str = "settings.bin";

/// Stands in for the board's sensor.
async fn sensor(shared: &Shared) {
    for tenths in (195..=205).cycle() {
        shared.temperature.signal(tenths);
        Timer::after_secs(1).await;
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let memory = fs::read(SETTINGS_FILE).map_or(Memory::blank(8192), Memory::from_bytes);
    let store = Store::new(memory.flash::<4, 4096>(), 0..8192);
    let sim = Sim::new(@SIMULATED@);
    let shared = Shared::new();
    let display = screens::run(sim.@KIND@_panel()?, (), store, &shared);
    let outcome = Preview::new(&sim).run(&shared.keys, join(display, sensor(&shared)));
    fs::write(SETTINGS_FILE, memory.bytes())?;
    Ok(outcome?)
}
