//! CSV as sigrok and Saleae Logic export it: a row for each sample, or for each change.

use anyhow::{Context, Result, bail, ensure};

use super::csv_header::{self, Layout, Unit, comment, fields, number};
use super::{Changes, Header, Rate, Samples};
use crate::input::Lines;

struct Csv<'a> {
    lines: Lines<'a>,
    layout: Layout,
    /// It is never needed where the file has times.
    rate: Rate,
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
    /// The row's time, if it has one, and its levels. A comment has neither.
    fn row(&mut self, channels: &[usize]) -> Result<Option<(Option<i128>, u32)>> {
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
            .map(|(column, unit)| time(row.remove(column), unit, layout.rate, self.rate));
        let mut levels = 0;
        for (place, &channel) in channels.iter().enumerate() {
            match (row[channel], number(row[channel])) {
                (_, Some(0.0)) => {}
                (_, Some(1.0)) => levels |= 1 << place,
                (field, _) => bail!(
                    "{:.30} must be 0 or 1, not `{field:.20}`; export the channel as digital",
                    layout.names[channel]
                ),
            }
        }
        Ok(Some((time.transpose()?, levels)))
    }
}

/// In nanoseconds. The file has `stated` a rate, which the user's may have replaced.
fn time(field: &str, unit: Unit, stated: Option<Rate>, rate: Rate) -> Result<i128> {
    let count =
        number(field).with_context(|| format!("the time must be a number, not `{field:.30}`"))?;
    let is_whole = field.bytes().all(|byte| byte.is_ascii_digit());
    let unit_ns = match (unit, stated.filter(|_| is_whole).map(Rate::hz)) {
        (Unit::Nanoseconds(ns), _) => ns,
        (Unit::Samples, _) => 1e9 / rate.hz() as f64,
        (Unit::Unstated, None | Some(..=1)) => 1e9,
        (Unit::Unstated, Some(..=1_000)) => 1e6,
        (Unit::Unstated, Some(..=1_000_000)) => 1e3,
        (Unit::Unstated, Some(..=1_000_000_000)) => 1.0,
        (Unit::Unstated, _) => 1e-3,
    };
    Ok((count * unit_ns).round() as i128)
}

impl Samples for Csv<'_> {
    fn read(&mut self, changes: &mut Changes<'_>) -> Result<u64> {
        let mut count = 0;
        let mut last_row = Vec::new();
        let mut last_levels = 0;
        loop {
            // With a row for each sample, nearly all repeat the one before.
            if count > 0 && self.lines.bytes() == last_row {
                count += 1;
            } else {
                let line = self.lines.number;
                let in_line = || format!("line {line}");
                if let Some((time, levels)) = self.row(changes.channels).with_context(in_line)? {
                    let ns = time.unwrap_or_else(|| self.rate.time_of(count));
                    if !changes.push(ns, levels).with_context(in_line)? {
                        return changes.end();
                    }
                    count += 1;
                    last_levels = levels;
                    self.lines.bytes().clone_into(&mut last_row);
                }
            }
            if !self.lines.advance()? {
                break;
            }
        }
        if self.layout.time.is_none() {
            changes.push(self.rate.time_of(count), last_levels)?;
        }
        changes.end()
    }
}
