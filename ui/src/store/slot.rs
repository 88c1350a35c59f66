//! The place of one value among the saved ones.

use core::fmt;

use super::entries::{Reader, Writer, kind};
use super::numbers::Number;
use super::ranges::Mending;
use super::table::KeySet;
use super::{Glance, Saved, checksum};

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

    /// The key of the part with this name, in the value with the key `parent`.
    pub(super) const fn key_in(self, parent: u32) -> u32 {
        parent.wrapping_mul(SPREAD).wrapping_add(self.0)
    }
}

/// What a walk over the settings is for.
pub(super) enum Pass<'a> {
    Glance(&'a mut Glance),
    /// Collects their keys, with those of the elements that lists and options now lack.
    Keys(KeySet<'a>),
    /// Collects the keys of the elements that a record's lists have beyond their capacity here.
    Surplus {
        record: Reader<'a>,
        keys: KeySet<'a>,
        is_within: bool,
    },
    Save(Writer<'a>),
    /// Before a load, the lists that the record has forget what their elements held.
    Renew {
        record: Reader<'a>,
        scratch: &'a mut [u8],
    },
    Load {
        record: Reader<'a>,
        is_reset: bool,
    },
    /// After it, menus and fields bring their values into range.
    Mend(&'a mut Mending),
}

/// Where a [`Saved`] value is stored. The store either takes the value from it or gives one.
pub struct Slot<'a> {
    key: u32,
    pub(super) pass: Pass<'a>,
}

impl<'a> Slot<'a> {
    pub(super) fn new(pass: Pass<'a>) -> Self {
        Self { key: 0, pass }
    }

    /// Exchanges a part of the value, which is stored under `name`.
    pub fn part(&mut self, name: Name, part: &mut impl Saved) {
        self.inside(name, |slot| part.exchange(slot));
    }

    /// Has a [reset](super::Store::reset) leave alone what `exchange` hands to the slot.
    pub fn kept(&mut self, exchange: impl FnOnce(&mut Self)) {
        if !matches!(self.pass, Pass::Load { is_reset: true, .. }) {
            exchange(self);
        }
    }

    pub(super) fn inside(&mut self, name: Name, work: impl FnOnce(&mut Self)) {
        let parent = self.key;
        self.key = name.key_in(parent);
        work(self);
        self.key = parent;
    }

    /// Takes a number, or returns the one that is to be loaded.
    pub(super) fn number(&mut self, Number { kind, bits }: Number) -> Option<Number> {
        match &mut self.pass {
            Pass::Glance(glance) => glance.note_wide(bits as u64),
            Pass::Keys(keys)
            | Pass::Surplus {
                keys,
                is_within: true,
                ..
            } => keys.add(self.key),
            Pass::Save(writer) => writer.put(self.key, kind, bits, &[]),
            Pass::Load { record, .. } => {
                return record.find(self.key).map(|entry| Number {
                    kind: entry.kind,
                    bits: entry.number,
                });
            }
            Pass::Surplus { .. } | Pass::Renew { .. } | Pass::Mend(_) => {}
        }
        None
    }

    /// Takes a text, or returns the one that is to be loaded.
    pub(super) fn text(&mut self, text: &str) -> Option<&str> {
        match &mut self.pass {
            Pass::Glance(glance) => glance.note_text(text),
            Pass::Keys(keys)
            | Pass::Surplus {
                keys,
                is_within: true,
                ..
            } => keys.add(self.key),
            Pass::Save(writer) => {
                writer.put(self.key, kind::TEXT, text.len() as i64, text.as_bytes())
            }
            Pass::Load { record, .. } => {
                let entry = record.find(self.key).filter(|it| it.kind == kind::TEXT)?;
                // A text that is longer than the store's room arrives cut short, perhaps within a letter.
                let mut chunks = record.text(&entry).utf8_chunks();
                return Some(chunks.next().map_or("", |chunk| chunk.valid()));
            }
            Pass::Surplus { .. } | Pass::Renew { .. } | Pass::Mend(_) => {}
        }
        None
    }

    /// If this is the pass that renews, and the record has the part `name`, room to do that in.
    pub(super) fn renewal(&mut self, name: Name) -> Option<&mut [u8]> {
        let Pass::Renew { record, scratch } = &mut self.pass else {
            return None;
        };
        record.find(name.key_in(self.key)).map(|_| &mut **scratch)
    }

    pub(super) fn wants_every_key(&self) -> bool {
        matches!(
            self.pass,
            Pass::Keys(_)
                | Pass::Surplus {
                    is_within: true,
                    ..
                }
        )
    }

    /// In the pass for that, has `element` stand for each one of a list from its `capacity` on. The
    /// record has their number under the name `len`.
    pub(super) fn surplus(
        &mut self,
        len: Name,
        capacity: usize,
        element: &mut dyn FnMut(&mut Self),
    ) {
        let Pass::Surplus {
            record, is_within, ..
        } = &mut self.pass
        else {
            return;
        };
        let len = record
            .find(len.key_in(self.key))
            .map_or(0, |entry| entry.number as usize);
        // Only a record that makes no sense has more elements than bytes.
        let indices = capacity..len.min(record.size());
        let was_within = core::mem::replace(is_within, true);
        indices.for_each(|index| self.inside(Name::index(index), &mut *element));
        if let Pass::Surplus { is_within, .. } = &mut self.pass {
            *is_within = was_within;
        }
    }
}

impl fmt::Debug for Slot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slot").finish_non_exhaustive()
    }
}
