//! Where the user is in a tree of menus, and what each key does there. Knows no glass.

use super::item::Target;
use super::kinds::{Editor, Reply, Request};
use super::{Event, Item, Menu};
use crate::input::Key;

/// Pages that can be open at once, the root included.
pub(super) const MAX_DEPTH: usize = 8;

/// The indices of a page's selected row and of its first row in view.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Level {
    pub(super) selected: u16,
    pub(super) top: u16,
}

#[derive(Debug)]
pub(super) struct Cursor<S: 'static, A: 'static> {
    root: &'static Menu<S, A>,
    pub(super) page: &'static Menu<S, A>,
    pub(super) level: Level,
    parents: [Level; MAX_DEPTH - 1],
    pub(super) depth: u8,
    pub(super) editor: Option<Editor>,
}

impl<S, A: Copy> Cursor<S, A> {
    pub(super) const fn new(root: &'static Menu<S, A>) -> Self {
        let level = Level {
            selected: 0,
            top: 0,
        };
        Self {
            root,
            page: root,
            level,
            parents: [level; MAX_DEPTH - 1],
            depth: 0,
            editor: None,
        }
    }

    fn item(&self) -> Option<&'static Item<S, A>> {
        self.page.item(self.level.selected)
    }

    /// Makes the place valid again after the state has changed. An edit whose item has gone, or
    /// whose page has, is cancelled.
    pub(super) fn settle(&mut self, state: &mut S) -> Option<Event<A>> {
        self.go_up_to(self.depth, state).or_else(|| {
            let is_usable = self
                .item()
                .is_some_and(|item| item.is_visible(state) && item.is_enabled(state));
            if is_usable { None } else { self.cancel(state) }
        })
    }

    /// Goes up to `depth`, or further if the way down to it has been hidden or disabled.
    pub(super) fn go_up_to(&mut self, depth: u8, state: &mut S) -> Option<Event<A>> {
        let (mut page, mut reached) = (self.root, 0);
        for parent in self.parents.iter().take(depth.into()) {
            match page.item(parent.selected) {
                Some(
                    item @ Item {
                        target: Target::Submenu(child),
                        ..
                    },
                ) if item.is_visible(state) && item.is_enabled(state) => page = child,
                _ => break,
            }
            reached += 1;
        }
        let mut event = None;
        if let Some(&level) = self
            .parents
            .get(usize::from(reached))
            .filter(|_| reached < self.depth)
        {
            event = self.cancel(state);
            (self.page, self.level, self.depth) = (page, level, reached);
        }
        event
    }

    /// Moves the selection off a row that has gone.
    pub(super) fn reselect(&mut self, state: &S) {
        let (page, selected) = (self.page, self.level.selected);
        self.level.selected = page
            .at_or_after(state, selected)
            .or_else(|| page.before(state, selected))
            .unwrap_or(0);
    }

    /// Scrolls as little as keeps the selection among `rows` rows, and leaves no room unused.
    pub(super) fn scroll(&mut self, state: &S, rows: u16) {
        let page = self.page;
        let back_from = |mut index: u16, count: u16| {
            for _ in 0..count {
                index = page.before(state, index).unwrap_or(index);
            }
            index
        };
        let Level { selected, top } = self.level;
        let highest = back_from(selected, rows.saturating_sub(1));
        self.level.top = top
            .min(back_from(page.len(state), rows))
            .min(selected)
            .max(highest);
    }

    pub(super) fn cancel(&mut self, state: &mut S) -> Option<Event<A>> {
        let reply = self.ask(state, Request::Restore);
        self.editor = None;
        reply
            .and(self.item())
            .map(|item| Event::Cancelled(item.tag))
    }

    fn ask(&mut self, state: &mut S, request: Request) -> Option<Reply> {
        let item = self.item()?;
        Some(item.edit?(item, state, self.editor.as_mut()?, request))
    }

    pub(super) fn press(&mut self, state: &mut S, key: Key) -> Option<Event<A>> {
        let request = match key {
            Key::Back if self.editor.is_some() => return self.cancel(state),
            Key::Back => return self.leave(state),
            Key::Enter if self.editor.is_some() => Request::Enter,
            Key::Enter => return self.enter(state),
            _ if self.editor.is_some() => Request::Step {
                larger: matches!(key, Key::Up | Key::Next),
                key,
            },
            _ => {
                let (page, selected) = (self.page, self.level.selected);
                let down = matches!(key, Key::Down | Key::Next);
                let next = if down {
                    page.at_or_after(state, selected.saturating_add(1))
                } else {
                    page.before(state, selected)
                };
                self.level.selected = next.unwrap_or(selected);
                return None;
            }
        };
        self.edit(state, request)
    }

    fn edit(&mut self, state: &mut S, request: Request) -> Option<Event<A>> {
        let tag = self.item()?.tag;
        let event = match self.ask(state, request)? {
            Reply::Unchanged => return None,
            Reply::Changed => return Some(Event::Previewed(tag)),
            Reply::Committed => Some(Event::Committed(tag)),
            Reply::Confirmed(true) => tag.map(Event::Action),
            Reply::Confirmed(false) => Some(Event::Cancelled(tag)),
        };
        self.editor = None;
        event
    }

    fn leave(&mut self, state: &mut S) -> Option<Event<A>> {
        match self.depth.checked_sub(1) {
            Some(depth) => self.go_up_to(depth, state),
            None => Some(Event::Closed),
        }
    }

    fn enter(&mut self, state: &mut S) -> Option<Event<A>> {
        if !self.page.shows(state, self.level.selected) {
            return None;
        }
        let Some(item) = self.item() else {
            return Some(Event::Picked(
                self.page.list_action()?,
                self.level.selected.into(),
            ));
        };
        match item.target {
            _ if !item.is_enabled(state) => None,
            _ if item.edit.is_some() => {
                self.editor = Some(Editor::default());
                self.edit(state, Request::Begin)
            }
            Target::Submenu(child) => {
                let Some(parent) = self.parents.get_mut(usize::from(self.depth)) else {
                    return Some(Event::TooDeep);
                };
                *parent = core::mem::take(&mut self.level);
                (self.page, self.depth) = (child, self.depth + 1);
                None
            }
            Target::Action => item.tag.map(Event::Action),
            Target::Back => self.leave(state),
            _ => None,
        }
    }
}
