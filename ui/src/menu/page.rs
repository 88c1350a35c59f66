//! One page of a menu: a table of items, or a list made at run time.

use core::fmt;

use super::Item;
use super::list::List;
use super::look::{PaintEmpty, paint_empty};
use crate::paint::Line;

const TITLE_IS_HIDDEN: &str =
    "this page's title is never shown; remove `without_title` or `with_title_from`";

type WriteTitle<S> = fn(&S, &mut dyn fmt::Write) -> fmt::Result;

/// A titled page of items over settings `S`, with actions of type `A`. Keep it in a `static`: a
/// page is known by its address.
pub struct Menu<S: 'static, A: 'static = ()> {
    pub(super) stays_open: bool,
    pub(super) hides_title: bool,
    pub(super) items: &'static [Item<S, A>],
    title: &'static str,
    /// A pointer, so that `core::fmt` is linked only for a title that changes.
    pub(super) show_title: fn(&Self, &S, &mut Line<'_>),
    pub(super) write_title: Option<WriteTitle<S>>,
    /// A pointer, so that it is linked only with a text for the empty page.
    pub(super) paint_empty: Option<PaintEmpty>,
    pub(super) when_empty: &'static str,
    pub(super) list: Option<List<S, A>>,
}

impl<S, A: Copy> Menu<S, A> {
    /// A page of `items`.
    pub const fn new(title: &'static str, items: &'static [Item<S, A>]) -> Self {
        let mut unchecked = items;
        while let [item, rest @ ..] = unchecked {
            item.check_options();
            unchecked = rest;
        }
        Self {
            stays_open: false,
            hides_title: false,
            items,
            title,
            show_title: |page, _, line| line.word(page.title),
            write_title: None,
            paint_empty: None,
            when_empty: "",
            list: None,
        }
    }

    /// Keeps this page open at a timeout, as a page of readings should be.
    #[must_use]
    pub const fn without_timeout(mut self) -> Self {
        self.stays_open = true;
        self
    }

    /// Gives the title's room to the rows.
    #[must_use]
    pub const fn without_title(mut self) -> Self {
        assert!(self.write_title.is_none(), "{}", TITLE_IS_HIDDEN);
        self.hides_title = true;
        self
    }

    /// Shows what `|state, out| write!(out, ..)` writes in place of the title. The page must have one:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::menu::Menu;
    /// static ROOT: Menu<u8> = Menu::new("", &[]).without_title().with_title_from(|_, _| Ok(()));
    /// ```
    #[must_use]
    pub const fn with_title_from(
        mut self,
        write: fn(&S, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        assert!(!self.hides_title, "{}", TITLE_IS_HIDDEN);
        self.write_title = Some(write);
        // An error only means that the line is full.
        self.show_title = |page, state, line| {
            _ = page.write_title.map(|write| write(state, line));
        };
        self
    }

    /// Shows `text` while the page has no rows.
    #[must_use]
    pub const fn with_empty_text(mut self, text: &'static str) -> Self {
        self.when_empty = text;
        self.paint_empty = Some(paint_empty);
        self
    }

    /// The title that it was made with.
    pub const fn title(&self) -> &'static str {
        self.title
    }
}

impl<S, A> Menu<S, A> {
    pub(super) fn item(&self, index: usize) -> Option<&'static Item<S, A>> {
        self.items.get(index)
    }

    /// Rows, hidden ones included. A row's index stays the same while others come and go.
    #[inline(never)] // Saves flash.
    pub(super) fn len(&self, state: &S) -> usize {
        let len = self
            .list
            .as_ref()
            .map_or(self.items.len(), |list| (list.len)(state));
        len.min(u16::MAX.into())
    }

    /// The first visible row from `index` on, going up the page if `step` is -1.
    pub(super) fn seek(&self, state: &S, mut index: usize, step: isize) -> Option<usize> {
        let len = self.len(state);
        while index < len {
            if self.item(index).is_none_or(|item| item.is_visible(state)) {
                return Some(index);
            }
            index = index.wrapping_add_signed(step);
        }
        None
    }

    /// The last visible row before `index`.
    #[inline(never)] // Saves flash.
    pub(super) fn before(&self, state: &S, index: usize) -> Option<usize> {
        self.seek(state, index.min(self.len(state)).wrapping_sub(1), -1)
    }

    /// How many visible rows lie before `index`.
    pub(super) fn rank(&self, state: &S, index: usize) -> usize {
        let before = self.items.iter().take(index);
        index.min(self.len(state)) - before.filter(|item| !item.is_visible(state)).count()
    }
}

impl<S, A> fmt::Debug for Menu<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Menu")
            .field("title", &self.title)
            .field("items", &self.items)
            .finish_non_exhaustive()
    }
}
