//! The contract between a driver and a toolkit that paints on it.

use embedded_graphics_core::geometry::Size;

use crate::font::Glyph;

mod lines;

pub use lines::LineTest;

/// Eight dots square: a byte for each column from the left, bit 0 on top.
pub type Block = [u8; 8];

/// A row of [`Block`]s and its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tile<'a> {
    pub(crate) column: usize,
    pub(crate) row: usize,
    pub(crate) blocks: &'a [Block],
}

impl<'a> Tile<'a> {
    /// `blocks` side by side, the first at dot (8 x `column`, 8 x `row`).
    pub const fn new(column: usize, row: usize, blocks: &'a [Block]) -> Self {
        Self {
            column,
            row,
            blocks,
        }
    }

    /// The first block's distance from the left edge, in blocks.
    pub const fn column(&self) -> usize {
        self.column
    }

    /// The distance from the top edge, in blocks.
    pub const fn row(&self) -> usize {
        self.row
    }

    /// The dots.
    pub const fn blocks(&self) -> &'a [Block] {
        self.blocks
    }
}

/// A display that takes new content piece by piece, and then shows it.
///
/// Every driver is one. A panel of dots takes tiles and a panel of characters takes cells; each
/// ignores the other kind, and whatever lies off the glass.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a panel",
    note = "a driver's `new` returns a `Result`: is a `?` missing?",
    note = "wrap any other `DrawTarget` in `lcdkit_ui::TargetPanel`"
)]
pub trait Panel {
    /// Why a flush failed.
    type Error;

    /// Whether the panel has character cells, not free dots.
    const CELLS: bool;

    /// The most dot rows that a panel of this type can have. Lets a toolkit leave out large fonts.
    const MAX_HEIGHT: u32 = u32::MAX;

    /// The size in dots or cells.
    fn extent(&self) -> Size;

    /// Replaces some dots. Touches only RAM.
    fn put_tile(&mut self, _tile: Tile<'_>) {}

    /// Replaces one cell by `glyph` if there is one and the panel can show it, and else by
    /// `character`. Touches only RAM.
    fn put_cell(&mut self, _column: usize, _row: usize, _character: char, _glyph: Option<Glyph>) {}

    /// Replaces one cell by a raw code of the controller's character ROM. Touches only RAM.
    fn put_code(&mut self, _column: usize, _row: usize, _code: u8) {}

    /// Whether the hardware can move the whole picture up by `dots`, or down if negative.
    fn can_scroll(&self, _dots: i32) -> bool {
        false
    }

    /// About how many writes `tile` would cost less after [`Self::scroll`].
    fn scroll_gain(&self, _tile: Tile<'_>, _dots: i32) -> i32 {
        0
    }

    /// Moves the whole picture at the next flush, if [`Self::can_scroll`]. What leaves at one edge
    /// comes in at the other.
    fn scroll(&mut self, _dots: i32) {}

    /// Shows what has been put. After an error or a drop, the next call must make it good.
    async fn present(&mut self) -> Result<(), Self::Error>;

    /// Spends a little bus time on repairing whatever noise may have done.
    async fn heal(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Looks for a stuck or crossed data line by writing and reading back. The glass shows
    /// rubbish until the next flush.
    async fn test_lines(&mut self) -> Result<LineTest, Self::Error> {
        Ok(LineTest::NotReadable)
    }
}

impl<P: Panel> Panel for &mut P {
    type Error = P::Error;
    const CELLS: bool = P::CELLS;
    const MAX_HEIGHT: u32 = P::MAX_HEIGHT;

    fn extent(&self) -> Size {
        P::extent(self)
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        P::put_tile(self, tile);
    }

    fn put_cell(&mut self, column: usize, row: usize, character: char, glyph: Option<Glyph>) {
        P::put_cell(self, column, row, character, glyph);
    }

    fn put_code(&mut self, column: usize, row: usize, code: u8) {
        P::put_code(self, column, row, code);
    }

    fn can_scroll(&self, dots: i32) -> bool {
        P::can_scroll(self, dots)
    }

    fn scroll_gain(&self, tile: Tile<'_>, dots: i32) -> i32 {
        P::scroll_gain(self, tile, dots)
    }

    fn scroll(&mut self, dots: i32) {
        P::scroll(self, dots);
    }

    fn present(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        P::present(self)
    }

    fn heal(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        P::heal(self)
    }

    fn test_lines(&mut self) -> impl Future<Output = Result<LineTest, P::Error>> {
        P::test_lines(self)
    }
}
