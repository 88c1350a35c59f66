//! A Pico's firmware, run instruction by instruction with its GPIOs joined to a simulated panel.
//!
//! `rp2040-emu` gives the core and the registers. The loop here adds what it lacks: waking from WFE,
//! pull-ups, GPIO, software and nested interrupts, the watchdog, and skipping the time in which the
//! core sleeps. One core, the timer, GPIO, PIO, DMA, the PWM's duty and writing to flash work. A
//! program that uses anything else is stopped with an error.
//!
//! Cycle counts are the emulator's. It has no flash cache, so it never misses one, and it takes 3
//! cycles for a branch and 2 for a GPIO access where the chip takes 2 and 1.

#[cfg(emulator)]
mod boot_rom;
#[cfg(emulator)]
mod engines;
#[cfg(emulator)]
mod gpio_interrupts;
#[cfg(emulator)]
mod interrupts;
mod jobs;
#[cfg_attr(not(emulator), path = "missing.rs")]
mod pico;
#[cfg(emulator)]
mod system;
#[cfg(emulator)]
mod unemulated;
#[cfg(emulator)]
mod watchdog;
mod wires;

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};
use lcdkit_sim::Sim;

use crate::firmware::Firmware;
pub use jobs::{END_GPIO, JOB_GPIO, Job, Jobs};
pub use pico::Pico;
pub use wires::Marker;

pub const CYCLE_NS: u64 = 8;

const MISSING: &str = "the emulated Pico is not available on this computer, as `rp2040-emu` compiles only \
    on x86-64 and on macOS. The simulated panels, `replay`, and building and flashing firmware do not need it";

/// Fails where there is no emulator, before firmware is built for it.
pub fn require() -> Result<()> {
    ensure!(cfg!(emulator), MISSING);
    Ok(())
}

/// Runs a program with the chip's cycle counts until it raises GP28, and returns the jobs that it marked.
pub fn run_jobs(elf: &Path, wiring: &Firmware<'_>, sim: &Sim) -> Result<Vec<Job>> {
    let mut pico = Pico::new(elf, wiring, sim)?;
    pico.hurry();
    pico.watch_jobs(Jobs::default());
    pico.run_for(Duration::from_secs(5))?;
    ensure!(pico.has_ended(), "{} did not end within 5 s", elf.display());
    Ok(pico.jobs().to_vec())
}
