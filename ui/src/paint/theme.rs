//! The type and the metrics that make one scene suit each panel.

use core::fmt;

use embedded_graphics::geometry::Size;

use crate::area::length;
use crate::language::Language;
use crate::paint::fonts::{self, Font};

/// A font and the sizes that follow from it. [`Ui::new`](crate::Ui::new) picks one for the panel.
///
/// The theme that a widget is given also [translates](Self::translate) into the `Ui`'s language.
#[derive(Clone, Copy)]
pub struct Theme {
    pub(crate) font: &'static dyn Font,
    /// Has the arrows and the ellipsis, which another font may lack.
    pub(crate) symbols: &'static dyn Font,
    pub(crate) language: Language,
    row_height: u8,
    /// The width of a line in dots, or 0 on a character panel.
    stroke: u8,
}

impl Theme {
    /// 6x8 type in rows of 8 dots, which are whole pages of an NT7108.
    pub const SMALL: Self = Self {
        font: fonts::SMALL,
        symbols: fonts::SMALL,
        language: Language::OF_PROGRAM,
        row_height: 8,
        stroke: 1,
    };

    /// 12x16 type in rows of 24 dots. The default from 240x160 up.
    pub const LARGE: Self = Self {
        font: fonts::LARGE,
        symbols: fonts::LARGE,
        language: Language::OF_PROGRAM,
        row_height: 24,
        stroke: 2,
    };

    pub(crate) const CELLS: Self = Self {
        font: fonts::CELLS,
        symbols: fonts::CELLS,
        language: Language::OF_PROGRAM,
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

    pub(crate) const fn with_language(self, language: Language) -> Self {
        Self { language, ..self }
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

    /// `text` in the [`Ui`](crate::Ui::with_translations)'s language, or itself if the translations have
    /// no row for it. Call this as you measure and paint: a change of language does both again.
    pub fn translate<'t>(&self, text: &'t str) -> &'t str {
        self.language.translate(text)
    }

    /// The font of all text that has none of its own.
    pub const fn font(&self) -> &'static dyn Font {
        self.font
    }

    pub(crate) fn row(&self) -> i32 {
        self.row_height.into()
    }

    /// The width of a line: 1 dot with the small type, 2 with the large, and 0 on a character panel.
    pub fn stroke(&self) -> i32 {
        self.stroke.into()
    }

    /// A length that does not grow in step with the stroke: so many dots with the small type, so many with
    /// the large, and nothing on a character panel.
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

    /// The width of a digit, which stands for that of a typical character.
    pub fn em(&self) -> i32 {
        length(self.font.advance('0'))
    }

    /// The width of an arrow, an ellipsis or a glyph.
    pub fn symbol_width(&self) -> i32 {
        (6 * self.stroke()).max(1)
    }

    /// One step of gap or padding between things that stand side by side.
    pub fn gap_across(&self) -> i32 {
        self.gap_down().max(1)
    }

    /// One step of gap or padding between things that stand one above another. A character panel has
    /// no rows to spare for it.
    pub fn gap_down(&self) -> i32 {
        4 * self.stroke()
    }

    /// A widget's own `font`, or the theme's if it has none or this is a character panel.
    pub fn font_or(&self, font: Option<&'static dyn Font>) -> &'static dyn Font {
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
