//! How long the store works on the emulated Pico, and how long at a stretch.

use std::time::Duration;

use anyhow::{Result, ensure};
use lcdkit_sim::{Module, Sim};

use super::programs::steps::{POLL_GPIO, STEP_GPIO};
use super::programs::{self, Choices, Setup};
use super::table::{Table, micros, row};
use super::time::pulses;
use crate::emulator::{CYCLE_NS, Pico};

/// In the order in which the program has them.
const SETTINGS: [&str; 2] = ["34 values", "322 values"];
const JOBS: [&str; 4] = ["save", "load", "idle update", "idle update in an edit"];

/// The cycles of a job's polls, apart from those that write or erase the flash.
pub struct Work {
    pub name: String,
    pub all: u64,
    pub longest: u64,
}

pub fn measure(choices: &Choices) -> Result<Vec<Work>> {
    let wiring = programs::wiring(Module::RC1202A, false);
    let [elf] = choices.build(&wiring, Setup::MANUAL, ["store"])?;
    let mut pico = Pico::new(&elf, &wiring, &Sim::new(wiring.module()))?;
    pico.hurry();
    pico.run_for(Duration::from_secs(1))?;
    let jobs = pulses(pico.markers(), STEP_GPIO, &(0..pico.cycles()));
    ensure!(
        jobs.len() == SETTINGS.len() * JOBS.len(),
        "the store's program did not mark all its jobs"
    );
    let names = SETTINGS.map(|settings| JOBS.map(|job| format!("{settings}, {job}")));
    let works = names.into_iter().flatten().zip(jobs).map(|(name, job)| {
        let mut polls = pulses(pico.markers(), POLL_GPIO, &job);
        polls.retain(|poll| !pico.flash_work().iter().any(|cycle| poll.contains(cycle)));
        let lengths = polls.iter().map(|poll| poll.end - poll.start);
        Work {
            name,
            all: lengths.clone().sum(),
            longest: lengths.max().unwrap_or(0),
        }
    });
    Ok(works.collect())
}

pub fn run(choices: &Choices) -> Result<()> {
    let mut table = Table::new("The store, in µs", &["Job", "All polls", "The longest"]);
    for work in measure(choices)? {
        let all = micros(work.all * CYCLE_NS);
        row!(table, work.name, all, micros(work.longest * CYCLE_NS));
    }
    println!(
        "{table}\nThe records take 0.3 and 2.3 kB of a range of 8 KiB. Polls that write the flash are left out.\n"
    );
    Ok(())
}
