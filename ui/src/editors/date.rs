//! A day of the calendar.

use core::fmt;
use core::ops::RangeInclusive;

use super::edit::turned;
use super::steps::Ends;
use super::typing::{Parts, show_part};
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

const LAST_YEAR: u16 = 9999;

/// A day of the Gregorian calendar, written `2026-12-31`. The default is 2000-01-01.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    /// The date, if there is such a day in the years 0 to 9999.
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let date = Self { year, month, day };
        if year <= LAST_YEAR && matches!(month, 1..=12) && day >= 1 && day <= date.days_in_month() {
            Some(date)
        } else {
            None
        }
    }

    /// From 0 to 9999.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// From 1 to 12.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// From 1 to 31.
    pub const fn day(self) -> u8 {
        self.day
    }

    const fn days_in_month(self) -> u8 {
        let cycle = if self.year.is_multiple_of(100) {
            400
        } else {
            4
        };
        match self.month {
            2 if self.year.is_multiple_of(cycle) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    /// On `day`, or on the last day of a shorter month.
    fn on_day(self, day: u8) -> Self {
        Self {
            day: day.min(self.days_in_month()),
            ..self
        }
    }
}

impl Default for Date {
    fn default() -> Self {
        Self {
            year: 2000,
            month: 1,
            day: 1,
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

/// Edits a [`Date`] in one row: the year, the month, then the day.
///
/// A day that the month lacks is never offered. The 31st comes back once a short month is passed.
pub struct DateEditor<S> {
    field: Field<S, Date>,
    years: Ends<u16>,
}

plain_editor!(DateEditor);

impl<S> DateEditor<S> {
    /// Edits `field`, in any year.
    pub const fn new(field: Field<S, Date>) -> Self {
        Self {
            field,
            years: Ends {
                low: 0,
                high: LAST_YEAR,
            },
        }
    }

    /// Goes round these years only, such as the `2000..=2099` of a clock chip.
    #[must_use]
    pub const fn with_years(mut self, years: RangeInclusive<u16>) -> Self {
        self.years = Ends {
            low: *years.start(),
            high: *years.end(),
        };
        self
    }

    fn within_years(&self, date: Date) -> Date {
        let (first, last) = self.first_and_last();
        let year = date.year.max(first).min(last);
        Date { year, ..date }.on_day(date.day)
    }

    fn first_and_last(&self) -> (u16, u16) {
        let start = self.years.low.min(LAST_YEAR);
        let end = self.years.high.min(LAST_YEAR);
        (start.min(end), start.max(end))
    }
}

impl<S> Parts<S> for DateEditor<S> {
    fn range(&self, state: &S, part: usize) -> RangeInclusive<u32> {
        let (first, last) = self.first_and_last();
        match part {
            0 => first.into()..=last.into(),
            1 => 1..=12,
            _ => 1..=self.field.get(state).days_in_month().into(),
        }
    }

    fn store(&self, state: &mut S, part: usize, number: u32) -> Reply {
        let mut date = *self.field.get(state);
        match part {
            0 => date.year = number as u16,
            1 => date.month = number as u8,
            _ => date.day = number as u8,
        }
        self.field.set(state, date.on_day(date.day))
    }
}

fn old(edit: &Edit) -> Date {
    let [low, high, month, day] = edit.kept();
    let year = u16::from_le_bytes([low, high]);
    Date { year, month, day }
}

impl<S> Editor<S> for DateEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let date = self.field.get(state);
        show_part(edit, line, 0, date.year.into(), 4);
        line.push('-');
        show_part(edit, line, 1, date.month.into(), 2);
        line.push('-');
        show_part(edit, line, 2, date.day.into(), 2);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let date = self.field.get(state);
        let [low, high] = date.year.to_le_bytes();
        edit.keep([low, high, date.month, date.day]);
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if let Some(reply) = edit.type_part(key, &[4, 2, 2], self, state) {
            return reply;
        }
        let round = |value: u16, first: u16, last: u16| {
            if value < first || value > last {
                return value.max(first).min(last);
            }
            let count = usize::from(last - first) + 1;
            first + turned((value - first).into(), count, key.value_step()) as u16
        };
        let mut date = *self.field.get(state);
        let mut day = old(edit).day;
        let (first, last) = self.first_and_last();
        match edit.part() {
            0 => date.year = round(date.year, first, last),
            1 => date.month = round(date.month.into(), 1, 12) as u8,
            _ => day = round(date.day.into(), 1, date.days_in_month().into()) as u8,
        }
        self.field.set(state, date.on_day(day))
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let reply = self
            .field
            .set(state, self.within_years(*self.field.get(state)));
        match edit.enter_part(3, self, state) {
            Reply::Unchanged => reply,
            other => other,
        }
    }

    fn takes_digits(&self) -> bool {
        true
    }

    #[cfg(feature = "store")]
    fn range_stage(&self) -> super::RangeStage {
        super::RangeStage::of(self.field.path, false)
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        let nearest = self.within_years(*self.field.get(state));
        check.offer(self.field.get_mut(state), nearest);
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.field.set(state, old(edit));
    }
}
