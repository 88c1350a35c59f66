//! How keys move a number, whatever its type.

use super::integer::Walk;
use super::{Edit, Number};
use crate::input::Key;

/// Quick keys after which the stride grows tenfold.
const KEYS_A_GEAR: u8 = 10;

type Accelerate = fn(&mut dyn Number, &Walk, &mut Edit, Key);

#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub(super) wraps: bool,
    /// A pointer, so that it is linked only where it is asked for.
    accelerate: Option<Accelerate>,
}

impl Steps {
    pub(super) const PLAIN: Self = Self {
        wraps: false,
        accelerate: None,
    };

    pub(super) const fn accelerate(&mut self) {
        self.accelerate = Some(accelerate);
    }

    pub(super) fn take(&self, number: &mut dyn Number, walk: &mut Walk, edit: &mut Edit, key: Key) {
        (walk.direction, walk.wraps) = (key.value_step(), self.wraps);
        match self.accelerate {
            Some(accelerate) => accelerate(number, walk, edit, key),
            None => number.walk(walk),
        }
    }
}

impl Walk {
    /// Brings a value into the range between two ends, given in either order.
    pub(super) const fn within(start: i64, end: i64, step: u32) -> Self {
        let (low, high) = if start <= end {
            (start, end)
        } else {
            (end, start)
        };
        Self {
            direction: 0,
            wraps: false,
            low,
            high,
            origin: low,
            step: step as u64,
        }
    }
}

fn accelerate(number: &mut dyn Number, walk: &Walk, edit: &mut Edit, key: Key) {
    let span = walk.high.abs_diff(walk.low);
    // The first gear may cross the range in ten strides. Higher ones need a hundred, or they could
    // not be stopped near a target.
    let (mut stride, mut least_strides) = (walk.step.max(1), 10);
    for _ in 0..edit.count_quick_keys(key) / KEYS_A_GEAR {
        if stride < u64::MAX / 1000 && stride * 10 * least_strides <= span {
            (stride, least_strides) = (stride * 10, 100);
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
