//! A record's payload: one entry for each value, found by its key.

use core::iter;
use core::ops::Range;

use super::table::Table;

/// What an entry's number means.
pub(super) mod kind {
    pub(in super::super) const INTEGER: u8 = 0;
    /// The bits of a `u64` beyond `i64::MAX`.
    pub(in super::super) const LARGE: u8 = 1;
    pub(in super::super) const F32: u8 = 2;
    pub(in super::super) const F64: u8 = 3;
    /// The checksum of a variant's name.
    pub(in super::super) const CHOICE: u8 = 4;
    /// Any kind with this bit is followed by as many bytes as its number says.
    pub(in super::super) const TEXT: u8 = 0x40;
}

/// An entry's head is its key, its kind, and its number in seven bits to a byte. This is the size of the
/// longest whose number fits in so many `bits`, its sign included.
pub(super) const fn head_bytes(bits: u32) -> usize {
    5 + bits.div_ceil(7) as usize
}

/// Set in each byte of a number but the last.
const MORE: u8 = 0x80;

pub(super) struct Entry {
    pub(super) start: usize,
    pub(super) key: u32,
    pub(super) kind: u8,
    pub(super) number: i64,
    /// Its end is the entry's, and may lie beyond the bytes at hand.
    text: Range<usize>,
}

impl Entry {
    pub(super) fn at(bytes: &[u8], start: usize) -> Option<Self> {
        let (&[key @ .., kind], rest) = bytes.get(start..)?.split_first_chunk::<5>()?;
        let (number, len) = decode(rest)?;
        let text_start = start + 5 + len;
        let text_len = match kind & kind::TEXT {
            0 => 0,
            _ => usize::from(number as u16),
        };
        Some(Self {
            start,
            key: u32::from_le_bytes(key),
            kind,
            number,
            text: text_start..text_start + text_len,
        })
    }

    pub(super) fn end(&self) -> usize {
        self.text.end
    }
}

/// The number that `bytes` begin with, and its length.
fn decode(bytes: &[u8]) -> Option<(i64, usize)> {
    let len = 1 + bytes.iter().take(10).position(|&byte| byte < MORE)?;
    let groups = bytes.get(..len)?.iter().rev();
    let folded = groups.fold(0_u64, |high, &byte| high << 7 | u64::from(byte & !MORE));
    Some((
        (folded >> 1).cast_signed() ^ -((folded & 1).cast_signed()),
        len,
    ))
}

fn entries_from(bytes: &[u8], mut start: usize) -> impl Iterator<Item = Entry> {
    iter::from_fn(move || Entry::at(bytes, start).inspect(|entry| start = entry.end()))
}

/// Where the last entry ends that is whole within `bytes`.
pub(super) fn whole_len(bytes: &[u8]) -> usize {
    let ends = entries_from(bytes, 0).map(|entry| entry.end());
    ends.filter(|&end| end <= bytes.len()).last().unwrap_or(0)
}

/// Puts entries one after another.
pub(super) struct Writer<'a> {
    bytes: &'a mut [u8],
    /// The length of all that has been put, even beyond the end of the bytes.
    pub(super) len: usize,
}

impl<'a> Writer<'a> {
    pub(super) fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, len: 0 }
    }

    pub(super) fn put(&mut self, key: u32, kind: u8, number: i64, text: &[u8]) {
        let mut len = self.len;
        let mut push = |byte: u8| {
            if let Some(place) = self.bytes.get_mut(len) {
                *place = byte;
            }
            len += 1;
        };
        for shift in [0, 8, 16, 24] {
            push((key >> shift) as u8);
        }
        push(kind);
        // The sign goes in the lowest bit, so that small numbers are short whichever it is.
        let mut folded = (number << 1 ^ number >> 63).cast_unsigned();
        while folded >= MORE.into() {
            push(folded as u8 | MORE);
            folded >>= 7;
        }
        push(folded as u8);
        text.iter().for_each(|&byte| push(byte));
        self.len = len;
    }
}

/// Finds entries, in a time that does not grow with their number.
pub(super) struct Reader<'a> {
    bytes: &'a [u8],
    /// Values are mostly asked for in the order in which they were put, so this entry is tried first.
    next: usize,
    /// The starts of the entries before `indexed`. It is filled only once that order has failed.
    index: Table<'a>,
    indexed: usize,
    /// The size of all that have been found.
    pub(super) found_bytes: usize,
}

impl<'a> Reader<'a> {
    /// `zeros` is room for an index. With too little, searching is slower.
    pub(super) fn new(bytes: &'a [u8], zeros: &'a mut [u8]) -> Self {
        Self {
            bytes,
            next: 0,
            index: Table::new(zeros),
            indexed: 0,
            found_bytes: 0,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn find(&mut self, key: u32) -> Option<Entry> {
        let entry = match Entry::at(self.bytes, self.next) {
            Some(entry) if entry.key == key => entry,
            _ => self.search(key)?,
        };
        self.next = entry.end();
        self.found_bytes += entry.end() - entry.start;
        Some(entry)
    }

    fn search(&mut self, key: u32) -> Option<Entry> {
        let bytes = self.bytes;
        for entry in entries_from(bytes, self.indexed) {
            if !self.index.insert(entry.key, entry.start as u32) {
                break;
            }
            self.indexed = entry.end();
        }
        let candidates = self.index.candidates(key);
        let indexed = candidates.filter_map(|start| Entry::at(bytes, start as usize));
        let mut all = indexed.chain(entries_from(bytes, self.indexed));
        all.find(|entry| entry.key == key)
    }

    /// It is cut short where the bytes at hand end.
    pub(super) fn text(&self, entry: &Entry) -> &'a [u8] {
        let range = entry.text.start..entry.text.end.min(self.bytes.len());
        self.bytes.get(range).unwrap_or_default()
    }
}
