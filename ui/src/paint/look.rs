//! Which of the two looks a theme has, in a way that lets the linker drop the other.
//!
//! Scenes reach their widgets through `dyn`, which hides the panel's type from them. So each look
//! has a flag that only a `Ui` on that kind of panel sets. Where nothing can set a flag, link-time
//! optimisation finds it always false and removes all that it guards.

use core::sync::atomic::{AtomicBool, Ordering};

use super::Theme;

static HAS_CELLS: AtomicBool = AtomicBool::new(false);
static HAS_DOTS: AtomicBool = AtomicBool::new(false);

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
        HAS_CELLS.store(true, Ordering::Relaxed);
    } else {
        HAS_DOTS.store(true, Ordering::Relaxed);
    }
}

impl Theme {
    #[inline(always)]
    pub(crate) fn look(&self) -> Look {
        if HAS_CELLS.load(Ordering::Relaxed) && self.is_cells() {
            Look::Cells
        } else if HAS_DOTS.load(Ordering::Relaxed) {
            Look::Dots
        } else {
            Look::None
        }
    }
}
