//! A length of time.

use core::ops::RangeInclusive;

use super::edit::turned;
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

const HOUR: u32 = 3600;
const MINUTE: u32 = 60;

/// Edits a count of seconds in one row, as `1:05:30`, or as `5:30` if the range ends within the
/// hour. Each part goes round what the range leaves it.
pub struct DurationEditor<S> {
    field: Field<S, u32>,
    low: u32,
    high: u32,
}

plain_editor!(DurationEditor);

impl<S> DurationEditor<S> {
    /// Edits `field` within a `range` of seconds.
    pub const fn new(range: RangeInclusive<u32>, field: Field<S, u32>) -> Self {
        let (start, end) = (*range.start(), *range.end());
        let (low, high) = if start <= end {
            (start, end)
        } else {
            (end, start)
        };
        Self { field, low, high }
    }

    /// The seconds in one of each part.
    fn units(&self) -> &'static [u32] {
        if self.high >= HOUR {
            &[HOUR, MINUTE, 1]
        } else {
            &[MINUTE, 1]
        }
    }

    fn within(&self, seconds: u32) -> u32 {
        seconds.max(self.low).min(self.high)
    }
}

impl<S> Editor<S> for DurationEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let mut rest = *self.field.get(state);
        for (part, unit) in self.units().iter().enumerate() {
            if part > 0 {
                line.push(':');
            }
            let digits = if part > 0 { 2 } else { 1 };
            line.part(edit.map(Edit::part) == Some(part), |line| {
                line.number(rest / unit, digits)
            });
            rest %= unit;
        }
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let seconds = *self.field.get(state);
        edit.keep(seconds.to_ne_bytes());
        // The smaller parts come from here, so that passing an end of the range does not lose them.
        edit.set_draft(self.within(seconds));
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        let seconds = *self.field.get(state);
        if self.within(seconds) != seconds {
            return self.field.set(state, self.within(seconds));
        }
        let unit = *self.units().get(edit.part()).unwrap_or(&1);
        let (larger_parts, most) = match edit.part() {
            0 => (0, u32::MAX),
            _ => (seconds - seconds % (60 * unit), 59),
        };
        let first = self.low.saturating_sub(larger_parts) / unit;
        let last = ((self.high - larger_parts) / unit).min(most);
        let place = ((seconds - larger_parts) / unit - first) as usize;
        let count = first + turned(place, (last - first) as usize + 1, key.value_step()) as u32;
        let wanted = (larger_parts + count * unit).saturating_add(edit.draft() % unit);
        self.field.set(state, self.within(wanted))
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let seconds = self.within(*self.field.get(state));
        let reply = self.field.set(state, seconds);
        edit.set_draft(seconds);
        match edit.next_part(self.units().len()) {
            Reply::Commit => Reply::Commit,
            _ => reply,
        }
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.field.set(state, u32::from_ne_bytes(edit.kept()));
    }
}
