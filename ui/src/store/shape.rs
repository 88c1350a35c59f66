//! Every key that a type can have, so that the compiler can refuse two settings that share one.

use super::{Name, Saved};
use crate::names::refuse;

/// The tree of a [`Saved`] type's parts. It exists only while compiling.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    is_value: bool,
    named: &'static [Part],
    /// The shapes of its numbered parts, which stand so many `times` over.
    numbered: &'static [Shape],
    times: usize,
}

/// A part with a name.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    text: &'static str,
    name: Name,
    shape: Shape,
}

impl Part {
    /// The field called `text`.
    pub const fn new(text: &'static str, shape: Shape) -> Self {
        let name = Name::new(text);
        Self { text, name, shape }
    }
}

/// The outermost and the innermost name on the way to a value.
#[derive(Clone, Copy)]
struct Path(&'static str, &'static str);

/// The keys that have been met.
struct Met<const N: usize>([Option<(u32, Path)>; N]);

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
    pub const fn of_fields(named: &'static [Part]) -> Self {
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

    pub(super) const fn with_parts(self, named: &'static [Part]) -> Self {
        Self { named, ..self }
    }

    /// The size of a table for the keys of a `T`, each of which takes six bytes or more. It is 0 for
    /// what is too large for any store.
    pub const fn places_for<T: Saved>() -> usize {
        if T::MOST_BYTES < 1 << 16 {
            T::MOST_BYTES / 3
        } else {
            0
        }
    }

    /// Stops the compiler if two values have one key.
    pub const fn check_keys<const PLACES: usize>(&self) {
        if PLACES > 0 {
            self.meet(0, None, &mut Met([None; PLACES]));
        }
    }

    const fn meet<const N: usize>(&self, key: u32, path: Option<Path>, met: &mut Met<N>) {
        if let (true, Some(path)) = (self.is_value, path) {
            met.add(key, path);
        }
        let mut named = self.named;
        while let [part, rest @ ..] = named {
            let outermost = match path {
                Some(Path(outermost, _)) => outermost,
                None => part.text,
            };
            (part.shape).meet(part.name.key_in(key), Some(Path(outermost, part.text)), met);
            named = rest;
        }
        let mut index = 0;
        while index < self.numbered.len() * self.times {
            let shape = &self.numbered[index % self.numbered.len()];
            shape.meet(Name::index(index).key_in(key), path, met);
            index += 1;
        }
    }
}

impl<const N: usize> Met<N> {
    const fn add(&mut self, key: u32, path: Path) {
        let mut place = (key.wrapping_mul(0x9E37_79B1) >> 8) as usize % N;
        while let Some((other_key, other)) = self.0[place] {
            if other_key == key {
                refuse(&[
                    "the settings `",
                    other.1,
                    "` in `",
                    other.0,
                    "` and `",
                    path.1,
                    "` in `",
                    path.0,
                    "` would be stored under one key; give one another name with `as \"name\"`",
                ]);
            }
            place = (place + 1) % N;
        }
        self.0[place] = Some((key, path));
    }
}
