//! From values to dots.

use core::ops::RangeInclusive;

/// `part / whole` of `dots`, to the nearest dot.
pub(crate) fn scale(part: u32, whole: u32, dots: i32) -> i32 {
    let (part, whole, dots) = (part.min(whole), whole.max(1), dots.max(0) as u32);
    // 64-bit division is slow on small cores, and seldom needed.
    match part
        .checked_mul(dots)
        .and_then(|product| product.checked_add(whole / 2))
    {
        Some(product) => (product / whole) as i32,
        None => {
            ((u64::from(part) * u64::from(dots) + u64::from(whole / 2)) / u64::from(whole)) as i32
        }
    }
}

/// A range of values, whichever way round it was written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    low: i32,
    high: i32,
}

impl Span {
    pub(super) const fn new(range: RangeInclusive<i32>) -> Self {
        let (start, end) = (*range.start(), *range.end());
        if start <= end {
            Self {
                low: start,
                high: end,
            }
        } else {
            Self {
                low: end,
                high: start,
            }
        }
    }

    pub(super) const fn low(self) -> i32 {
        self.low
    }

    pub(super) fn clamp(self, value: i32) -> i32 {
        value.max(self.low).min(self.high)
    }

    /// Like [`Self::dots`] to within a dot, for many values at the price of one division.
    pub(super) fn quick_dots(self, dots: i32) -> impl Fn(i32) -> i32 {
        let whole = self.high.abs_diff(self.low).max(1);
        let excess = (u32::BITS - whole.leading_zeros()).saturating_sub(14);
        let factor = ((dots.max(0) as u32) << 16) / (whole >> excess);
        move |value| {
            (((self.clamp(value).abs_diff(self.low) >> excess) * factor + 0x8000) >> 16) as i32
        }
    }

    /// How many of `dots` lie below `value`.
    pub(super) fn dots(self, value: i32, dots: i32) -> i32 {
        scale(
            self.clamp(value).abs_diff(self.low),
            self.high.abs_diff(self.low),
            dots,
        )
    }
}
