//! The copy of panel memory, with a mark on each byte that the panel does not hold yet.
//!
//! A mark is cleared only once its byte has gone out. Minimal writes, safe cancellation and
//! recovery all rest on that.

use core::ops::Range;

use crate::error::ConfigError;

#[derive(Debug)]
pub(crate) struct Shadow<'a> {
    /// `len` bytes, then one bit for each.
    memory: &'a mut [u8],
    len: u16,
    /// Every mark lies in `low..high`, so that a search costs what the change does.
    low: u16,
    high: u16,
}

impl<'a> Shadow<'a> {
    pub(crate) const fn memory_size(len: usize) -> usize {
        len + len.div_ceil(8)
    }

    /// Takes a zeroed copy of `len` bytes out of `memory`, which must be `needed` long, and
    /// returns what is left.
    pub(crate) fn carve(
        memory: &'a mut [u8],
        len: usize,
        needed: usize,
    ) -> Result<(Self, &'a mut [u8]), ConfigError> {
        let given = memory.len();
        if given < needed {
            return Err(ConfigError::MemoryTooSmall { needed, given });
        }
        memory.fill(0);
        let (memory, rest) = memory.split_at_mut(Self::memory_size(len));
        Ok((
            Self {
                memory,
                len: len as u16,
                low: u16::MAX,
                high: 0,
            },
            rest,
        ))
    }

    pub(crate) fn len(&self) -> usize {
        self.len.into()
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.memory[..self.len()]
    }

    /// Bit `i % 8` of byte `i / 8` is the mark of byte `i`.
    // Saves flash: the call is larger than the body.
    #[inline]
    pub(crate) fn marks(&self) -> &[u8] {
        &self.memory[self.len()..]
    }

    pub(crate) fn get(&self, index: usize) -> u8 {
        self.memory[index]
    }

    // Saves flash: the call is larger than the body.
    #[inline]
    pub(crate) fn is_marked(&self, index: usize) -> bool {
        self.memory[self.len() + index / 8] & (1 << (index % 8)) != 0
    }

    /// Stores `byte`, and marks it if that is a change.
    pub(crate) fn put(&mut self, index: usize, byte: u8) {
        if self.memory[index] != byte {
            self.memory[index] = byte;
            self.memory[self.len() + index / 8] |= 1 << (index % 8);
            self.low = self.low.min(index as u16);
            self.high = self.high.max(index as u16 + 1);
        }
    }

    /// [`Self::put`] for each of `bytes`, at a third of the cost.
    pub(crate) fn put_all(&mut self, start: usize, bytes: &[u8]) {
        let (copy, marks) = self.memory.split_at_mut(self.len.into());
        let mut index = start;
        let mut new = bytes;
        while !new.is_empty() {
            // Up to the end of a word of marks.
            let len = new.len().min(32 - index % 8);
            let changed = replace(&mut copy[index..][..len], &new[..len]);
            if changed != 0 {
                or_into(&mut marks[index / 8..], changed << (index % 8));
                self.low = self.low.min(index as u16);
                self.high = self.high.max((index + len) as u16);
            }
            index += len;
            new = &new[len..];
        }
    }

    /// The marks of `count` bytes, at most 24, with that of `start` in bit 0.
    pub(crate) fn mark_bits(&self, start: usize, count: usize) -> u32 {
        let marks = self.marks().get(start / 8..).unwrap_or_default();
        let word = match marks.first_chunk() {
            Some(four) => u32::from_le_bytes(*four),
            None => (marks.iter().rev()).fold(0, |word, &byte| word << 8 | u32::from(byte)),
        };
        word >> (start % 8) & !(u32::MAX << count)
    }

    /// [`Self::put`] for a copy that is small enough to need no [`Self::bounds`].
    pub(crate) fn put_one(&mut self, index: usize, byte: u8) {
        if core::mem::replace(&mut self.memory[index], byte) != byte {
            self.set_mark(index, true);
        }
    }

    /// Leaves [`Self::bounds`] as they are.
    pub(crate) fn set_mark(&mut self, index: usize, is_marked: bool) {
        let marks = &mut self.memory[usize::from(self.len) + index / 8];
        *marks = *marks & !(1 << (index % 8)) | u8::from(is_marked) << (index % 8);
    }

    pub(crate) fn mark(&mut self, range: Range<usize>) {
        self.low = self.low.min(range.start as u16);
        self.high = self.high.max(range.end as u16);
        self.set_marks(range, 0xFF);
    }

    pub(crate) fn mark_all(&mut self) {
        self.low = 0;
        self.high = self.len;
        self.set_marks(0..self.len(), 0xFF);
    }

    /// Fills `bytes` from `start` on, `step` apart, and takes their marks off. They must go out at
    /// once, or else the panel be restarted.
    pub(crate) fn take_column<'b>(
        &mut self,
        mut start: u16,
        step: u16,
        bytes: &'b mut [u8],
    ) -> &'b [u8] {
        let (copy, marks) = self.memory.split_at_mut(self.len.into());
        for byte in &mut *bytes {
            *byte = copy[usize::from(start)];
            marks[usize::from(start) / 8] &= !(1 << (start % 8));
            start = start.wrapping_add(step);
        }
        bytes
    }

    pub(crate) fn unmark(&mut self, range: Range<usize>) {
        self.set_marks(range, 0);
    }

    pub(crate) fn unmark_one(&mut self, index: usize) {
        self.memory[self.len() + index / 8] &= !(1 << (index % 8));
    }

    fn set_marks(&mut self, range: Range<usize>, to: u8) {
        let len = self.len();
        let Some([others @ .., last]) = self
            .memory
            .get_mut(len + range.start / 8..len + range.end.div_ceil(8))
        else {
            return;
        };
        let mut bits = 0xFF << (range.start % 8);
        for marks in others {
            *marks ^= (*marks ^ to) & bits;
            bits = 0xFF;
        }
        bits &= 0xFF >> (range.end.wrapping_neg() % 8);
        *last ^= (*last ^ to) & bits;
    }

    /// A range that holds every mark.
    pub(crate) fn bounds(&self) -> Range<usize> {
        self.low.into()..self.high.into()
    }

    /// Records that every marked byte has gone out.
    pub(crate) fn settle(&mut self) {
        self.low = u16::MAX;
        self.high = 0;
    }

    /// The first marked index in `range`. It suits a small copy.
    pub(crate) fn first_mark(&self, range: Range<usize>) -> Option<usize> {
        let mut index = range.start;
        while index < range.end {
            match self.memory[self.len() + index / 8] >> (index % 8) {
                0 => index = (index | 7) + 1,
                marks if marks & 1 != 0 => return Some(index),
                _ => index += 1,
            }
        }
        None
    }
}

fn or_into(marks: &mut [u8], mut bits: u32) {
    for marks in marks {
        *marks |= bits as u8;
        bits >>= 8;
        if bits == 0 {
            break;
        }
    }
}

/// Copies up to 32 bytes, and returns a bit for each that has changed. It is written out because
/// opt-level `s` unrolls no loop.
fn replace(old: &mut [u8], new: &[u8]) -> u32 {
    let (old, old_rest) = old.as_chunks_mut::<4>();
    let (new, new_rest) = new.as_chunks::<4>();
    let mut changed = 0;
    for (old, &new) in old_rest.iter_mut().zip(new_rest).rev() {
        changed = changed << 1 | u32::from(core::mem::replace(old, new) != new);
    }
    for (old, new) in old.iter_mut().zip(new).rev() {
        changed <<= 4;
        macro_rules! replace {
            ($($index:literal)*) => {$(
                if old[$index] != new[$index] {
                    old[$index] = new[$index];
                    changed += 1 << $index;
                }
            )*};
        }
        replace!(0 1 2 3);
    }
    changed
}

/// How many of `bytes` at the start are 0.
pub(crate) fn count_blank(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let [a, b, c, d, e, f, g, h, later @ ..] = rest
        && a | b | c | d | e | f | g | h == 0
    {
        rest = later;
    }
    while let [0, later @ ..] = rest {
        rest = later;
    }
    bytes.len() - rest.len()
}
