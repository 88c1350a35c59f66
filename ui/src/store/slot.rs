//! The place of one value among the saved ones.

use core::fmt;

use super::entries::{Entries, kind};
use super::{Saved, checksum};

/// Spreads a parent's key before a part's is added. It is odd, so no two parents come out alike.
const SPREAD: u32 = 0x0100_0193;

/// What a part of a value is stored under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name(pub(super) u32);

impl Name {
    /// A field's.
    pub const fn new(name: &str) -> Self {
        Self(checksum(name.as_bytes()))
    }

    /// That of an element of an array or a tuple.
    pub const fn index(index: usize) -> Self {
        Self((index as u32).wrapping_add(1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Pass {
    /// From the entries to the values.
    Load,
    /// From the values to the entries.
    Save,
    /// The same, and menus and fields bring their values into range.
    Constrain,
}

/// Where a [`Saved`] value is stored. The store either takes the value from it or gives one.
pub struct Slot<'a> {
    pub(super) pass: Pass,
    key: u32,
    pub(super) entries: Entries<'a>,
}

impl<'a> Slot<'a> {
    pub(super) fn new(pass: Pass, entries: Entries<'a>) -> Self {
        Self {
            pass,
            key: 0,
            entries,
        }
    }

    /// Exchanges a part of the value, which is stored under `name`.
    pub fn part(&mut self, name: Name, part: &mut impl Saved) {
        self.inside(name, |slot| part.exchange(slot));
    }

    pub(super) fn inside(&mut self, name: Name, work: impl FnOnce(&mut Self)) {
        let parent = self.key;
        self.key = parent.wrapping_mul(SPREAD).wrapping_add(name.0);
        work(self);
        self.key = parent;
    }

    /// Takes a value, or returns the kind and the number of the one that is to be loaded.
    pub(super) fn number(&mut self, kind: u8, number: i64) -> Option<(u8, i64)> {
        if self.pass != Pass::Load {
            self.entries.put(self.key, kind, number, &[]);
            return None;
        }
        let (_, entry) = self.entries.find(self.key)?;
        Some((entry.kind, entry.number))
    }

    /// Takes an integer, and returns what it is to be from now on.
    pub(super) fn integer(&mut self, value: i64) -> i64 {
        match self.number(kind::INTEGER, value) {
            Some((kind::INTEGER, loaded)) => loaded,
            Some((kind::LARGE, _)) => i64::MAX,
            _ => value,
        }
    }

    /// Takes a text, or returns the one that is to be loaded.
    pub(super) fn text(&mut self, text: &str) -> Option<&str> {
        if self.pass != Pass::Load {
            let key = self.key;
            let len = text.len() as i64;
            self.entries.put(key, kind::TEXT, len, text.as_bytes());
            return None;
        }
        let (_, entry) = self.entries.find(self.key)?;
        let bytes = (entry.kind == kind::TEXT).then(|| self.entries.text(entry))?;
        // A text that is longer than the store's room arrives cut short, perhaps within a letter.
        Some(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
    }

    /// Takes `value` again, and says whether anything of it that is saved had changed.
    pub(super) fn finds_change_in(&mut self, value: &mut impl Saved) -> bool {
        let pass = core::mem::replace(&mut self.pass, Pass::Save);
        self.entries.is_changed = false;
        value.exchange(self);
        self.pass = pass;
        self.entries.is_changed
    }
}

impl fmt::Debug for Slot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slot").finish_non_exhaustive()
    }
}
