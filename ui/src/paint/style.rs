//! A theme as a `Ui` uses it.
//!
//! Scenes reach their widgets through `dyn`, which hides the panel's type from them. A style tells
//! them the look and the type in a way that lets the linker drop all others.

use super::Theme;
use super::fonts::{Font, Plain};
use crate::area::length;
use crate::linked::{CellLook, DotLook, Linked, OtherType};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Look {
    Cells,
    Dots,
    /// Nothing is painted in this style.
    None,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) theme: Theme,
    cells: Linked<CellLook>,
    dots: Linked<DotLook>,
    /// Without this, the theme is [`Theme::CELLS`] or [`Theme::SMALL`].
    other_type: Linked<OtherType>,
}

impl Style {
    pub(crate) fn plain_cells() -> Self {
        Self {
            theme: Theme::CELLS,
            cells: Linked::some(()),
            dots: Linked::NONE,
            other_type: Linked::NONE,
        }
    }

    pub(crate) fn small_dots() -> Self {
        Self {
            theme: Theme::SMALL,
            cells: Linked::NONE,
            dots: Linked::some(()),
            other_type: Linked::NONE,
        }
    }

    /// For [`Widget::measure`](crate::Widget::measure), which may be given any theme.
    pub(crate) fn for_measuring(theme: &Theme) -> Self {
        Self {
            theme: *theme,
            cells: Linked::NONE,
            dots: Linked::NONE,
            other_type: Linked::some(()),
        }
    }

    /// The same look and language, with the type and the sizes of `theme`.
    pub(crate) fn with_theme(self, theme: &Theme) -> Self {
        Self {
            theme: theme.with_language(self.theme.language),
            other_type: Linked::some(()),
            ..self
        }
    }

    pub(crate) fn look(&self) -> Look {
        if self.cells.is_some() {
            Look::Cells
        } else if self.dots.is_some() {
            Look::Dots
        } else {
            Look::None
        }
    }

    /// The theme's font, unless it is the plain one of the look, whose metrics need no code.
    pub(super) fn other_font(&self) -> Linked<OtherType, &'static dyn Font> {
        self.other_type.with(self.theme.font)
    }

    /// The theme, for the sizes that the dot look takes from it. They are constants in a program that
    /// has only the small type.
    pub(crate) fn dot_sizes(&self) -> &Theme {
        if self.other_type.is_some() {
            &self.theme
        } else {
            &Theme::SMALL
        }
    }

    /// The height of the font, for the dot look.
    pub(crate) fn dot_font_height(&self) -> i32 {
        let font = self.other_font().get();
        length(font.map_or(Plain.height(), Font::height))
    }
}
