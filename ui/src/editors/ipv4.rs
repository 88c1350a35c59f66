//! An IPv4 address.

use core::net::Ipv4Addr;
use core::ops::RangeInclusive;

use super::integer::Walk;
use super::steps::{Ends, accelerate};
use super::typing::{Parts, show_part};
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// Something that holds an IPv4 address: `[u8; 4]`, `Ipv4Addr`, or a type of your own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an IPv4 address",
    note = "use a `[u8; 4]` or a `core::net::Ipv4Addr` field"
)]
pub trait Ipv4 {
    /// The four numbers, in the order in which they are written.
    fn octets(&self) -> [u8; 4];

    /// Becomes another address.
    fn set_octets(&mut self, octets: [u8; 4]);
}

impl Ipv4 for [u8; 4] {
    fn octets(&self) -> [u8; 4] {
        *self
    }

    fn set_octets(&mut self, octets: [u8; 4]) {
        *self = octets;
    }
}

impl Ipv4 for Ipv4Addr {
    fn octets(&self) -> [u8; 4] {
        Self::octets(self)
    }

    fn set_octets(&mut self, octets: [u8; 4]) {
        *self = octets.into();
    }
}

/// Edits an address in one row, a number at a time. Each goes round from 255 to 0, and in tens
/// after ten quick keys. A typed number ends with its third digit or a point.
pub struct Ipv4Editor<S>(Field<S, dyn Ipv4>);

plain_editor!(Ipv4Editor);

impl<S> Ipv4Editor<S> {
    /// Edits `field`.
    pub const fn new(field: Field<S, dyn Ipv4>) -> Self {
        Self(field)
    }
}

impl<S> Parts<S> for Ipv4Editor<S> {
    fn range(&self, _: &S, _: usize) -> RangeInclusive<u32> {
        0..=255
    }

    fn store(&self, state: &mut S, part: usize, number: u32) -> Reply {
        let mut octets = self.0.get(state).octets();
        let octet = number as u8;
        let before = core::mem::replace(&mut octets[part % 4], octet);
        self.0.get_mut(state).set_octets(octets);
        Reply::changed_if(octet != before)
    }
}

impl<S> Editor<S> for Ipv4Editor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        for (part, octet) in self.0.get(state).octets().into_iter().enumerate() {
            if part > 0 {
                line.push('.');
            }
            show_part(edit, line, part, octet.into(), 1);
        }
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.keep(self.0.get(state).octets());
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        edit.type_part(key, &[3; 4], self, state)
            .unwrap_or_else(|| {
                let mut octet = self.0.get(state).octets()[edit.part() % 4];
                Walk::within(Ends { low: 0, high: 255 }, 1, true).take_key(
                    &mut octet,
                    Some(accelerate),
                    edit,
                    key,
                );
                self.store(state, edit.part(), octet.into())
            })
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.enter_part(4, self, state)
    }

    fn takes_digits(&self) -> bool {
        true
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.0.get_mut(state).set_octets(edit.kept());
    }
}
