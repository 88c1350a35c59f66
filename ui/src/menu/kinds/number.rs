//! Numbers and sliders.

use embassy_time::{Duration, Instant};

use super::{Editor, Reply, Request, changed};
use crate::decimal::Decimal;
use crate::menu::item::Target;
use crate::menu::row::{Gauge, Row};
use crate::menu::{Item, Number};

/// Keys closer together than this count as one sweep.
const QUICK: Duration = Duration::from_millis(200);

impl Editor {
    /// Notes a key, and returns how many quick ones in the same direction came just before.
    fn count_key(&mut self, larger: bool) -> u8 {
        let now = Instant::now().as_ticks() as u32;
        let is_quick =
            u64::from(now.wrapping_sub(core::mem::replace(&mut self.last_key_ticks, now)))
                <= QUICK.as_ticks();
        let before = if is_quick && (self.streak > 0) == larger {
            self.streak
        } else {
            0
        };
        self.streak = before.saturating_add(if larger { 1 } else { -1 });
        before.unsigned_abs()
    }
}

/// The size of this key's step, given the plain one and the span of the range.
pub(in crate::menu) type Accelerate = fn(&mut Editor, bool, u32, u64) -> i64;

pub(in crate::menu) fn accelerate(editor: &mut Editor, larger: bool, step: u32, span: u64) -> i64 {
    let (mut step, mut streak) = (i64::from(step), editor.count_key(larger));
    while streak >= 10 && step < 1 << 56 && step.unsigned_abs() * 100 <= span {
        (step, streak) = (step * 10, streak - 10);
    }
    step
}

/// The value, and whether it is a `u64` too large for that.
fn value_of(number: &dyn Number) -> (i64, bool) {
    let bits = number.bits();
    (bits, bits < 0 && number.limits().0 == 0)
}

pub(in crate::menu) fn show_number<S, A>(
    item: &Item<S, A>,
    state: &S,
    _: Option<&Editor>,
    row: &mut Row,
) {
    let Target::Number(field) = &item.target else {
        return;
    };
    let (bits, is_huge) = value_of((field.get)(state));
    let decimal = Decimal::new(bits, item.decimals);
    let decimal = if is_huge {
        Decimal {
            magnitude: bits as u64,
            negative: false,
            ..decimal
        }
    } else {
        decimal
    };
    row.push_number(decimal);
    row.push_str(item.note);
}

pub(in crate::menu) fn show_slider<S, A>(
    item: &Item<S, A>,
    state: &S,
    editor: Option<&Editor>,
    row: &mut Row,
) {
    show_number(item, state, editor, row);
    let Target::Number(field) = &item.target else {
        return;
    };
    let ((bits, is_huge), (low, high)) = (value_of((field.get)(state)), item.range);
    let value = if is_huge { high } else { bits.clamp(low, high) };
    let excess = (u64::BITS - high.abs_diff(low).leading_zeros()).saturating_sub(u32::BITS);
    // The widest value keeps its room, so that the bar stands still.
    let mut widest = 0;
    for end in [low, high] {
        let mut characters = item.note.chars().count();
        Decimal::new(end, item.decimals).spell(&mut |_| characters += 1);
        widest = widest.max(characters);
    }
    row.gauge = Some(Gauge::new(
        (value.abs_diff(low) >> excess) as u32,
        (high.abs_diff(low) >> excess) as u32,
        widest,
    ));
}

pub(in crate::menu) fn edit_number<S, A>(
    item: &Item<S, A>,
    state: &mut S,
    editor: &mut Editor,
    request: Request,
) -> Reply {
    let Target::Number(field) = &item.target else {
        return Reply::Unchanged;
    };
    let number = (field.get_mut)(state);
    let (bits, is_huge) = value_of(number);
    match request {
        Request::Begin => editor.save(bits),
        Request::Restore => number.set_bits(editor.saved()),
        Request::Enter => return Reply::Committed,
        Request::Step { larger, .. } => {
            let (low, high) = item.range;
            let step = match item.accelerate {
                Some(accelerate) => accelerate(editor, larger, item.step, high.abs_diff(low)),
                None => item.step.into(),
            };
            let stepped = if is_huge {
                high
            } else {
                bits.saturating_add(if larger { step } else { -step })
            };
            let (least, most) = number.limits();
            let value = stepped.max(low).min(high).max(least).min(most);
            number.set_bits(value);
            return changed(value != bits);
        }
    }
    Reply::Unchanged
}
