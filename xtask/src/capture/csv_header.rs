//! The start of a CSV file: comments, titles, the header and the first row.

use anyhow::{Context, Result, bail, ensure};

use super::{HEADER_LINES, Rate};
use crate::input::Lines;

/// What the numbers of a column of times count.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    Nanoseconds(f64),
    Samples,
    /// Seconds, but sigrok's whole numbers have a unit that suits the rate.
    Unstated,
}

#[derive(Debug)]
pub struct Layout {
    pub separator: char,
    pub columns: usize,
    pub time: Option<(usize, Unit)>,
    /// Those of the other columns.
    pub names: Vec<String>,
    pub rate: Option<Rate>,
}

/// The fields of `line`, without quotes, padding, or empty ones at its end.
pub fn fields(line: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let split = line.split(|letter| {
        is_quoted ^= letter == '"';
        letter == separator && !is_quoted
    });
    let mut fields: Vec<_> = split
        .map(|field| field.trim_matches(|letter: char| letter.is_whitespace() || letter == '"'))
        .filter(|field| separator != ' ' || !field.is_empty())
        .collect();
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

/// With a decimal point or a decimal comma.
pub fn number(field: &str) -> Option<f64> {
    let parsed = field.parse().or_else(|_| field.replace(',', ".").parse());
    parsed.ok().filter(|number: &f64| number.is_finite())
}

/// The text of a comment, or of a line of nothing but separators. A spreadsheet may have quoted and padded it.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '"']);
    let text = line.trim_matches([';', '#', ',', '"', ' ', '\t']);
    // A row that begins with an empty field, or with a spreadsheet's `#N/A`, must not be lost.
    let is_row = text.ends_with(['0', '1']) && !line.starts_with("; ") && !line.starts_with("# ");
    (text.is_empty() || line.starts_with([';', '#']) && !is_row).then_some(text)
}

fn separator_of(line: &str) -> char {
    ['\t', ';', ',']
        .into_iter()
        .find(|&it| line.contains(it))
        .unwrap_or(' ')
}

fn unit_of(label: &str) -> Option<Unit> {
    let label: String = label.to_lowercase().matches(char::is_alphabetic).collect();
    let (is_time, unit) = label
        .strip_prefix("time")
        .map_or((false, &*label), |unit| (true, unit));
    Some(match unit {
        "" if is_time => Unit::Unstated,
        "sample" | "samples" => Unit::Samples,
        "seconds" => Unit::Nanoseconds(1e9),
        "milliseconds" => Unit::Nanoseconds(1e6),
        "microseconds" => Unit::Nanoseconds(1e3),
        "nanoseconds" => Unit::Nanoseconds(1.0),
        "picoseconds" => Unit::Nanoseconds(1e-3),
        _ if !is_time => return None,
        "s" | "sec" => Unit::Nanoseconds(1e9),
        "ms" => Unit::Nanoseconds(1e6),
        "us" | "µs" | "μs" => Unit::Nanoseconds(1e3),
        "ns" => Unit::Nanoseconds(1.0),
        _ => return None,
    })
}

/// Reads up to the first row of numbers, and leaves `lines` on it.
pub fn read(lines: &mut Lines<'_>) -> Result<Layout> {
    let mut titles = Vec::<String>::new();
    let mut listed = Vec::<String>::new();
    let mut rate = None;
    while lines.number < HEADER_LINES && lines.advance()? {
        let line = lines.text();
        if let Some(comment) = comment(line) {
            match comment.split_once(':') {
                Some((key, names)) if key.starts_with("Channels") => {
                    let names = names.split([',', ';', '\t']);
                    listed = names
                        .map(|name| name.trim_matches([' ', '"']).into())
                        .collect();
                }
                Some((key, value)) if key.replace(' ', "").eq_ignore_ascii_case("samplerate") => {
                    rate = value.parse().ok();
                }
                _ => {}
            }
            continue;
        }
        let separator = separator_of(line);
        let row = fields(line, separator);
        let labels = labels(&titles, separator, row.len());
        // Under its header a row may have a remark, or a spoilt time that must not pass for a title.
        let levels = row.iter().filter(|field| matches!(**field, "0" | "1"));
        let is_row = row.iter().all(|field| number(field).is_some())
            || labels.is_some() && 2 * levels.count() > row.len();
        if row.len() > 1 && row != listed && is_row {
            ensure!(
                labels.is_some() || !listed.is_empty() || titles.is_empty(),
                "line {}: the first row has another number of fields than any header above it",
                lines.number
            );
            let columns = fields(lines.text(), separator).len();
            return layout(separator, labels, columns, listed, rate);
        }
        titles.push(line.into());
    }
    bail!(
        "it has no row of numbers in its first {HEADER_LINES} lines; export the raw samples, with a column \
         of 0 and 1 for each channel, and any times in seconds and not as dates"
    )
}

/// The first of `titles` that is the header of a row of so many `columns`.
fn labels(titles: &[String], separator: char, columns: usize) -> Option<Vec<&str>> {
    let candidates = titles.iter().map(|title| fields(title, separator));
    candidates.into_iter().find(|labels| {
        // A decimal comma may split the time in two.
        let is_split = separator == ',' && labels.first().is_some_and(|it| unit_of(it).is_some());
        labels.len() == columns || is_split && labels.len() + 1 == columns
    })
}

fn layout(
    separator: char,
    labels: Option<Vec<&str>>,
    columns: usize,
    listed: Vec<String>,
    rate: Option<Rate>,
) -> Result<Layout> {
    let unlabelled = || {
        let time = (columns == listed.len() + 1).then_some("Time");
        time.into_iter()
            .chain(std::iter::repeat("logic"))
            .take(columns)
            .collect()
    };
    let mut labels = labels.unwrap_or_else(unlabelled);
    let columns = labels.len();
    let mut times = (0..columns).filter_map(|column| Some((column, unit_of(labels[column])?)));
    let time = times.next();
    let second = times.next();
    ensure!(
        second.is_none_or(|second| Some(second.1) != time.map(|time| time.1)),
        "each channel has its own column of times; export them with one for all"
    );
    if let Some((column, _)) = time {
        labels.remove(column);
    }
    // sigrok heads each column with its kind, and has the names in a comment.
    let name = |(index, label): (usize, &str)| match label {
        "logic" if listed.is_empty() => Ok(index.to_string()),
        "logic" => {
            (listed.get(index).cloned()).context("its comment lists fewer channels than it has")
        }
        label => Ok(label.into()),
    };
    Ok(Layout {
        separator,
        columns,
        time,
        names: labels
            .into_iter()
            .enumerate()
            .map(name)
            .collect::<Result<_>>()?,
        rate,
    })
}
