//! Changes on an instrument's screen.

use anyhow::Result;
use lcdkit_sim::Module;
use lcdkit_ui::Decimal;
use lcdkit_ui::widgets::{Axis, Dial, Digits, Plot, Trace};

use super::widgets::play;
use crate::bench::programs::{PANELS, chip};
use crate::bench::table::{Table, count, row};

const SAMPLES: usize = 100;

/// A sine wave of 75 samples, from -80 to 80.
fn wave(frame: usize) -> i32 {
    (80.0 * (frame as f64 / 12.0).sin()) as i32
}

/// The writes of each sample, once the plot is full.
fn plot(panel: Module, sweeps: bool) -> Result<Vec<u64>> {
    let new = || {
        let plot = Plot::<SAMPLES>::new([Trace::new("")]).with_axis(Axis::fixed(-100..=100));
        if sweeps { plot.with_sweep() } else { plot }
    };
    let mut writes = play(panel, None, new, 2 * SAMPLES, |plot, frame| {
        plot.push([wave(frame)])
    })?;
    Ok(writes.split_off(SAMPLES))
}

pub(super) fn table() -> Result<Table> {
    let mut table = Table::new(
        "Bus writes for a widget that fills the panel, over 100 steps",
        &["Controller", "Step", "Mean", "Most"],
    );
    for panel in PANELS {
        let digits = || Digits::<8>::new("5.0V").with_widest("88.8V");
        let count_up = |digits: &mut Digits<8>, frame| {
            digits.set(format_args!("{}V", Decimal::new(51 + frame as i64, 1)))
        };
        let steps = [
            ("a sample of a sine wave, sweeping", plot(panel, true)?),
            ("the same, scrolling", plot(panel, false)?),
            (
                "a dial gains 1%",
                play(
                    panel,
                    None,
                    || Dial::new(0..=100),
                    100,
                    |dial, frame| dial.set(frame as i32 + 1),
                )?,
            ),
            (
                "a readout gains 0.1",
                play(panel, None, digits, 100, count_up)?,
            ),
        ];
        for (step, writes) in steps {
            let sum = writes.iter().sum::<u64>();
            let most = writes.iter().max();
            row!(
                table,
                chip(panel),
                step,
                count(sum.div_ceil(writes.len() as u64)),
                count(*most.unwrap_or(&0))
            );
        }
    }
    Ok(table)
}
