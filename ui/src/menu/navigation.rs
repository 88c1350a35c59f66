//! Moving about a menu from the program.

use core::ptr;

use heapless::Vec;

use super::cursor::{Cursor, Level, MAX_DEPTH};
use super::{Event, Item, Menu, MenuView};
use crate::input::Key;

/// The pages from the root down to another, each with the row that leads on.
type Route<S, A> = Vec<Level<S, A>, { MAX_DEPTH - 1 }>;

/// Which routes a search will take.
#[derive(Clone, Copy, PartialEq)]
enum Doors {
    Unlocked,
    SomeLocked,
}

impl<S, A: Copy> Cursor<S, A> {
    fn is_opened_by_code(&self, depth: usize) -> bool {
        self.levels()
            .nth(depth)
            .is_some_and(|level| level.is_opened_by_code)
    }

    /// The depth of the first page on which a PIN has been given.
    pub(super) fn first_locked(&self) -> Option<u8> {
        (0..self.depth)
            .zip(&self.parents)
            .find_map(|(depth, parent)| {
                let is_passed = !self.is_opened_by_code(usize::from(depth) + 1);
                (is_passed && parent.item()?.is_locked()).then_some(depth)
            })
    }

    /// A route from the root, or else from a page that the program has opened, and that page's depth.
    fn route(
        &self,
        goal: &Menu<S, A>,
        doors: Doors,
        state: Option<&S>,
    ) -> Option<(u8, Route<S, A>)> {
        let mut starts = (0u8..).zip(self.levels());
        starts.find_map(|(depth, level)| {
            let is_start = depth == 0 || level.is_opened_by_code;
            let mut route = Route::new();
            (is_start && extend(&mut route, level.page, goal, doors, state))
                .then_some((depth, route))
        })
    }

    /// Whether some way to `page` asks for a PIN, and none that does not is open.
    fn is_behind_pin(&self, page: &Menu<S, A>, state: &S) -> bool {
        self.route(page, Doors::SomeLocked, None).is_some()
            && self.route(page, Doors::Unlocked, Some(state)).is_none()
    }
}

/// Searches under `page`. With a `state`, only through rows that can be used now.
fn extend<S, A>(
    route: &mut Route<S, A>,
    page: &'static Menu<S, A>,
    goal: &Menu<S, A>,
    doors: Doors,
    state: Option<&S>,
) -> bool {
    if ptr::eq(page, goal) {
        let is_locked = |level: &Level<S, A>| level.item().is_some_and(Item::is_locked);
        return doors == Doors::Unlocked || route.iter().any(is_locked);
    }
    if route.iter().any(|level| ptr::eq(level.page, page)) {
        return false;
    }
    for (selected, item) in (0..u16::MAX).zip(page.items) {
        if let Some(child) = item.submenu
            && (doors == Doors::SomeLocked || !item.is_locked())
            && state.is_none_or(|state| item.is_usable(state))
            && route
                .push(Level {
                    selected,
                    ..Level::top_of(page)
                })
                .is_ok()
        {
            if extend(route, child, goal, doors, state) {
                return true;
            }
            route.pop();
        }
    }
    false
}

/// Each call that moves cancels any edit first, and returns that [`Event::Cancelled`].
impl<S, A: Copy> MenuView<S, A> {
    /// The open page.
    pub const fn page(&self) -> &'static Menu<S, A> {
        self.cursor.here.page
    }

    /// Whether `page` is what the user sees.
    pub fn is_on(&self, page: &Menu<S, A>) -> bool {
        self.is_open && ptr::eq(self.page(), page)
    }

    /// How many pages and folders are open under this one: 0 on the root.
    pub const fn depth(&self) -> usize {
        self.cursor.depth as usize
    }

    /// The selected row's place in the page's table or list, if the page has a row. Hidden items
    /// count, so that an item's place never changes.
    pub fn selected(&self) -> Option<usize> {
        self.cursor.here.selection(&self.state)
    }

    /// The selected item's tag or action.
    pub fn selected_tag(&self) -> Option<A> {
        self.page().item(self.selected()?)?.tag
    }

    /// Selects the row at `index`. If that is hidden it is the next, and beyond the end the last.
    pub fn select(&mut self, index: usize) -> Option<Event<A>> {
        let cancelled = self.cancel();
        self.cursor.here.selected = u16::try_from(index).unwrap_or(u16::MAX);
        cancelled
    }

    /// Selects the page's first visible item with this tag or action. If there is none, nothing
    /// changes.
    pub fn select_tag(&mut self, tag: A) -> Option<Event<A>>
    where
        A: PartialEq,
    {
        let mut items = self.page().items.iter();
        let index = items.position(|item| item.tag == Some(tag) && item.is_visible(&self.state))?;
        self.select(index)
    }

    /// Goes up one page or folder, as Back does outside an edit. With no edit to cancel, it returns
    /// what that key would.
    pub fn back(&mut self) -> Option<Event<A>> {
        let cancelled = self.cancel();
        cancelled.or(self.press(Key::Back))
    }

    /// Opens `page` over whatever the user sees, and Back returns there, be it the home screen. This
    /// suits a hot key or an event. The page need not be in the menu's tree. If it is open already,
    /// those over it are closed. If all pages are in use, the last gives way.
    ///
    /// It is no way round a PIN: a page that lies behind one is opened as by [`Self::set_page`],
    /// and opening any other locks what was unlocked.
    pub fn open_page(&mut self, page: &'static Menu<S, A>) -> Option<Event<A>> {
        let cursor = &mut self.cursor;
        let open_at = (0..)
            .zip(cursor.levels())
            .filter(|(_, level)| ptr::eq(level.page, page))
            .last();
        if let Some((depth, _)) = open_at {
            self.is_open = true;
            if depth == 0 {
                cursor.is_over_home = false;
            }
            return cursor.go_up_to(depth, &mut self.state);
        }
        if cursor.is_behind_pin(page, &self.state) {
            return self.set_page(page);
        }
        // With all pages in use, the last gives way.
        let depth = cursor.first_locked().unwrap_or(MAX_DEPTH as u8 - 2);
        let cancelled = cursor.go_up_to(depth, &mut self.state);
        self.open_over(page);
        cancelled
    }

    /// Goes to `page` as the user would from the root, so that Back leads up through its parents.
    ///
    /// At a PIN on the way that has not been given, it stops and asks for it, and the rest of the
    /// way is then the user's. A page that no usable row leads to is opened over the root, unless
    /// it lies behind a PIN.
    pub fn set_page(&mut self, page: &'static Menu<S, A>) -> Option<Event<A>> {
        let cancelled = self.cancel();
        self.is_open = true;
        self.cursor.is_over_home = false;
        let is_locked = self.cursor.is_behind_pin(page, &self.state);
        let doors = if is_locked {
            Doors::SomeLocked
        } else {
            Doors::Unlocked
        };
        let Some((start, route)) = self.cursor.route(page, doors, Some(&self.state)) else {
            self.cursor.go_up_to(0, &mut self.state);
            if !is_locked {
                self.open_over(page);
            }
            return cancelled;
        };
        // What is open of the route stays so, with its PINs given.
        let open = self
            .cursor
            .parents
            .iter()
            .take(self.depth())
            .skip(start.into())
            .zip(&route)
            .zip(usize::from(start) + 1..);
        let shared = open
            .take_while(|((open, step), depth)| {
                open.selected == step.selected && !self.cursor.is_opened_by_code(*depth)
            })
            .count();
        self.cursor.go_up_to(start + shared as u8, &mut self.state);
        for step in route.iter().skip(shared) {
            self.cursor.here.selected = step.selected;
            self.cursor.press(&mut self.state, Key::Enter);
            if self.is_editing() || self.depth() + 1 == MAX_DEPTH {
                break;
            }
        }
        cancelled
    }

    fn open_over(&mut self, page: &'static Menu<S, A>) {
        if self.cursor.push(page) {
            self.cursor.here.is_opened_by_code = true;
            self.cursor.is_over_home |= !self.is_open;
        }
        self.is_open = true;
    }
}
