//! Where each dot of a picture lies in the copy.

use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::geometry::Size;

use super::Layout;
use crate::panel::Tile;
use crate::shadow::{Shadow, count_blank};

/// About what it costs to move the cursor to eight bytes of which some have changed.
const MOVE_COST: i32 = 2;

/// Bytes that are turned or inverted in one go.
const BATCH: usize = 16;

/// Part of a row of bytes, and its first byte's place.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) column: usize,
    pub(crate) row: usize,
    pub(crate) bytes: &'a [u8],
}

/// A closure that takes lines. A `dyn FnMut` would link its body twice, once for `FnOnce`.
pub(crate) trait Visit {
    fn visit(&mut self, line: &Line<'_>);
}

impl<F: FnMut(&Line<'_>)> Visit for F {
    fn visit(&mut self, line: &Line<'_>) {
        self(line);
    }
}

/// It is `dyn` so that all who need lines share the code that makes them.
type Visitor<'v> = &'v mut dyn Visit;

/// The type of [`Picture::convert`].
type Conversion<L> = fn(&Picture<L>, &Line<'_>, Visitor<'_>);

/// A grid of bytes in the copy. Its rows form a ring, which hardware scrolling turns.
#[derive(Clone, Debug)]
pub(crate) struct Picture<L> {
    origin: u16,
    width: u16,
    height: u16,
    /// The stored row of bytes that shows at the top of the glass.
    top: u16,
    upside_down: bool,
    inverted: bool,
    /// Set while the picture is upside down or inverted. As a pointer it costs no flash in a program
    /// that does neither.
    conversion: Option<Conversion<L>>,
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
            conversion: None,
            layout: PhantomData,
        }
    }

    /// Another layer of the same size and way up.
    pub(crate) fn sibling(&self, origin: usize) -> Self {
        let mut sibling = Self::new(origin, self.width, self.height);
        if self.upside_down {
            sibling.upside_down = true;
            sibling.conversion = self.conversion;
        }
        sibling
    }

    pub(crate) fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }

    pub(crate) fn top(&self) -> usize {
        self.top.into()
    }

    pub(crate) fn is_upside_down(&self) -> bool {
        self.upside_down
    }

    pub(crate) fn stride(&self) -> usize {
        usize::from(self.width) / L::BYTE_WIDTH
    }

    pub(crate) fn rows(&self) -> usize {
        usize::from(self.height) / L::BYTE_HEIGHT
    }

    fn span(&self) -> Range<usize> {
        self.origin.into()..usize::from(self.origin) + self.stride() * self.rows()
    }

    /// The index of the byte in `column` of the glass's `row`, if stored row `top` is on top.
    pub(crate) fn index(&self, column: usize, row: usize, top: usize) -> usize {
        let row = row + top;
        let row = if row >= self.rows() {
            row - self.rows()
        } else {
            row
        };
        usize::from(self.origin) + row * self.stride() + column
    }

    fn flip(&self) -> u8 {
        if self.inverted { 0xFF } else { 0 }
    }

    /// Gives `visitor` a line of the picture as it is stored, in one piece or several.
    pub(crate) fn as_stored(&self, line: &Line<'_>, visitor: Visitor<'_>) {
        match self.conversion {
            None => visitor.visit(line),
            Some(convert) => convert(self, line, visitor),
        }
    }

    /// [`Self::as_stored`] for a picture that is turned or inverted.
    fn convert(&self, line: &Line<'_>, visitor: Visitor<'_>) {
        let mut buffer = [0; BATCH];
        for (batch, given) in line.bytes.chunks(BATCH).enumerate() {
            let bytes = &mut buffer[..given.len()];
            for (stored, byte) in bytes.iter_mut().zip(given) {
                *stored = byte ^ self.flip();
            }
            let mut column = line.column + batch * BATCH;
            let mut row = line.row;
            if self.upside_down {
                turn_round(bytes);
                column = self.stride() - column - bytes.len();
                row = self.rows() - 1 - row;
            }
            visitor.visit(&Line { column, row, bytes });
        }
    }

    fn choose_conversion(&mut self) {
        self.conversion = (self.upside_down || self.inverted).then_some(Self::convert);
    }

    /// Gives `visitor` those lines of `tile` that lie in the picture, as they are stored.
    fn each_line(&self, tile: Tile<'_>, visitor: Visitor<'_>) {
        let room = usize::from(self.width / 8).saturating_sub(tile.column);
        if room == 0 || tile.row >= usize::from(self.height / 8) {
            return;
        }
        let blocks = tile.blocks.get(..room).unwrap_or(tile.blocks);
        L::each_line(blocks, |right, down, bytes| {
            let line = Line {
                column: tile.column * 8 / L::BYTE_WIDTH + right,
                row: tile.row * 8 / L::BYTE_HEIGHT + down,
                bytes,
            };
            self.as_stored(&line, visitor);
        });
    }

    /// Whether `tile` is blank, and its place is too. Most of a large picture is, and this takes a third of
    /// the time of putting it.
    fn stays_blank(&self, shadow: &Shadow<'_>, tile: Tile<'_>) -> bool {
        let len = tile.blocks.len();
        let is_inside = tile.row < self.rows() / 8
            && tile.column < self.stride()
            && len <= self.stride() - tile.column;
        let is_blank = |bytes: &[u8]| count_blank(bytes) == bytes.len();
        self.conversion.is_none()
            && is_inside
            && is_blank(tile.blocks.as_flattened())
            && (0..8).all(|down| {
                is_blank(
                    &shadow.bytes()[self.index(tile.column, 8 * tile.row + down, self.top())..]
                        [..len],
                )
            })
    }

    pub(crate) fn put(&self, shadow: &mut Shadow<'_>, tile: Tile<'_>) {
        if L::BYTE_HEIGHT == 1 && self.stays_blank(shadow, tile) {
            return;
        }
        self.each_line(tile, &mut |line: &Line<'_>| match L::BYTE_HEIGHT {
            // Pictures in pages are small, so there the shortest code is worth more.
            8 => {
                let start = self.index(line.column, line.row, self.top());
                for (index, &byte) in (start..usize::MAX).zip(line.bytes) {
                    shadow.put_one(index, byte);
                }
            }
            _ => self.put_stored(shadow, line),
        });
    }

    pub(crate) fn put_line(&self, shadow: &mut Shadow<'_>, line: Line<'_>) {
        self.as_stored(&line, &mut |line: &Line<'_>| self.put_stored(shadow, line));
    }

    // Saves flash: it has two callers.
    #[inline(never)]
    fn put_stored(&self, shadow: &mut Shadow<'_>, line: &Line<'_>) {
        shadow.put_all(self.index(line.column, line.row, self.top()), line.bytes);
    }

    /// Fills `bytes` with the row that [`Self::put_line`] would have to be given to change nothing.
    pub(crate) fn read_row(&self, shadow: &Shadow<'_>, mut row: usize, bytes: &mut [u8]) {
        if self.is_upside_down() {
            row = self.rows() - 1 - row;
        }
        bytes.copy_from_slice(&shadow.bytes()[self.index(0, row, self.top())..][..bytes.len()]);
        if self.is_upside_down() {
            turn_round(bytes);
        }
        if self.flip() != 0 {
            bytes.iter_mut().for_each(|byte| *byte = !*byte);
        }
    }

    /// How many bytes at the start of `line` the copy would hold with `top` on top. Where the picture
    /// is turned or inverted it may be a few less.
    pub(crate) fn held(&self, shadow: &Shadow<'_>, line: Line<'_>, top: usize) -> usize {
        let mut held = 0;
        let mut differs = false;
        self.as_stored(&line, &mut |line: &Line<'_>| {
            if !differs {
                let stored = &shadow.bytes()[self.index(line.column, line.row, top)..];
                let same = common_start(stored, line.bytes);
                differs = same < line.bytes.len();
                held += if differs && self.is_upside_down() {
                    0
                } else {
                    same
                };
            }
        });
        held
    }

    /// About how many writes `tile` costs less with `top` on top.
    pub(crate) fn gain(&self, shadow: &Shadow<'_>, tile: Tile<'_>, top: usize) -> i32 {
        let mut gain = 0;
        self.each_line(tile, &mut |line: &Line<'_>| {
            gain += self.stored_gain(shadow, line, top)
        });
        gain
    }

    pub(crate) fn line_gain(&self, shadow: &Shadow<'_>, line: Line<'_>, top: usize) -> i32 {
        let mut gain = 0;
        self.as_stored(&line, &mut |line: &Line<'_>| {
            gain += self.stored_gain(shadow, line, top)
        });
        gain
    }

    fn stored_gain(&self, shadow: &Shadow<'_>, line: &Line<'_>, top: usize) -> i32 {
        self.cost(shadow, line, self.top()) - self.cost(shadow, line, top)
    }

    fn cost(&self, shadow: &Shadow<'_>, line: &Line<'_>, top: usize) -> i32 {
        let start = self.index(line.column, line.row, top);
        let mut cost = 0;
        let mut paid_until = 0;
        for (offset, &byte) in line.bytes.iter().enumerate() {
            if shadow.get(start + offset) != byte || shadow.is_marked(start + offset) {
                cost += if offset < paid_until {
                    1
                } else {
                    1 + MOVE_COST
                };
                paid_until = (offset | 7) + 1;
            }
        }
        cost
    }

    /// The top row once the picture has moved up by `dots`, if that is a whole number of rows.
    pub(crate) fn top_after(&self, dots: i32) -> Option<usize> {
        let distance = dots.unsigned_abs() as usize;
        let rows = self.rows();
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

    /// Sets or clears a dot, if it lies in the picture.
    pub(crate) fn set_dot(&self, shadow: &mut Shadow<'_>, mut x: usize, mut y: usize, on: bool) {
        let width = usize::from(self.width);
        let height = usize::from(self.height);
        if x >= width || y >= height {
            return;
        }
        if self.is_upside_down() {
            x = width - 1 - x;
            y = height - 1 - y;
        }
        let index = self.index(x / L::BYTE_WIDTH, y / L::BYTE_HEIGHT, self.top());
        let bit = L::bit(x, y);
        let ink = if on { !self.flip() } else { self.flip() };
        shadow.put(index, shadow.get(index) & !bit | ink & bit);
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
            let width = usize::from(self.width);
            let height = usize::from(self.height);
            xs = width - xs.end..width - xs.start;
            ys = height - ys.end..height - ys.start;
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
            self.inverted = inverted;
            self.choose_conversion();
            self.span()
                .for_each(|index| shadow.put(index, !shadow.get(index)));
        }
    }

    pub(crate) fn set_upside_down(&mut self, shadow: &mut Shadow<'_>, upside_down: bool) {
        if upside_down != self.upside_down {
            self.upside_down = upside_down;
            self.choose_conversion();
            reverse(shadow, self.span(), u8::reverse_bits);
            self.set_top((self.rows() - self.top()) % self.rows());
        }
    }

    /// Stores the top row first again, with the same picture on the glass.
    pub(crate) fn unroll(&mut self, shadow: &mut Shadow<'_>) {
        if self.top != 0 {
            let span = self.span();
            let cut = self.index(0, 0, self.top());
            for part in [span.start..cut, cut..span.end, span] {
                reverse(shadow, part, |byte| byte);
            }
            self.top = 0;
        }
    }
}

/// Turns a line of bytes by 180°.
fn turn_round(bytes: &mut [u8]) {
    bytes.reverse();
    for byte in bytes {
        *byte = byte.reverse_bits();
    }
}

fn reverse(shadow: &mut Shadow<'_>, range: Range<usize>, change: fn(u8) -> u8) {
    for offset in 0..range.len().div_ceil(2) {
        let low = range.start + offset;
        let high = range.end - 1 - offset;
        let first = shadow.get(low);
        let second = shadow.get(high);
        shadow.put(low, change(second));
        shadow.put(high, change(first));
    }
}

/// How many bytes at the start of `new` equal those of `old`.
fn common_start(old: &[u8], new: &[u8]) -> usize {
    let mut same = 0;
    for (a, b) in old.as_chunks::<4>().0.iter().zip(new.as_chunks::<4>().0) {
        if a[0] != b[0] || a[1] != b[1] || a[2] != b[2] || a[3] != b[3] {
            break;
        }
        same += 4;
    }
    let rest = old[same..].iter().zip(&new[same..]);
    same + rest.take_while(|(old, new)| old == new).count()
}
