//! Other Rust crates, unmodified, on the same simulated panels as lcdkit.
//!
//! A peer's violations are counted and shown. Its picture must be right, or the comparison is void.

mod character;
#[cfg(not(windows))]
mod menu;
mod ra8835;

use std::time::Duration;

use anyhow::Result;
use lcdkit_sim::{Module, Sim, advance, now_ns};

use super::table::{Table, count, micros, row, verdict};

/// What each call on a pin takes, for both sides. At zero ra8835a breaks the RA8835's cycle time.
const PIN_TIME: Duration = Duration::from_nanos(60);

/// What one job cost.
#[derive(Clone, Copy, Debug)]
struct Job {
    strobes: u64,
    ns: u64,
    violations: u64,
}

/// One job, as lcdkit and as a peer did it.
struct Comparison {
    name: String,
    ours: Job,
    theirs: Job,
}

/// A panel whose pins take [`PIN_TIME`].
fn timed_panel(panel: Module) -> Sim {
    let sim = Sim::new(panel);
    sim.set_pin_time(PIN_TIME);
    sim
}

/// Measures `job`, from a panel that has long been idle until the call returns.
fn measure<T>(sim: &Sim, job: impl FnOnce() -> Result<T>) -> Result<(T, Job)> {
    advance(Duration::from_millis(100));
    sim.take_counts();
    let start = now_ns();
    let violations = sim.violation_count();
    let result = job()?;
    let job = Job {
        strobes: sim.counts().writes + sim.counts().reads,
        ns: now_ns() - start,
        violations: sim.violation_count() - violations,
    };
    Ok((result, job))
}

fn table(title: &'static str, peer: &str, jobs: Vec<Comparison>) -> Table {
    let mut table = Table::new(
        title,
        &[
            "Job",
            "Strobes",
            "Peer's",
            "µs",
            "Peer's",
            "Peer's violations",
            "Strobes",
            "Time",
        ],
    );
    for Comparison { name, ours, theirs } in jobs {
        row!(
            table,
            name,
            count(ours.strobes),
            count(theirs.strobes),
            micros(ours.ns),
            micros(theirs.ns),
            count(theirs.violations),
            verdict(ours.strobes, None, Some((peer, theirs.strobes))),
            verdict(ours.ns, None, Some((peer, theirs.ns)))
        );
    }
    table
}

pub fn run() -> Result<()> {
    println!(
        "{}",
        table(
            "Against hd44780-driver 0.4.0",
            "hd44780-driver",
            character::jobs()?
        )
    );
    println!(
        "{}",
        table("Against ra8835a 0.2.0", "ra8835a", ra8835::jobs()?)
    );
    println!(
        "Times are simulated: delays, and {} ns for each call on a pin, with eight or four separate \
         data pins and no CPU time. Both sides have their default settings, but that lcdkit is \
         told the RA8835's 8 MHz crystal, as ra8835a allows for no slow one. The peers are told \
         which cells, dots or bytes to write; lcdkit finds them. Start-up begins 100 ms after \
         power-on, which hd44780-driver needs; lcdkit cannot know that, and waits again.\n",
        PIN_TIME.as_nanos()
    );
    against_embedded_menu()
}

#[cfg(not(windows))]
fn against_embedded_menu() -> Result<()> {
    println!("{}", menu::table()?);
    println!(
        "The same five items in the same 6x10 font, each library in its default look. *Whole frame* \
         is embedded-menu on a frame buffer that is sent whole; *on lcdkit* is embedded-menu \
         drawing on lcdkit's driver.\n"
    );
    Ok(())
}

#[cfg(windows)]
fn against_embedded_menu() -> Result<()> {
    println!("embedded-menu is left out, as on Windows it needs CMake to build SDL.\n");
    Ok(())
}
