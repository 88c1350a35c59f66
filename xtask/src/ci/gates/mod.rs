//! The gates: limits on flash, RAM and time, which a change may not pass unnoticed.

mod figures;
mod measure;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use lcdkit_sim::Module;

use crate::bench::table::{Table, count, optional, row};
use crate::firmware::Size;
use crate::shell::root;
use figures::{Figures, Gate};

const FILE: &str = ".ci/gates.txt";

#[derive(Debug, clap::Args)]
#[group(id = "gates")]
#[command(next_help_heading = "The step `gates`")]
pub struct Args {
    /// The script that builds the race's programs, which the groups `menu` and `race` need
    #[arg(long, value_name = "SCRIPT")]
    race: Option<PathBuf>,
    /// Measure only these groups
    #[arg(long, value_name = "GROUP", value_delimiter = ',')]
    only: Vec<Group>,
    /// Write what is measured to .ci/gates.txt as the new figures. The ceilings stay
    #[arg(long)]
    record: bool,
}

/// Gates that are measured together. Each gate's name begins with its group's.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Group {
    /// What the five-item menu adds to a bare program
    Menu,
    /// The times of the race's five jobs
    Race,
    /// The whole firmware of a new project
    Starter,
    /// The longest polls of `printer` and `supply`
    Poll,
    /// The store's time for 2 kB of settings
    Store,
}

impl Group {
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// A value, under the name that its gate has in the file.
#[derive(Debug)]
struct Measurement {
    name: String,
    value: u64,
}

fn read_figures() -> Result<Figures> {
    let text = fs::read_to_string(root().join(FILE));
    text.with_context(|| format!("cannot read {FILE}"))?
        .parse()
        .context(FILE)
}

/// The most that the five-item menu may add on `panel`.
pub fn menu_limits(panel: Module) -> Result<Size> {
    let figures = read_figures()?;
    let (width, height) = panel.cells().unwrap_or(panel.size());
    let limit = |memory: &str| {
        let name = format!("menu, {width}x{height}, {memory} (bytes)");
        let gate = figures.gate(&name);
        gate.map(Gate::limit)
            .with_context(|| format!("{FILE} lacks `{name}`"))
    };
    Ok(Size {
        flash: limit("flash")?,
        ram: limit("RAM")?,
    })
}

pub fn run(args: &Args) -> Result<()> {
    let mut figures = read_figures()?;
    let columns = ["Gate", "Measured", "Figure", "Limit", "Verdict"];
    let mut table = Table::new("The gates", &columns);
    let mut problems = Vec::new();

    let groups = match &args.only[..] {
        [] => Group::value_variants(),
        chosen => chosen,
    };
    for &group in groups {
        let name = group.name();
        let measured = match (group, &args.race) {
            (Group::Menu, Some(script)) => measure::menu(script),
            (Group::Race, Some(script)) => measure::race(script),
            (Group::Menu | Group::Race, None) => {
                ensure!(args.only.is_empty(), "the group `{name}` needs --race");
                println!("note: without --race, the gates of the group `{name}` were not checked");
                continue;
            }
            (Group::Starter, _) => measure::starter(),
            (Group::Poll, _) => measure::polls(),
            (Group::Store, _) => measure::store(),
        };
        match measured {
            Ok(measured) => {
                if args.record {
                    figures.record(&measured);
                }
                problems.extend(judge(group, &measured, &figures, &mut table));
            }
            Err(error) => problems.push(format!("`{name}` could not be measured: {error:#}")),
        }
    }

    println!("Built at opt-level s, and timed on the emulated Pico.\n\n{table}");
    if args.record {
        fs::write(root().join(FILE), figures.to_string())
            .with_context(|| format!("cannot write {FILE}"))?;
        println!("The figures are recorded in {FILE}.");
    }
    ensure!(
        problems.is_empty(),
        "not every gate holds:\n  {}\n\
         If a change is worth its cost, run this again with --record, which moves a figure but no ceiling.",
        problems.join("\n  ")
    );
    Ok(())
}

/// Adds a group's rows to `table`, and returns all that is wrong with it.
fn judge(
    group: Group,
    measured: &[Measurement],
    figures: &Figures,
    table: &mut Table,
) -> Vec<String> {
    let mut problems = Vec::new();
    for Measurement { name, value } in measured {
        let gate = figures.gate(name);
        let verdict = match gate {
            None => "**NO FIGURE**",
            Some(gate) if *value > gate.limit() => "**MISSED**",
            Some(gate) if gate.is_loose_for(*value) => "met, by so much that it should be recorded",
            Some(_) => "met",
        };
        row!(
            table,
            name,
            count(*value),
            optional(gate.map(|gate| gate.figure)),
            optional(gate.map(Gate::limit)),
            verdict
        );
        match gate {
            None => problems.push(format!("{name}: {FILE} has no figure for it")),
            Some(gate) if *value > gate.limit() => {
                let is_ceiling = gate.ceiling == Some(gate.limit());
                let kind = if is_ceiling { "ceiling" } else { "limit" };
                problems.push(format!(
                    "{name}: {} is over the {kind} of {}",
                    count(*value),
                    count(gate.limit())
                ));
            }
            Some(_) => {}
        }
    }
    // A row that nothing is held to would pass for a check.
    for gate in figures.of_group(&group.name()) {
        if !measured.iter().any(|it| it.name == gate.name) {
            problems.push(format!("{}: nothing measures it", gate.name));
        }
    }
    problems
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_miss_is_reported_and_so_is_a_gate_without_its_partner() {
        let figures: Figures = "menu, a | 100 | -\n\
            menu, b | 100 | -\n\
            menu, c | 100 | 102\n\
            menu, gone | 100 | -\n\
            race, other | 100 | -"
            .parse()
            .unwrap();
        let measured = [("a", 105), ("b", 106), ("c", 103), ("new", 1)].map(|(name, value)| {
            let name = format!("menu, {name}");
            Measurement { name, value }
        });
        let mut table = Table::new("", &[""; 5]);
        assert_eq!(
            judge(Group::Menu, &measured, &figures, &mut table),
            [
                "menu, b: 106 is over the limit of 105",
                "menu, c: 103 is over the ceiling of 102",
                "menu, new: .ci/gates.txt has no figure for it",
                "menu, gone: nothing measures it",
            ]
        );
    }

    #[test]
    fn the_file_limits_the_menu_on_each_measured_panel() {
        for panel in crate::bench::programs::PANELS {
            menu_limits(panel).unwrap();
        }
    }

    #[test]
    fn each_row_of_the_file_belongs_to_a_group() {
        let text = fs::read_to_string(root().join(FILE)).unwrap();
        let figures: Figures = text.parse().unwrap();
        let groups = Group::value_variants().iter();
        let grouped = groups.map(|group| figures.of_group(&group.name()).count());
        let rows = text.lines().filter(|line| !line.starts_with('#'));
        assert_eq!(
            grouped.sum::<usize>(),
            rows.filter(|row| !row.is_empty()).count()
        );
    }
}
