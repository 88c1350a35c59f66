//! Value change dumps.

use std::collections::HashMap;
use std::io::{self, BufRead, Read};

use anyhow::{Context, Result, anyhow, bail, ensure};
use vcd::{Command, IdCode, Parser, ReferenceIndex, Value};

use super::{Changes, HEADER_LINES, Header, MOST_CHANNELS, Samples, vcd_writer};
use crate::input::Lines;

/// The parser keeps a whole comment or value in memory.
const LONGEST_COMMAND_KIB: usize = 2048;
/// A wider signal is no bus of a panel, and is passed over.
const WIDEST_VECTOR: u32 = 64;
const LONGEST_NAME: usize = 200;

const FS_A_NS: i128 = 1_000_000;

/// The lines, as the parser can take them.
struct Text<'a> {
    lines: Lines<'a>,
    line: Vec<u8>,
    taken: usize,
    has_begun: bool,
    since_command: usize,
}

impl Text<'_> {
    fn refill(&mut self) -> Result<()> {
        self.line.clear();
        self.taken = 0;
        if !self.lines.advance()? {
            return Ok(());
        }
        let number = self.lines.number;
        let line = self.lines.text().trim_start();
        // A title, or what sigrok prints before its output.
        self.has_begun |= line.starts_with('$');
        ensure!(
            self.has_begun || number < HEADER_LINES,
            "none of its first {HEADER_LINES} lines begins with `$`, so it is no VCD file"
        );
        if self.has_begun {
            self.line
                .extend(join_name(line).as_deref().unwrap_or(line).as_bytes());
        }
        self.line.push(b'\n');
        self.since_command += self.line.len();
        ensure!(
            self.since_command <= LONGEST_COMMAND_KIB << 10,
            "line {number}: a command is longer than the limit of {LONGEST_COMMAND_KIB} KiB; look for a missing `$end`"
        );
        Ok(())
    }
}

/// sigrok writes a channel's name with its spaces, which the format forbids.
fn join_name(line: &str) -> Option<String> {
    let words = line.strip_prefix("$var ")?.strip_suffix(" $end")?;
    let words: Vec<_> = words.split_whitespace().collect();
    let (head, name) = words.split_at_checked(3)?;
    let has_spaces = name.len() > 1 && !name[1].starts_with('[') && !name.contains(&"$end");
    has_spaces.then(|| format!("$var {} {} $end", head.join(" "), name.join("\u{A0}")))
}

impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken == self.line.len() {
            self.refill().map_err(io::Error::other)?;
        }
        Ok(&self.line[self.taken..])
    }

    fn consume(&mut self, len: usize) {
        self.taken += len;
    }
}

impl Read for Text<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(into)?;
        self.consume(len);
        Ok(len)
    }
}

struct Vcd<'a> {
    parser: Parser<Text<'a>>,
    /// Each channel's signal, and its bit in that.
    signals: Vec<(IdCode, usize)>,
    tick_fs: i128,
}

pub fn open<'a>(lines: Lines<'a>) -> Result<(Header, Box<dyn Samples + 'a>)> {
    let mut vcd = Vcd {
        parser: Parser::new(Text {
            lines,
            line: Vec::new(),
            taken: 0,
            has_begun: false,
            since_command: 0,
        }),
        signals: Vec::new(),
        tick_fs: 0,
    };
    let mut header = Header::default();
    while header.channels.len() <= MOST_CHANNELS {
        match vcd.next()? {
            Some(Command::Enddefinitions) => break,
            Some(Command::Comment(text)) => {
                header.is_simulated |= text == vcd_writer::SIMULATED;
                if let Some((_, rate)) = text.split_once(" channels at ") {
                    header.rate = rate.parse().ok();
                }
            }
            Some(Command::Timescale(count, unit)) => {
                vcd.tick_fs =
                    i128::from(count) * (FS_A_NS * 1_000_000_000 / i128::from(unit.divisor()));
            }
            Some(Command::VarDef(_, width @ ..=WIDEST_VECTOR, code, name, index)) => {
                for (bit, name) in bit_names(&name, width, index).enumerate() {
                    // One signal may stand in several scopes.
                    let mut known = vcd.signals.iter().zip(&header.channels);
                    if !known.any(|known| known == (&(code, bit), &name)) {
                        vcd.signals.push((code, bit));
                        header.channels.push(name);
                    }
                }
            }
            Some(Command::Timestamp(_)) | None => {
                bail!("it has no `$enddefinitions`; it is cut short, or no VCD file")
            }
            Some(_) => {}
        }
    }
    ensure!(
        vcd.tick_fs > 0,
        "it has no `$timescale`; add one, as in `$timescale 1 ns $end`"
    );
    Ok((header, Box::new(vcd)))
}

/// A name for each bit of a signal, from the last that is written.
fn bit_names(
    name: &str,
    width: u32,
    index: Option<ReferenceIndex>,
) -> impl Iterator<Item = String> {
    let name = format!("{name:.LONGEST_NAME$}").replace('\u{A0}', " ");
    let attached = name
        .find('[')
        .and_then(|at| Some((at, name[at..].parse().ok()?)));
    let (end, index) = attached.map_or((name.len(), index), |(at, index)| (at, Some(index)));
    let (last, step) = match index {
        Some(ReferenceIndex::Range(first, last)) => (last, if first < last { -1 } else { 1 }),
        Some(ReferenceIndex::BitSelect(only)) => (only, 1),
        None => (0, 1),
    };
    (0..i64::from(width)).map(move |bit| match (width, index) {
        (1, None) => name.clone(),
        _ => format!("{}[{}]", &name[..end], i64::from(last) + step * bit),
    })
}

impl Vcd<'_> {
    fn next(&mut self) -> Result<Option<Command>> {
        let command = self.parser.next().transpose();
        self.parser.reader().since_command = 0;
        command.map_err(|error| match error.kind() {
            io::ErrorKind::Other => anyhow!("{error}"),
            _ => anyhow!(
                "line {}: the file is damaged or cut short ({error}); export it again",
                self.parser.line()
            ),
        })
    }
}

impl Samples for Vcd<'_> {
    fn read(&mut self, changes: &mut Changes<'_>) -> Result<u64> {
        let mut watched = HashMap::<IdCode, Vec<(usize, u32)>>::new();
        for (place, &channel) in changes.channels.iter().enumerate() {
            let (code, bit) = self.signals[channel];
            watched.entry(code).or_default().push((bit, 1 << place));
        }
        let mut ticks = None;
        let mut levels = changes.resting;
        let mut changed = 0;
        let tick_fs = self.tick_fs;
        let ns = |ticks: u64| {
            i128::from(ticks)
                .saturating_mul(tick_fs)
                .saturating_add(FS_A_NS / 2)
                / FS_A_NS
        };
        while let Some(command) = self.next()? {
            let line = self.parser.line();
            let flush = |changes: &mut Changes<'_>, at: Option<u64>, levels: u32| match at {
                Some(at) => (changes.push(ns(at), levels)).with_context(|| format!("line {line}")),
                None => Ok(true),
            };
            let (code, values) = match command {
                Command::Timestamp(next) if Some(next) != ticks => {
                    // Values may come before the first time, which is then 0.
                    let at = ticks
                        .replace(next)
                        .or((changed != 0 && next > 0).then_some(0));
                    if !flush(changes, at, levels)? {
                        return changes.end();
                    }
                    changed = 0;
                    continue;
                }
                Command::ChangeScalar(code, value) => (code, vec![value]),
                Command::ChangeVector(code, values) => (code, values.into()),
                _ => continue,
            };
            for &(bit, mask) in watched.get(&code).into_iter().flatten() {
                // A second change in one instant is a pulse that has no width.
                if changed & mask != 0 && changes.origin.is_some() {
                    changed = 0;
                    if !flush(changes, ticks, levels)? {
                        return changes.end();
                    }
                }
                // A vector is widened with zeros, or with a leading `x` or `z`.
                let widened = values.first().filter(|&&first| first != Value::V1);
                let level = match values.iter().rev().nth(bit).or(widened) {
                    Some(Value::V1) => mask,
                    Some(Value::V0) | None => 0,
                    Some(Value::X | Value::Z) => changes.resting & mask,
                };
                levels = levels & !mask | level;
                changed |= mask;
            }
        }
        if let Some(ticks) = ticks {
            let line = self.parser.reader().lines.number - 1;
            (changes.push(ns(ticks), levels)).with_context(|| format!("line {line}"))?;
        }
        changes.end()
    }
}
