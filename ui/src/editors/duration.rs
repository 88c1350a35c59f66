//! A length of time.

use core::ops::RangeInclusive;

use super::edit::turned;
use super::typing::{Parts, show_part};
use super::{Edit, Editor, Field, Reply};
use crate::decimal::spell_narrow;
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
        let start = *range.start();
        let end = *range.end();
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

    /// The digits that can be typed for each part.
    fn digits(&self) -> [usize; 3] {
        let first = (self.high / self.units()[0]).checked_ilog10().unwrap_or(0) + 1;
        [first.max(2) as usize, 2, 2]
    }

    fn within(&self, seconds: u32) -> u32 {
        seconds.max(self.low).min(self.high)
    }

    fn unit(&self, part: usize) -> u32 {
        *self.units().get(part).unwrap_or(&1)
    }

    /// The seconds in the parts before `part`.
    fn larger_parts(&self, state: &S, part: usize) -> u32 {
        let seconds = self.within(*self.field.get(state));
        match part {
            0 => 0,
            _ => seconds - seconds % (60 * self.unit(part)),
        }
    }
}

impl<S> Parts<S> for DurationEditor<S> {
    /// All for which the smaller parts can bring the time into the range.
    fn range(&self, state: &S, part: usize) -> RangeInclusive<u32> {
        let larger_parts = self.larger_parts(state, part);
        let unit = self.unit(part);
        let most = if part == 0 { u32::MAX } else { 59 };
        self.low.saturating_sub(larger_parts) / unit..=((self.high - larger_parts) / unit).min(most)
    }

    fn store(&self, state: &mut S, part: usize, number: u32) -> Reply {
        let unit = self.unit(part);
        let least = self.larger_parts(state, part) + number * unit;
        let smaller_parts = self.field.get(state) % unit;
        self.field
            .set(state, self.within(least.saturating_add(smaller_parts)))
    }

    /// Any limit but that of all minutes and seconds comes from an end of the range, which says more.
    fn spell_limit(&self, limit: u32, is_above: bool, put: &mut dyn FnMut(char)) {
        if is_above && limit == 59 {
            return spell_narrow(limit, false, 0, put);
        }
        let mut rest = if is_above { self.high } else { self.low };
        for (part, unit) in self.units().iter().enumerate() {
            if part > 0 {
                put(':');
                if rest / unit < 10 {
                    put('0');
                }
            }
            spell_narrow(rest / unit, false, 0, put);
            rest %= unit;
        }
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
            show_part(edit, line, part, rest / unit, digits);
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
        let digits = &self.digits()[..self.units().len()];
        if let Some(reply) = edit.type_part(key, digits, self, state) {
            edit.set_draft(self.within(*self.field.get(state)));
            return reply;
        }
        let seconds = *self.field.get(state);
        if self.within(seconds) != seconds {
            return self.field.set(state, self.within(seconds));
        }
        let unit = self.unit(edit.part());
        let larger_parts = self.larger_parts(state, edit.part());
        let (first, last) = self.range(state, edit.part()).into_inner();
        let place = ((seconds - larger_parts) / unit - first) as usize;
        let count = first + turned(place, (last - first) as usize + 1, key.value_step()) as u32;
        let wanted = (larger_parts + count * unit).saturating_add(edit.draft() % unit);
        self.field.set(state, self.within(wanted))
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let seconds = self.within(*self.field.get(state));
        let reply = self.field.set(state, seconds);
        let entered = edit.enter_part(self.units().len(), self, state);
        edit.set_draft(*self.field.get(state));
        match entered {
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
        let nearest = self.within(*self.field.get(state));
        check.offer(self.field.get_mut(state), nearest);
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.field.set(state, u32::from_ne_bytes(edit.kept()));
    }
}
