//! The manual's program against u8g2, job by job, on the emulated Pico.

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Controller, Module, Picture, Sim, block_on};
use lcdkit_ui::Ui;

use super::check::{ensure_shows, with_panel};
use super::programs::{self, Choices, Setup, chip, race};
use super::table::{Table, micros, optional, ratio, row, verdict};
use crate::driver::{Driver, failure};
use crate::emulator::{self, CYCLE_NS, Job};

pub const JOBS: [&str; 5] = [
    "new page of text",
    "one digit, by clear and redraw",
    "a menu replaces it",
    "selection moves",
    "submenu opens",
];
const MENU: usize = 2;

const SETUPS: [Setup; 4] = [Setup::MANUAL, Setup::STATED, Setup::PIO, Setup::PIO_STATED];

/// Microseconds that u8g2 was recorded to take for each job, under `cargo xtask emulate`.
fn u8g2(panel: Module) -> Option<[u64; 5]> {
    match panel.controller() {
        Controller::Ra8835 => Some([155_636, 155_650, 76_381, 76_381, 76_221]),
        Controller::Nt7108 => Some([15_405, 15_419, 10_921, 10_921, 10_764]),
        _ => None,
    }
}

/// The most that a job should take, in hundredths of u8g2's time.
fn target(panel: Module, setup: Setup, job: usize) -> Option<u64> {
    match (panel.controller(), setup) {
        (Controller::Ra8835, Setup::MANUAL) => Some([85, 50, 85, 5, 25][job]),
        (Controller::Nt7108, Setup::STATED) => Some([100, 50, 100, 8, 50][job]),
        (Controller::Ra8835, Setup::PIO_STATED) if job == MENU => Some(25),
        _ => None,
    }
}

pub fn run(choices: &Choices) -> Result<()> {
    let columns = [
        "Controller",
        "Bus",
        "Oscillator",
        "Job",
        "Writes",
        "µs",
        "Awake",
        "u8g2, µs",
        "Share",
        "Target",
        "Verdict",
    ];
    let mut table = Table::new("The race", &columns);
    for panel in choices.panels() {
        for setup in SETUPS {
            let jobs = measure(choices, panel, setup)
                .with_context(|| format!("the race on {}, {setup:?}", panel.name()))?;
            for (index, job) in jobs.iter().enumerate() {
                let ns = job.cycles * CYCLE_NS;
                let theirs = u8g2(panel).map(|all| all[index]);
                let target = target(panel, setup, index);
                let most_ns = target.zip(theirs).map(|(target, us)| target * us * 10);
                row!(
                    table,
                    chip(panel),
                    setup.bus(),
                    if setup.stated { "stated" } else { "preset" },
                    JOBS[index],
                    optional(Some(job.writes)),
                    micros(ns),
                    format!("{:.0}%", 100.0 * job.busy_cycles as f64 / job.cycles as f64),
                    optional(theirs),
                    theirs.map_or("-".into(), |us| ratio(ns, us * 1000)),
                    target.map_or("-".into(), |target| ratio(target, 100)),
                    verdict(ns, most_ns, theirs.map(|us| ("u8g2", us * 1000)))
                );
            }
        }
    }
    println!(
        "Emulated Pico at 125 MHz, write-only wiring; {}.\n\n{table}",
        choices.profile()
    );
    Ok(())
}

/// The jobs after the one that starts the panel. Fails on a violation or a wrong picture.
fn measure(choices: &Choices, panel: Module, setup: Setup) -> Result<Vec<Job>> {
    let wiring = programs::wiring(panel, false);
    let [elf] = choices.build(&wiring, setup, ["race"])?;
    let sim = Sim::new(panel);
    let mut jobs = emulator::run_jobs(&elf, &wiring, &sim)?;
    ensure!(
        jobs.len() == 1 + JOBS.len(),
        "it marked {} jobs",
        jobs.len()
    );
    ensure_shows(&sim, &last_picture(panel)?)?;
    Ok(jobs.split_off(1))
}

fn last_picture(panel: Module) -> Result<Picture> {
    let sim = Sim::new(panel);
    let mut menu = race::menu();
    race::KEYS
        .into_iter()
        .flatten()
        .for_each(|key| _ = menu.handle(key));
    with_panel!(Driver::new(&sim)?, |lcd| block_on(
        Ui::new(lcd).show(&mut menu)
    ))
    .map_err(failure)?;
    Ok(sim.picture())
}
