//! The table in `.ci/gates.txt`: reading it, and writing it again with new figures.

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};

use super::Measurement;
use crate::bench::table::{count, optional};

const SLACK_PERCENT: u64 = 5;

#[derive(Debug)]
pub struct Gate {
    pub name: String,
    /// What was measured when it was last recorded.
    pub figure: u64,
    /// A limit that recording does not move.
    pub ceiling: Option<u64>,
}

impl Gate {
    /// The most that passes.
    pub fn limit(&self) -> u64 {
        with_slack(self.figure).min(self.ceiling.unwrap_or(u64::MAX))
    }

    /// Whether `value` is so far below the figure that the slack has doubled.
    pub fn is_loose_for(&self, value: u64) -> bool {
        with_slack(value) < self.figure
    }
}

fn with_slack(value: u64) -> u64 {
    value.saturating_add(value.saturating_mul(SLACK_PERCENT) / 100)
}

#[derive(Debug)]
enum Line {
    /// A comment or an empty line, which is kept as it is.
    Text(String),
    Gate(Gate),
}

#[derive(Debug)]
pub struct Figures(Vec<Line>);

impl Figures {
    fn gates(&self) -> impl Iterator<Item = &Gate> {
        self.0.iter().filter_map(|line| match line {
            Line::Gate(gate) => Some(gate),
            Line::Text(_) => None,
        })
    }

    pub fn gate(&self, name: &str) -> Option<&Gate> {
        self.gates().find(|gate| gate.name == name)
    }

    pub fn of_group(&self, group: &str) -> impl Iterator<Item = &Gate> {
        self.gates()
            .filter(move |gate| gate.name.split(',').next() == Some(group))
    }

    /// Makes each value its gate's figure. A new gate goes at the end.
    pub(super) fn record(&mut self, measured: &[Measurement]) {
        for Measurement { name, value } in measured {
            let known = self.0.iter_mut().find_map(|line| match line {
                Line::Gate(gate) if gate.name == *name => Some(gate),
                _ => None,
            });
            match known {
                Some(gate) => gate.figure = *value,
                None => self.0.push(Line::Gate(Gate {
                    name: name.clone(),
                    figure: *value,
                    ceiling: None,
                })),
            }
        }
    }
}

impl FromStr for Figures {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut figures = Self(Vec::new());
        for (number, line) in (1..).zip(text.lines()) {
            if line.trim().is_empty() || line.starts_with('#') {
                figures.0.push(Line::Text(line.into()));
                continue;
            }
            let gate = parse_gate(line).with_context(|| format!("line {number}"))?;
            ensure!(
                figures.gate(&gate.name).is_none(),
                "line {number}: `{}` comes twice",
                gate.name
            );
            figures.0.push(Line::Gate(gate));
        }
        Ok(figures)
    }
}

fn parse_gate(line: &str) -> Result<Gate> {
    let cells: Vec<&str> = line.split('|').map(str::trim).collect();
    let [name, figure, ceiling] = cells[..] else {
        bail!("a row is `name | figure | ceiling`, with `-` for no ceiling");
    };
    let number = |cell: &str| {
        let parsed = cell.replace(',', "").parse::<u64>();
        parsed.with_context(|| format!("`{cell}` is not a whole number"))
    };
    Ok(Gate {
        name: name.into(),
        figure: number(figure)?,
        ceiling: match ceiling {
            "-" => None,
            cell => Some(number(cell)?),
        },
    })
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.gates().map(|gate| gate.name.chars().count());
        let width = widths.max().unwrap_or(0);
        self.0.iter().try_for_each(|line| match line {
            Line::Text(text) => writeln!(f, "{text}"),
            Line::Gate(gate) => writeln!(
                f,
                "{:width$} | {:>7} | {:>7}",
                gate.name,
                count(gate.figure),
                optional(gate.ceiling)
            ),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recording_moves_figures_and_keeps_ceilings_comments_and_other_rows() {
        let mut figures: Figures = "# Sizes\na | 1,000 | 1,200\n\nbb | 7 | -".parse().unwrap();
        figures.record(&[("a", 1300), ("c", 2)].map(|(name, value)| Measurement {
            name: name.into(),
            value,
        }));
        let expected = "# Sizes\n\
            a  |   1,300 |   1,200\n\n\
            bb |       7 |       -\n\
            c  |       2 |       -\n";
        assert_eq!(figures.to_string(), expected);
        assert_eq!(figures.gate("a").unwrap().limit(), 1200);
    }

    #[test]
    fn a_bad_row_is_refused_with_its_line() {
        for row in ["b | 1", "b | 1.5 | -", "b | 1 | none", "a | 2 | -"] {
            let error = format!("a | 1 | -\n{row}").parse::<Figures>().unwrap_err();
            assert!(error.to_string().starts_with("line 2"), "{row}: {error}");
        }
    }
}
