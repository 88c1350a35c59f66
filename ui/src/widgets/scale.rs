//! From values to dots.

use core::ops::RangeInclusive;

/// `part / whole` of `dots`, to the nearest dot.
pub(crate) fn scale(part: u32, whole: u32, dots: i32) -> i32 {
    let part = part.min(whole);
    let whole = whole.max(1);
    let dots = dots.max(0) as u32;
    let product = part.checked_mul(dots);
    if let Some(rounded) = product.and_then(|product| product.checked_add(whole / 2)) {
        return (rounded / whole) as i32;
    }
    // Long multiplication, as 64-bit division takes a small core a kilobyte of code.
    let add = |(wholes, rest): (i32, u32), more: u32| match more.checked_sub(whole - rest) {
        Some(over) => (wholes + 1, over),
        None => (wholes, rest + more),
    };
    let product = (0..u32::BITS).rev().fold((0, 0), |(wholes, rest), bit| {
        let doubled = add((2 * wholes, rest), rest);
        add(doubled, part * (dots >> bit & 1))
    });
    add(product, whole / 2).0
}

/// A range of values, whichever way round it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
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

    pub(super) const fn ends(self) -> (i32, i32) {
        (self.low, self.high)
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

#[cfg(test)]
mod tests {
    #[test]
    fn large_values_scale_as_in_64_bits() {
        for whole in [70_001, 1 << 31, u32::MAX - 1, u32::MAX] {
            for part in [0, 1, whole / 3, whole / 2, whole - 1, whole] {
                for dots in [0, 1, 5, 127, 640, 65_536] {
                    let exact = (u64::from(part) * dots + u64::from(whole / 2)) / u64::from(whole);
                    assert_eq!(super::scale(part, whole, dots as i32), exact as i32);
                }
            }
        }
    }
}
