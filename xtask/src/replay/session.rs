//! A capture from its file to the report.

use std::fs::File;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Controller, Line, Module, Oscillator, Sim, Start};

use super::beginning::{self, Beginning, Change};
use super::channels::Channels;
use super::follower::Follower;
use super::hints::hints;
use super::listing::Listing;
use crate::capture::{self, Changes, Format, Header, Rate};
use crate::panel;

/// So many changes are looked at, for the sample rate and the panel's state, before any is played.
const SURVEYED: usize = 1 << 16;

#[derive(Debug, Default, PartialEq, clap::Args)]
#[group(id = "capture")]
#[command(next_help_heading = "Captures")]
pub struct Args {
    /// Which channel is which line, where the names do not say: rs=D0,e=D1,db4=D2,rw=low
    #[arg(long, value_name = "LINE=CHANNEL", value_delimiter = ',')]
    channels: Vec<String>,
    /// List the instructions and data, with their times
    #[arg(long)]
    list: bool,
    /// Stop so long after the first sample
    #[arg(long, value_name = "MS")]
    until_ms: Option<u32>,
    /// The analyser's sample rate, such as 24MHz, where the file does not state it
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<Rate>,
    /// The controller's real clock [default: 270 (ST7066U), 250 (NT7108), 8000 (RA8835)]
    #[arg(long, value_name = "KHZ", value_parser = clap::value_parser!(u32).range(1..=18_000))]
    oscillator_khz: Option<u32>,
    /// The RA8835 is strapped for the 6800 bus, though no channel is named E
    #[arg(long)]
    strapped_6800: bool,
}

/// Waits for the first changes, and then plays them and the rest.
struct Session<'a> {
    header: &'a Header,
    channels: &'a Channels,
    lists: bool,
    surveyed: Vec<Change>,
    begun: Option<Begun>,
}

/// A replay that is under way, with what the survey of its first changes found.
struct Begun {
    follower: Follower,
    beginning: Beginning,
    rate: Rate,
}

impl Session<'_> {
    fn push(&mut self, change: Change) -> Result<()> {
        if let Some(begun) = &mut self.begun {
            return begun.follower.play(change);
        }
        self.surveyed.push(change);
        if self.surveyed.len() == SURVEYED {
            self.begun = Some(self.begin()?);
        }
        Ok(())
    }

    fn begin(&self) -> Result<Begun> {
        let header = self.header;
        let mut module = self.channels.module;
        let mut beginning = Beginning {
            start: Start::PowerOn,
            from: 0,
            left_out: 0,
        };
        if !header.is_simulated {
            beginning = beginning::find(&module, &self.surveyed);
            // Real chips evidently do, as u8g2 relies on it.
            module = module.with_cursor_right_at_reset();
        }
        let rate = (header.rate.or(header.is_simulated.then_some(Rate::EXACT)))
            .unwrap_or_else(|| Rate::infer(self.surveyed.iter().map(|change| change.ns)));
        let listing =
            (self.lists).then(|| Listing::new(&module, !self.channels.has(Line::Data(0))));
        let (&first, rest) = self.surveyed[beginning.from..]
            .split_first()
            .context("it has no samples")?;
        let mut follower =
            Follower::new(module, beginning.start, rate.uncertainty(), first, listing);
        rest.iter().try_for_each(|&change| follower.play(change))?;
        Ok(Begun {
            follower,
            beginning,
            rate,
        })
    }
}

/// The panel at the capture's end, and whether it has kept to the data sheet.
pub fn replay(
    path: &Path,
    format: Format,
    module: Module,
    args: &Args,
) -> Result<(Sim, Result<()>)> {
    let module = with_options(module, args)?;
    let (header, mut samples) = capture::open(format, File::open(path)?, args.sample_rate)?;
    let channels = Channels::find(module, &header.channels, &args.channels, args.strapped_6800)?;
    println!("{}", channels.describe(&header.channels));

    let mut session = Session {
        header: &header,
        channels: &channels,
        lists: args.list,
        surveyed: Vec::new(),
        begun: None,
    };
    let until = args
        .until_ms
        .map_or(u64::MAX, |ms| u64::from(ms) * 1_000_000);
    let mut sink = |ns: u64, bits: u32| {
        if ns <= until {
            let levels = channels.levels(bits);
            session.push(Change { ns, levels })?;
        }
        Ok(ns <= until)
    };
    let end = samples
        .read(&mut Changes::new(
            &channels.indices,
            channels.resting_bits(),
            &mut sink,
        ))?
        .min(until);
    let Begun {
        mut follower,
        beginning,
        rate,
    } = session.begun.take().map_or_else(|| session.begin(), Ok)?;
    follower.finish(end)?;

    let sim = follower.playback.sim().clone();
    let tally = &follower.tally;
    let name = panel::name(&module);
    let ms = end as f64 / 1e6;
    println!(
        "{} writes and {} reads in {ms:.3} ms replayed on {name}",
        tally.writes, tally.reads
    );
    super::print_rows(&sim);
    if !header.is_simulated || header.rate.is_some() {
        print_limits(&follower, beginning, rate, header.rate.is_some());
    }
    let hints = hints(&follower, &channels);
    hints.iter().for_each(|hint| println!("hint: {hint}"));
    if hints.is_empty() && follower.findings.is_empty() && !header.is_simulated {
        println!(
            "No rule is broken for certain. If the glass shows something else, check what no logic analyser \
             sees: the contrast, the backlight, the supply and the levels."
        );
    }
    Ok((sim, follower.findings.ensure_none()))
}

fn with_options(module: Module, args: &Args) -> Result<Module> {
    ensure!(
        !args.strapped_6800 || module.controller() == Controller::Ra8835,
        "--strapped-6800 is only for an RA8835, such as `--panel rg320240a1`"
    );
    let Some(khz) = args.oscillator_khz else {
        return Ok(module);
    };
    let [least, most] = [Oscillator::Slowest, Oscillator::Fastest]
        .map(|end| module.with_oscillator(end).oscillator_hz() / 1000);
    ensure!(
        (least..=most).contains(&khz),
        "this controller runs at {least} to {most} kHz, not at {khz}"
    );
    Ok(module.with_oscillator(Oscillator::Hz(khz * 1000)))
}

/// Says what has been assumed, and what could not be judged.
fn print_limits(follower: &Follower, beginning: Beginning, rate: Rate, is_stated: bool) {
    if beginning.start.is_running() {
        println!(
            "note: The capture begins with no start-up, so the usual settings are assumed, with the display on. \
             What was written before it is missing."
        );
    }
    if beginning.left_out > 0 {
        let what = if beginning.start.is_running() {
            "the first whole byte"
        } else {
            "the start-up"
        };
        println!(
            "note: {} strobe(s) before {what} are left out.",
            beginning.left_out
        );
    }
    if follower.tally.strays > 0 {
        let strays = follower.tally.strays;
        println!(
            "note: {strays} strobe(s) of over 10 ms, as an MCU's pins make while it starts, are played but not judged."
        );
    }
    if !is_stated {
        println!(
            "note: The file states no sample rate. Its edges suggest {rate}; if that is wrong, give --sample-rate."
        );
    }
    let unjudged = follower.playback.unjudged();
    let times = unjudged.iter().map(|(_, time)| time.as_nanos() as u64);
    if let Some(shortest) = times.min() {
        let rules: Vec<_> = unjudged
            .iter()
            .map(|(rule, time)| format!("{rule:?} ({time:?})"))
            .collect();
        println!(
            "note: The sample rate of {rate} cannot judge these rules: {}. At {} it would judge all.",
            rules.join(", "),
            Rate::with_period(shortest / 2)
        );
    }
    if follower
        .tally
        .shortest_strobe_ns
        .is_some_and(|ns| u128::from(ns) <= rate.uncertainty().as_nanos())
    {
        println!(
            "note: Some strobes are one sample long, so others may have been missed. If the picture is garbled, sample faster."
        );
    }
}
