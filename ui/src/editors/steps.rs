//! How keys move a number, whatever its type.

use super::integer::Walk;
use super::{Edit, Number};
use crate::input::Key;

/// Quick keys after which the stride grows tenfold.
const KEYS_A_GEAR: u8 = 10;

/// The first gear may cross the range in so few strides.
const LEAST_FIRST_STRIDES: u64 = 10;

/// A higher one needs so many, or it could not be stopped near a target.
const LEAST_STRIDES: u64 = 60;

/// A pointer to [`accelerate`], so that it is linked only where it is asked for.
pub(super) type Accelerate = fn(&mut dyn Number, &Walk, &mut Edit, Key);

/// The two ends of a range.
#[derive(Clone, Copy)]
pub(super) struct Ends<T> {
    pub(super) low: T,
    pub(super) high: T,
}

impl Walk {
    /// Only brings a value into the range, until it is given a key.
    pub(super) const fn within(Ends { low, high }: Ends<i64>, step: u32, wraps: bool) -> Self {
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

/// The stride of `gear`. The top gear may be only five times or twice the one below.
fn stride(walk: &Walk, gear: u8) -> u64 {
    let span = walk.high.abs_diff(walk.low);
    let mut stride = walk.step.max(1);
    let mut least_strides = LEAST_FIRST_STRIDES;
    for _ in 0..gear {
        let fits = |factor: u64, strides: u64| {
            stride < u64::MAX / 1000 && stride * factor * strides <= span
        };
        if !fits(10, least_strides) {
            let factor = [5, 2].into_iter().find(|&it| fits(it, LEAST_STRIDES));
            return stride * factor.unwrap_or(1);
        }
        stride *= 10;
        least_strides = LEAST_STRIDES;
    }
    stride
}

pub(super) fn accelerate(number: &mut dyn Number, walk: &Walk, edit: &mut Edit, key: Key) {
    let stride = stride(walk, edit.count_quick_keys(key) / KEYS_A_GEAR);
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
