//! How keys move a number, whatever its type.

use super::integer::Walk;
use super::{Edit, Number};
use crate::input::Key;

/// Quick keys after which the stride grows tenfold.
const KEYS_A_GEAR: u8 = 10;

/// A pointer to [`accelerate`], so that it is linked only where it is asked for.
pub(super) type Accelerate = fn(&mut dyn Number, &Walk, &mut Edit, Key);

impl Walk {
    /// Only brings a value into the range, until it is given a key.
    pub(super) const fn within((low, high): (i64, i64), step: u32, wraps: bool) -> Self {
        Self {
            direction: 0,
            wraps,
            low,
            high,
            origin: low,
            step: step as u64,
        }
    }

    pub(super) fn take_key(
        &mut self,
        number: &mut dyn Number,
        accelerate: Option<Accelerate>,
        edit: &mut Edit,
        key: Key,
    ) {
        self.direction = key.value_step();
        match accelerate {
            Some(accelerate) => accelerate(number, self, edit, key),
            None => number.walk(self),
        }
    }
}

pub(super) fn accelerate(number: &mut dyn Number, walk: &Walk, edit: &mut Edit, key: Key) {
    let span = walk.high.abs_diff(walk.low);
    // The first gear may cross the range in ten strides. Higher ones need a hundred, or they could
    // not be stopped near a target.
    let mut stride = walk.step.max(1);
    let mut least_strides = 10;
    for _ in 0..edit.count_quick_keys(key) / KEYS_A_GEAR {
        if stride < u64::MAX / 1000 && stride * 10 * least_strides <= span {
            stride = stride * 10;
            least_strides = 100;
        }
    }
    if stride <= walk.step.max(1) {
        return number.walk(walk);
    }
    number.walk(&Walk {
        origin: 0,
        step: stride,
        ..*walk
    });
    let value = number.saturated();
    let (least, most) = number.limits();
    if value > walk.low.max(least) && value < walk.high.min(most) {
        // A step back and one on lead from a round number to the grid, if it is not on it.
        for direction in [-walk.direction, walk.direction] {
            number.walk(&Walk { direction, ..*walk });
        }
    }
}
