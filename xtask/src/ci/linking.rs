//! Linking must not change behaviour.
//!
//! The libraries have flags that let the linker drop what a program never uses. With
//! `LCDKIT_LINK_EVERYTHING=1` at build time they are all on, and a program must still send the panel
//! the same bytes.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lcdkit_sim::{Module, Sim};

use super::starter;
use crate::bench::programs::{self, Choices, Setup};
use crate::demo::script::Script;
use crate::emulator::Pico;
use crate::firmware::{Firmware, PICO, Size};
use crate::output::{self, Output};
use crate::panel;

/// Neither shows anything that moves with time, so their writes follow from the keys alone.
#[derive(Clone, Copy, Debug)]
enum Program {
    /// The five-item menu, alone on the panel.
    BareMenu,
    /// A new project, whose scene has a home screen, a menu and a notice.
    Starter,
}

const CASES: [(Program, Module); 5] = [
    (Program::BareMenu, Module::RC1202A),
    (Program::BareMenu, Module::WG12864A),
    (Program::BareMenu, Module::RG320240A1),
    (Program::Starter, Module::RC1202A),
    (Program::Starter, Module::WG12864A),
];

impl Program {
    /// Keys that use each item, keep one edit and abandon another.
    fn keys(self) -> &'static str {
        match self {
            Self::BareMenu => {
                "enter down enter up enter enter down back down enter down enter \
                 down enter enter back down enter down up"
            }
            Self::Starter => {
                "enter enter next enter down enter previous back down enter next enter \
                 down down up back back"
            }
        }
    }

    fn wiring(self, panel: Module) -> Firmware<'static> {
        match self {
            Self::BareMenu => programs::wiring(panel, false),
            Self::Starter => Firmware::new(&PICO, "starter", panel),
        }
    }

    fn build(self, firmware: &Firmware<'_>) -> Result<PathBuf> {
        match self {
            Self::BareMenu => {
                let [elf] = Choices::default().build(firmware, Setup::MANUAL, ["menu-buttons"])?;
                Ok(elf)
            }
            Self::Starter => starter::build_new_project(firmware),
        }
    }
}

/// What one build of a program takes and does.
struct Run {
    flash: u64,
    writes: Vec<String>,
}

pub fn run() -> Result<()> {
    // The libraries are compiled afresh whenever the variable changes, so it changes only once.
    let usual = run_all(false)?;
    let everything = run_all(true)?;
    let mut problems = Vec::new();
    for ((program, panel), (usual, everything)) in CASES.iter().zip(usual.iter().zip(&everything)) {
        let name = format!("{program:?} on {}", panel.name());
        match compare(usual, everything) {
            Ok(()) => println!(
                "{name}, emulated: the same {} writes from {} bytes of flash as from {}",
                usual.writes.len(),
                usual.flash,
                everything.flash
            ),
            Err(error) => problems.push(format!("{name}: {error}")),
        }
    }
    ensure!(
        problems.is_empty(),
        "with LCDKIT_LINK_EVERYTHING=1:\n  {}",
        problems.join("\n  ")
    );
    Ok(())
}

fn run_all(links_everything: bool) -> Result<Vec<Run>> {
    let runs = CASES.into_iter().map(|(program, panel)| {
        let firmware = Firmware {
            links_everything,
            ..program.wiring(panel)
        };
        let elf = program.build(&firmware)?;
        emulate(&elf, &firmware, program.keys())
            .with_context(|| format!("emulating {program:?} as {firmware}"))
    });
    runs.collect()
}

fn emulate(elf: &Path, firmware: &Firmware<'_>, keys: &str) -> Result<Run> {
    let sim = Sim::new(firmware.module());
    let no_files = output::Args::default();
    let mut output = Output::new(&no_files, &sim)?;
    sim.start_trace();
    let mut pico = Pico::new(elf, firmware, &sim)?;
    "".parse::<Script>()?.play(&mut pico, &mut output)?;
    let at_start = sim.counts().writes;
    keys.parse::<Script>()?.play(&mut pico, &mut output)?;
    panel::ensure_clean(&sim)?;
    ensure!(
        at_start > 0 && sim.counts().writes > at_start,
        "it shows nothing, or ignores the keys"
    );
    Ok(Run {
        flash: Size::of(elf, &PICO)?.flash,
        writes: untimed_writes(&sim.trace()),
    })
}

/// Each write of a trace, with its columns named, less the delay that a character panel's has.
fn untimed_writes(trace: &str) -> Vec<String> {
    let mut lines = trace.lines().filter(|line| !line.starts_with('#'));
    let header = lines.next().unwrap_or_default();
    let untimed = |line: &str| {
        let cells = header.split('\t').zip(line.split('\t'));
        let kept = cells.filter(|(column, _)| *column != "delay_before_us");
        Vec::from_iter(kept.map(|(column, value)| format!("{column}={value}"))).join(" ")
    };
    lines.map(untimed).collect()
}

fn compare(usual: &Run, everything: &Run) -> Result<()> {
    for index in 0..usual.writes.len().max(everything.writes.len()) {
        let [expected, found] =
            [usual, everything].map(|run| run.writes.get(index).map_or("nothing", String::as_str));
        if found != expected {
            bail!("write {} is `{found}`, not `{expected}`", index + 1);
        }
    }
    ensure!(
        everything.flash > usual.flash,
        "it takes {} bytes of flash, and {} as usual, so no more was linked and nothing is proved",
        everything.flash,
        usual.flash
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run_of(flash: u64, lines: &str) -> Run {
        let writes = untimed_writes(&format!("rs\tbyte\tdelay_before_us\n{lines}"));
        Run { flash, writes }
    }

    #[test]
    fn only_the_times_may_differ_and_the_size_must() {
        let usual = run_of(100, "0\t80\t40\n1\t41\t40\n");
        let problem = |flash, lines| {
            let error = compare(&usual, &run_of(flash, lines)).err();
            error.map(|error| error.to_string()).unwrap_or_default()
        };
        assert_eq!(problem(101, "0\t80\t45\n1\t41\t99\n"), "");
        assert_eq!(
            problem(101, "0\t80\t40\n1\t42\t40\n"),
            "write 2 is `rs=1 byte=42`, not `rs=1 byte=41`"
        );
        assert!(problem(101, "0\t80\t40\n").starts_with("write 2 is `nothing`"));
        assert!(problem(101, "0\t80\t40\n1\t41\t40\n1\t41\t40\n").starts_with("write 3"));
        assert!(problem(100, "0\t80\t40\n1\t41\t40\n").ends_with("nothing is proved"));
    }
}
