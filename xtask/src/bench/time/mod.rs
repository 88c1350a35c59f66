//! Frame times, polls and cycles, from real firmware on the emulated Pico.

mod labels;
mod record;

use anyhow::{Context, Result};
use lcdkit_sim::{Controller, Module};

use super::programs::steps::Step;
use super::programs::{self, Choices, chip};
use super::table::{Table, count, micros, optional, ratio, row, verdict};
use crate::emulator::CYCLE_NS;
use record::Record;

const FLUSHING_POLL_NS: u64 = 250_000;
const PAINTING_POLL_NS: u64 = 1_000_000;

#[derive(Debug, clap::Args)]
#[group(id = "time")]
#[command(next_help_heading = "The time section")]
pub struct Args {
    #[command(flatten)]
    choices: Choices,
    /// Keep the emulator's extra cycle on each branch and GPIO access, which the chip lacks
    #[arg(long)]
    slow_core: bool,
}

/// One run of the `timing` program.
struct Run {
    panel: Module,
    readable: bool,
    records: Vec<Record>,
}

impl Run {
    fn name(&self) -> String {
        let wiring = if self.readable {
            "polled"
        } else {
            "write-only"
        };
        format!("{}, {wiring}", chip(self.panel))
    }

    fn cycles(&self, step: Step, has_bus: bool) -> Option<u64> {
        let found = self
            .records
            .iter()
            .find(|record| (record.step, record.has_bus) == (step, has_bus));
        found.map(|record| record.cycles)
    }

    /// The least time from a frame's first strobe to its last, by the data sheet, and the target
    /// in hundredths of that.
    fn floor_ns(&self) -> (u64, Option<u64>) {
        let clocks = |halves: u64| halves * 500_000_000 / u64::from(self.panel.oscillator_hz());
        match self.panel.controller() {
            // Each chip takes 512 bytes and 7 pages, is busy for 3 clocks, and needs E high for 450 ns.
            Controller::Nt7108 => (518 * (clocks(6) + 450), self.readable.then_some(125)),
            // 24 characters of 10 clocks and tADD, one address of 10, and E high for 140 ns.
            Controller::St7066u => (23 * clocks(23) + clocks(20) + 24 * 140, Some(115)),
            // 9,600 cycles of 4 clocks, 30 ns and a strobe of 120 ns.
            _ => (9_600 * (clocks(8) + 150), Some(130)),
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let mut runs = Vec::new();
    for panel in args.choices.panels() {
        // The RA8835 has no busy flag.
        let has_flag = panel.controller() != Controller::Ra8835;
        for readable in [true, false]
            .into_iter()
            .filter(|&readable| has_flag || !readable)
        {
            let wiring = programs::wiring(panel, readable);
            let [elf] = args.choices.build(&wiring, ["timing"])?;
            let records = record::record(&elf, &wiring, !args.slow_core)?;
            runs.push(Run {
                panel,
                readable,
                records,
            });
        }
    }
    let core = if args.slow_core {
        "the emulator's own cycle counts, one over the chip's for each branch and GPIO access"
    } else {
        "the chip's cycle counts for branches and GPIO"
    };
    println!(
        "Emulated Pico at 125 MHz, with {core}, and no miss of the flash cache; {}. Driver and model \
         have the same oscillator: NT7108 250 kHz, RA8835 8 MHz, ST7066U 270 kHz (8-bit bus).\n",
        args.choices.profile()
    );
    println!("{}\n{}\n{}", frames(&runs), polls(&runs), digit(&runs)?);
    println!(
        "The screen is eight labels of 20 characters in the 6x8 font. *No bus* is painting, comparison \
         and planning. The target is a tenth of the cheaper full repaint.\n"
    );
    if let [small, large] = runs
        .iter()
        .filter_map(|run| run.cycles(Step::Label, false))
        .collect::<Vec<_>>()[..]
    {
        let (ratio, verdict) = (
            ratio(large, small),
            verdict(large, Some(small * 5 / 4), None),
        );
        println!(
            "The digit takes {ratio} the cycles on the RA8835 that it does on the NT7108. \
            About the same is taken as at most 1.25x: {verdict}.\n"
        );
    }
    runs.iter()
        .filter_map(|run| labels::table(&run.records))
        .for_each(|table| println!("{table}"));
    eprintln!("The ELF files are in {}", programs::folder().display());
    Ok(())
}

fn frames(runs: &[Run]) -> Table {
    let mut table = Table::new(
        "A whole frame",
        &[
            "Panel",
            "Call",
            "Writes",
            "µs",
            "Floor, µs",
            "Of floor",
            "Target",
            "Verdict",
        ],
    );
    for run in runs {
        let (floor, target) = run.floor_ns();
        for record in &run.records {
            let call = match record.step {
                Step::Present => "`present`: planning and bus",
                Step::Flush => "`flush`: comparison too",
                _ => continue,
            };
            let ns = record.cycles * CYCLE_NS;
            row!(
                table,
                run.name(),
                call,
                count(record.writes),
                micros(ns),
                micros(floor),
                ratio(ns, floor),
                target.map_or("-".into(), |target| ratio(target, 100)),
                verdict(ns, target.map(|target| floor * target / 100), None)
            );
        }
    }
    table
}

fn polls(runs: &[Run]) -> Table {
    let mut table = Table::new(
        "The longest poll beside a 1 ms task, in µs",
        &[
            "Panel",
            "Work",
            "In all",
            "Longest period",
            "Painting",
            "Target 1,000",
            "Flushing",
            "Target 250",
        ],
    );
    for run in runs {
        for record in run
            .records
            .iter()
            .filter(|record| record.step.has_periodic_task())
        {
            let painting = Some(record.longest_painting_poll * CYCLE_NS).filter(|&ns| ns > 0);
            let flushing = record.longest_flushing_poll * CYCLE_NS;
            row!(
                table,
                run.name(),
                format!("{:?}", record.step).to_lowercase(),
                micros(record.cycles * CYCLE_NS),
                micros(record.longest_period * CYCLE_NS),
                painting.map_or("-".into(), micros),
                painting.map_or("-".into(), |ns| verdict(ns, Some(PAINTING_POLL_NS), None)),
                micros(flushing),
                verdict(flushing, Some(FLUSHING_POLL_NS), None)
            );
        }
    }
    table
}

fn digit(runs: &[Run]) -> Result<Table> {
    let mut table = Table::new(
        "One digit of a label, in cycles",
        &[
            "Controller",
            "Painted by",
            "No bus",
            "With the bus",
            "Target",
            "Verdict",
        ],
    );
    for run in runs
        .iter()
        .filter(|run| run.cycles(Step::Label, false).is_some())
    {
        let repaints = [Step::Redraw, Step::Framebuffer].map(|step| run.cycles(step, false));
        let tenth = repaints
            .into_iter()
            .flatten()
            .min()
            .context("nothing was repainted")?
            / 10;
        for (step, painter, target) in [
            (Step::Label, "`Label`", Some(tenth)),
            (
                Step::LabelInOwnTheme,
                "`Label` in the panel's default theme",
                None,
            ),
            (Step::Redraw, "embedded-graphics on lcdkit's driver", None),
            (
                Step::Framebuffer,
                "embedded-graphics on its `Framebuffer`",
                None,
            ),
        ] {
            let cycles = run.cycles(step, false).context("a step is missing")?;
            let with_bus = optional(run.cycles(step, true));
            row!(
                table,
                chip(run.panel),
                painter,
                count(cycles),
                with_bus,
                optional(target),
                verdict(cycles, target, None)
            );
        }
    }
    Ok(table)
}
