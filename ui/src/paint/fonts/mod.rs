//! Type for graphic panels. A character panel always uses its own.
//!
//! Any embedded-graphics `MonoFont` is a [`Font`], and [`Rendered`] makes one of any other text
//! renderer:
//!
//! ```
//! use embedded_graphics::{mono_font::iso_8859_5::FONT_6X10, pixelcolor::BinaryColor};
//! use lcdkit_ui::{Theme, fonts::Rendered, widgets::Label};
//! use u8g2_fonts::{U8g2TextStyle, fonts::u8g2_font_helvB10_tr};
//!
//! static CYRILLIC: Theme = Theme::SMALL.with_font(&FONT_6X10, 12);
//!
//! static HELVETICA: Rendered<U8g2TextStyle<BinaryColor>> =
//!     Rendered::new(|| U8g2TextStyle::new(u8g2_font_helvB10_tr, BinaryColor::On));
//! let heading = Label::<8>::new("Boiler").with_font(&HELVETICA);
//! ```

mod builtin;
mod foreign;
mod script;

use embedded_graphics::geometry::Point;

pub(crate) use builtin::{CELLS, Cells, LARGEST_SCALE, Plain, Scaled, draw_scaled};
pub use builtin::{LARGE, SMALL};
pub use foreign::Rendered;
pub use script::{Cyrillic, Greek, Kana, Script};
pub(crate) use script::{RomScript, WithScript};

use crate::paint::Surface;

/// Draws characters one at a time.
pub trait Font: Sync {
    /// The height of a line.
    fn height(&self) -> u32;

    /// The width of `character` with the space after it.
    fn advance(&self, character: char) -> u32;

    /// The advance of every ASCII character, if all have the same. It saves measuring them one by one.
    fn pitch(&self) -> Option<u32> {
        None
    }

    /// How far ink may reach to the left or the right of a character's advance, as in italics.
    fn overhang(&self) -> u32 {
        0
    }

    /// Rows at the top of a line that only accents use. They give way first in too low a row.
    fn headroom(&self) -> u32 {
        0
    }

    /// The one character that it draws for `letter` and the combining `mark` after it. A mark that
    /// makes none is left out.
    fn compose(&self, letter: char, mark: char) -> Option<char> {
        lcdkit::font::compose(letter, mark)
    }

    /// Draws `character` with its top left at `at`, within its advance, overhang and height.
    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>);
}

impl dyn Font + '_ {
    /// The width of one line of `text`.
    pub fn text_width(&self, text: &str) -> i32 {
        super::text::width(self, text)
    }
}

impl core::fmt::Debug for dyn Font {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Font")
            .field("height", &self.height())
            .finish_non_exhaustive()
    }
}
