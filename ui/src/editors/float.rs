//! An `f32`, in steps of its shown digits.

use core::ops::RangeInclusive;

use super::integer::Walk;
use super::refusal::{INVALID, MAX, MIN};
use super::steps::{Accelerate, Ends, accelerate};
use super::typing::show_typed;
use super::{Edit, Editor, Field, Reply};
use crate::decimal::spell_narrow;
use crate::input::Key;
use crate::paint::Line;

const MOST_DECIMALS: u8 = 9;

/// A value is counted in its last shown digit while there are fewer than this.
const MOST_COUNTS: f32 = 2e9;

/// Edits an `f32` within a range.
///
/// A value that is not changed, or is turned back to where it began, keeps every bit, whatever
/// digits are shown. NaN and infinity are shown as such, and the first key or the commit brings
/// them into the range. A value of more than nine digits is shown with an exponent. It is typed as
/// into a [`NumberEditor`](super::NumberEditor).
pub struct FloatEditor<S> {
    field: Field<S, f32>,
    /// As it was given, which may be the wrong way round.
    range: Ends<f32>,
    range_from: Option<fn(&S) -> RangeInclusive<f32>>,
    step: f32,
    step_from: Option<fn(&S) -> f32>,
    wraps: bool,
    accelerate: Option<Accelerate>,
    unit: &'static str,
    decimals: u8,
}

plain_editor!(FloatEditor);

impl<S> FloatEditor<S> {
    /// Edits `field` within `range`, with two decimals, in steps of the last.
    pub const fn new(range: RangeInclusive<f32>, field: Field<S, f32>) -> Self {
        Self {
            field,
            range: Ends {
                low: *range.start(),
                high: *range.end(),
            },
            range_from: None,
            step: 0.0,
            step_from: None,
            wraps: false,
            accelerate: None,
            unit: "",
            decimals: 2,
        }
    }

    /// Takes the range from the state at each key, in place of the fixed one.
    #[must_use]
    pub const fn with_range_from(mut self, range: fn(&S) -> RangeInclusive<f32>) -> Self {
        self.range_from = Some(range);
        self
    }

    /// Shows so many digits after the point, at most nine.
    #[must_use]
    pub const fn with_decimals(mut self, decimals: u8) -> Self {
        self.decimals = if decimals > MOST_DECIMALS {
            MOST_DECIMALS
        } else {
            decimals
        };
        self
    }

    /// Changes the value by `step` for each key, rounded to the shown digits and at least one of
    /// the last.
    #[must_use]
    pub const fn with_step(mut self, step: f32) -> Self {
        self.step = step;
        self
    }

    /// Takes the step from the state at each key.
    #[must_use]
    pub const fn with_step_from(mut self, step: fn(&S) -> f32) -> Self {
        self.step_from = Some(step);
        self
    }

    /// Shows `unit`, translated, after the value.
    #[must_use]
    pub const fn with_unit(mut self, unit: &'static str) -> Self {
        self.unit = unit;
        self
    }

    /// Goes on from one end of the range to the other.
    #[must_use]
    pub const fn with_wrap_around(mut self) -> Self {
        self.wraps = true;
        self
    }

    /// Lengthens the stride on quick keys, as
    /// [`NumberEditor::with_acceleration`](super::NumberEditor::with_acceleration) does.
    #[must_use]
    pub const fn with_acceleration(mut self) -> Self {
        self.accelerate = Some(accelerate);
        self
    }

    /// The lower and the upper end, both finite. An end that is NaN sets no limit.
    fn ends(&self, state: &S) -> Ends<f32> {
        let range = self
            .range_from
            .map_or(self.range.low..=self.range.high, |range| range(state));
        let (mut low, mut high) = range.into_inner();
        if low > high {
            core::mem::swap(&mut low, &mut high);
        }
        let finite = |end: f32, open: f32| {
            if end.is_nan() {
                open
            } else {
                end.clamp(f32::MIN, f32::MAX)
            }
        };
        Ends {
            low: finite(low, f32::MIN),
            high: finite(high, f32::MAX),
        }
    }

    fn scale(&self) -> f32 {
        10u32.pow(self.decimals.into()) as f32
    }

    /// `value` in its last shown digit, rounded, if that can be counted.
    fn counts(&self, value: f32) -> Option<i32> {
        let scaled = value * self.scale();
        (scaled.abs() < MOST_COUNTS).then(|| rounded(scaled))
    }

    fn spell(&self, value: f32, put: &mut dyn FnMut(char)) {
        if let Some(counts) = self.counts(value) {
            spell_narrow(counts.unsigned_abs(), counts < 0, self.decimals, put);
        } else if value.is_nan() {
            "NaN".chars().for_each(put);
        } else if value.is_infinite() {
            let text = if value < 0.0 { "-inf" } else { "inf" };
            text.chars().for_each(put);
        } else {
            let mut mantissa = value.abs();
            let mut exponent = 0;
            while mantissa >= 9.9995 {
                mantissa /= 10.0;
                exponent += 1;
            }
            spell_narrow(rounded(mantissa * 1000.0) as u32, value < 0.0, 3, put);
            put('e');
            spell_narrow(exponent, false, 0, put);
        }
    }

    /// The value of so many of the last shown digit.
    fn typed(&self, mut counts: i64) -> f32 {
        let mut scale = self.scale();
        // Without its last zeros it is more often exact, and then so is the quotient.
        while let Ok(narrow) = i32::try_from(counts)
            && narrow % 10 == 0
            && scale > 1.0
        {
            counts = (narrow / 10).into();
            scale /= 10.0;
        }
        counts as f32 / scale
    }

    /// Where a key leads from a `value` that is within the `ends`.
    fn stepped(&self, value: f32, ends: Ends<f32>, step: f32, edit: &mut Edit, key: Key) -> f32 {
        let low = self.counts(ends.low);
        let high = self.counts(ends.high);
        let direction = f32::from(key.value_step());
        let step = step.abs().max(1.0 / self.scale());
        let (end, other_end) = if direction > 0.0 {
            (ends.high, ends.low)
        } else {
            (ends.low, ends.high)
        };
        if self.wraps && value == end {
            return other_end;
        }
        let plain = within(value + direction * step, ends);
        let (Some(before), Some(_), Some(step)) =
            (self.counts(value), self.counts(plain), self.counts(step))
        else {
            return plain;
        };
        let mut counts = before;
        let range = Ends {
            low: low.unwrap_or(i32::MIN).into(),
            high: high.unwrap_or(i32::MAX).into(),
        };
        let mut walk = Walk::within(
            range,
            step.unsigned_abs(),
            self.wraps && low.and(high).is_some(),
        );
        walk.origin = low.unwrap_or(0).into();
        walk.take_key(&mut counts, self.accelerate, edit, key);
        let old = f32::from_ne_bytes(edit.kept());
        match Some(counts) {
            counted if counted == self.counts(old) => old,
            counted if counted == low => ends.low,
            counted if counted == high => ends.high,
            _ => counts as f32 / self.scale(),
        }
    }
}

fn rounded(value: f32) -> i32 {
    let whole = value as i32;
    let rest = value - whole as f32;
    whole + i32::from(rest >= 0.5) - i32::from(rest <= -0.5)
}

/// NaN comes to zero, or to the end that is nearest to it.
fn within(value: f32, Ends { low, high }: Ends<f32>) -> f32 {
    match if value.is_nan() { 0.0 } else { value } {
        value if value < low => low,
        value if value > high => high,
        value => value,
    }
}

impl<S> Editor<S> for FloatEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let value = *self.field.get(state);
        let is_typed = show_typed(edit, line);
        if !is_typed {
            self.spell(value, &mut |character| line.push(character));
        }
        if is_typed || value.is_finite() {
            line.word(self.unit);
        }
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.keep(self.field.get(state).to_ne_bytes());
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if let Some(reply) = edit.type_number(key, self.decimals) {
            return reply;
        }
        let before = *self.field.get(state);
        let ends = self.ends(state);
        let mut value = within(before, ends);
        if value == before && key.value_step() != 0 {
            let step = self.step_from.map_or(self.step, |step| step(state));
            value = self.stepped(before, ends, step, edit, key);
            let is_coarse = self.counts(before.next_up()) != self.counts(before.next_down());
            if value == before && (is_coarse || self.counts(before).is_none()) {
                // The step is finer than an `f32` of this size.
                value = if key.value_step() > 0 {
                    before.next_up()
                } else {
                    before.next_down()
                };
            }
        }
        let value = within(value, ends);
        *self.field.get_mut(state) = value;
        Reply::changed_if(value.to_bits() != before.to_bits())
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let mut value = *self.field.get(state);
        let ends = self.ends(state);
        if edit.is_typing() {
            let Some(counts) = edit.typed_number(self.decimals) else {
                return edit.refuse_for(INVALID);
            };
            value = self.typed(counts);
            let nearest = within(value, ends);
            // An end may have more digits than are shown.
            let is_an_end = self.counts(nearest).map(i64::from) == Some(counts);
            if nearest != value && !is_an_end {
                edit.refuse_for(if value < nearest { MIN } else { MAX });
                self.spell(nearest, &mut |digit| edit.push_typed(digit));
                return Reply::Refuse;
            }
        }
        *self.field.get_mut(state) = within(value, ends);
        Reply::Commit
    }

    fn takes_digits(&self) -> bool {
        true
    }

    #[cfg(feature = "store")]
    fn range_stage(&self) -> super::RangeStage {
        super::RangeStage::of(self.field.path, self.range_from.is_some())
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        if !check.is_about(self.field.get(state)) {
            return;
        }
        let nearest = within(*self.field.get(state), self.ends(state));
        check.offer(self.field.get_mut(state), nearest);
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        *self.field.get_mut(state) = f32::from_ne_bytes(edit.kept());
    }
}
