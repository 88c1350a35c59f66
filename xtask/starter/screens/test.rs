//! The display task on the real driver and a simulated panel, in virtual time.

use lcdkit_sim::{Memory, Module, Running, Sim, Tester};
use lcdkit_ui::Key;
use lcdkit_ui::store::Store;
use screens::Shared;

/// Switches the product on. Dropping the result cuts the power.
fn power_up<'a>(memory: &'a Memory, shared: &'a Shared) -> Running<'a> {
    let sim = Sim::new(@SIMULATED_IN_TEST@);
    let lcd = sim.@KIND@_panel().unwrap();
    let store = Store::new(memory.flash::<4, 4096>(), 0..8192);
    Tester::new(&sim, lcd).run(&shared.keys, |lcd| screens::run(lcd, (), store, shared))
}

fn target(shared: &Shared) -> i16 {
    shared.settings.try_get().unwrap().target
}

#[test]
fn the_heater_gets_a_new_target_only_once_it_is_committed() {
    let memory = Memory::blank(8192);
    let shared = Shared::new();
    let mut product = power_up(&memory, &shared);
    product.press([Key::Enter, Key::Enter, Key::Up]);
    assert_eq!(target(&shared), 210);
    product.press([Key::Enter]);
    assert_eq!(target(&shared), 215);
}

#[test]
fn a_new_target_outlasts_a_power_cut() {
    let memory = Memory::blank(8192);
    let shared = Shared::new();
    let mut product = power_up(&memory, &shared);
    product.press([Key::Enter, Key::Enter, Key::Up, Key::Enter, Key::Back]);
    product.wait_ms(3000);
    let before = product.picture();
    drop(product);

    let shared = Shared::new();
    let product = power_up(&memory, &shared);
    assert_eq!(target(&shared), 215);
    assert_eq!(product.picture(), before);
    // To hold the look too, call `product.assert_picture("tests/home.png")`, and make that file with
    // `LCDKIT_UPDATE=1 cargo test`.
}
