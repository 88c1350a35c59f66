//! The display task on the real driver and a simulated panel, in virtual time.

use std::time::Duration;

use lcdkit_sim::{Memory, Module, Sim, Stepper};
use lcdkit_ui::Key;
use lcdkit_ui::store::Store;
use screens::Inputs;

/// Switches on, presses `keys`, and returns the glass and the target that was last applied.
fn power_up(memory: &Memory, keys: &[Key]) -> (Sim, i16) {
    let sim = Sim::new(@SIMULATED_IN_TEST@);
    let (inputs, mut target) = (Inputs::new(), 0);
    let store = Store::new(memory.flash::<4, 4096>(), 0..8192);
    let lcd = sim.@KIND@_panel().unwrap();
    let display = screens::run(lcd, &inputs, store, |settings| target = settings.target);
    let mut display = Stepper::new(display);
    for &key in keys {
        inputs.keys.push(key);
        display.run_for(Duration::from_millis(300));
    }
    display.run_for(Duration::from_secs(3));
    drop(display);
    sim.assert_clean();
    (sim, target)
}

#[test]
fn a_new_target_outlasts_a_power_cut() {
    let memory = Memory::blank(8192);
    let keys = [Key::Enter, Key::Enter, Key::Up, Key::Enter, Key::Back];
    let (before, _) = power_up(&memory, &keys);
    let (after, target) = power_up(&memory, &[]);
    assert_eq!(target, 215);
    assert_eq!(after.picture(), before.picture());
    // To hold the look too, call `after.assert_picture("tests/home.png")`, and make that file with
    // `LCDKIT_UPDATE=1 cargo test`.
}
