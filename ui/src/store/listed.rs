//! What [`saved!`](crate::saved) can list, and the calls that it expands to.
//!
//! That is whatever is [`Saved`], and a few collections of `Ipv4Addr` besides. An address has no
//! default, and the rules for traits allow no second `impl` of `Saved` beside the one that asks for that.

use core::net::Ipv4Addr;

use heapless::Vec;

use super::collections::{exchange_list, exchange_option, list_shape, option_shape};
use super::{Glance, Name, Saved, Shape, Slot};

/// [`Saved`] for a field of a struct. The compiler finds the `Way`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be saved",
    note = "list a struct's settings, as in `saved!(Settings {{ light, mode }});`, or an enum's variants with `choices!`",
    note = "what a `Vec` or an `Option` holds must also implement `Default`, as a load has to make one"
)]
pub trait Listed<Way> {
    const MOST_BYTES: usize;
    const SHAPE: Shape;

    fn exchange(&mut self, slot: &mut Slot<'_>);

    fn glance(&mut self, glance: &mut Glance) {
        glance.note_exchange(|slot| self.exchange(slot));
    }
}

#[derive(Debug)]
pub enum Itself {}

#[derive(Debug)]
pub enum Addresses {}

#[diagnostic::do_not_recommend]
impl<T: Saved> Listed<Itself> for T {
    const MOST_BYTES: usize = <T as Saved>::MOST_BYTES;
    const SHAPE: Shape = <T as Saved>::SHAPE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        Saved::exchange(self, slot);
    }

    #[inline(always)]
    fn glance(&mut self, glance: &mut Glance) {
        Saved::glance(self, glance);
    }
}

const ADDRESS_BYTES: usize = <Ipv4Addr as Saved>::MOST_BYTES;
const ADDRESS: &Shape = &<Ipv4Addr as Saved>::SHAPE;

#[diagnostic::do_not_recommend]
impl Listed<Addresses> for Option<Ipv4Addr> {
    const MOST_BYTES: usize = <bool as Saved>::MOST_BYTES + ADDRESS_BYTES;
    const SHAPE: Shape = option_shape(ADDRESS);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        exchange_option(self, slot, || Ipv4Addr::UNSPECIFIED);
    }
}

#[diagnostic::do_not_recommend]
impl<const N: usize> Listed<Addresses> for Vec<Ipv4Addr, N> {
    const MOST_BYTES: usize = <u32 as Saved>::MOST_BYTES + N * ADDRESS_BYTES;
    const SHAPE: Shape = list_shape(N, ADDRESS);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        exchange_list(self, slot, || Ipv4Addr::UNSPECIFIED);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Listed<Addresses>, const N: usize> Listed<Addresses> for [T; N] {
    const MOST_BYTES: usize = N * T::MOST_BYTES;
    const SHAPE: Shape = Shape::of_elements(N, &T::SHAPE);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        for (index, element) in self.iter_mut().enumerate() {
            slot.field(Name::index(index), element);
        }
    }
}

impl Slot<'_> {
    #[doc(hidden)]
    pub fn field<Way>(&mut self, name: Name, field: &mut impl Listed<Way>) {
        self.inside(name, |slot| field.exchange(slot));
    }
}

impl Glance {
    #[doc(hidden)]
    #[inline(always)]
    pub fn field<Way>(&mut self, field: &mut impl Listed<Way>) {
        field.glance(self);
    }
}

/// Finds a field's type, which the macro is not told.
pub const fn most_bytes_of<S, Way, T: Listed<Way>>(_field: fn(&S) -> &T) -> usize {
    T::MOST_BYTES
}

/// The same for its shape.
pub const fn shape_of<S, Way, T: Listed<Way>>(_field: fn(&S) -> &T) -> Shape {
    T::SHAPE
}
