//! Whole frames against the data sheets' floors, and the worst change against a whole frame.

use lcdkit_sim::Controller;

use super::Run;
use crate::bench::programs::steps::Step;
use crate::bench::table::{Table, count, micros, ratio, row, verdict};
use crate::emulator::CYCLE_NS;

/// The least time from a frame's first strobe to its last, by the data sheet.
fn floor_ns(run: &Run) -> u64 {
    let clocks = |halves: u64| halves * 500_000_000 / u64::from(run.panel.oscillator_hz());
    match run.panel.controller() {
        // Each chip takes 512 bytes and 7 pages, is busy for 3 clocks, and needs E high for 450 ns.
        Controller::Nt7108 => 518 * (clocks(6) + 450),
        // 24 characters of 10 clocks and tADD, one address of 10, and E high for 140 ns.
        Controller::St7066u => 23 * clocks(23) + clocks(20) + 24 * 140,
        // 9,600 cycles of 4 clocks, 30 ns and a strobe of 120 ns.
        _ => 9_600 * (clocks(8) + 150),
    }
}

/// The most time in hundredths of the floor, and the most of that time to be awake for.
fn targets(run: &Run) -> [Option<u64>; 2] {
    match (run.panel.controller(), run.setup.pio) {
        (Controller::St7066u, _) => [Some(115), None],
        (Controller::Nt7108, true) => [Some(110), Some(25)],
        (_, true) => [Some(105), Some(10)],
        (_, false) => [None, None],
    }
}

pub(super) fn whole(runs: &[Run]) -> Table {
    let columns = [
        "Panel", "Call", "Writes", "µs", "Of floor", "Target", "Verdict", "Awake", "Target",
        "Verdict",
    ];
    let mut table = Table::new("A whole frame", &columns);
    for run in runs {
        let floor = floor_ns(run);
        let [time, awake] = targets(run);
        for record in &run.records {
            let call = match record.step {
                Step::Present => "`present`",
                Step::Flush => "`flush`",
                _ => continue,
            };
            let ns = record.cycles * CYCLE_NS;
            let busy_ns = record.busy_cycles * CYCLE_NS;
            row!(
                table,
                run.name(),
                call,
                count(record.writes),
                micros(ns),
                ratio(ns, floor),
                time.map_or("-".into(), |target| ratio(target, 100)),
                verdict(ns, time.map(|target| floor * target / 100), None),
                format!("{:.1}%", 100.0 * busy_ns as f64 / ns as f64),
                awake.map_or("-".into(), |target| format!("{target}%")),
                verdict(busy_ns, awake.map(|target| ns * target / 100), None)
            );
        }
    }
    table
}

pub(super) fn scattered(runs: &[Run]) -> Table {
    let columns = [
        "Panel",
        "Changed dots",
        "Writes",
        "µs",
        "Of a whole `flush`",
        "Target 1.25x",
    ];
    let mut table = Table::new("A `flush` of changes all over", &columns);
    for run in runs {
        let whole = run.cycles(Step::Flush, true).unwrap_or(1);
        for record in &run.records {
            if let Step::Scattered(one_in) = record.step {
                row!(
                    table,
                    run.name(),
                    if run.panel.cells().is_some() {
                        "every other cell".into()
                    } else {
                        format!("one in {one_in}")
                    },
                    count(record.writes),
                    micros(record.cycles * CYCLE_NS),
                    ratio(record.cycles, whole),
                    verdict(record.cycles, Some(whole * 5 / 4), None)
                );
            }
        }
    }
    table
}
