//! Arrays, lists, options and tuples of what can be saved.

use heapless::Vec;

use super::{Glance, Name, Part, Saved, Shape, Slot, payload};

const LEN: Name = Name::new("len");
const IS_SOME: Name = Name::new("?");

fn exchange_each(elements: &mut [impl Saved], slot: &mut Slot<'_>) {
    for (index, element) in elements.iter_mut().enumerate() {
        slot.part(Name::index(index), element);
    }
}

fn glance_at_each(elements: &mut [impl Saved], glance: &mut Glance) {
    for element in elements {
        element.glance(glance);
    }
}

/// Each element is stored by its index, so the array can grow and shrink at its end.
impl<T: Saved, const N: usize> Saved for [T; N] {
    const MOST_BYTES: usize = N * T::MOST_BYTES;
    const SHAPE: Shape = Shape::of_elements(N, &T::SHAPE);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        exchange_each(self, slot);
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance_at_each(self, glance);
    }
}

/// `new` makes an element that has yet to be loaded.
pub(super) fn exchange_list<T: Saved, const N: usize>(
    list: &mut Vec<T, N>,
    slot: &mut Slot<'_>,
    new: fn() -> T,
) {
    if !list.is_empty()
        && let Some(scratch) = slot.renewal(LEN)
    {
        // Through bytes, so that the fields that are not saved stay as they are.
        let len = payload::take(&mut new(), scratch);
        let fresh = scratch.get(..len).unwrap_or(scratch);
        return (list.iter_mut())
            .for_each(|element| _ = payload::give(element, fresh, &mut [], false));
    }
    let mut len = list.len() as u32;
    slot.part(LEN, &mut len);
    list.truncate(len as usize);
    while list.len() < len as usize && list.push(new()).is_ok() {}
    exchange_each(list, slot);
    if slot.wants_every_key() {
        let mut absent = new();
        (list.len()..N).for_each(|index| slot.part(Name::index(index), &mut absent));
    }
    slot.surplus(LEN, N, &mut |slot| new().exchange(slot));
}

pub(super) const fn list_shape(capacity: usize, element: &'static Shape) -> Shape {
    Shape::of_elements(capacity, element).with_parts(const { &[Part::new("len", Shape::VALUE)] })
}

/// What a loaded element lacks, as when its type has gained a field, comes from that type's default.
impl<T: Saved + Default, const N: usize> Saved for Vec<T, N> {
    const MOST_BYTES: usize = u32::MOST_BYTES + N * T::MOST_BYTES;
    const SHAPE: Shape = list_shape(N, &T::SHAPE);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        exchange_list(self, slot, T::default);
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance.note(self.len() as u32);
        glance_at_each(self, glance);
    }
}

/// `new` makes a value that has yet to be loaded.
pub(super) fn exchange_option<T: Saved>(
    option: &mut Option<T>,
    slot: &mut Slot<'_>,
    new: fn() -> T,
) {
    let mut is_some = option.is_some();
    slot.part(IS_SOME, &mut is_some);
    if is_some || slot.wants_every_key() {
        slot.part(Name::index(0), option.get_or_insert_with(new));
    }
    if !is_some {
        *option = None;
    }
}

pub(super) const fn option_shape(value: &'static Shape) -> Shape {
    Shape::of_elements(1, value).with_parts(const { &[Part::new("?", Shape::VALUE)] })
}

impl<T: Saved + Default> Saved for Option<T> {
    const MOST_BYTES: usize = bool::MOST_BYTES + T::MOST_BYTES;
    const SHAPE: Shape = option_shape(&T::SHAPE);

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        exchange_option(self, slot, T::default);
    }

    fn glance(&mut self, glance: &mut Glance) {
        glance.note(self.is_some().into());
        glance_at_each(self.as_mut_slice(), glance);
    }
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),+))+) => {$(
        impl<$($part: Saved),+> Saved for ($($part,)+) {
            const MOST_BYTES: usize = 0 $(+ $part::MOST_BYTES)+;
            const SHAPE: Shape = Shape::of_tuple(&[$($part::SHAPE),+]);

            fn exchange(&mut self, slot: &mut Slot<'_>) {
                $(slot.part(Name::index($index), &mut self.$index);)+
            }

            fn glance(&mut self, glance: &mut Glance) {
                $(self.$index.glance(glance);)+
            }
        }
    )+};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));
