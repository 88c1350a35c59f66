//! Where the user is in a tree of menus, and what each key does there. Knows no glass.

use super::item::Role;
use super::{Event, Item, Menu};
use crate::editors::{Outcome, Session};
use crate::input::Key;
use crate::linked::{Conditions, Linked};

/// Pages that can be open at once, the root included.
pub(super) const MAX_DEPTH: usize = 8;

/// An open page, with the indices of its selected row and of its first row in view.
#[derive(Debug)]
pub(super) struct Level<S: 'static, A: 'static> {
    pub(super) page: &'static Menu<S, A>,
    pub(super) selected: u16,
    pub(super) top: u16,
    /// The program has opened it, and not a row of the page under it.
    pub(super) is_opened_by_code: bool,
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
            is_opened_by_code: false,
        }
    }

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
#[repr(C)] // Saves flash: a Cortex-M0 reaches early fields with shorter code.
pub(super) struct Cursor<S: 'static, A: 'static> {
    pub(super) wraps: bool,
    /// The pages under this one.
    pub(super) depth: u8,
    /// The program has opened a page while the home screen was showing, so Back returns there.
    pub(super) is_over_home: bool,
    /// The user has gone through an item with conditions, so the state may take their place away.
    conditions: Linked<Conditions>,
    pub(super) here: Level<S, A>,
    pub(super) parents: [Level<S, A>; MAX_DEPTH - 1],
    pub(super) session: Session<S>,
}

impl<S, A: Copy> Cursor<S, A> {
    pub(super) const fn new(root: &'static Menu<S, A>) -> Self {
        Self {
            wraps: false,
            depth: 0,
            is_over_home: false,
            conditions: Linked::NONE,
            here: Level::top_of(root),
            parents: [Level::top_of(root); MAX_DEPTH - 1],
            session: Session::new(),
        }
    }

    /// The open pages, from the root down.
    pub(super) fn levels(&self) -> impl Iterator<Item = &Level<S, A>> {
        self.parents
            .iter()
            .take(self.depth.into())
            .chain([&self.here])
    }

    /// Makes the place valid again after the state has changed. An edit whose item has gone, or
    /// whose page has, is cancelled.
    #[inline(always)] // Saves flash.
    pub(super) fn settle(&mut self, state: &mut S) -> Option<Event<A>> {
        self.conditions.get()?;
        let is_usable = |level: &Level<S, A>| level.item().is_none_or(|item| item.is_usable(state));
        let mut reachable = self.depth;
        let mut child = &self.here;
        for (depth, parent) in (0..self.depth).zip(&self.parents).rev() {
            if child.is_opened_by_code {
                break;
            }
            if !is_usable(parent) {
                reachable = depth;
            }
            child = parent;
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
            let is_by_row = !self.here.is_opened_by_code;
            self.here = parent;
            self.depth -= 1;
            // All that a row of a list opens is a folder.
            if let Some(folders) = parent
                .page
                .list
                .as_ref()
                .and_then(|list| list.folders.as_ref())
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
        self.session.cancel(state).event(self.here.item()?.tag)
    }

    pub(super) fn press(&mut self, state: &mut S, key: Key) -> Option<Event<A>> {
        let outcome = match key {
            _ if self.session.is_open() => self.session.press(state, key),
            Key::Back | Key::Left => return self.leave(state),
            Key::Enter | Key::Right => match self.here.item() {
                Some(item) => self.begin(item, state, Key::Enter),
                None => return (self.here.page.list.as_ref()?.pick)(self, state),
            },
            Key::Up | Key::Down | Key::Next | Key::Previous => {
                self.step(state, key.row_step().into());
                return None;
            }
            _ => self.begin(self.here.item()?, state, key),
        };
        let item = self.here.item()?;
        match (outcome, item.role) {
            (Outcome::Committed, Role::Action) => item.tag.map(Event::Action),
            (Outcome::Committed, Role::Submenu) => {
                (!self.push(item.submenu?)).then_some(Event::TooDeep)
            }
            (Outcome::Committed, Role::Back) => self.leave(state),
            _ => outcome.event(item.tag),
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

    /// Takes a key for a row that is not in edit.
    fn begin(&mut self, item: &'static Item<S, A>, state: &mut S, key: Key) -> Outcome {
        self.conditions = self.conditions.or((item.conditions)());
        match item.editor() {
            _ if !item.is_usable(state) => Outcome::Nothing,
            Some(editor) if Session::is_begun_by(editor, key) => {
                self.session.begin(editor, (item.prompts)(), state, key)
            }
            None if key == Key::Enter => Outcome::Committed,
            _ => Outcome::Nothing,
        }
    }

    /// Takes Enter on a list.
    pub(super) fn pick(&mut self, state: &mut S) -> Option<Event<A>> {
        let page = self.here.page;
        let list = page.list.as_ref()?;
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
        let is_by_row = !self.here.is_opened_by_code;
        self.go_up_to(depth, state);
        if depth == 0 && core::mem::take(&mut self.is_over_home) {
            return Some(Event::Closed);
        }
        let list = self.here.page.list.as_ref().filter(|_| is_by_row)?;
        Some(Event::Left(list.action))
    }
}
