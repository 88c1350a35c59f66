//! Which of the two looks a theme has, in a way that lets the linker drop the other.
//!
//! Scenes reach their widgets through `dyn`, which hides the panel's type from them. So each look
//! has a flag that only a `Ui` on that kind of panel sets.

use lcdkit::Used;

use super::Theme;
use super::fonts::{Font, Plain};
use crate::area::length;

static CELLS: Used = Used::new();
static DOTS: Used = Used::new();
/// A theme other than the small one and that of cells.
static OTHER: Used = Used::new();

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Look {
    Cells,
    Dots,
    /// There is no `Ui`, and so nothing to paint on.
    None,
}

/// Must come before anything is ticked or painted on that kind of panel.
#[inline(always)]
pub(crate) fn link_look(is_cells: bool) {
    if is_cells {
        CELLS.set();
    } else {
        DOTS.set();
    }
}

impl Theme {
    #[inline(always)]
    pub(crate) fn look(&self) -> Look {
        if CELLS.get() && (!DOTS.get() || self.is_cells()) {
            Look::Cells
        } else if DOTS.get() {
            Look::Dots
        } else {
            Look::None
        }
    }

    /// Must come before a `Ui` uses any theme but [`Self::SMALL`] and [`Self::CELLS`].
    pub(crate) fn link_other() {
        OTHER.set();
    }

    /// A `Ui`'s theme again, but as a constant in a program that has no other. Its metrics and its
    /// font then need no code.
    #[inline(always)]
    pub(crate) fn known(&self) -> Option<&Self> {
        match self.look() {
            _ if OTHER.get() => Some(self),
            Look::Cells => Some(&Self::CELLS),
            Look::Dots => Some(&Self::SMALL),
            Look::None => None,
        }
    }

    /// Whether it may be other than [`Self::SMALL`] or [`Self::CELLS`].
    #[inline(always)]
    pub(super) fn may_be_other() -> bool {
        OTHER.get()
    }

    /// The height of its font, for code that only the dot look runs.
    #[inline(always)]
    pub(crate) fn dots_font_height(&self) -> i32 {
        length(if OTHER.get() {
            self.font.height()
        } else {
            Plain.height()
        })
    }

    /// [`Self::known`] for code that only the dot look runs.
    #[inline(always)]
    pub(crate) fn of_dots(&self) -> &Self {
        if OTHER.get() { self } else { &Self::SMALL }
    }
}
