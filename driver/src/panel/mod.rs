//! The contract between a driver and a toolkit that paints on it.

use core::fmt::Debug;

use embassy_time::Instant;
use embedded_graphics_core::geometry::Size;

use crate::font::Glyph;

mod healing;
mod lines;
mod oscillator;
mod turned;

pub use healing::Healing;
pub use lines::LineTest;
pub use oscillator::Oscillator;
pub use turned::{Rotation, Turned};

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
///
/// **A panel needs only three methods: [`extent`](Self::extent), [`present`](Self::present), and either
/// [`put_tile`](Self::put_tile) for dots or [`put_cell`](Self::put_cell) for characters.** The constant
/// [`CELLS`](Self::CELLS) says which. All the other methods have defaults. Add them only for what your
/// hardware can do:
///
/// | If the panel | Implement |
/// |---|---|
/// | Has a character ROM with more than ASCII | [`put_letter`](Self::put_letter), [`has_script`](Self::has_script), [`put_code`](Self::put_code) |
/// | Scrolls in hardware | [`can_scroll`](Self::can_scroll), [`scroll_gain`](Self::scroll_gain), [`scroll`](Self::scroll) |
/// | Can lose what was put on it | [`take_loss`](Self::take_loss) |
/// | Repairs itself | [`heal`](Self::heal), [`next_upkeep`](Self::next_upkeep) |
/// | Can be read back | [`test_lines`](Self::test_lines), [`measure_clock`](Self::measure_clock) |
///
/// This is a whole panel of 128x64 dots, which sends every frame in full:
///
/// ```
/// use core::convert::Infallible;
/// use embedded_graphics::geometry::Size;
/// use lcdkit::panel::{Block, Panel, Tile};
/// # async fn send(_: &[u8]) {}
///
/// struct Oled {
///     rows: [[Block; 16]; 8],
/// }
///
/// impl Panel for Oled {
///     type Error = Infallible;
///     const CELLS: bool = false;
///
///     fn extent(&self) -> Size {
///         Size::new(128, 64)
///     }
///
///     fn put_tile(&mut self, tile: Tile<'_>) {
///         if let Some(row) = self.rows.get_mut(tile.row()) {
///             for (place, block) in row.iter_mut().skip(tile.column()).zip(tile.blocks()) {
///                 *place = *block;
///             }
///         }
///     }
///
///     async fn present(&mut self) -> Result<(), Infallible> {
///         send(self.rows.as_flattened().as_flattened()).await;
///         Ok(())
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a panel",
    note = "a driver's `new` returns a `Result`: is a `?` missing?",
    note = "wrap any other `DrawTarget` in `lcdkit_ui::TargetPanel`"
)]
pub trait Panel {
    /// Why a flush failed.
    type Error: Debug;

    /// Whether the panel has character cells, not free dots.
    const CELLS: bool;

    /// The most dot rows that a panel of this type can have. Lets a toolkit leave out large fonts.
    const MAX_HEIGHT: u32 = u32::MAX;

    /// The size in dots or cells.
    fn extent(&self) -> Size;

    /// Replaces some dots. Touches only RAM. A panel of dots must implement this.
    fn put_tile(&mut self, _tile: Tile<'_>) {}

    /// Replaces one cell by `glyph` if there is one and the panel can show it, and else by
    /// `character`. Touches only RAM. A panel of characters must implement this.
    fn put_cell(&mut self, _column: usize, _row: usize, _character: char, _glyph: Option<Glyph>) {}

    /// Replaces one cell by `character` if the panel has it, and else by `glyph`, which is a picture
    /// of it. Touches only RAM.
    fn put_letter(&mut self, column: usize, row: usize, character: char, glyph: Glyph) {
        self.put_cell(column, row, character, Some(glyph));
    }

    /// Whether a character panel has Cyrillic or kana of its own. A toolkit then composes such
    /// letters, and gives a voiced kana [two cells](crate::font::half_width).
    fn has_script(&self) -> bool {
        false
    }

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

    /// Shows what has been put. (What is drawn on a driver with embedded-graphics needs its `flush`.)
    /// After an error or a drop, the next call must make it good.
    async fn present(&mut self) -> Result<(), Self::Error>;

    /// Says, once, that what has been put may never reach the glass, so that all must be put again.
    /// lcdkit's drivers keep a copy, and never need that.
    fn take_loss(&mut self) -> bool {
        false
    }

    /// When the panel wants [`Self::present`] again, though nothing has been put.
    fn next_upkeep(&self) -> Option<Instant> {
        None
    }

    /// Spends a little bus time on repairing whatever noise may have done.
    async fn heal(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Looks for a stuck or crossed data line by writing and reading back. The glass shows
    /// rubbish until the next flush.
    async fn test_lines(&mut self) -> Result<LineTest, Self::Error> {
        Ok(LineTest::NotReadable)
    }

    /// Times the controller's own clock, which needs readable wiring and a display that is on. It is
    /// for bring-up: it holds the executor for up to 5 ms or 100 ticks at a time, and a character panel
    /// is restarted by the next flush.
    async fn measure_clock(&mut self) -> Result<Option<Oscillator>, Self::Error> {
        Ok(None)
    }
}

/// Implements all of [`Panel`] but `present` and `next_upkeep` by the panel at `$inner`.
macro_rules! forward_painting {
    ($panel:ident, $this:ident => $inner:expr) => {
        type Error = $panel::Error;
        const CELLS: bool = $panel::CELLS;
        const MAX_HEIGHT: u32 = $panel::MAX_HEIGHT;

        fn extent(&$this) -> embedded_graphics_core::geometry::Size {
            $panel::extent(&$inner)
        }

        fn put_tile(&mut $this, tile: $crate::panel::Tile<'_>) {
            $panel::put_tile(&mut $inner, tile);
        }

        fn put_cell(&mut $this, column: usize, row: usize, character: char, glyph: Option<$crate::font::Glyph>) {
            $panel::put_cell(&mut $inner, column, row, character, glyph);
        }

        fn put_letter(&mut $this, column: usize, row: usize, character: char, glyph: $crate::font::Glyph) {
            $panel::put_letter(&mut $inner, column, row, character, glyph);
        }

        fn has_script(&$this) -> bool {
            $panel::has_script(&$inner)
        }

        fn put_code(&mut $this, column: usize, row: usize, code: u8) {
            $panel::put_code(&mut $inner, column, row, code);
        }

        fn can_scroll(&$this, dots: i32) -> bool {
            $panel::can_scroll(&$inner, dots)
        }

        fn scroll_gain(&$this, tile: $crate::panel::Tile<'_>, dots: i32) -> i32 {
            $panel::scroll_gain(&$inner, tile, dots)
        }

        fn scroll(&mut $this, dots: i32) {
            $panel::scroll(&mut $inner, dots);
        }

        fn take_loss(&mut $this) -> bool {
            $panel::take_loss(&mut $inner)
        }

        fn heal(&mut $this) -> impl Future<Output = Result<(), $panel::Error>> {
            $panel::heal(&mut $inner)
        }

        fn test_lines(&mut $this) -> impl Future<Output = Result<$crate::panel::LineTest, $panel::Error>> {
            $panel::test_lines(&mut $inner)
        }

        fn measure_clock(&mut $this) -> impl Future<Output = Result<Option<$crate::panel::Oscillator>, $panel::Error>> {
            $panel::measure_clock(&mut $inner)
        }
    };
}

use forward_painting;

impl<P: Panel> Panel for &mut P {
    forward_painting!(P, self => **self);

    fn present(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        P::present(self)
    }

    fn next_upkeep(&self) -> Option<Instant> {
        P::next_upkeep(self)
    }
}
