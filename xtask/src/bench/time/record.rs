//! Runs the `timing` program, checks the glass after each step, and reads the marker pins.

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Controller, Module, Picture, Sim, block_on};

use crate::bench::canvas::noise;
use crate::bench::check::{ensure_reads, ensure_shows, with_panel};
use crate::bench::programs::scenes;
use crate::bench::programs::steps::{self, POLL_GPIO, PRESENT_GPIO, STEP_GPIO, Step, TICK_GPIO};
use crate::driver::{Driver, failure};
use crate::emulator::{Marker, Pico};
use crate::firmware::Firmware;

/// What one step took. Times are in cycles.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    pub step: Step,
    pub has_bus: bool,
    pub cycles: u64,
    /// Those before the flush begins.
    pub painting_cycles: u64,
    pub writes: u64,
    pub longest_painting_poll: u64,
    pub longest_flushing_poll: u64,
    /// The longest time between two runs of the 1 ms task.
    pub longest_period: u64,
}

pub fn record(elf: &Path, wiring: &Firmware<'_>, hurried: bool) -> Result<Vec<Record>> {
    let (panel, sim) = (wiring.panel, Sim::new(wiring.module()));
    let mut pico = Pico::new(elf, wiring, &sim)?;
    if hurried {
        pico.hurry();
    }
    let cells = panel.cells().is_some();
    let without = steps::without_bus(
        cells,
        wiring.readable,
        panel.controller() == Controller::Ra8835,
    )
    .map(|step| (step, false));
    let with = steps::with_bus(cells, wiring.readable).map(|step| (step, true));
    let records = without.chain(with).map(|(step, has_bus)| {
        let mut attempt = || {
            let start = run_to_edge(&mut pico, true)?;
            sim.take_counts();
            let end = run_to_edge(&mut pico, false)?;
            if has_bus {
                check(&sim, step)?;
            }
            anyhow::Ok(analyse(
                step,
                has_bus,
                start..end,
                sim.counts().writes,
                pico.markers(),
            ))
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
        Step::Present | Step::Flush | Step::Scattered if panel.cells().is_some() => {
            ensure_reads(sim, step.rows())
        }
        Step::Present | Step::Flush | Step::Scattered => ensure_shows(sim, &noise(panel, step)),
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
fn pulses(markers: &[Marker], gpio: u32, within: &Range<u64>) -> Vec<Range<u64>> {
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

fn analyse(step: Step, has_bus: bool, span: Range<u64>, writes: u64, markers: &[Marker]) -> Record {
    let longest = |part: Range<u64>| {
        let polls = pulses(markers, POLL_GPIO, &part).into_iter();
        polls.map(|poll| poll.end - poll.start).max().unwrap_or(0)
    };
    // A step that does not go through the toolkit is all flush.
    let flush_start = pulses(markers, PRESENT_GPIO, &span)
        .first()
        .map_or(span.start, |flush| flush.start);
    let ticks = markers
        .iter()
        .filter(|marker| marker.gpio == TICK_GPIO && span.contains(&marker.cycle));
    let moments: Vec<_> = [span.start]
        .into_iter()
        .chain(ticks.map(|tick| tick.cycle))
        .chain([span.end])
        .collect();
    Record {
        step,
        has_bus,
        cycles: span.end - span.start,
        painting_cycles: flush_start - span.start,
        writes,
        longest_painting_poll: longest(span.start..flush_start),
        longest_flushing_poll: longest(flush_start..span.end),
        longest_period: moments
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .max()
            .unwrap_or(0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_poll_is_cut_where_the_step_or_the_flush_begins() {
        let edges = [
            (POLL_GPIO, true, 0),
            (POLL_GPIO, false, 110),
            (TICK_GPIO, true, 115),
            (POLL_GPIO, true, 120),
            (PRESENT_GPIO, true, 150),
            (POLL_GPIO, false, 170),
            (POLL_GPIO, true, 175),
        ];
        let markers = edges.map(|(gpio, high, cycle)| Marker { gpio, high, cycle });
        let record = analyse(Step::Menu, true, 100..200, 0, &markers);
        assert_eq!(record.longest_painting_poll, 30);
        assert_eq!(record.longest_flushing_poll, 25);
        assert_eq!(record.longest_period, 85);
    }
}
