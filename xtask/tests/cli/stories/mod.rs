//! Each demo's own story, step by step, through the real driver and the pins of a simulated panel.
//!
//! A story is told on every kind of panel, with four buttons and with a knob. A process can run
//! only one demo, so each telling is this test program again, in a process of its own.

mod dashboard;
mod diagnose;
mod gallery;
mod log;
mod printer;
mod product;
mod reading;
mod settings;
mod supply;
mod thermostat;

use std::process::Command;
use std::{env, thread};

use lcdkit_demos::Demo;
use lcdkit_sim::{Module, Sim};

use product::{Hand, Product};

const TWO_ROWS: &[&str] = &["12x2", "16x2"];
const CHARACTERS: &[&str] = &["12x2", "16x2", "20x4"];
const GRAPHICS: &[&str] = &["128x64", "320x240"];
const EVERY_PANEL: &[&str] = &["12x2", "16x2", "20x4", "128x64", "320x240"];

/// Tells a child process which telling is its own.
const TELLING: &str = "LCDKIT_TELLING";

/// Tells a story of `demo` on each of the `panels`, with each kind of input. A test may call it once.
fn tell(demo: Demo, panels: &[&str], story: impl Fn(&mut Product)) {
    let tellings = panels
        .iter()
        .flat_map(|&panel| [(panel, Hand::Buttons), (panel, Hand::Knob)]);
    in_own_processes(tellings, |(panel, hand)| {
        let sim = Sim::new(module(panel));
        story(&mut Product::start(demo, &sim, hand));
        sim.assert_clean();
    });
}

/// Runs the calling test again for each of the `cases`, and there does the `work` for that case alone.
fn in_own_processes<C: std::fmt::Debug>(cases: impl IntoIterator<Item = C>, work: impl FnOnce(C)) {
    if let Ok(own) = env::var(TELLING) {
        return work(cases.into_iter().nth(own.parse().unwrap()).unwrap());
    }
    // The test runner names each thread after its test.
    let test = thread::current().name().unwrap().to_owned();
    for (index, case) in cases.into_iter().enumerate() {
        let child = Command::new(env::current_exe().unwrap())
            .args([&test, "--exact"])
            .env(TELLING, index.to_string())
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&child.stdout);
        assert!(printed.contains("ok. 1 passed"), "{case:?}:{printed}");
    }
}

fn module(size: &str) -> Module {
    match size {
        "12x2" => Module::RC1202A,
        "16x2" => Module::character(16, 2).unwrap(),
        "20x4" => Module::character(20, 4).unwrap(),
        // This one has a backlight in colours.
        "128x64" => Module::named("rg12864a-fhc").unwrap(),
        "320x240" => Module::RG320240A1,
        _ => panic!("no story is told on a {size}"),
    }
}
