//! The type and the metrics that make one scene suit each panel.

use core::fmt;

use embedded_graphics::geometry::Size;

use crate::area::length;
use crate::paint::fonts::{self, Font};

/// A font and the sizes that follow from it. [`Ui::new`](crate::Ui::new) picks one for the panel.
#[derive(Clone, Copy)]
pub struct Theme {
    pub(crate) font: &'static dyn Font,
    /// Has the arrows and the ellipsis, which another font may lack.
    pub(crate) symbols: &'static dyn Font,
    row_height: u8,
    /// The width of a line in dots, or 0 on a character panel.
    stroke: u8,
}

impl Theme {
    /// 6x8 type in rows of 8 dots, which are whole pages of an NT7108.
    pub const SMALL: Self = Self {
        font: fonts::SMALL,
        symbols: fonts::SMALL,
        row_height: 8,
        stroke: 1,
    };

    /// 12x16 type in rows of 24 dots. The default from 240x160 up.
    pub const LARGE: Self = Self {
        font: fonts::LARGE,
        symbols: fonts::LARGE,
        row_height: 24,
        stroke: 2,
    };

    pub(crate) const CELLS: Self = Self {
        font: fonts::CELLS,
        symbols: fonts::CELLS,
        row_height: 1,
        stroke: 0,
    };

    /// Uses another font, in rows of `row_height` dots.
    #[must_use]
    pub const fn with_font(self, font: &'static dyn Font, row_height: u8) -> Self {
        Self {
            font,
            row_height: if row_height == 0 { 1 } else { row_height },
            ..self
        }
    }

    /// Uses a font with the metrics and the symbols of its own.
    pub(crate) const fn with_built_in(self, font: &'static dyn Font) -> Self {
        Self {
            font,
            symbols: font,
            ..self
        }
    }

    /// Whether sizes count character cells, not dots.
    pub const fn is_cells(&self) -> bool {
        self.stroke == 0
    }

    /// The height of a row of text with its margins.
    pub const fn row_height(&self) -> u32 {
        self.row_height as u32
    }

    /// The size of one line of `text`.
    pub fn text_size(&self, text: &str) -> Size {
        Size::new(
            crate::paint::text::width(self.font, text) as u32,
            self.font.height(),
        )
    }

    pub(crate) fn row(&self) -> i32 {
        self.row_height.into()
    }

    pub(crate) fn stroke(&self) -> i32 {
        self.stroke.into()
    }

    /// A length that does not grow in step with the stroke: so many dots with the small type, so many with
    /// the large, and nothing on a character panel.
    #[inline(always)]
    pub(crate) fn dots(&self, small: i32, large: i32) -> i32 {
        match self.stroke {
            0 => 0,
            1 => small,
            _ => large,
        }
    }

    /// Whether its type fills a row to the last dot, as the small type does.
    pub(crate) fn is_tight(&self) -> bool {
        self.stroke == Self::SMALL.stroke
    }

    /// The width of a typical character.
    pub(crate) fn em(&self) -> i32 {
        length(self.font.advance('0'))
    }

    /// The width of an arrow, an ellipsis or a glyph.
    #[inline(always)]
    pub(crate) fn symbol_width(&self) -> i32 {
        (6 * self.stroke()).max(1)
    }

    /// One step of gap or padding, across and down.
    pub(crate) fn space(&self) -> (i32, i32) {
        if self.is_cells() {
            (1, 0)
        } else {
            (4 * self.stroke(), 4 * self.stroke())
        }
    }

    /// `font`, unless the panel has only its own.
    pub(crate) fn font_or(&self, font: Option<&'static dyn Font>) -> &'static dyn Font {
        font.filter(|_| !self.is_cells()).unwrap_or(self.font)
    }
}

impl fmt::Debug for Theme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Theme")
            .field("row_height", &self.row_height)
            .field("stroke", &self.stroke)
            .finish_non_exhaustive()
    }
}
