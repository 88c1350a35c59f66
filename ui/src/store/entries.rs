//! A record's payload: one entry for each value, found by its key.

use core::ops::Range;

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

/// An entry's head is its key, its kind, and its number as postcard encodes it. This is the longest whose number fits in so many `bits`, its sign included.
pub(super) const fn head_bytes(bits: u32) -> usize {
    5 + bits.div_ceil(7) as usize
}

pub(super) struct Entry {
    key: u32,
    pub(super) kind: u8,
    pub(super) number: i64,
    /// Its end is the entry's, and may lie beyond the bytes at hand.
    text: Range<usize>,
}

/// The first `len` of some `bytes`.
pub(super) struct Entries<'a> {
    bytes: &'a mut [u8],
    pub(super) len: usize,
    /// Values are asked for in the same order each time, so a search begins where the last ended.
    next: usize,
    pub(super) is_changed: bool,
    pub(super) has_overflowed: bool,
    /// The size of all that has been put, changed or not.
    pub(super) put_bytes: usize,
}

impl<'a> Entries<'a> {
    pub(super) fn new(bytes: &'a mut [u8], len: usize) -> Self {
        Self {
            bytes,
            len,
            next: 0,
            is_changed: false,
            has_overflowed: false,
            put_bytes: 0,
        }
    }

    fn within(&self, range: Range<usize>) -> &[u8] {
        let range = range.start..range.end.min(self.len);
        self.bytes.get(range).unwrap_or_default()
    }

    fn at(&self, start: usize) -> Option<Entry> {
        let bytes = self.within(start..self.len);
        let (&[key @ .., kind], rest) = bytes.split_first_chunk::<5>()?;
        let (number, rest) = postcard::take_from_bytes::<i64>(rest).ok()?;
        let text_start = self.len - rest.len();
        let text_len = match kind & kind::TEXT {
            0 => 0,
            _ => usize::from(number as u16),
        };
        Some(Entry {
            key: u32::from_le_bytes(key),
            kind,
            number,
            text: text_start..text_start + text_len,
        })
    }

    /// Where the entries end that are here whole. If that is none, where the first ends.
    pub(super) fn whole_len(&self) -> usize {
        let mut end = 0;
        while let Some(entry) = self
            .at(end)
            .filter(|it| it.text.end <= self.len || end == 0)
        {
            end = entry.text.end;
        }
        end
    }

    /// The entry with `key`, and its start.
    pub(super) fn find(&mut self, key: u32) -> Option<(usize, Entry)> {
        for mut start in [self.next, 0] {
            while let Some(entry) = self.at(start) {
                if entry.key == key {
                    self.next = entry.text.end;
                    return Some((start, entry));
                }
                start = entry.text.end;
            }
        }
        None
    }

    pub(super) fn text(&self, entry: Entry) -> &[u8] {
        self.within(entry.text)
    }

    /// Replaces the entry with `key` where it stands, so that the same values are always the same
    /// bytes. One that is new goes last.
    pub(super) fn put(&mut self, key: u32, kind: u8, number: i64, text: &[u8]) {
        let mut head = [kind; head_bytes(64)];
        head[..4].copy_from_slice(&key.to_le_bytes());
        let encoded = postcard::to_slice(&number, &mut head[5..]).map_or(0, |bytes| bytes.len());
        let head = head.get(..5 + encoded).unwrap_or_default();
        let size = head.len() + text.len();
        self.put_bytes += size;
        let old = match self.find(key) {
            Some((start, entry)) => start..entry.text.end.min(self.len),
            None => self.len..self.len,
        };
        let len = self.len - old.len() + size;
        let Some(tail) = self.bytes.get_mut(old.start..len.max(self.len)) else {
            self.has_overflowed = true;
            return;
        };
        if size != old.len() {
            let kept = self.len - old.end;
            // Two reversals move what follows the entry. `copy_within` would link 1 kB of `memmove`.
            reverse(tail, old.len()..old.len() + kept);
            reverse(tail, size.min(old.len())..size.max(old.len()) + kept);
            self.is_changed = true;
        }
        for (place, &byte) in tail.iter_mut().zip(head.iter().chain(text)) {
            self.is_changed |= core::mem::replace(place, byte) != byte;
        }
        self.len = len;
        self.next = old.start + size;
    }
}

fn reverse(bytes: &mut [u8], range: Range<usize>) {
    bytes.get_mut(range).unwrap_or_default().reverse();
}
