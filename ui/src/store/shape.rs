//! Every key that a type can have, so that the compiler can refuse two settings that share one.

use super::Name;

/// The tree of a [`Saved`](super::Saved) type's parts. It exists only while compiling.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    is_value: bool,
    named: &'static [(&'static str, Shape)],
    /// The shapes of its numbered parts, which stand so many `times` over.
    numbered: &'static [Shape],
    times: usize,
}

/// The keys that have been met, each with the name of its field.
struct Met<const N: usize>([Option<(u32, &'static str)>; N]);

impl Shape {
    /// That of a type whose `exchange` is written by hand. The store checks its keys when it runs.
    pub(super) const UNKNOWN: Self = Self {
        is_value: false,
        named: &[],
        numbered: &[],
        times: 1,
    };

    pub(super) const VALUE: Self = Self {
        is_value: true,
        ..Self::UNKNOWN
    };

    /// That of a struct.
    pub const fn of_fields(named: &'static [(&'static str, Self)]) -> Self {
        Self::UNKNOWN.with_parts(named)
    }

    pub(super) const fn of_tuple(numbered: &'static [Self]) -> Self {
        Self {
            numbered,
            ..Self::UNKNOWN
        }
    }

    pub(super) const fn of_elements(times: usize, element: &'static Self) -> Self {
        Self {
            times,
            ..Self::of_tuple(core::slice::from_ref(element))
        }
    }

    pub(super) const fn with_parts(self, named: &'static [(&'static str, Self)]) -> Self {
        Self { named, ..self }
    }

    /// Stops the compiler if two values have one key. `N` is the most bytes that they take.
    pub const fn check_keys<const N: usize>(&self) {
        self.meet(0, "", &mut Met([None; N]));
    }

    const fn meet<const N: usize>(&self, key: u32, field: &'static str, met: &mut Met<N>) {
        if self.is_value {
            met.add(key, field);
        }
        let mut named = self.named;
        while let [(name, shape), rest @ ..] = named {
            shape.meet(Name::new(name).key_in(key), name, met);
            named = rest;
        }
        let mut index = 0;
        while index < self.numbered.len() * self.times {
            let shape = &self.numbered[index % self.numbered.len()];
            shape.meet(Name::index(index).key_in(key), field, met);
            index += 1;
        }
    }
}

impl<const N: usize> Met<N> {
    /// Each value takes several bytes, so most places stay empty.
    const fn add(&mut self, key: u32, field: &'static str) {
        let mut place = (key.wrapping_mul(0x9E37_79B1) >> 8) as usize % N;
        while let Some((other_key, other_field)) = self.0[place] {
            if other_key == key {
                refuse(&[
                    "the settings `",
                    other_field,
                    "` and `",
                    field,
                    "` would be stored under one key; give one another name with `as \"name\"`",
                ]);
            }
            place = (place + 1) % N;
        }
        self.0[place] = Some((key, field));
    }
}

/// A constant can panic with one text only, so this joins its `pieces`.
const fn refuse(mut pieces: &[&str]) -> ! {
    let mut message = [0; 1024];
    let mut len = 0;
    while let [piece, rest @ ..] = pieces {
        let (_, room) = message.split_at_mut(len);
        room.split_at_mut(piece.len())
            .0
            .copy_from_slice(piece.as_bytes());
        len += piece.len();
        pieces = rest;
    }
    match str::from_utf8(message.split_at(len).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}
