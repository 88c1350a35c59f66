//! Frame times, polls and cycles, from real firmware on the emulated Pico.

mod frames;
mod labels;
pub mod polls;
mod record;

pub use record::pulses;

use anyhow::{Context, Result};
use lcdkit_sim::{Controller, Module};

use super::programs::steps::Step;
use super::programs::{self, Choices, Setup, chip};
use super::table::{Table, count, optional, ratio, row, verdict};
use record::Record;

#[derive(Debug, clap::Args)]
#[group(id = "time")]
#[command(next_help_heading = "The sections that build firmware")]
pub struct Args {
    #[command(flatten)]
    pub choices: Choices,
    /// Keep the emulator's extra cycle on each branch and GPIO access, which the chip lacks
    #[arg(long)]
    slow_core: bool,
}

/// One run of the `timing` program.
struct Run {
    panel: Module,
    readable: bool,
    setup: Setup,
    records: Vec<Record>,
}

impl Run {
    fn name(&self) -> String {
        let wiring = if self.readable { ", readable" } else { "" };
        format!("{}, {}{wiring}", chip(self.panel), self.setup.bus())
    }

    fn cycles(&self, step: Step, has_bus: bool) -> Option<u64> {
        let found = self
            .records
            .iter()
            .find(|record| (record.step, record.has_bus) == (step, has_bus));
        found.map(|record| record.cycles)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let mut runs = Vec::new();
    for panel in args.choices.panels() {
        // The RA8835 has no busy flag.
        let has_flag = panel.controller() != Controller::Ra8835;
        let wirings = [false, true]
            .into_iter()
            .filter(|&readable| has_flag || !readable);
        for setup in [Setup::STATED, Setup::PIO_STATED] {
            for readable in wirings.clone() {
                let wiring = programs::wiring(panel, readable);
                let [elf] = args.choices.build(&wiring, setup, ["timing"])?;
                let records = record::record(&elf, &wiring, setup, !args.slow_core)?;
                runs.push(Run {
                    panel,
                    readable,
                    setup,
                    records,
                });
            }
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
    println!(
        "{}\n{}\n{}\n{}",
        frames::whole(&runs),
        frames::scattered(&runs),
        polls::of_steps(&runs),
        digit(&runs)?
    );
    println!(
        "The screen is eight labels of 20 characters in the 6x8 font. *No bus* is painting, comparison \
         and planning. The target is a tenth of the cheaper full repaint.\n"
    );
    if let [small, large] = runs
        .iter()
        .filter_map(|run| run.cycles(Step::Label, false))
        .collect::<Vec<_>>()[..]
    {
        let ratio = ratio(large, small);
        let verdict = verdict(large, Some(small * 5 / 4), None);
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
