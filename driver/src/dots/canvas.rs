//! The optional second buffer, in which a program may clear and redraw at no cost on the bus.

use core::ops::Range;

use super::{Layout, Pages};
use crate::panel::Block;

/// Rows of blocks, each with the range of blocks that was drawn on since the last flush.
#[derive(Debug)]
pub(crate) struct Canvas<'a> {
    /// For each row: the first drawn block, the one after the last, and then the blocks.
    memory: &'a mut [u8],
    row_len: usize,
}

impl<'a> Canvas<'a> {
    pub(crate) const fn memory_size(width: usize, height: usize) -> usize {
        (2 + width) * (height / 8)
    }

    /// A canvas in zeroed `memory`, if that is long enough.
    pub(crate) fn new(memory: &'a mut [u8], width: usize, height: usize) -> Option<Self> {
        let memory = memory.get_mut(..Self::memory_size(width, height))?;
        Some(Self {
            memory,
            row_len: 2 + width,
        })
    }

    pub(crate) fn blocks(&self, row: usize) -> &[Block] {
        self.memory[row * self.row_len..][2..self.row_len]
            .as_chunks()
            .0
    }

    pub(crate) fn blocks_mut(&mut self, row: usize) -> &mut [Block] {
        self.memory[row * self.row_len..][2..self.row_len]
            .as_chunks_mut()
            .0
    }

    pub(crate) fn drawn(&self, row: usize) -> Range<usize> {
        let start = row * self.row_len;
        self.memory[start].into()..self.memory[start + 1].into()
    }

    pub(crate) fn set_drawn(&mut self, row: usize, blocks: Range<usize>) {
        let start = row * self.row_len;
        (self.memory[start], self.memory[start + 1]) = (blocks.start as u8, blocks.end as u8);
    }

    /// Sets or clears a rectangle of dots, which must lie inside the canvas and not be empty.
    #[inline]
    pub(crate) fn fill(&mut self, xs: Range<usize>, ys: Range<usize>, on: bool) {
        let (first, end) = (xs.start / 8, xs.end.div_ceil(8));
        for row in ys.start / 8..ys.end.div_ceil(8) {
            let drawn = self.drawn(row);
            let grown = if drawn.is_empty() {
                first..end
            } else {
                drawn.start.min(first)..drawn.end.max(end)
            };
            self.set_drawn(row, grown);
            let bits = Pages::bits(ys.start.saturating_sub(row * 8), (ys.end - row * 8).min(8));
            let ink = if on { bits } else { 0 };
            for byte in &mut self.memory[row * self.row_len + 2..][xs.clone()] {
                *byte = *byte & !bits | ink;
            }
        }
    }
}
