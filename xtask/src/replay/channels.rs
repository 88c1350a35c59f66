//! Which channel of a capture is which line of the panel.

use anyhow::{Context, Result, anyhow, bail, ensure};
use lcdkit_sim::{BusMode, Controller, Levels, Line, Module};

use super::names::{Naming, plain};
use crate::panel;

const MOST_LISTED: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Source {
    Channel(usize),
    Tied(bool),
}

#[derive(Debug)]
pub struct Channels {
    /// With the bus for which it is strapped.
    pub module: Module,
    /// The lines that were recorded, and their channels.
    pub lines: Vec<Line>,
    pub indices: Vec<usize>,
    /// Each line's level where the capture has none.
    resting: Levels,
}

/// The two buses of an RA8835 have other names for the same two pins.
fn pin_of(line: Line) -> Line {
    match line {
        Line::Wr => Line::Rw,
        Line::Rd => Line::E,
        other => other,
    }
}

impl Channels {
    /// Finds the lines of `module` among `names`. Each of `given` is `LINE=CHANNEL`.
    pub fn find(module: Module, names: &[String], given: &[String], is_6800: bool) -> Result<Self> {
        Self::assign(module, names, given, is_6800).map_err(|error| {
            let listed: Vec<_> = names.iter().take(MOST_LISTED).map(|name| format!("{name:.40}")).collect();
            let more = if names.len() > MOST_LISTED { ", ..." } else { "" };
            let example = |(line, name): (&str, &String)| format!("{line}={name}");
            let example: Vec<_> = ["rs", "db4"].into_iter().zip(&listed).map(example).collect();
            anyhow!(
                "{error}\nThe file's channels are: {}{more}\nSay which is which, as in --channels \"{},...\". \
                 A line that is tied can be `high` or `low`.",
                listed.join(", "),
                example.join(",")
            )
        })
    }

    fn assign(module: Module, names: &[String], given: &[String], is_6800: bool) -> Result<Self> {
        let naming = Naming {
            controller: module.controller(),
            counts_from_zero: names.iter().any(|name| plain(name) == "cs0"),
        };
        let mut sources = given
            .iter()
            .map(|pair| parse(pair, naming, names))
            .collect::<Result<Vec<_>>>()?;
        add_named(&mut sources, naming, names, &module);

        let has = |lines: &[Line]| sources.iter().any(|(line, _)| lines.contains(line));
        let is_8080 = module.controller() == Controller::Ra8835
            && (has(&[Line::Wr, Line::Rd]) || !has(&[Line::E, Line::Rw]));
        let wired = module.with_bus_mode(if is_8080 {
            BusMode::I8080
        } else {
            BusMode::M6800
        });
        let mut channels = Self {
            module: match module.controller() {
                Controller::Ra8835 if is_6800 || !is_8080 => module.with_bus_mode(BusMode::M6800),
                _ => module,
            },
            lines: Vec::new(),
            indices: Vec::new(),
            resting: Levels::LOW,
        };
        // On a 4-bit bus, an analyser's own D0 to D3 may be anything.
        let is_narrow = module.cells().is_some() && !(0..4).all(|bit| has(&[Line::Data(bit)]));
        let mut missing = Vec::new();
        for line in wired.lines() {
            let name = panel::line_name(&wired, line);
            let is_open = is_narrow && matches!(line, Line::Data(..4));
            let mut found = sources
                .iter()
                .filter(|it| pin_of(it.0) == pin_of(line) && !is_open);
            let mut is_high = matches!(line, Line::Wr | Line::Rd | Line::Reset | Line::Data(_));
            match (found.next().map(|it| it.1), found.next()) {
                (Some(Source::Channel(first)), Some(&(_, Source::Channel(second)))) => {
                    bail!(
                        "both `{:.40}` and `{:.40}` could be {name}",
                        names[first],
                        names[second]
                    )
                }
                (_, Some(_)) => bail!("{name} is given twice"),
                (Some(Source::Tied(level)), _) => is_high = level,
                (Some(Source::Channel(index)), _) => {
                    ensure!(
                        !channels.indices.contains(&index),
                        "`{:.40}` is given for two lines",
                        names[index]
                    );
                    channels.lines.push(line);
                    channels.indices.push(index);
                }
                (None, _) if is_open || can_be_tied(line, &module) => {}
                (None, _) => missing.push(name),
            }
            channels.resting = channels.resting.with(line, is_high);
        }
        ensure!(
            missing.is_empty(),
            "no channel is named for {} of the {}",
            missing.join(", "),
            panel::name(&module)
        );
        Ok(channels)
    }

    pub fn has(&self, line: Line) -> bool {
        self.lines
            .iter()
            .any(|&known| pin_of(known) == pin_of(line))
    }

    /// The levels of all lines, from a bit for each that was recorded.
    pub fn levels(&self, bits: u32) -> Levels {
        let lines = self.lines.iter().enumerate();
        lines.fold(self.resting, |levels, (place, &line)| {
            levels.with(line, bits >> place & 1 != 0)
        })
    }

    pub fn resting_bits(&self) -> u32 {
        let lines = self.lines.iter().rev();
        lines.fold(0, |bits, &line| {
            bits << 1 | u32::from(self.resting.is_high(line))
        })
    }

    /// Says what has been taken for what.
    pub fn describe(&self, names: &[String]) -> String {
        let name = |line: Line| panel::line_name(&self.module, line);
        let recorded = self.lines.iter().zip(&self.indices);
        let recorded: Vec<_> = recorded
            .map(|(&line, &index)| format!("{}={:.40}", name(line), names[index]))
            .collect();
        let mut text = format!("channels: {}", recorded.join(", "));
        for line in self.module.lines() {
            if !self.has(line) && !matches!(line, Line::Data(_)) {
                let level = if self.resting.is_high(line) {
                    "high"
                } else {
                    "low"
                };
                text += &format!("; {} is taken as {level}", name(line));
            }
        }
        text
    }
}

fn can_be_tied(line: Line, module: &Module) -> bool {
    let is_only_select = line == Line::Select(0) && module.controller() == Controller::Ra8835;
    is_only_select || matches!(line, Line::Rw | Line::Rd | Line::Reset)
}

fn parse(pair: &str, naming: Naming, names: &[String]) -> Result<(Line, Source)> {
    let (line, channel) = pair
        .split_once('=')
        .with_context(|| format!("`{pair}` is not LINE=CHANNEL"))?;
    let naming = Naming {
        counts_from_zero: false,
        ..naming
    };
    let line = naming.line(line).with_context(|| {
        format!("`{line}` is no line; the lines are rs, rw, e, e2, wr, rd, cs, cs1, cs2, res and db0 to db7")
    })?;
    let channel = channel.trim();
    let only = |suits: &dyn Fn(&str) -> bool| {
        let mut found = (0..names.len()).filter(|&index| suits(&names[index]));
        found
            .next()
            .filter(|_| found.next().is_none())
            .map(Source::Channel)
    };
    let source = only(&|name| name == channel)
        .or_else(|| only(&|name| plain(name) == plain(channel)))
        .or_else(|| {
            ["low", "high"]
                .iter()
                .position(|it| *it == plain(channel))
                .map(|it| Source::Tied(it == 1))
        })
        // A bare number is that in `D3` or `Channel 3`.
        .or_else(|| {
            only(&|name| {
                name.trim_start_matches(|letter: char| !letter.is_ascii_digit()) == channel
            })
        });
    Ok((
        line,
        source.with_context(|| format!("`{channel}` is not the name of exactly one channel"))?,
    ))
}

/// Adds the channels that are named for a line that has no source yet.
fn add_named(sources: &mut Vec<(Line, Source)>, naming: Naming, names: &[String], module: &Module) {
    let given = sources.clone();
    // Beside DB4, D4 is just what the analyser calls one of its inputs.
    let has_db = names
        .iter()
        .any(|name| plain(name).starts_with("db") && naming.line(name).is_some());
    for (index, name) in names.iter().enumerate() {
        let is_default =
            has_db && plain(name).len() == 2 && matches!(naming.line(name), Some(Line::Data(_)));
        let is_free = |&line: &Line| {
            let is_taken = |it: &(Line, Source)| {
                pin_of(it.0) == pin_of(line) || it.1 == Source::Channel(index)
            };
            !is_default
                && !given.iter().any(is_taken)
                && module.lines().iter().any(|&it| pin_of(it) == pin_of(line))
        };
        sources.extend(
            naming
                .line(name)
                .filter(is_free)
                .map(|line| (line, Source::Channel(index))),
        );
    }
}
