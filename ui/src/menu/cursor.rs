//! Where the user is in a tree of menus, and what each key does there. Knows no glass.

use super::item::Role;
use super::used::{CONDITIONS, OPENED_BY_CODE};
use super::{Event, Item, Menu};
use crate::editors::{Edit, Editor, Reply};
use crate::input::{KEYPAD, Key};

/// Pages that can be open at once, the root included.
pub(super) const MAX_DEPTH: usize = 8;

/// An open page, with the indices of its selected row and of its first row in view.
#[derive(Debug)]
pub(super) struct Level<S: 'static, A: 'static> {
    pub(super) page: &'static Menu<S, A>,
    pub(super) selected: u16,
    pub(super) top: u16,
}

impl<S, A> Clone for Level<S, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, A> Copy for Level<S, A> {}

impl<S, A> Level<S, A> {
    pub(super) const fn top_of(page: &'static Menu<S, A>) -> Self {
        Self {
            page,
            selected: 0,
            top: 0,
        }
    }

    #[inline(always)]
    pub(super) fn item(&self) -> Option<&'static Item<S, A>> {
        self.page.item(self.selected.into())
    }

    /// The selected row, or the one that takes its place if it has gone.
    pub(super) fn selection(&self, state: &S) -> Option<usize> {
        let page = self.page;
        let selected = self.selected.into();
        page.seek(state, selected, 1)
            .or_else(|| page.before(state, selected))
    }
}

#[derive(Debug)]
#[repr(C)]
pub(super) struct Cursor<S: 'static, A: 'static> {
    pub(super) is_editing: bool,
    pub(super) wraps: bool,
    /// The pages under this one.
    pub(super) depth: u8,
    /// A bit for each depth whose page the program opened, not a row. The root's says that the
    /// home screen was showing then.
    pub(super) opened_by_code: u8,
    pub(super) here: Level<S, A>,
    pub(super) parents: [Level<S, A>; MAX_DEPTH - 1],
    pub(super) edit: Edit,
}

impl<S, A: Copy> Cursor<S, A> {
    pub(super) const fn new(root: &'static Menu<S, A>) -> Self {
        Self {
            is_editing: false,
            wraps: false,
            depth: 0,
            opened_by_code: 0,
            here: Level::top_of(root),
            parents: [Level::top_of(root); MAX_DEPTH - 1],
            edit: Edit::new(),
        }
    }

    pub(super) fn is_opened_by_code(&self, depth: usize) -> bool {
        OPENED_BY_CODE.get() && self.opened_by_code >> depth & 1 != 0
    }

    /// The editor at work.
    pub(super) fn editor(&self) -> Option<&'static dyn Editor<S>> {
        self.here.item().filter(|_| self.is_editing)?.editor()
    }

    /// Makes the place valid again after the state has changed. An edit whose item has gone, or
    /// whose page has, is cancelled.
    #[inline(always)]
    pub(super) fn settle(&mut self, state: &mut S) -> Option<Event<A>> {
        // The way here has tested every condition on it.
        if !CONDITIONS.get() {
            return None;
        }
        let is_usable = |level: &Level<S, A>| level.item().is_none_or(|item| item.is_usable(state));
        let mut depth = usize::from(self.depth);
        let mut reachable = self.depth;
        while let Some(parent) = self.parents.get(depth.wrapping_sub(1))
            && !self.is_opened_by_code(depth)
        {
            depth -= 1;
            if !is_usable(parent) {
                reachable = depth as u8;
            }
        }
        if reachable == self.depth && is_usable(&self.here) {
            return None;
        }
        self.go_up_to(reachable, state)
    }

    /// Moves the selection off a row that has gone.
    pub(super) fn reselect(&mut self, state: &S) {
        self.here.selected = self.here.selection(state).unwrap_or(0) as u16;
    }

    /// Cancels any edit, and closes the pages beyond `depth`.
    pub(super) fn go_up_to(&mut self, depth: u8, state: &mut S) -> Option<Event<A>> {
        let event = self.cancel(state);
        while self.depth > depth
            && let Some(&parent) = self.parents.get(usize::from(self.depth) - 1)
        {
            let is_by_row = !self.is_opened_by_code(self.depth.into());
            if !is_by_row {
                self.opened_by_code ^= 1 << self.depth;
            }
            self.here = parent;
            self.depth = self.depth - 1;
            // All that a row of a list opens is a folder.
            if let Some(folders) = parent.page.as_list().and_then(|list| list.folders.as_ref())
                && is_by_row
            {
                (folders.leave)(state);
            }
        }
        event
    }

    /// Opens `page` over this one, unless there is no room.
    pub(super) fn push(&mut self, page: &'static Menu<S, A>) -> bool {
        let Some(parent) = self.parents.get_mut(usize::from(self.depth)) else {
            return false;
        };
        *parent = core::mem::replace(&mut self.here, Level::top_of(page));
        self.depth += 1;
        true
    }

    /// Scrolls as little as keeps the selection among `rows` rows, and leaves no room unused.
    pub(super) fn scroll(&mut self, state: &S, rows: usize) {
        let page = self.here.page;
        let selected = usize::from(self.here.selected);
        let mut highest = selected + 1;
        let mut lowest = page.len(state);
        for _ in 0..rows {
            highest = page.before(state, highest).unwrap_or(highest);
            lowest = page.before(state, lowest).unwrap_or(lowest);
        }
        self.here.top = usize::from(self.here.top)
            .min(lowest)
            .max(highest)
            .min(selected) as u16;
    }

    pub(super) fn cancel(&mut self, state: &mut S) -> Option<Event<A>> {
        self.editor()?.cancel(state, &self.edit);
        self.is_editing = false;
        Some(Event::Cancelled(self.here.item()?.tag))
    }

    pub(super) fn press(&mut self, state: &mut S, mut key: Key) -> Option<Event<A>> {
        if KEYPAD.get() && !self.is_editing {
            match key {
                Key::Left => key = Key::Back,
                Key::Right => key = Key::Enter,
                _ if !key.is_of_keypad() => {}
                _ => {
                    key.character()?;
                    let item = self.here.item()?;
                    if !item.editor()?.takes_digits() || self.begin(item, state) == Reply::ReadOnly
                    {
                        self.is_editing = false;
                        return None;
                    }
                }
            }
        }
        let reply = match (self.editor(), key) {
            (Some(_), Key::Back) => Reply::Cancel,
            (Some(editor), Key::Enter) => editor.enter(state, &mut self.edit),
            (Some(editor), _) => editor.turn(state, &mut self.edit, key),
            (None, Key::Back) => return self.leave(state),
            (None, Key::Enter) => match self.here.item() {
                Some(item) => self.begin(item, state),
                None => return self.pick(state),
            },
            (None, _) => {
                self.step(state, key.row_step().into());
                return None;
            }
        };
        let item = self.here.item()?;
        self.is_editing &= !matches!(reply, Reply::Commit | Reply::ReadOnly);
        match (reply, item.role) {
            (Reply::Unchanged | Reply::ReadOnly, _) => None,
            (Reply::Changed, _) => Some(Event::Previewed(item.tag)),
            (Reply::Refuse, _) => Some(Event::Refused(item.tag)),
            (Reply::Cancel, _) => self.cancel(state),
            (Reply::Commit, Role::Value) => Some(Event::Committed(item.tag)),
            (Reply::Commit, Role::Action) => item.tag.map(Event::Action),
            (Reply::Commit, Role::Submenu) => (!self.push(item.submenu?)).then_some(Event::TooDeep),
            (Reply::Commit, Role::Back) => self.leave(state),
        }
    }

    fn step(&mut self, state: &S, step: isize) {
        let page = self.here.page;
        let mut next = page.seek(
            state,
            usize::from(self.here.selected).wrapping_add_signed(step),
            step,
        );
        if next.is_none() && self.wraps {
            let other_end = if step > 0 {
                0
            } else {
                page.len(state).wrapping_sub(1)
            };
            next = page.seek(state, other_end, step);
        }
        if let Some(next) = next {
            self.here.selected = next as u16;
        }
    }

    fn begin(&mut self, item: &Item<S, A>, state: &mut S) -> Reply {
        if !item.is_usable(state) {
            return Reply::ReadOnly;
        }
        item.editor().map_or(Reply::Commit, |editor| {
            self.edit = Edit::new();
            self.is_editing = true;
            editor.begin(state, &mut self.edit)
        })
    }

    fn pick(&mut self, state: &mut S) -> Option<Event<A>> {
        let page = self.here.page;
        let list = page.as_list()?;
        let index = self.here.selection(state)?;
        Some(match list.folder(state, index) {
            None => Event::Picked(list.action, index),
            Some(_) if !self.push(page) => Event::TooDeep,
            Some(folders) => {
                (folders.enter)(state, index);
                Event::Entered(list.action, index)
            }
        })
    }

    pub(super) fn leave(&mut self, state: &mut S) -> Option<Event<A>> {
        let Some(depth) = self.depth.checked_sub(1) else {
            return Some(Event::Closed);
        };
        let is_by_row = !self.is_opened_by_code(self.depth.into());
        self.go_up_to(depth, state);
        if depth == 0 && self.is_opened_by_code(0) {
            self.opened_by_code = 0;
            return Some(Event::Closed);
        }
        let list = self.here.page.as_list().filter(|_| is_by_row)?;
        Some(Event::Left(list.action))
    }
}
