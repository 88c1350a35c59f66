//! Numbers of every type. One that was saved as another type comes to the nearest that this one holds.

use super::entries::{head_bytes, kind};
use super::{Glance, Saved, Shape, Slot};

/// What an entry holds, but for a text.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Number {
    pub(super) kind: u8,
    pub(super) bits: i64,
}

/// An integer of any type.
struct Whole {
    is_negative: bool,
    magnitude: u64,
}

impl Number {
    fn to_whole(self) -> Option<Whole> {
        match self.kind {
            kind::INTEGER => Some(Whole {
                is_negative: self.bits < 0,
                magnitude: self.bits.unsigned_abs(),
            }),
            kind::LARGE => Some(Whole {
                is_negative: false,
                magnitude: self.bits as u64,
            }),
            kind::F32 => rounded((self.bits as u64) << 32, 8),
            kind::F64 => rounded(self.bits as u64, 11),
            _ => None,
        }
    }
}

/// The integer nearest to the float whose `bits` begin at the top. A NaN has none.
///
/// A cast would link the library's floats into every program.
fn rounded(bits: u64, exponent_bits: u32) -> Option<Whole> {
    let greatest = (1 << exponent_bits) - 1;
    let exponent = (bits >> 32 << 1) as u32 >> (32 - exponent_bits);
    let significand = 1 << 63 | bits << exponent_bits;
    if exponent == greatest && significand << 1 != 0 {
        return None;
    }
    // The significand's top bit is worth two to this power.
    let magnitude = match exponent.cast_signed() - (greatest >> 1).cast_signed() {
        ..-1 => 0,
        power @ -1..63 => (significand >> (62 - power)).div_ceil(2),
        63 => significand,
        _ => u64::MAX,
    };
    Some(Whole {
        is_negative: bits >> 63 == 1,
        magnitude,
    })
}

impl Slot<'_> {
    /// Takes the `bits` of an integer, and returns what they are to be from now on.
    fn integer(&mut self, bits: i64, least: i64, most: u64) -> i64 {
        let kind = if bits < 0 && least == 0 {
            kind::LARGE
        } else {
            kind::INTEGER
        };
        match self
            .number(Number { kind, bits })
            .and_then(Number::to_whole)
        {
            Some(whole) if whole.is_negative => {
                (whole.magnitude.min(least.unsigned_abs()) as i64).wrapping_neg()
            }
            Some(whole) => whole.magnitude.min(most) as i64,
            None => bits,
        }
    }
}

macro_rules! integers {
    ($($integer:ty: $bits:expr,)+) => {$(
        impl Saved for $integer {
            const MOST_BYTES: usize = head_bytes($bits);
            const SHAPE: Shape = Shape::VALUE;

            fn exchange(&mut self, slot: &mut Slot<'_>) {
                *self = slot.integer(*self as i64, Self::MIN as i64, Self::MAX as u64) as Self;
            }

            #[inline(always)]
            fn glance(&mut self, glance: &mut Glance) {
                if const { Self::BITS <= 32 } {
                    glance.note(*self as u32);
                } else {
                    glance.note_wide(*self as u64);
                }
            }
        }
    )+};
}

// A `usize` counts as on the host, so that what fits in a test fits on a board, and the other way round.
integers! {
    u8: 9, u16: 17, u32: 33, u64: 64, usize: 64,
    i8: 9, i16: 17, i32: 33, i64: 64, isize: isize::BITS + 1,
}

/// Stored as 0 or 1, so it can become a number.
impl Saved for bool {
    const MOST_BYTES: usize = head_bytes(2);
    const SHAPE: Shape = Shape::VALUE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        *self = slot.integer((*self).into(), -1, 1) != 0;
    }

    #[inline(always)]
    fn glance(&mut self, glance: &mut Glance) {
        glance.note((*self).into());
    }
}

macro_rules! floats {
    ($($float:ty: $kind:expr, $bits:literal, $note:ident;)+) => {$(
        /// Kept bit for bit.
        impl Saved for $float {
            const MOST_BYTES: usize = head_bytes($bits);
            const SHAPE: Shape = Shape::VALUE;

            fn exchange(&mut self, slot: &mut Slot<'_>) {
                let own = Number { kind: $kind, bits: self.to_bits() as i64 };
                let Some(Number { kind, bits }) = slot.number(own) else {
                    return;
                };
                *self = match kind {
                    kind::F32 => f32::from_bits(bits as u32) as Self,
                    kind::F64 => match f64::from_bits(bits as u64) {
                        wide if wide.is_finite() => (wide as Self).clamp(Self::MIN, Self::MAX),
                        wide => wide as Self,
                    },
                    kind::INTEGER => bits as Self,
                    kind::LARGE => bits as u64 as Self,
                    _ => *self,
                };
            }

            #[inline(always)]
            fn glance(&mut self, glance: &mut Glance) {
                glance.$note(self.to_bits());
            }
        }
    )+};
}

floats! {
    f32: kind::F32, 33, note;
    f64: kind::F64, 64, note_wide;
}
