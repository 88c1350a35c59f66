//! Runs the `timing` program, checks the glass after each step, and reads the marker pins.

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Controller, Module, Picture, Sim, block_on};

use crate::bench::canvas::noise;
use crate::bench::check::{ensure_reads, ensure_shows, with_panel};
use crate::bench::programs::steps::{self, POLL_GPIO, PRESENT_GPIO, STEP_GPIO, Step};
use crate::bench::programs::{Setup, scenes};
use crate::driver::{Driver, failure};
use crate::emulator::{Marker, Pico};
use crate::firmware::Firmware;

/// What one step took. Times are in cycles.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    pub step: Step,
    pub has_bus: bool,
    pub cycles: u64,
    /// Those in which the core did not sleep.
    pub busy_cycles: u64,
    /// Those before the flush begins.
    pub painting_cycles: u64,
    pub writes: u64,
    pub polls: Polls,
}

/// The longest of each kind, in cycles.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Polls {
    /// Of those that do anything but flush, with whatever flushing they do too.
    pub painting: u64,
    /// Of the parts of any that flush.
    pub flushing: u64,
    pub saving: u64,
}

pub fn record(
    elf: &Path,
    wiring: &Firmware<'_>,
    setup: Setup,
    hurried: bool,
) -> Result<Vec<Record>> {
    let panel = wiring.panel;
    let sim = Sim::new(wiring.module());
    let mut pico = Pico::new(elf, wiring, &sim)?;
    if hurried {
        pico.hurry();
    }
    let cells = panel.cells().is_some();
    let is_plain = !wiring.readable && !setup.pio;
    let without = steps::without_bus(cells, is_plain, panel.controller() == Controller::Ra8835)
        .map(|step| (step, false));
    let with = steps::with_bus(cells, is_plain).map(|step| (step, true));
    let records = without.chain(with).map(|(step, has_bus)| {
        let mut attempt = || {
            let start = run_to_edge(&mut pico, true)?;
            sim.take_counts();
            let busy_before = pico.busy_cycles();
            let end = run_to_edge(&mut pico, false)?;
            if has_bus {
                check(&sim, step)?;
            }
            let flushes = pulses(pico.markers(), PRESENT_GPIO, &(start..end));
            anyhow::Ok(Record {
                step,
                has_bus,
                cycles: end - start,
                busy_cycles: pico.busy_cycles() - busy_before,
                painting_cycles: flushes.first().map_or(0, |flush| flush.start - start),
                writes: sim.counts().writes,
                polls: longest_polls(pico.markers(), start..end, &[]),
            })
        };
        attempt().with_context(|| format!("in the step {step:?} of {}", elf.display()))
    });
    records.collect()
}

fn run_to_edge(pico: &mut Pico, high: bool) -> Result<u64> {
    let is_edge = |marker: &Marker| marker.gpio == STEP_GPIO && marker.high == high;
    let cycle = |pico: &Pico| {
        pico.markers()
            .last()
            .filter(|last| is_edge(last))
            .map(|last| last.cycle)
    };
    let reached = pico.run_until(Duration::from_secs(5), |pico| cycle(pico).is_some())?;
    ensure!(reached, "the firmware did not mark it within 5 s");
    cycle(pico).context("the mark is gone")
}

fn check(sim: &Sim, step: Step) -> Result<()> {
    let panel = sim.module();
    match step {
        Step::Present | Step::Flush | Step::Scattered(_) if panel.cells().is_some() => {
            ensure_reads(sim, step.rows())
        }
        Step::Present | Step::Flush | Step::Scattered(_) => ensure_shows(sim, &noise(panel, step)),
        // A redraw must give the very picture that the labels do.
        Step::Redraw => ensure_shows(sim, &on_host(panel, Step::Label)?),
        _ => ensure_shows(sim, &on_host(panel, step)?),
    }
}

fn on_host(panel: Module, step: Step) -> Result<Picture> {
    // Another thread has another virtual clock, so the emulator's stands still.
    let show = move || {
        let sim = Sim::new(panel);
        with_panel!(Driver::new(&sim)?, |lcd| block_on(scenes::show(
            lcd, step, drop
        )))
        .map_err(failure)?;
        Ok(sim.picture())
    };
    std::thread::spawn(show).join().map_err(failure)?
}

/// The times at which `gpio` is high, cut to `within`.
pub fn pulses(markers: &[Marker], gpio: u32, within: &Range<u64>) -> Vec<Range<u64>> {
    let edges: Vec<_> = markers
        .iter()
        .filter(|marker| marker.gpio == gpio)
        .collect();
    let pulses = edges.chunks(2).map(|pair| {
        let end = pair.get(1).map_or(u64::MAX, |fall| fall.cycle);
        pair[0].cycle.max(within.start)..end.min(within.end)
    });
    pulses.filter(|pulse| !pulse.is_empty()).collect()
}

/// A poll with any of the cycles of `flash_work` counts as saving, and as nothing else.
pub fn longest_polls(markers: &[Marker], span: Range<u64>, flash_work: &[u64]) -> Polls {
    let mut longest = Polls::default();
    let mut flushes = pulses(markers, PRESENT_GPIO, &span);
    // A step that does not go through the toolkit is all flush.
    if flushes.is_empty() {
        flushes.push(span.clone());
    }
    for poll in pulses(markers, POLL_GPIO, &span) {
        if flash_work.iter().any(|cycle| poll.contains(cycle)) {
            longest.saving = longest.saving.max(poll.end - poll.start);
            continue;
        }
        let overlap = |flush: &Range<u64>| {
            flush
                .end
                .min(poll.end)
                .saturating_sub(flush.start.max(poll.start))
        };
        let flushing = flushes.iter().map(overlap).sum();
        let whole = poll.end - poll.start;
        longest.flushing = longest.flushing.max(flushing);
        if flushing < whole {
            longest.painting = longest.painting.max(whole);
        }
    }
    longest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_poll_that_paints_counts_whole_and_its_flushing_counts_again() {
        let edges = [
            (POLL_GPIO, true, 0),
            (POLL_GPIO, false, 110),
            (POLL_GPIO, true, 120),
            (PRESENT_GPIO, true, 150),
            (POLL_GPIO, false, 170),
            (POLL_GPIO, true, 175),
        ];
        let markers = edges.map(|(gpio, high, cycle)| Marker { gpio, high, cycle });
        let expected = Polls {
            painting: 50,
            flushing: 25,
            saving: 0,
        };
        assert_eq!(longest_polls(&markers, 100..200, &[]), expected);
        assert_eq!(longest_polls(&markers, 100..200, &[130]).saving, 50);
    }
}
