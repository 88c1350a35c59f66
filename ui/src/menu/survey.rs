//! Every editor of a menu, for the store to check what it has loaded.

use core::{iter, ptr};

use heapless::Vec;

use super::cursor::MAX_DEPTH;
use super::{Item, Menu, MenuView};
use crate::editors::{Editor, Session};

/// So many pages are visited once only, however they link to one another.
const MOST_PAGES: usize = 128;

/// Which rows of a menu are meant.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rows {
    All,
    /// Those that are always shown, on pages that can always be opened.
    Unconditional,
    /// Those that are shown now, on pages that can be opened now.
    Shown,
}

pub(crate) type Visit<'a, S> = &'a mut dyn FnMut(&dyn Editor<S>, &mut S);

impl Rows {
    fn has<S, A>(self, item: &Item<S, A>, state: &S) -> bool {
        // A disabled row still shows its value, but nothing behind it can be reached.
        let is_link = item.submenu.is_some();
        match self {
            Self::All => true,
            Self::Unconditional => item.visible.is_none() && (!is_link || item.enabled.is_none()),
            Self::Shown if is_link => item.is_usable(state),
            Self::Shown => item.is_visible(state),
        }
    }
}

/// A page on the way down from the root.
struct Trail<'a, S: 'static, A: 'static> {
    page: &'static Menu<S, A>,
    above: Option<&'a Self>,
}

struct Survey<'a, S: 'static, A: 'static> {
    rows: Rows,
    visit: Visit<'a, S>,
    met: Vec<&'static Menu<S, A>, MOST_PAGES>,
}

impl<S, A> Survey<'_, S, A> {
    fn visit_page(&mut self, trail: &Trail<'_, S, A>, state: &mut S) {
        // Values come before links, whose conditions may depend on them.
        for item in trail.page.items {
            if let (None, Some(editor)) = (item.submenu, item.editor())
                && self.rows.has(item, state)
            {
                (self.visit)(editor, state);
            }
        }
        for item in trail.page.items {
            if let Some(page) = item.submenu
                && self.rows.has(item, state)
                && self.is_new(page, trail)
            {
                let above = Some(trail);
                self.visit_page(&Trail { page, above }, state);
            }
        }
    }

    fn is_new(&mut self, page: &'static Menu<S, A>, trail: &Trail<'_, S, A>) -> bool {
        if self.met.iter().any(|&met| ptr::eq(met, page)) {
            return false;
        }
        // With more pages than can be noted, at least no circle is followed.
        let mut steps = (1..).zip(iter::successors(Some(trail), |step| step.above));
        self.met.push(page).is_ok()
            || !steps.any(|(depth, step)| depth >= MAX_DEPTH || ptr::eq(step.page, page))
    }
}

impl<S, A> Menu<S, A> {
    /// Visits the editors of some `rows` of this page, and of all pages that it leads to.
    pub(crate) fn each_editor(&'static self, state: &mut S, rows: Rows, visit: Visit<'_, S>) {
        let mut survey = Survey {
            rows,
            visit,
            met: Vec::from_iter([self]),
        };
        let trail = Trail {
            page: self,
            above: None,
        };
        survey.visit_page(&trail, state);
    }
}

impl<S, A: Copy> MenuView<S, A> {
    pub(crate) fn root(&self) -> &'static Menu<S, A> {
        match self.depth() {
            0 => self.page(),
            _ => self.cursor.parents[0].page,
        }
    }

    pub(crate) fn session_and_state(&mut self) -> (&mut Session<S>, &mut S) {
        (&mut self.cursor.session, &mut self.state)
    }
}
