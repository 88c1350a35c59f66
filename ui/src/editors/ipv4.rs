//! An IPv4 address.

use core::net::Ipv4Addr;

use super::integer::Walk;
use super::steps::accelerate;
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
/// after ten quick keys.
pub struct Ipv4Editor<S>(Field<S, dyn Ipv4>);

plain_editor!(Ipv4Editor);

impl<S> Ipv4Editor<S> {
    /// Edits `field`.
    pub const fn new(field: Field<S, dyn Ipv4>) -> Self {
        Self(field)
    }
}

impl<S> Editor<S> for Ipv4Editor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        for (part, octet) in self.0.get(state).octets().into_iter().enumerate() {
            if part > 0 {
                line.push('.');
            }
            line.part(edit.map(Edit::part) == Some(part), |line| {
                line.number(octet.into(), 1)
            });
        }
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.keep(self.0.get(state).octets());
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        let before = self.0.get(state).octets();
        let mut octets = before;
        let octet = &mut octets[edit.part() % 4];
        Walk::within((0, 255), 1, true).take_key(octet, Some(accelerate), edit, key);
        self.0.get_mut(state).set_octets(octets);
        Reply::changed_if(octets != before)
    }

    fn enter(&self, _: &mut S, edit: &mut Edit) -> Reply {
        edit.next_part(4)
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.0.get_mut(state).set_octets(edit.kept());
    }
}
