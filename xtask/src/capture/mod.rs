//! What logic analysers save. The readers stream, and know nothing of panels.

mod csv;
mod csv_header;
#[cfg(test)]
mod damage;
mod rate;
mod sigrok;
mod vcd;
pub mod vcd_writer;

use std::fs::File;
use std::io::{BufReader, Read, Seek};
use std::path::Path;

use anyhow::{Result, bail, ensure};

use crate::input::Lines;
pub use rate::Rate;

const MOST_CHANNELS: usize = 4096;
const LONGEST_HOURS: u64 = 100_000;

/// How far a text is searched for its header.
const HEADER_LINES: u64 = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Sigrok,
    Vcd,
    Csv,
}

impl Format {
    /// The format of a file, or none if it is no capture. The contents count for more than the name.
    pub fn of(path: &Path) -> Option<Self> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let by_name = [("sr", Self::Sigrok), ("vcd", Self::Vcd), ("csv", Self::Csv)]
            .into_iter()
            .find_map(|(known, format)| (ending == known).then_some(format));
        // A pipe can be read only once.
        let file = path.is_file().then(|| File::open(path).ok()).flatten();
        let Some(mut lines) = file.and_then(|file| Lines::new(file).ok()) else {
            return by_name;
        };
        while lines.number < HEADER_LINES {
            let is_text = matches!(lines.advance(), Ok(true));
            if lines.bytes().starts_with(b"PK\x03\x04") {
                return Some(Self::Sigrok);
            } else if !is_text {
                break;
            }
            let line = lines.text().to_lowercase();
            let is_header = |mut words: std::str::Split<'_, _>| {
                !line.trim_start_matches('"').starts_with(['#', ';', '$'])
                    && words.any(|word| word == "byte" || word == "nibble")
            };
            let words = line.split(['\t', ';', ',', ' ', '"']);
            if line.contains("$timescale") || line.contains("$var ") {
                return Some(Self::Vcd);
            } else if is_header(words.clone()) && words.clone().any(|it| it == "rs" || it == "a0") {
                // A bus trace, though a spreadsheet may have saved it.
                return None;
            } else if line.starts_with("; csv generated")
                || line.replace(' ', "").starts_with("time[")
            {
                return Some(Self::Csv);
            }
        }
        by_name
    }
}

/// What a file says of itself.
#[derive(Debug, Default)]
pub struct Header {
    pub channels: Vec<String>,
    pub rate: Option<Rate>,
    /// The simulator has made it, so it begins at power-on and its times are exact.
    pub is_simulated: bool,
}

/// Reads the samples that follow a [`Header`].
pub trait Samples {
    /// Gives them all to `changes`, and returns the time of the last.
    fn read(&mut self, changes: &mut Changes<'_>) -> Result<u64>;
}

/// Reads a capture's header. A `rate` replaces the one that it states.
pub fn open<'a>(
    format: Format,
    source: impl Read + Seek + 'a,
    rate: Option<Rate>,
) -> Result<(Header, Box<dyn Samples + 'a>)> {
    let (mut header, samples) = match format {
        Format::Sigrok => sigrok::open(BufReader::new(source), rate)?,
        Format::Vcd => vcd::open(Lines::new(source)?)?,
        Format::Csv => csv::open(Lines::new(source)?, rate)?,
    };
    ensure!(
        header.channels.len() <= MOST_CHANNELS,
        "it has more than the limit of {MOST_CHANNELS} channels"
    );
    header.rate = rate.or(header.rate);
    Ok((header, samples))
}

/// Takes the nanoseconds since the first sample and the levels from then on, and says whether to go on.
type Sink<'a> = &'a mut dyn FnMut(u64, u32) -> Result<bool>;

/// Passes on each change of some channels. Bit `n` of the levels is the `n`-th of those.
pub struct Changes<'a> {
    pub channels: &'a [usize],
    /// The levels that stand in for unknown ones.
    pub resting: u32,
    sink: Sink<'a>,
    origin: Option<i128>,
    latest_ns: u64,
    latest_levels: Option<u32>,
    /// A channel of which the latest sample lacked the level.
    lost_channel: Option<String>,
}

impl<'a> Changes<'a> {
    pub fn new(channels: &'a [usize], resting: u32, sink: Sink<'a>) -> Self {
        Self {
            channels,
            resting,
            sink,
            origin: None,
            latest_ns: 0,
            latest_levels: None,
            lost_channel: None,
        }
    }

    /// Takes a sample at the file's own time, and says whether to go on.
    fn push(&mut self, ns: i128, levels: u32) -> Result<bool> {
        if let Some(channel) = self.lost_channel.take()
            && let Some(before) = self.latest_levels
        {
            // Strobes may have been lost, so nothing after a gap can be judged.
            ensure!(
                !(self.sink)(self.latest_ns, before)?,
                "{channel:.30} has a gap (`X`) from {:.3} ms until here, in which the analyser recorded nothing; \
                 replay what precedes it with --until-ms {}, or record again at a lower sample rate",
                self.latest_ns as f64 / 1e6,
                self.latest_ns.saturating_sub(1) / 1_000_000
            );
            return Ok(false);
        }
        let ns = ns.saturating_sub(*self.origin.get_or_insert(ns));
        ensure!(
            ns >= self.latest_ns.into(),
            "the time goes back; the file is damaged, or has been sorted or rounded"
        );
        ensure!(
            ns <= i128::from(LONGEST_HOURS) * 3_600_000_000_000,
            "the time is past the limit of {LONGEST_HOURS} hours; check its unit"
        );
        self.latest_ns = ns as u64;
        let before = self.latest_levels.replace(levels);
        Ok(before == Some(levels) || (self.sink)(ns as u64, levels)?)
    }

    /// Notes that the latest levels have lasted until `ns`.
    fn hold_until(&mut self, ns: i128) -> Result<()> {
        if let (Some(levels), None) = (self.latest_levels, &self.lost_channel) {
            self.push(ns, levels)?;
        }
        Ok(())
    }

    /// Takes a sample that lacks the level of `channel`. Such samples may begin and end a capture.
    fn lose(&mut self, ns: i128, channel: &str) -> Result<()> {
        self.hold_until(ns)?;
        self.lost_channel = Some(channel.into());
        Ok(())
    }

    fn end(&self) -> Result<u64> {
        if let (None, Some(channel)) = (self.origin, &self.lost_channel) {
            bail!(
                "{channel:.30} was not recorded (`X`); switch the channel on and record again, or give \
                 its line a fixed level, as in --channels rw=low"
            );
        }
        ensure!(self.origin.is_some(), "it has channels but no samples");
        Ok(self.latest_ns)
    }
}
