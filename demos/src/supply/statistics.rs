//! The latest, least and greatest of each reading, and the table that shows them.

use core::fmt;

use lcdkit_ui::Decimal;
use lcdkit_ui::controls::{Column, Table};

use super::CHANNELS;
use super::regulator::Reading;

/// The voltage, the current and the power.
const ROWS_A_CHANNEL: usize = 3;

/// One row of the table. Its values are in hundredths.
struct Quantity {
    name: &'static str,
    now: i32,
    least: i32,
    greatest: i32,
}

impl Quantity {
    fn new(name: &'static str) -> Self {
        Self {
            name,
            now: 0,
            least: i32::MAX,
            greatest: i32::MIN,
        }
    }

    fn record(&mut self, value: i32) {
        self.now = value;
        self.least = self.least.min(value);
        self.greatest = self.greatest.max(value);
    }
}

pub(super) struct Statistics {
    rows: [Quantity; CHANNELS * ROWS_A_CHANNEL],
}

impl Statistics {
    pub(super) fn new() -> Self {
        let names = ["V1", "I1", "P1", "V2", "I2", "P2", "V3", "I3", "P3"];
        Self {
            rows: names.map(Quantity::new),
        }
    }

    pub(super) fn record(&mut self, readings: &[Reading; CHANNELS]) {
        let (channels, _) = self.rows.as_chunks_mut::<ROWS_A_CHANNEL>();
        for ([voltage, current, power], reading) in channels.iter_mut().zip(readings) {
            voltage.record(reading.centivolts);
            current.record(reading.centiamps);
            power.record(reading.centiwatts());
        }
    }
}

static COLUMNS: [Column<Statistics>; 4] = [
    Column::text("", |all, row, out| out.write_str(all.rows[row].name)),
    Column::number("Now", |all, row, out| cell(all.rows[row].now, out)),
    Column::number("Min", |all, row, out| cell(all.rows[row].least, out)),
    Column::number("Max", |all, row, out| cell(all.rows[row].greatest, out)),
];

fn cell(hundredths: i32, out: &mut dyn fmt::Write) -> fmt::Result {
    write!(out, "{}", Decimal::new(hundredths.into(), 2))
}

/// The table keeps no values of its own: it asks the columns for the rows that are in view.
pub(super) fn table() -> Table<Statistics> {
    Table::new(&COLUMNS, |all| all.rows.len())
}
