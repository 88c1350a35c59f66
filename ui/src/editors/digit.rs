//! An integer, digit by digit.

use core::ops::RangeInclusive;

use heapless::Vec;

use super::integer::Walk;
use super::{Edit, Editor, Field, Number, NumberEditor, Reply};
use crate::decimal::{DIGITS, Decimal};
use crate::input::Key;
use crate::paint::Line;

/// Edits an integer a digit at a time, from the left, as on a bench instrument.
///
/// A key adds or takes away one in the digit's place, with a carry, and stops at the ends of the
/// range, from where the opposite key leads back to what it was. Enter goes on to the next digit,
/// and after the last commits. Left and Right [steer](Edit::steer), and a whole number can be
/// typed as into a [`NumberEditor`].
pub struct DigitEditor<S>(NumberEditor<S>);

plain_editor!(DigitEditor);

impl<S> DigitEditor<S> {
    /// Edits `field` within `range`, in as many digits as that needs.
    pub const fn new(range: RangeInclusive<i64>, field: Field<S, dyn Number>) -> Self {
        Self(NumberEditor::new(range, field))
    }

    /// Takes the range from the state at each key, in place of the fixed one.
    #[must_use]
    pub const fn with_range_from(self, range: fn(&S) -> RangeInclusive<i64>) -> Self {
        Self(self.0.with_range_from(range))
    }

    /// Shows the last `decimals` digits after a point.
    #[must_use]
    pub const fn with_decimals(self, decimals: u8) -> Self {
        Self(self.0.with_decimals(decimals))
    }

    /// Shows `unit`, translated, after the value.
    #[must_use]
    pub const fn with_unit(self, unit: &'static str) -> Self {
        Self(self.0.with_unit(unit))
    }

    fn shown_decimals(&self) -> usize {
        usize::from(self.0.decimals).min(DIGITS - 1)
    }

    /// The ends of the range that the field's type can hold.
    fn ends(&self, state: &S) -> [i64; 2] {
        let walk = self.0.walk(state);
        let (least, most) = self.0.field.get(state).limits();
        [walk.low, walk.high].map(|end| end.max(least).min(most))
    }

    fn digits(&self, state: &S) -> usize {
        let digits_of = |end: i64| {
            let mut digits = 0;
            Decimal::new(end, 0).spell(&mut |character| digits += usize::from(character != '-'));
            digits
        };
        let [low, high] = self.ends(state).map(digits_of);
        low.max(high).max(self.shown_decimals() + 1)
    }

    /// The digit in edit, counted from the right.
    fn place(&self, state: &S, edit: &Edit) -> usize {
        self.digits(state).saturating_sub(edit.part() + 1)
    }
}

/// A step that the end of the range has cut short. The opposite key undoes it, so that the lower
/// digits are not lost.
struct Stop {
    /// 0 if there is none.
    direction: i8,
    from: i64,
    at: i64,
}

impl Stop {
    /// It is kept after the old value.
    fn load(edit: &Edit) -> Self {
        let mut kept = edit.kept_values();
        let _old: [u8; 8] = kept.take();
        Self {
            direction: edit.draft() as i8,
            from: i64::from_ne_bytes(kept.take()),
            at: i64::from_ne_bytes(kept.take()),
        }
    }

    fn store(&self, edit: &mut Edit) {
        let old: [u8; 8] = edit.kept();
        edit.keep_all(&[&old, &self.from.to_ne_bytes(), &self.at.to_ne_bytes()]);
        edit.set_draft(self.direction as u32);
    }
}

impl<S> Editor<S> for DigitEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let Some(edit) = edit.filter(|edit| !edit.is_typing()) else {
            return self.0.show(state, edit, line);
        };
        let mut digits = Vec::<u8, DIGITS>::new();
        let mut is_negative = false;
        self.0
            .field
            .get(state)
            .spell(0, &mut |character| match character {
                '-' => is_negative = true,
                digit => _ = digits.insert(0, digit as u8),
            });
        if is_negative || self.ends(state)[0] < 0 {
            line.push(if is_negative { '-' } else { '+' });
        }
        let in_edit = self.place(state, edit);
        for place in (0..self.digits(state).max(digits.len())).rev() {
            if place + 1 == self.shown_decimals() {
                line.push('.');
            }
            let digit = char::from(*digits.get(place).unwrap_or(&b'0'));
            line.part(place == in_edit, |line| line.push(digit));
        }
        line.word(self.0.unit);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.0.begin(state, edit)
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if let Some(reply) = edit.type_number(key, self.0.decimals) {
            return reply;
        }
        if edit.steer(key, self.digits(state)) {
            edit.set_draft(0);
            return Reply::Unchanged;
        }
        let walk = self.0.walk(state);
        let place = self.place(state, edit);
        let number = self.0.field.get_mut(state);
        let direction = key.value_step();
        let before = number.bits();
        let step = (0..place).fold(1, |step, _| step * 10);
        let mut stop = Stop::load(edit);
        if direction != 0 && direction == -stop.direction && before == stop.at {
            number.set_bits(stop.from);
            number.walk(&walk);
            stop.direction = 0;
        } else {
            let origin = number.saturated();
            let was_in_range = (walk.low..=walk.high).contains(&before);
            number.walk(&Walk {
                direction,
                origin,
                step,
                ..walk
            });
            let moved = number.bits().abs_diff(before);
            if moved > 0 {
                let is_short = moved < step && was_in_range;
                stop = Stop {
                    direction: if is_short { direction } else { 0 },
                    from: before,
                    at: number.bits(),
                };
            }
        }
        stop.store(edit);
        Reply::changed_if(number.bits() != before)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.set_draft(0);
        if edit.is_typing() || edit.next_part(self.digits(state)) == Reply::Commit {
            return self.0.enter(state, edit);
        }
        Reply::Unchanged
    }

    fn takes_digits(&self) -> bool {
        true
    }

    #[cfg(feature = "store")]
    fn range_stage(&self) -> super::RangeStage {
        self.0.range_stage()
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        self.0.constrain(state, check);
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.0.cancel(state, edit);
    }
}
