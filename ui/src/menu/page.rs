//! One page of a menu: a table of items, or a list made at run time.

use core::fmt;

use super::Item;
use super::kinds::Editor;
use super::row::Row;
use crate::paint::text::Clipping;

type WriteRow<S> = fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result;

struct List<S, A> {
    len: fn(&S) -> usize,
    write: WriteRow<S>,
    /// Calls `write`. Kept here, so that `core::fmt` is linked only with a list.
    show: fn(WriteRow<S>, &S, usize, &mut Row),
    action: A,
}

/// A titled page of items over settings `S`, with actions of type `A`. Keep it in a `static`.
pub struct Menu<S: 'static, A: 'static = ()> {
    pub(super) title: &'static str,
    pub(super) stays_open: bool,
    items: &'static [Item<S, A>],
    list: Option<List<S, A>>,
}

impl<S, A: Copy> Menu<S, A> {
    /// A page of `items`.
    pub const fn new(title: &'static str, items: &'static [Item<S, A>]) -> Self {
        Self {
            title,
            stays_open: false,
            items,
            list: None,
        }
    }

    /// A page whose rows come from the state: `len` counts them (65,535 are shown at most), and
    /// `write` writes one, of up to 40 bytes. Enter returns [`Event::Picked`](super::Event::Picked)
    /// with `action`. Only the rows in view are ever written.
    pub const fn list(
        title: &'static str,
        action: A,
        len: fn(&S) -> usize,
        write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        let show = |write: WriteRow<S>, state: &S, index: usize, row: &mut Row| {
            // An error only means that the row is full.
            let _ = write(state, index, &mut Clipping(row.value.as_mut_view()));
            row.value_is_label = true;
        };
        Self {
            list: Some(List {
                len,
                write,
                show,
                action,
            }),
            ..Self::new(title, &[])
        }
    }

    /// Keeps this page open at a timeout, as a page of readings should be.
    #[must_use]
    pub const fn stay_open(self) -> Self {
        Self {
            stays_open: true,
            ..self
        }
    }

    pub(super) fn item(&self, index: u16) -> Option<&'static Item<S, A>> {
        self.items.get(usize::from(index))
    }

    pub(super) fn list_action(&self) -> Option<A> {
        self.list.as_ref().map(|list| list.action)
    }

    /// Rows, hidden ones included. A row's index stays the same while others come and go.
    pub(super) fn len(&self, state: &S) -> u16 {
        self.list
            .as_ref()
            .map_or(self.items.len(), |list| (list.len)(state))
            .min(u16::MAX.into()) as u16
    }

    pub(super) fn shows(&self, state: &S, index: u16) -> bool {
        index < self.len(state) && self.item(index).is_none_or(|item| item.is_visible(state))
    }

    /// The first visible row from `index` on.
    pub(super) fn at_or_after(&self, state: &S, index: u16) -> Option<u16> {
        (index..self.len(state)).find(|&index| self.shows(state, index))
    }

    /// The last visible row before `index`.
    pub(super) fn before(&self, state: &S, index: u16) -> Option<u16> {
        (0..index.min(self.len(state))).rfind(|&index| self.shows(state, index))
    }

    /// How many visible rows lie before `index`.
    pub(super) fn rank(&self, state: &S, index: u16) -> u16 {
        let hidden = self
            .items
            .iter()
            .take(index.into())
            .filter(|item| !item.is_visible(state))
            .count();
        index.min(self.len(state)) - hidden as u16
    }

    pub(super) fn row(&self, state: &S, index: u16, editor: Option<&Editor>) -> Row {
        let mut row = Row {
            editing: editor.is_some(),
            ..Row::default()
        };
        if let Some(item) = self.item(index) {
            (row.label, row.disabled) = (item.label, !item.is_enabled(state));
            (item.show)(item, state, editor, &mut row);
        } else if let Some(list) = &self.list {
            (list.show)(list.write, state, index.into(), &mut row);
        }
        row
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
