//! Every editor of a menu, shown or not.

use core::{iter, ptr};

use super::cursor::MAX_DEPTH;
use super::{Menu, MenuView};
use crate::editors::Editor;

/// A page on the way down from the root.
pub(crate) struct Trail<'a, S: 'static, A: 'static> {
    page: &'a Menu<S, A>,
    above: Option<&'a Self>,
}

impl<S, A> Menu<S, A> {
    /// Visits the editors of this page, and of all that the user could reach from it.
    pub(crate) fn each_editor(
        &self,
        above: Option<&Trail<'_, S, A>>,
        visit: &mut dyn FnMut(&dyn Editor<S>),
    ) {
        let mut trail = (1..).zip(iter::successors(above, |step| step.above));
        if trail.any(|(depth, step)| depth == MAX_DEPTH || ptr::eq(step.page, self)) {
            return;
        }
        for item in self.items {
            if let Some(page) = item.submenu {
                page.each_editor(Some(&Trail { page: self, above }), visit);
            } else if let Some(editor) = item.editor() {
                visit(editor);
            }
        }
    }
}

impl<S, A: Copy> MenuView<S, A> {
    pub(crate) fn root(&self) -> &'static Menu<S, A> {
        match self.depth() {
            0 => self.page(),
            _ => self.cursor.parents[0].page,
        }
    }
}
