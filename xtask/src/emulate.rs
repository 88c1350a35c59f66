//! `cargo xtask emulate`: runs any Pico program, wired as the demos are to a simulated panel.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use lcdkit_sim::{Controller, Module, Sim};

use crate::demo::script::{CAPTURE_PERIOD, Machine, Script};
use crate::emulator::{CYCLE_NS, END_GPIO, Job, Jobs, Pico};
use crate::files::Files;
use crate::firmware::{self, Firmware, PICO};
use crate::output::{self, Output};
use crate::{input, panel, store};
use lcdkit_ui::Key;

/// The limit where there are no keys to end the run.
const DEFAULT_LIMIT: Duration = Duration::from_secs(5);

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A program for a Pico at 125 MHz. It runs until GP28 rises, the keys end, or the limit
    elf: PathBuf,
    /// The module on its pins: a name, or a size such as 20x4 or 192x64
    #[arg(long, value_parser = panel::parser(), ignore_case = true)]
    panel: Module,
    /// Work the switches on the demos' pins (up down enter back next previous wait:MS)
    #[arg(long, value_name = "KEYS")]
    keys: Option<Script>,
    /// Stop after this much emulated time [default: 5000, or none with --keys]
    #[arg(long, value_name = "MS", value_parser = clap::value_parser!(u64).range(1..=3_600_000))]
    limit_ms: Option<u64>,
    /// The RA8835 is strapped for the 6800 bus, not the 8080
    #[arg(long)]
    strapped_6800: bool,
    #[command(flatten)]
    output: output::Args,
    #[command(flatten)]
    storage: store::Args,
    /// Save a line for each span in which GP27 was high: wall_us cpu_us writes violations
    #[arg(long, value_name = "FILE")]
    jobs: Option<PathBuf>,
    /// Save the cycles that each function took in each such span
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
}

/// A Pico that stops at a limit, whatever its program does.
struct Limited {
    pico: Pico,
    limit: Duration,
}

impl Limited {
    fn left(&self) -> Duration {
        let elapsed = Duration::from_nanos(self.pico.cycles() * CYCLE_NS);
        self.limit.saturating_sub(elapsed)
    }
}

impl Machine for Limited {
    fn press(&mut self, key: Key) -> Result<()> {
        match self.has_ended() {
            true => Ok(()),
            false => self.pico.press(key),
        }
    }

    /// A program that never sleeps has no end of a frame to wait for, so this does not.
    fn run(&mut self, span: Duration) -> Result<()> {
        let span = span.min(self.left()) + Duration::from_nanos(CYCLE_NS);
        self.pico.run_for(span)
    }

    fn has_ended(&self) -> bool {
        self.pico.has_ended() || self.left().is_zero()
    }
}

pub fn run(args: &Args) -> Result<()> {
    ensure!(
        !args.strapped_6800 || args.panel.controller() == Controller::Ra8835,
        "--strapped-6800 is only for an RA8835, such as `--panel rg320240a1`"
    );
    check_files(args)?;
    // A line that the program never drives rests as if it were tied, so this suits any wiring.
    let wiring = Firmware {
        readable: true,
        strapped_6800: args.strapped_6800,
        ..Firmware::new(&PICO, "", args.panel)
    };
    let sim = Sim::new(wiring.module());
    let mut output = Output::new(&args.output, &sim)?;
    let mut pico = Pico::new(&args.elf, &wiring, &sim)?;
    if args.storage.store.is_some() {
        pico.set_store(&args.storage.read()?)?;
    }
    pico.hurry();
    pico.watch_jobs(Jobs::new(args.profile.is_some()));
    let limit = match (args.limit_ms, &args.keys) {
        (Some(ms), _) => Duration::from_millis(ms),
        (None, Some(_)) => Duration::MAX,
        (None, None) => DEFAULT_LIMIT,
    };
    let mut machine = Limited { pico, limit };
    let played = play(&mut machine, args.keys.as_ref(), &mut output);

    let pico = &machine.pico;
    let reason = match &played {
        Err(_) => "it failed".into(),
        Ok(()) if pico.has_ended() => format!("GP{END_GPIO} rose"),
        Ok(()) if machine.has_ended() => "the limit (--limit-ms)".into(),
        Ok(()) => "the keys ended".into(),
    };
    println!(
        "emulated {:.1} ms, until {reason}: awake for {:.1} ms, {} writes, {} bytes of stack",
        micros(pico.cycles()) / 1000.0,
        micros(pico.busy_cycles()) / 1000.0,
        sim.counts().writes,
        pico.peak_stack()
    );
    match &args.jobs {
        Some(file) => save(file, &jobs_table(pico.jobs()))?,
        None if pico.jobs().is_empty() => {}
        None => print!("{}", jobs_table(pico.jobs())),
    }
    if let Some(file) = &args.profile {
        save(file, &profile_table(pico.jobs(), &args.elf)?)?;
    }
    let stored = args.storage.write(pico.store());
    let finished = output.finish();
    played.and(finished).and(stored)
}

fn check_files(args: &Args) -> Result<()> {
    let mut files = Files::default();
    files.read([&args.elf])?;
    args.storage.add_to(&mut files)?;
    args.output.add_to(&mut files)?;
    files.write("--jobs", args.jobs.as_deref())?;
    files.write("--profile", args.profile.as_deref())
}

fn play(machine: &mut Limited, keys: Option<&Script>, output: &mut Output<'_>) -> Result<()> {
    if let Some(keys) = keys {
        return keys.play(machine, output);
    }
    while !machine.has_ended() {
        machine.run(CAPTURE_PERIOD)?;
        output.capture();
    }
    Ok(())
}

fn save(file: &Path, text: &str) -> Result<()> {
    input::in_file(file, output::write(file, text.as_bytes()))?;
    println!("saved {}", file.display());
    Ok(())
}

fn micros(cycles: u64) -> f64 {
    (cycles * CYCLE_NS) as f64 / 1000.0
}

fn jobs_table(jobs: &[Job]) -> String {
    let mut table = String::from("wall_us\tcpu_us\twrites\tviolations\n");
    for job in jobs {
        let [wall, cpu] = [job.cycles, job.busy_cycles].map(|cycles| micros(cycles).round());
        let _ = writeln!(table, "{wall}\t{cpu}\t{}\t{}", job.writes, job.violations);
    }
    table
}

fn profile_table(jobs: &[Job], elf: &Path) -> Result<String> {
    let functions = firmware::functions(elf)?;
    let mut table = String::from("job\tcycles\tfunction\n");
    for (number, job) in (1..).zip(jobs) {
        let mut totals = BTreeMap::<&str, u64>::new();
        for (&address, cycles) in &job.profile {
            let function = functions.range(..=address).next_back();
            *totals
                .entry(function.map_or("?", |(_, name)| name))
                .or_default() += cycles;
        }
        let mut totals = Vec::from_iter(totals);
        totals.sort_by_key(|&(_, cycles)| std::cmp::Reverse(cycles));
        for (function, cycles) in totals {
            writeln!(table, "{number}\t{cycles}\t{function}")?;
        }
    }
    Ok(table)
}
