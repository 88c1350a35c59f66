//! CSV as sigrok and Saleae Logic export it: a row for each sample, or for each change.

use anyhow::{Context, Result, bail, ensure};

use super::csv_header::{self, Layout, NO_DATA, Unit, comment, fields, number};
use super::{Changes, Header, Rate, Samples};
use crate::input::Lines;

struct Csv<'a> {
    lines: Lines<'a>,
    layout: Layout,
    /// It is never needed where the file has times.
    rate: Rate,
}

struct Row {
    /// None where the file has no column of times.
    ns: Option<i128>,
    levels: u32,
    /// A channel that is needed, and has no level here.
    unrecorded: Option<usize>,
}

pub fn open<'a>(
    mut lines: Lines<'a>,
    rate: Option<Rate>,
) -> Result<(Header, Box<dyn Samples + 'a>)> {
    let layout = csv_header::read(&mut lines)?;
    let rate = rate.or(layout.rate);
    ensure!(
        rate.is_some() || layout.time.is_some_and(|(_, unit)| unit != Unit::Samples),
        "it has no column of times, and states no sample rate; give one, as in --sample-rate 24MHz"
    );
    let header = Header {
        channels: layout.names.clone(),
        rate,
        is_simulated: false,
    };
    let rate = rate.unwrap_or(Rate::EXACT);
    Ok((
        header,
        Box::new(Csv {
            lines,
            layout,
            rate,
        }),
    ))
}

impl Csv<'_> {
    /// Reads the present line, unless it is a comment.
    fn row(&mut self, channels: &[usize]) -> Result<Option<Row>> {
        let layout = &self.layout;
        let line = self.lines.text();
        if comment(line).is_some() {
            return Ok(None);
        }
        let mut row = fields(line, layout.separator);
        let joined;
        if layout.separator == ','
            && layout.time.is_some_and(|it| it.0 == 0)
            && row.len() == layout.columns + 1
        {
            joined = format!("{}.{}", row.remove(0), row[0]);
            row[0] = &joined;
        }
        ensure!(
            row.len() == layout.columns,
            "it has {} fields, not {}; the file is damaged or cut short",
            row.len(),
            layout.columns
        );
        let time = layout
            .time
            .map(|(column, unit)| time(row.remove(column), unit, layout, self.rate));
        let mut levels = 0;
        let mut unrecorded = None;
        for (place, &channel) in channels.iter().enumerate() {
            match (row[channel], number(row[channel])) {
                (_, Some(0.0)) => {}
                (_, Some(1.0)) => levels |= 1 << place,
                (NO_DATA, _) => unrecorded = unrecorded.or(Some(channel)),
                (field, _) => bail!(
                    "{:.30} must be 0 or 1, not `{field:.20}`; export the channel as digital",
                    layout.names[channel]
                ),
            }
        }
        Ok(Some(Row {
            ns: time.transpose()?,
            levels,
            unrecorded,
        }))
    }
}

/// In nanoseconds. `rate` is the file's, unless the user has replaced it.
fn time(field: &str, unit: Unit, layout: &Layout, rate: Rate) -> Result<i128> {
    let count =
        number(field).with_context(|| format!("the time must be a number, not `{field:.30}`"))?;
    let is_whole = field.bytes().all(|byte| byte.is_ascii_digit());
    let unit_ns = match unit {
        Unit::Nanoseconds(ns) => ns,
        Unit::Samples => 1e9 / rate.hz() as f64,
        Unit::Unstated => layout.rate.filter(|_| is_whole).map_or(1e9, sigrok_unit_ns),
    };
    if let Some(stated) = layout.rate
        && layout.has_short_periods
        && unit_ns == sigrok_unit_ns(stated)
    {
        let period_ns = 1e9 / stated.hz() as f64;
        let short_period = ((1e9 / unit_ns).round() / stated.hz() as f64).floor();
        // Its first sample is at the end of the first period.
        return Ok(((count / short_period - 1.0) * period_ns).round() as i128);
    }
    Ok((count * unit_ns).round() as i128)
}

/// The unit in which sigrok counts time: the largest that is no longer than a sample.
fn sigrok_unit_ns(rate: Rate) -> f64 {
    match rate.hz() {
        0..=1 => 1e9,
        2..=1_000 => 1e6,
        1_001..=1_000_000 => 1e3,
        1_000_001..=1_000_000_000 => 1.0,
        _ => 1e-3,
    }
}

impl Samples for Csv<'_> {
    fn read(&mut self, changes: &mut Changes<'_>) -> Result<u64> {
        let mut count = 0;
        let mut last_row = Vec::new();
        loop {
            // With a row for each sample, nearly all repeat the one before.
            if count > 0 && self.lines.bytes() == last_row {
                count += 1;
            } else {
                let line = self.lines.number;
                let in_line = || format!("line {line}");
                if let Some(row) = self.row(changes.channels).with_context(in_line)? {
                    let ns = row.ns.unwrap_or_else(|| self.rate.time_of(count));
                    if let Some(channel) = row.unrecorded {
                        let name = &self.layout.names[channel];
                        changes.lose(ns, name).with_context(in_line)?;
                    } else if !changes.push(ns, row.levels).with_context(in_line)? {
                        return changes.end();
                    }
                    count += 1;
                    self.lines.bytes().clone_into(&mut last_row);
                }
            }
            if !self.lines.advance()? {
                break;
            }
        }
        if self.layout.time.is_none() {
            changes.hold_until(self.rate.time_of(count))?;
        }
        changes.end()
    }
}
