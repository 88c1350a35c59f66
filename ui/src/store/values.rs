//! The types that can be saved as they are. A value of another kind in their place is passed over.

use core::net::Ipv4Addr;

use heapless::{String, Vec};

use super::entries::{head_bytes, kind};
use super::{Name, Saved, Slot, checksum};
use crate::editors::{Choice, Date, Time};

macro_rules! integers {
    ($($integer:ty),+) => {$(
        /// A value that was saved from a wider type comes to the nearest that this one holds.
        impl Saved for $integer {
            const MOST_BYTES: usize = head_bytes(Self::BITS + 1);

            fn exchange(&mut self, slot: &mut Slot<'_>) {
                let value = slot.integer(*self as i64);
                *self = Self::try_from(value).unwrap_or(if value < 0 { Self::MIN } else { Self::MAX });
            }
        }
    )+};
}

integers!(u8, u16, u32, i8, i16, i32, i64, isize);

impl Saved for u64 {
    const MOST_BYTES: usize = head_bytes(64);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let bits = self.cast_signed();
        match slot.number(if bits < 0 { kind::LARGE } else { kind::INTEGER }, bits) {
            Some((kind::INTEGER, value)) => *self = value.max(0).cast_unsigned(),
            Some((kind::LARGE, bits)) => *self = bits.cast_unsigned(),
            _ => {}
        }
    }
}

impl Saved for usize {
    // As on the host, so that what fits in a test fits on a board, and the other way round.
    const MOST_BYTES: usize = u64::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut wide = *self as u64;
        wide.exchange(slot);
        *self = wide.try_into().unwrap_or(Self::MAX);
    }
}

/// Stored as 0 or 1, so it can become a number.
impl Saved for bool {
    const MOST_BYTES: usize = head_bytes(2);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        *self = slot.integer((*self).into()) != 0;
    }
}

impl Saved for char {
    const MOST_BYTES: usize = head_bytes(22);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut code = u32::from(*self);
        code.exchange(slot);
        *self = Self::from_u32(code).unwrap_or(*self);
    }
}

macro_rules! floats {
    ($($float:ty: $kind:expr, $bits:literal;)+) => {$(
        /// Kept bit for bit. It takes over what was saved as an integer or as the other float.
        impl Saved for $float {
            const MOST_BYTES: usize = head_bytes($bits);

            fn exchange(&mut self, slot: &mut Slot<'_>) {
                *self = match slot.number($kind, self.to_bits() as i64) {
                    Some((kind::F32, bits)) => f32::from_bits(bits as u32) as Self,
                    Some((kind::F64, bits)) => f64::from_bits(bits as u64) as Self,
                    Some((kind::INTEGER, value)) => value as Self,
                    _ => *self,
                };
            }
        }
    )+};
}

floats! {
    f32: kind::F32, 33;
    f64: kind::F64, 64;
}

/// Stored by its variant's name, so variants can be added and reordered.
#[diagnostic::do_not_recommend]
impl<T: Choice> Saved for T {
    const MOST_BYTES: usize = head_bytes(33);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        if let Some(index) = exchange_choice(slot, self.stored_names(), self.index()) {
            self.select(index);
        }
    }
}

fn exchange_choice(slot: &mut Slot<'_>, names: &[&str], index: usize) -> Option<usize> {
    let code = |name: &&str| i64::from(checksum(name.as_bytes()));
    let loaded = slot.number(kind::CHOICE, names.get(index).map_or(0, code))?;
    (names.iter()).position(|name| (kind::CHOICE, code(name)) == loaded)
}

/// A text that was saved from a longer string loses its last characters.
impl<const N: usize> Saved for String<N> {
    const MOST_BYTES: usize = head_bytes(17) + N;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        const { assert!(N <= u16::MAX as usize, "a text has at most 65,535 bytes") };
        if let Some(text) = slot.text(self) {
            self.clear();
            // The cut leaves room.
            _ = self.push_str(text.get(..text.floor_char_boundary(N)).unwrap_or_default());
        }
    }
}

impl Saved for Time {
    const MOST_BYTES: usize = u16::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut packed = u16::from_be_bytes([self.hour(), self.minute()]);
        packed.exchange(slot);
        if let [hour @ ..24, minute @ ..60] = packed.to_be_bytes() {
            *self = Self::new(hour, minute);
        }
    }
}

impl Saved for Date {
    const MOST_BYTES: usize = u32::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let [high, low] = self.year().to_be_bytes();
        let mut packed = u32::from_be_bytes([high, low, self.month(), self.day()]);
        packed.exchange(slot);
        let [high, low, month, day] = packed.to_be_bytes();
        *self = Self::new(u16::from_be_bytes([high, low]), month, day).unwrap_or(*self);
    }
}

/// Stored as a `[u8; 4]` is.
impl Saved for Ipv4Addr {
    const MOST_BYTES: usize = <[u8; 4]>::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut octets = self.octets();
        octets.exchange(slot);
        *self = octets.into();
    }
}

fn exchange_each(elements: &mut [impl Saved], slot: &mut Slot<'_>) {
    for (index, element) in elements.iter_mut().enumerate() {
        slot.part(Name::index(index), element);
    }
}

/// Each element is stored by its index, so the array can grow and shrink at its end.
impl<T: Saved, const N: usize> Saved for [T; N] {
    const MOST_BYTES: usize = N * T::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        exchange_each(self, slot);
    }
}

const LEN: Name = Name::new("len");

impl<T: Saved + Default, const N: usize> Saved for Vec<T, N> {
    const MOST_BYTES: usize = u32::MOST_BYTES + N * T::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut len = self.len() as u32;
        slot.part(LEN, &mut len);
        self.truncate(len as usize);
        while self.len() < len as usize && self.push(T::default()).is_ok() {}
        exchange_each(self, slot);
    }
}

impl<T: Saved + Default> Saved for Option<T> {
    const MOST_BYTES: usize = bool::MOST_BYTES + T::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        const IS_SOME: Name = Name::new("?");
        let mut is_some = self.is_some();
        slot.part(IS_SOME, &mut is_some);
        match is_some {
            true => slot.part(Name::index(0), self.get_or_insert_default()),
            false => *self = None,
        }
    }
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),+))+) => {$(
        impl<$($part: Saved),+> Saved for ($($part,)+) {
            const MOST_BYTES: usize = 0 $(+ $part::MOST_BYTES)+;

            fn exchange(&mut self, slot: &mut Slot<'_>) {
                $(slot.part(Name::index($index), &mut self.$index);)+
            }
        }
    )+};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));
