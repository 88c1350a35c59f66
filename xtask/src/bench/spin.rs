//! How long `Spin` really takes on the emulated Pico.

use anyhow::{Result, ensure};
use lcdkit_sim::{Module, Sim};

use super::programs::steps::SPINS_NS;
use super::programs::{self, Choices, Setup};
use super::table::{Table, count, ratio, row};
use crate::emulator::{self, CYCLE_NS};

/// Prints the table, and fails if any delay is short.
pub fn run(choices: &Choices) -> Result<()> {
    let wiring = programs::wiring(Module::RC1202A, false);
    let [elf] = choices.build(&wiring, Setup::MANUAL, ["spins"])?;
    let jobs = emulator::run_jobs(&elf, &wiring, &Sim::new(wiring.module()))?;
    ensure!(jobs.len() == SPINS_NS.len(), "a delay was not marked");
    let mut table = Table::new(
        "`Spin`, with its call and one write to a pin",
        &["Asked, ns", "Took, ns", "Of that"],
    );
    for (asked, job) in SPINS_NS.map(u64::from).into_iter().zip(jobs) {
        let took = job.cycles * CYCLE_NS;
        ensure!(took >= asked, "a delay of {asked} ns took only {took}");
        row!(table, count(asked), count(took), ratio(took, asked));
    }
    println!("{table}");
    Ok(())
}
