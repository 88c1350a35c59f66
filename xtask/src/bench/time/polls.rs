//! How long the display task holds the executor.

use anyhow::{Context, Result};
use lcdkit_sim::Sim;

use super::Run;
use super::record::{Polls, longest_polls};
use crate::bench::programs::{Choices, Setup};
use crate::bench::table::{Table, micros, row, verdict};
use crate::demo::script::{PRINTER_KEYS, SUPPLY_KEYS, Script};
use crate::emulator::{CYCLE_NS, Pico};
use crate::firmware::{Firmware, PICO};
use crate::output::{self, Output};
use crate::panel;

const FLUSHING_NS: u64 = 100_000;
const PAINTING_NS: u64 = 500_000;

/// The demos that stand for whole products, each with keys that visit all its pages.
pub const PRODUCTS: [(&str, &str); 2] = [("printer", PRINTER_KEYS), ("supply", SUPPLY_KEYS)];

const COLUMNS: [&str; 6] = [
    "Panel",
    "Work",
    "Painting",
    "Target 500",
    "Flushing",
    "Target 100",
];

fn add(table: &mut Table, panel: &str, work: &str, polls: Polls) {
    let painting = Some(polls.painting * CYCLE_NS).filter(|&ns| ns > 0);
    let flushing = polls.flushing * CYCLE_NS;
    row!(
        table,
        panel,
        work,
        painting.map_or("-".into(), micros),
        painting.map_or("-".into(), |ns| verdict(ns, Some(PAINTING_NS), None)),
        micros(flushing),
        verdict(flushing, Some(FLUSHING_NS), None)
    );
}

pub(super) fn of_steps(runs: &[Run]) -> Table {
    let mut table = Table::new("The longest poll beside a 1 ms task, in µs", &COLUMNS);
    for run in runs {
        for record in run.records.iter().filter(|it| it.step.has_periodic_task()) {
            let work = format!("{:?}", record.step).to_lowercase();
            add(&mut table, &run.name(), &work, record.polls);
        }
    }
    table
}

/// Runs the two products through all their pages, on the presets and the demos' strobe margin.
pub fn of_products(choices: &Choices) -> Result<()> {
    let mut table = Table::new("The longest poll of the products, in µs", &COLUMNS);
    let mut panels = choices.panels();
    let mut saving = 0;
    if panels.iter().any(|module| module.cells().is_some()) {
        panels.push(panel::parse("20x4")?);
    }
    for module in panels {
        for (demo, keys) in PRODUCTS {
            for setup in [Setup::MANUAL, Setup::PIO] {
                let wiring = Firmware::new(&PICO, demo, module);
                let name = format!("{}, {}", panel::name(&module), setup.bus());
                let polls = measure(choices, &wiring, setup, keys)
                    .with_context(|| format!("`{demo}` on {name}"))?;
                saving = saving.max(polls.saving * CYCLE_NS);
                add(&mut table, &name, &format!("`{demo}`"), polls);
            }
        }
    }
    let saving = micros(saving);
    println!("{table}\nPolls that write the flash are left out. The longest took {saving} µs.\n");
    Ok(())
}

pub fn measure(
    choices: &Choices,
    wiring: &Firmware<'_>,
    setup: Setup,
    keys: &str,
) -> Result<Polls> {
    let [elf] = choices.build(wiring, setup, ["polls"])?;
    let sim = Sim::new(wiring.module());
    let mut pico = Pico::new(&elf, wiring, &sim)?;
    pico.hurry();
    pico.press_all_remotely();
    let script = keys.parse::<Script>()?;
    let no_files = output::Args::default();
    script.play(&mut pico, &mut Output::new(&no_files, &sim)?)?;
    panel::ensure_clean(&sim)?;
    // The first poll makes the demo's state, and has no frame to hold up.
    let first_end = pico
        .markers()
        .iter()
        .find(|marker| !marker.high)
        .context("it never yielded")?;
    Ok(longest_polls(
        pico.markers(),
        first_end.cycle..pico.cycles(),
        pico.flash_work(),
    ))
}
