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
    #[inline(always)]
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
    pub(crate) fn marks(&self) -> &[u8] {
        &self.memory[self.len()..]
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> u8 {
        self.memory[index]
    }

    #[inline]
    pub(crate) fn is_marked(&self, index: usize) -> bool {
        self.memory[self.len() + index / 8] & (1 << (index % 8)) != 0
    }

    /// Stores `byte`, and marks it if that is a change.
    #[inline(always)]
    pub(crate) fn put(&mut self, index: usize, byte: u8) {
        if self.memory[index] != byte {
            self.memory[index] = byte;
            self.memory[self.len() + index / 8] |= 1 << (index % 8);
            self.low = self.low.min(index as u16);
            self.high = self.high.max(index as u16 + 1);
        }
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

    /// Also sets the spare bits after the last mark, which every search leaves out.
    pub(crate) fn mark_all(&mut self) {
        (self.low, self.high) = (0, self.len);
        let len = self.len();
        self.memory[len..].fill(0xFF);
    }

    pub(crate) fn unmark(&mut self, range: Range<usize>) {
        self.set_marks(range, 0);
    }

    #[inline]
    pub(crate) fn unmark_one(&mut self, index: usize) {
        self.memory[self.len() + index / 8] &= !(1 << (index % 8));
    }

    fn set_marks(&mut self, range: Range<usize>, to: u8) {
        let len = self.len();
        let Some((last, others)) =
            self.memory[len + range.start / 8..len + range.end.div_ceil(8)].split_last_mut()
        else {
            return;
        };
        let mut bits = 0xFF << (range.start % 8);
        for marks in others {
            *marks = *marks & !bits | to & bits;
            bits = 0xFF;
        }
        bits &= 0xFF >> (range.end.wrapping_neg() % 8);
        *last = *last & !bits | to & bits;
    }

    /// A range that holds every mark.
    pub(crate) fn bounds(&self) -> Range<usize> {
        self.low.into()..self.high.into()
    }

    /// Records that every marked byte has gone out.
    pub(crate) fn settle(&mut self) {
        (self.low, self.high) = (u16::MAX, 0);
    }

    /// The first marked index in `range`. It takes less code than [`Self::find`], and suits a small copy.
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

    /// The first index in `range` whose mark equals `marked`, or else the range's end.
    pub(crate) fn find(&self, range: Range<usize>, marked: bool) -> usize {
        let (marks, flip) = (self.marks(), if marked { 0 } else { 0xFF });
        let Some([first, rest @ ..]) = marks.get(range.start / 8..range.end.div_ceil(8)) else {
            return range.end;
        };
        let (mut index, mut bits) = (range.start, (first ^ flip) >> (range.start % 8));
        if bits == 0 {
            let Some(skipped) = rest.iter().position(|&marks| marks != flip) else {
                return range.end;
            };
            (index, bits) = ((index | 7) + 1 + 8 * skipped, rest[skipped] ^ flip);
        }
        while bits & 1 == 0 {
            (index, bits) = (index + 1, bits >> 1);
        }
        index.min(range.end)
    }
}
