//! Where each dot of a picture lies in the copy.

use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::geometry::Size;

use super::Layout;
use crate::panel::{Block, Tile};
use crate::shadow::Shadow;
use crate::used::Used;

static UPSIDE_DOWN: Used = Used::new();
static INVERTED: Used = Used::new();

/// About what it costs to move the cursor to a changed block.
const MOVE_COST: i32 = 2;

/// A block as the controller stores it, and its first byte's place on the glass.
#[derive(Clone, Copy, Default)]
#[repr(C, align(4))]
pub(crate) struct Packed {
    bytes: [u8; 8],
    column: u16,
    row: u16,
}

/// A grid of bytes in the copy. Its rows form a ring, which hardware scrolling turns.
#[derive(Debug)]
pub(crate) struct Picture<L> {
    origin: u16,
    width: u16,
    height: u16,
    /// The stored row of bytes that shows at the top of the glass.
    top: u16,
    upside_down: bool,
    inverted: bool,
    layout: PhantomData<L>,
}

impl<L: Layout> Picture<L> {
    /// A picture whose sides are multiples of eight dots.
    pub(crate) fn new(origin: usize, width: u16, height: u16) -> Self {
        Self {
            origin: origin as u16,
            width,
            height,
            top: 0,
            upside_down: false,
            inverted: false,
            layout: PhantomData,
        }
    }

    /// Another layer of the same size and way up.
    pub(crate) fn sibling(&self, origin: usize) -> Self {
        Self {
            upside_down: self.upside_down,
            ..Self::new(origin, self.width, self.height)
        }
    }

    pub(crate) fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }

    pub(crate) fn top(&self) -> usize {
        self.top.into()
    }

    pub(crate) fn is_upside_down(&self) -> bool {
        UPSIDE_DOWN.get() && self.upside_down
    }

    fn stride(&self) -> usize {
        usize::from(self.width) / L::BYTE_WIDTH
    }

    pub(crate) fn rows(&self) -> usize {
        usize::from(self.height) / L::BYTE_HEIGHT
    }

    fn span(&self) -> Range<usize> {
        self.origin.into()..usize::from(self.origin) + self.stride() * self.rows()
    }

    /// The index of the byte in `column` of the glass's `row`, if stored row `top` is on top.
    fn index(&self, column: usize, row: usize, top: usize) -> usize {
        let row = row + top;
        let row = if row >= self.rows() {
            row - self.rows()
        } else {
            row
        };
        usize::from(self.origin) + row * self.stride() + column
    }

    /// A block as the controller stores it, if its place is in the picture.
    pub(crate) fn pack(&self, mut column: usize, mut row: usize, block: &Block) -> Option<Packed> {
        let (columns, rows) = (usize::from(self.width / 8), usize::from(self.height / 8));
        if column >= columns || row >= rows {
            return None;
        }
        let mut block = *block;
        if self.is_upside_down() {
            (column, row) = (columns - 1 - column, rows - 1 - row);
            block = u64::from_le_bytes(block).reverse_bits().to_le_bytes();
        }
        // Most blocks are blank, and those need no packing.
        if L::BYTE_HEIGHT == 1 && block != [0; 8] {
            block = L::pack(block);
        }
        if INVERTED.get() && self.inverted {
            block = (!u64::from_ne_bytes(block)).to_ne_bytes();
        }
        Some(Packed {
            bytes: block,
            column: (column * 8 / L::BYTE_WIDTH) as u16,
            row: (row * 8 / L::BYTE_HEIGHT) as u16,
        })
    }

    /// Calls `visit` with the index and value of each byte of a block, until it returns false.
    #[inline(always)]
    fn each_byte(
        &self,
        block: &Packed,
        top: usize,
        mut visit: impl FnMut(usize, u8) -> bool,
    ) -> bool {
        let (span, step) = (
            self.span(),
            if L::BYTE_HEIGHT == 8 {
                1
            } else {
                self.stride()
            },
        );
        let mut index = self.index(block.column.into(), block.row.into(), top);
        for &byte in &block.bytes {
            if !visit(index, byte) {
                return false;
            }
            index += step;
            if L::BYTE_HEIGHT == 1 && index >= span.end {
                index -= span.end - span.start;
            }
        }
        true
    }

    pub(crate) fn put(&self, shadow: &mut Shadow<'_>, tile: Tile<'_>) {
        for (column, block) in (tile.column..usize::MAX).zip(tile.blocks) {
            let Some(block) = self.pack(column, tile.row, block) else {
                break;
            };
            self.each_byte(&block, self.top(), |index, byte| {
                shadow.put(index, byte);
                true
            });
        }
    }

    /// The block that [`Self::put`] would have to be given to change nothing.
    pub(crate) fn block(&self, shadow: &Shadow<'_>, column: usize, row: usize) -> Block {
        let mut stored = 0;
        let blank = self.pack(column, row, &[0; 8]).unwrap_or_default();
        self.each_byte(&blank, self.top(), |index, flip| {
            stored = stored >> 8 | u64::from(shadow.get(index) ^ flip) << 56;
            true
        });
        // Packing into rows is a quarter turn, so half a turn and another packing undo it.
        if self.upside_down != (L::BYTE_HEIGHT == 1) {
            stored = stored.reverse_bits();
        }
        L::pack(stored.to_le_bytes())
    }

    /// Whether the copy would hold `block` with `top` on top.
    pub(crate) fn holds(&self, shadow: &Shadow<'_>, block: &Packed, top: usize) -> bool {
        self.each_byte(block, top, |index, byte| shadow.get(index) == byte)
    }

    /// About how many writes `tile` costs less with `top` on top.
    pub(crate) fn gain(&self, shadow: &Shadow<'_>, tile: Tile<'_>, top: usize) -> i32 {
        let mut gain = 0;
        for (column, block) in (tile.column..usize::MAX).zip(tile.blocks) {
            let Some(block) = self.pack(column, tile.row, block) else {
                break;
            };
            gain += self.cost(shadow, &block, self.top()) - self.cost(shadow, &block, top);
        }
        gain
    }

    #[inline(never)]
    fn cost(&self, shadow: &Shadow<'_>, block: &Packed, top: usize) -> i32 {
        let mut changed = 0;
        self.each_byte(block, top, |index, byte| {
            changed += i32::from(shadow.get(index) != byte || shadow.is_marked(index));
            true
        });
        if changed > 0 { changed + MOVE_COST } else { 0 }
    }

    /// The top row once the picture has moved up by `dots`, if that is a whole number of rows.
    pub(crate) fn top_after(&self, dots: i32) -> Option<usize> {
        let (distance, rows) = (dots.unsigned_abs() as usize, self.rows());
        let moved = distance / L::BYTE_HEIGHT;
        if !distance.is_multiple_of(L::BYTE_HEIGHT) || moved == 0 || moved >= rows {
            return None;
        }
        let top = self.top()
            + if (dots < 0) == self.is_upside_down() {
                moved
            } else {
                rows - moved
            };
        Some(if top >= rows { top - rows } else { top })
    }

    pub(crate) fn set_top(&mut self, top: usize) {
        self.top = top as u16;
    }

    /// Sets or clears a rectangle of dots, which must lie inside the picture.
    pub(crate) fn fill(
        &self,
        shadow: &mut Shadow<'_>,
        mut xs: Range<usize>,
        mut ys: Range<usize>,
        on: bool,
    ) {
        if self.upside_down {
            let (width, height) = (usize::from(self.width), usize::from(self.height));
            (xs, ys) = (
                width - xs.end..width - xs.start,
                height - ys.end..height - ys.start,
            );
        }
        let ink = if on == self.inverted { 0 } else { 0xFF };
        for row in ys.start / L::BYTE_HEIGHT..ys.end.div_ceil(L::BYTE_HEIGHT) {
            for column in xs.start / L::BYTE_WIDTH..xs.end.div_ceil(L::BYTE_WIDTH) {
                let (dots, first) = if L::BYTE_HEIGHT == 8 {
                    (&ys, row * 8)
                } else {
                    (&xs, column * 8)
                };
                let bits = L::bits(dots.start.saturating_sub(first), (dots.end - first).min(8));
                let index = self.index(column, row, self.top());
                shadow.put(index, shadow.get(index) & !bits | ink & bits);
            }
        }
    }

    pub(crate) fn set_inverted(&mut self, shadow: &mut Shadow<'_>, inverted: bool) {
        if inverted != self.inverted {
            INVERTED.set();
            self.inverted = inverted;
            self.span()
                .for_each(|index| shadow.put(index, !shadow.get(index)));
        }
    }

    pub(crate) fn set_upside_down(&mut self, shadow: &mut Shadow<'_>, upside_down: bool) {
        if upside_down != self.upside_down {
            UPSIDE_DOWN.set();
            self.upside_down = upside_down;
            reverse(shadow, self.span(), u8::reverse_bits);
            self.set_top((self.rows() - self.top()) % self.rows());
        }
    }

    /// Stores the top row first again, with the same picture on the glass.
    pub(crate) fn unroll(&mut self, shadow: &mut Shadow<'_>) {
        if self.top != 0 {
            let (span, cut) = (self.span(), self.index(0, 0, self.top()));
            for part in [span.start..cut, cut..span.end, span] {
                reverse(shadow, part, |byte| byte);
            }
            self.top = 0;
        }
    }
}

fn reverse(shadow: &mut Shadow<'_>, range: Range<usize>, change: fn(u8) -> u8) {
    for offset in 0..range.len().div_ceil(2) {
        let (low, high) = (range.start + offset, range.end - 1 - offset);
        let (first, second) = (shadow.get(low), shadow.get(high));
        shadow.put(low, change(second));
        shadow.put(high, change(first));
    }
}
