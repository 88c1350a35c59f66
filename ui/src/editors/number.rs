//! An integer, step by step.

use core::ops::RangeInclusive;

use super::integer::Walk;
use super::refusal::{INVALID, MAX, MIN};
use super::steps::{Accelerate, Ends, accelerate};
use super::typing::show_typed;
use super::{Edit, Editor, Field, Number, Reply};
use crate::input::Key;
use crate::paint::Line;

/// Edits an integer within a range and the limits of its type.
///
/// Steps count from the start of the range, and its end can always be reached: `0..=10` in steps
/// of 4 has 0, 4, 8 and 10. A value outside the range is shown as it is, and the first key or the
/// commit brings it to the nearer end.
///
/// A typed number reaches the state at Enter, and need not lie on a step. One outside the range is
/// [refused](Reply::Refuse), and the glass shows the limit.
pub struct NumberEditor<S> {
    pub(super) decimals: u8,
    wraps: bool,
    step: u32,
    pub(super) field: Field<S, dyn Number>,
    range: Ends<i64>,
    pub(super) unit: &'static str,
    accelerate: Option<Accelerate>,
    /// Calls the next two. A pointer, so that it is linked only with one of them.
    follow: Option<fn(&Self, &S, &mut Walk)>,
    range_from: Option<fn(&S) -> RangeInclusive<i64>>,
    step_from: Option<fn(&S) -> u32>,
}

plain_editor!(NumberEditor);

impl<S> NumberEditor<S> {
    /// Edits `field` within `range`, in steps of 1.
    pub const fn new(range: RangeInclusive<i64>, field: Field<S, dyn Number>) -> Self {
        Self {
            field,
            range: in_order(&range),
            follow: None,
            range_from: None,
            step: 1,
            step_from: None,
            wraps: false,
            accelerate: None,
            unit: "",
            decimals: 0,
        }
    }

    /// Takes the range from the state at each key, in place of the fixed one.
    #[must_use]
    pub const fn with_range_from(mut self, range: fn(&S) -> RangeInclusive<i64>) -> Self {
        self.range_from = Some(range);
        self.follow = Some(Self::follow);
        self
    }

    /// Changes the value by `step` for each key. 0 counts as 1.
    #[must_use]
    pub const fn with_step(mut self, step: u32) -> Self {
        self.step = step;
        self
    }

    /// Takes the step from the state at each key.
    #[must_use]
    pub const fn with_step_from(mut self, step: fn(&S) -> u32) -> Self {
        self.step_from = Some(step);
        self.follow = Some(Self::follow);
        self
    }

    /// Shows `unit`, translated, after the value.
    #[must_use]
    pub const fn with_unit(mut self, unit: &'static str) -> Self {
        self.unit = unit;
        self
    }

    /// Shows the last `decimals` digits after a point, so that 215 reads 21.5.
    #[must_use]
    pub const fn with_decimals(mut self, decimals: u8) -> Self {
        self.decimals = decimals;
        self
    }

    /// Goes on from one end of the range to the other.
    #[must_use]
    pub const fn with_wrap_around(mut self) -> Self {
        self.wraps = true;
        self
    }

    /// Makes the stride ten times longer after each ten quick keys, and stops at its round
    /// numbers. It grows once if that leaves ten strides in the range, and further while it leaves
    /// sixty. A pause or a change of direction undoes that.
    #[must_use]
    pub const fn with_acceleration(mut self) -> Self {
        self.accelerate = Some(accelerate);
        self
    }

    pub(super) fn walk(&self, state: &S) -> Walk {
        let mut walk = Walk::within(self.range, self.step, self.wraps);
        if let Some(follow) = self.follow {
            follow(self, state, &mut walk);
        }
        walk
    }

    fn follow(&self, state: &S, walk: &mut Walk) {
        let ends = self
            .range_from
            .map_or(self.range, |range| in_order(&range(state)));
        let step = self.step_from.map_or(self.step, |step| step(state));
        *walk = Walk::within(ends, step, self.wraps);
    }
}

const fn in_order(range: &RangeInclusive<i64>) -> Ends<i64> {
    let start = *range.start();
    let end = *range.end();
    if start <= end {
        Ends {
            low: start,
            high: end,
        }
    } else {
        Ends {
            low: end,
            high: start,
        }
    }
}

impl<S> Editor<S> for NumberEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        if !show_typed(edit, line) {
            let number = self.field.get(state);
            number.spell(self.decimals, &mut |character| line.push(character));
        }
        line.word(self.unit);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.keep(self.field.get(state).bits().to_ne_bytes());
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if let Some(reply) = edit.type_number(key, self.decimals) {
            return reply;
        }
        let mut walk = self.walk(state);
        let number = self.field.get_mut(state);
        let before = number.bits();
        walk.take_key(number, self.accelerate, edit, key);
        Reply::changed_if(number.bits() != before)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let walk = self.walk(state);
        let number = self.field.get_mut(state);
        if edit.is_typing() {
            let Some(typed) = edit.typed_number(self.decimals) else {
                return edit.refuse_for(INVALID);
            };
            let before = number.bits();
            let (least, most) = number.limits();
            number.set_bits(typed.max(least).min(most));
            number.walk(&walk);
            let nearest = number.bits();
            if nearest != typed {
                edit.refuse_for(if typed < nearest { MIN } else { MAX });
                number.spell(self.decimals, &mut |digit| edit.push_typed(digit));
                number.set_bits(before);
                return Reply::Refuse;
            }
        }
        number.walk(&walk);
        Reply::Commit
    }

    fn takes_digits(&self) -> bool {
        true
    }

    #[cfg(feature = "store")]
    fn range_stage(&self) -> super::RangeStage {
        super::RangeStage::of(self.field.path, self.follow.is_some())
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        if !check.is_about(self.field.get(state)) {
            return;
        }
        let walk = self.walk(state);
        let number = self.field.get_mut(state);
        let before = number.bits();
        number.walk(&walk);
        if !check.wants_mended(number, number.bits() != before) {
            number.set_bits(before);
        }
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.field
            .get_mut(state)
            .set_bits(i64::from_ne_bytes(edit.kept()));
    }
}
