//! The marks of the copy, seen as rows and columns of bytes.

use core::ops::Range;

use crate::divide::divide;
use crate::shadow::{Shadow, count_blank};

/// Bytes that are searched in one step.
pub(super) const STRETCH: usize = 1024;

/// A rectangle of bytes. A flush holds ten of them, so they are kept small.
#[derive(Clone, Copy)]
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
pub(super) struct Area {
    left: u16,
    right: u16,
    top: u16,
    bottom: u16,
}

impl Area {
    pub(super) const EMPTY: Self = Self::new(0..0, 0..0);

    /// Columns and rows of the copy always fit in 16 bits.
    pub(super) const fn new(columns: Range<usize>, rows: Range<usize>) -> Self {
        Self {
            left: columns.start as u16,
            right: columns.end as u16,
            top: rows.start as u16,
            bottom: rows.end as u16,
        }
    }

    pub(super) fn left(&self) -> usize {
        self.left.into()
    }

    pub(super) fn right(&self) -> usize {
        self.right.into()
    }

    pub(super) fn top(&self) -> usize {
        self.top.into()
    }

    pub(super) fn bottom(&self) -> usize {
        self.bottom.into()
    }

    pub(super) fn rows(&self) -> Range<usize> {
        self.top()..self.bottom()
    }

    pub(super) fn height(&self) -> usize {
        self.bottom() - self.top()
    }

    pub(super) fn contains(&self, column: usize, row: usize) -> bool {
        (self.left()..self.right()).contains(&column) && self.rows().contains(&row)
    }

    /// Makes it `width` columns from the left edge, with no rows yet.
    pub(super) fn begin(&mut self, width: usize, top: usize) {
        self.left = 0;
        self.right = width as u16;
        self.top = top as u16;
        self.bottom = top as u16;
    }

    pub(super) fn add_row(&mut self) {
        self.bottom += 1;
    }
}

/// A set of columns.
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
pub(super) struct Columns([u8; 33]);

impl Columns {
    pub(super) const EMPTY: Self = Self([0; 33]);

    /// Adds the columns of the marks in `row`, and says whether there are any.
    pub(super) fn add_row(&mut self, grid: &Grid<'_>, mut row: Range<usize>) -> bool {
        let mut any = 0;
        // The rows of most panels are whole bytes of marks, which need no shifting.
        if (row.start | row.end).is_multiple_of(8)
            && let Some(marks) = grid.marks.get(row.start / 8..row.end / 8)
        {
            for (columns, &bits) in self.0.iter_mut().zip(marks) {
                *columns |= bits;
                any |= u32::from(bits);
            }
            return any != 0;
        }
        for [low, middle, high] in self.0.as_chunks_mut().0 {
            if row.is_empty() {
                break;
            }
            let bits = grid.shadow.mark_bits(row.start, row.len().min(24));
            *low |= bits as u8;
            *middle |= (bits >> 8) as u8;
            *high |= (bits >> 16) as u8;
            any |= bits;
            row.start += 24;
        }
        any != 0
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own |= other;
        }
    }

    /// The first column of the set in `range`, or else the range's end.
    pub(super) fn find(&self, range: Range<usize>) -> usize {
        let mut column = range.start;
        while column < range.end {
            match self.0[column / 8 % 32] >> (column % 8) {
                0 => column = (column | 7) + 1,
                bits if bits & 1 != 0 => return column,
                _ => column += 1,
            }
        }
        range.end
    }
}

// Saves flash: a small core has no instruction for it.
#[inline(never)]
pub(super) fn count(bits: u32) -> u32 {
    bits.count_ones()
}

/// The copy as rows of `stride` bytes.
pub(in crate::ra8835) struct Grid<'g> {
    pub(super) shadow: &'g Shadow<'g>,
    pub(super) marks: &'g [u8],
    pub(super) stride: usize,
    /// Every mark lies in these.
    pub(super) bounds: Range<usize>,
}

impl<'g> Grid<'g> {
    pub(in crate::ra8835) fn new(shadow: &'g Shadow<'g>, stride: usize) -> Self {
        Self {
            shadow,
            marks: shadow.marks(),
            stride,
            bounds: shadow.bounds(),
        }
    }

    pub(super) fn row_of(&self, index: usize) -> usize {
        divide(index as u32, self.stride as u32) as usize
    }

    /// The whole rows that hold the marks.
    pub(super) fn marked_rows(&self) -> Area {
        let bottom = self.row_of(self.bounds.end + self.stride - 1);
        Area::new(0..self.stride, self.row_of(self.bounds.start)..bottom)
    }

    /// The index at which the marks of `area` end at the latest.
    pub(super) fn end_of(&self, area: &Area) -> usize {
        self.bounds.end.min(area.bottom() * self.stride)
    }

    /// Moves `index` on by a stretch at most, and says whether it has stopped at a mark.
    pub(super) fn skip_to_mark(&self, index: &mut usize) -> bool {
        let start = self.bounds.start.max(*index);
        let end = self.bounds.end.min(start + STRETCH);
        let marks = self.marks.get(start / 8..end / 8).unwrap_or_default();
        let blank_until = 8 * (start / 8 + count_blank(marks));
        *index = self.find(start.max(blank_until)..end, true);
        *index < end
    }

    /// The first index in `range` whose mark equals `marked`, or else the range's end.
    // Saves flash: it has several callers.
    #[inline(never)]
    pub(super) fn find(&self, range: Range<usize>, marked: bool) -> usize {
        self.find_near(range, marked)
    }

    /// [`Self::find`], for a few bytes.
    // Runs twice for each run that is priced, where a call would take as long as the search.
    #[inline(always)]
    pub(super) fn find_near(&self, range: Range<usize>, marked: bool) -> usize {
        let marks = self.marks;
        let flip = if marked { 0 } else { 0xFF };
        let mut index = range.start;
        while index < range.end {
            let mut bits = (marks[index / 8] ^ flip) >> (index % 8);
            if bits != 0 {
                while bits & 1 == 0 {
                    bits >>= 1;
                    index += 1;
                }
                break;
            }
            index = (index | 7) + 1;
        }
        index.min(range.end)
    }

    /// The first marked index from `index` down its column, or one that is not before `end`.
    pub(super) fn find_down(&self, mut index: usize, end: usize) -> usize {
        if self.stride.is_multiple_of(8) {
            // The whole column has the same bit, in bytes that are evenly spaced.
            let bit = index % 8;
            let marks = self.marks;
            let marks = marks.get(..(end + 7 - bit) / 8).unwrap_or(marks);
            let mut byte = index / 8;
            while marks.get(byte).is_some_and(|marks| marks & 1 << bit == 0) {
                byte += self.stride / 8;
            }
            return 8 * byte + bit;
        }
        while index < end && !self.shadow.is_marked(index) {
            index += self.stride;
        }
        index
    }

    /// The length of the run that begins with the mark at `bytes.start`, and moves on by `step`. It
    /// bridges up to `gap` bytes that have no mark.
    pub(super) fn run_len(&self, bytes: Range<usize>, step: usize, gap: usize) -> usize {
        let marks = self.marks;
        // The furthest byte in reach is tried first, so that a dense run is crossed in leaps.
        let leap = (gap + 1) * step;
        let mut trial = bytes.start + leap;
        let mut len = 1;
        let mut reach = gap + 1;
        while reach > 0 {
            if trial < bytes.end && marks[trial / 8] >> (trial % 8) & 1 != 0 {
                len += reach;
                reach = gap + 1;
                trial += leap;
            } else {
                reach -= 1;
                trial -= step;
            }
        }
        len
    }
}
