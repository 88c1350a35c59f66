//! Single values that can be saved as they are. One of another kind in their place is passed over.

use core::net::Ipv4Addr;

use heapless::String;

use super::entries::{head_bytes, kind};
use super::numbers::Number;
use super::slot::Pass;
use super::{Glance, Saved, Shape, Slot, checksum};
use crate::editors::{Choice, Date, Time};

impl Saved for char {
    const MOST_BYTES: usize = head_bytes(22);
    const SHAPE: Shape = Shape::VALUE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut code = u32::from(*self);
        code.exchange(slot);
        *self = Self::from_u32(code).unwrap_or(*self);
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance.note((*self).into());
    }
}

/// Stored by its variant's name, so variants can be added and reordered.
#[diagnostic::do_not_recommend]
impl<T: Choice> Saved for T {
    const MOST_BYTES: usize = head_bytes(33);
    const SHAPE: Shape = Shape::VALUE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        if let Some(index) = exchange_choice(slot, self.stored_names(), self.index()) {
            self.select(index);
        }
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance.note(self.index() as u32);
    }
}

fn exchange_choice(slot: &mut Slot<'_>, names: &[&str], index: usize) -> Option<usize> {
    let code = |name: &&str| Number {
        kind: kind::CHOICE,
        bits: checksum(name.as_bytes()).into(),
    };
    let place_of = |number| names.iter().position(|name| code(name) == number);
    let own = code(names.get(index).unwrap_or(&""));
    // A `Choice` that was written by hand may have one name twice.
    if let Pass::Keys(keys) = &mut slot.pass {
        keys.has_twins |= index < names.len() && place_of(own) != Some(index);
    }
    place_of(slot.number(own)?)
}

/// A text that was saved from a longer string loses its last characters.
impl<const N: usize> Saved for String<N> {
    const MOST_BYTES: usize = head_bytes(17) + N;
    const SHAPE: Shape = Shape::VALUE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        const { assert!(N <= u16::MAX as usize, "a text has at most 65,535 bytes") };
        if let Some(text) = slot.text(self) {
            self.clear();
            // The cut leaves room.
            _ = self.push_str(text.get(..text.floor_char_boundary(N)).unwrap_or_default());
        }
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance.note_text(self);
    }
}

fn packed_time(time: Time) -> i32 {
    i32::from_be_bytes([0, 0, time.hour(), time.minute()])
}

impl Saved for Time {
    const MOST_BYTES: usize = u16::MOST_BYTES;
    const SHAPE: Shape = Shape::VALUE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut packed = packed_time(*self);
        packed.exchange(slot);
        if let [0, 0, hour @ ..24, minute @ ..60] = packed.to_be_bytes() {
            *self = Self::new(hour, minute);
        }
    }

    fn glance(&mut self, glance: &mut Glance) {
        packed_time(*self).glance(glance);
    }
}

fn packed_date(date: Date) -> i32 {
    let [high, low] = date.year().to_be_bytes();
    i32::from_be_bytes([high, low, date.month(), date.day()])
}

impl Saved for Date {
    const MOST_BYTES: usize = u32::MOST_BYTES;
    const SHAPE: Shape = Shape::VALUE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut packed = packed_date(*self);
        packed.exchange(slot);
        let [high, low, month, day] = packed.to_be_bytes();
        *self = Self::new(u16::from_be_bytes([high, low]), month, day).unwrap_or(*self);
    }

    fn glance(&mut self, glance: &mut Glance) {
        packed_date(*self).glance(glance);
    }
}

/// Stored as a `[u8; 4]` is.
impl Saved for Ipv4Addr {
    const MOST_BYTES: usize = <[u8; 4]>::MOST_BYTES;
    const SHAPE: Shape = <[u8; 4]>::SHAPE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        let mut octets = self.octets();
        octets.exchange(slot);
        *self = octets.into();
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance.note(self.to_bits());
    }
}
