//! Integers of every width behind one trait. Only those of 64 bits bring 64-bit division.

use core::ops::{Add, Sub};

use crate::decimal::{Decimal, spell_narrow};
use crate::divide::divide;

/// One step within a range.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// With 0, the value is only brought into the range.
    pub(super) direction: i8,
    pub(super) wraps: bool,
    pub(super) low: i64,
    pub(super) high: i64,
    /// A point of the grid that the step ends on.
    pub(super) origin: i64,
    pub(super) step: u64,
}

impl Walk {
    /// Works on distances from the type's least value, which `place` gives.
    fn take<W>(&self, value: W, step: W, place: impl Fn(&i64) -> W, rest: impl Fn(W, W) -> W) -> W
    where
        W: Copy + Ord + Default + Add<Output = W> + Sub<Output = W>,
    {
        let low = place(&self.low);
        let high = place(&self.high);
        let origin = place(&self.origin);
        if value < low || value > high || self.direction == 0 {
            return value.max(low).min(high);
        }
        let is_up = self.direction > 0;
        let (end, other_end) = if is_up { (high, low) } else { (low, high) };
        if value == end {
            return if self.wraps { other_end } else { end };
        }
        let rest = rest(value.max(origin) - value.min(origin), step);
        let leaves_origin = is_up == (value >= origin);
        let stride = if leaves_origin || rest == W::default() {
            step - rest
        } else {
            rest
        };
        if is_up {
            value + stride.min(high - value)
        } else {
            value - stride.min(value - low)
        }
    }

    fn narrow(&self, bits: u32, least: i32, most: u32) -> u32 {
        fn place(value: &i64, least: i32, most: u32) -> u32 {
            ((*value).max(least.into()).min(most.into()) as u32).wrapping_sub(least as u32)
        }
        let place = |value: &i64| place(value, least, most);
        let step = u32::try_from(self.step).unwrap_or(u32::MAX).max(1);
        self.take(bits.wrapping_sub(least as u32), step, place, |a, b| {
            divide(a, b).1
        })
        .wrapping_add(least as u32)
    }

    fn wide(&self, bits: u64, least: i64) -> u64 {
        let place = |&value: &i64| value.max(least).wrapping_sub(least) as u64;
        self.take(
            bits.wrapping_sub(least as u64),
            self.step.max(1),
            place,
            |a, b| a % b,
        )
        .wrapping_add(least as u64)
    }
}

mod sealed {
    pub trait Number {
        /// The value. A `u64` beyond `i64::MAX` comes out negative.
        fn bits(&self) -> i64;
        fn set_bits(&mut self, bits: i64);
        fn limits(&self) -> (i64, i64);
        fn walk(&mut self, walk: &super::Walk);
        fn spell(&self, decimals: u8, put: &mut dyn FnMut(char));
    }
}

/// An integer of up to 64 bits, signed or not. A float needs a
/// [`FloatEditor`](super::FloatEditor):
///
/// ```compile_fail,E0277
/// # use lcdkit_ui::{field, menu::Item};
/// struct Settings { gain: f32 }
/// static GAIN: Item<Settings> = Item::number("Gain", 0..=9, field!(Settings, gain));
/// ```
#[diagnostic::on_unimplemented(
    message = "a menu cannot edit `{Self}` as a number",
    note = "use an integer field, or for an `f32` a `FloatEditor`"
)]
pub trait Number: sealed::Number {}

macro_rules! numbers {
    ($($integer:ty),+) => {$(
        impl Number for $integer {}

        impl sealed::Number for $integer {
            fn bits(&self) -> i64 {
                *self as i64
            }

            fn set_bits(&mut self, bits: i64) {
                *self = bits as Self;
            }

            fn limits(&self) -> (i64, i64) {
                (Self::MIN as i64, i64::try_from(Self::MAX).unwrap_or(i64::MAX))
            }

            fn walk(&mut self, walk: &Walk) {
                *self = if const { Self::BITS <= 32 } {
                    walk.narrow(*self as u32, Self::MIN as i32, Self::MAX as u32) as Self
                } else {
                    walk.wide(*self as u64, Self::MIN as i64) as Self
                };
            }

            fn spell(&self, decimals: u8, put: &mut dyn FnMut(char)) {
                let magnitude = self.abs_diff(0);
                let negative = *self < Self::default();
                if const { Self::BITS <= 32 } {
                    spell_narrow(magnitude as u32, negative, decimals, put);
                } else {
                    Decimal { magnitude: magnitude as u64, negative, decimals }.spell(put);
                }
            }
        }
    )+};
}

numbers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

impl dyn Number + '_ {
    /// The value, or for a larger `u64`, `i64::MAX`.
    pub(super) fn saturated(&self) -> i64 {
        match self.bits() {
            ..0 if self.limits().0 == 0 => i64::MAX,
            bits => bits,
        }
    }
}
