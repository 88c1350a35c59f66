//! The widget that shows a menu and takes its keys.

use embedded_graphics::geometry::Size;

use super::cursor::{Cursor, MAX_DEPTH};
use super::look::Look;
use super::row::Row;
use super::{Highlight, Menu};
use crate::area::Area;
use crate::fingerprint::mix;
use crate::input::{Input, Key};
use crate::paint::{Surface, Theme};
use crate::scene::{Node, Tick, Widget};
use crate::widgets::{Marquee, paint_scrollbar, paint_title};

/// Rows whose changes are told apart. Further rows share with these.
const WATCHED_ROWS: usize = 8;

/// What a key did. The `Option<A>` is the item's [tag](super::Item::tag).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<A> {
    /// An action was chosen, and confirmed if it asks.
    Action(A),
    /// This row of a [list](Menu::list) was chosen.
    Picked(A, usize),
    /// The value in edit has changed, for now.
    Previewed(Option<A>),
    /// An edit has ended with its value kept. This is the time to save.
    Committed(Option<A>),
    /// An edit has ended with the old value back, or a question with no.
    Cancelled(Option<A>),
    /// Back was pressed on the root page.
    Closed,
    /// A submenu stayed shut, as [`MenuView::MAX_DEPTH`] pages are open.
    TooDeep,
}

/// A [`Menu`] with its settings and the user's place in it.
#[derive(Debug)]
pub struct MenuView<S: 'static, A: 'static = ()> {
    node: Node,
    state: S,
    cursor: Cursor<S, A>,
    highlight: Highlight,
    has_home: bool,
    is_open: bool,
    marquee: Marquee,
    /// A pointer, so that a menu without a marquee links none.
    move_marquee: Option<MoveMarquee<S, A>>,
    shown: Shown,
}

type MoveMarquee<S, A> = fn(&mut MenuView<S, A>, &mut Tick<'_>, &Look<'_>, bool) -> bool;

/// What the last frame showed.
#[derive(Debug)]
struct Shown {
    rows: [u32; WATCHED_ROWS],
    page: u32,
    top: u16,
    total: u16,
    selected: u16,
}

impl<S, A: Copy> MenuView<S, A> {
    /// Pages that can be open at once, the root included.
    pub const MAX_DEPTH: usize = MAX_DEPTH;

    /// Opens `root` over `state`.
    pub const fn new(root: &'static Menu<S, A>, state: S) -> Self {
        let shown = Shown {
            rows: [0; WATCHED_ROWS],
            page: 0,
            top: 0,
            total: 0,
            selected: 0,
        };
        Self {
            node: Node::new(),
            state,
            cursor: Cursor::new(root),
            highlight: Highlight::Marker,
            has_home: false,
            is_open: true,
            marquee: Marquee::new(),
            move_marquee: None,
            shown,
        }
    }

    /// Sets how the selected row is marked on a graphic panel.
    #[must_use]
    pub const fn with_highlight(mut self, highlight: Highlight) -> Self {
        self.highlight = highlight;
        self
    }

    /// Moves a label that is too long while its row is selected.
    #[must_use]
    pub const fn with_marquee(mut self) -> Self {
        self.move_marquee = Some(|menu, tick, look, is_new_row| {
            if is_new_row {
                menu.marquee = Marquee::new();
            }
            let row = menu.row(menu.cursor.level.selected);
            menu.marquee
                .tick(tick, tick.theme.font, row.texts().0, look.label_room(&row))
        });
        self
    }

    /// Starts the menu closed. Enter opens it, and Back on the root page or a timeout closes it.
    /// Show your home screen while it is not [open](Self::is_open).
    #[must_use]
    pub const fn with_home_screen(mut self) -> Self {
        (self.has_home, self.is_open) = (true, false);
        self
    }

    /// Whether the menu is to be shown, not the home screen.
    pub const fn is_open(&self) -> bool {
        self.is_open
    }

    /// Opens a menu that has a home screen, as Enter does.
    pub fn open(&mut self) {
        self.is_open = true;
    }

    /// Cancels any edit and returns to the top of the root page, and to the home screen if there is
    /// one.
    pub fn close(&mut self) -> Option<Event<A>> {
        let event = self.cursor.cancel(&mut self.state);
        self.cursor.go_up_to(0, &mut self.state);
        self.cursor.level = Default::default();
        self.is_open = !self.has_home;
        event
    }

    /// Whether a value is in edit, so that [`Self::state`] holds a preview.
    pub const fn is_editing(&self) -> bool {
        self.cursor.editor.is_some()
    }

    /// The settings.
    pub const fn state(&self) -> &S {
        &self.state
    }

    /// The settings, to change. The next frame paints just the rows that then differ, and keeps the
    /// selection and any edit. If the item in edit is hidden or disabled, its old value comes back,
    /// perhaps with no event.
    pub const fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Gives the settings back, without any preview.
    pub fn release(mut self) -> S {
        self.cursor.cancel(&mut self.state);
        self.state
    }

    /// Takes a [`Key`] or an [`Input`], and says what came of it.
    pub fn handle(&mut self, input: impl Into<Input>) -> Option<Event<A>> {
        let cancelled = self.settle();
        let event = match input.into() {
            // The key was meant for an edit that the state has just ended.
            Input::Key(_) if cancelled.is_some() => None,
            Input::Key(key) if self.is_open => self.cursor.press(&mut self.state, key),
            Input::Key(key) => {
                self.is_open = key == Key::Enter;
                None
            }
            Input::Timeout if self.cursor.page.stays_open => self.cursor.cancel(&mut self.state),
            Input::Timeout => self.close(),
            _ => None,
        };
        self.is_open &= !(self.has_home && matches!(event, Some(Event::Closed)));
        // A preview may have hidden its own item.
        self.settle().or(event).or(cancelled)
    }

    fn settle(&mut self) -> Option<Event<A>> {
        let event = self.cursor.settle(&mut self.state);
        self.cursor.reselect(&self.state);
        event
    }

    fn row(&self, index: u16) -> Row {
        let selected = index == self.cursor.level.selected;
        let mut row = self.cursor.page.row(
            &self.state,
            index,
            self.cursor.editor.as_ref().filter(|_| selected),
        );
        row.selected = selected;
        row
    }

    /// Calls `visit` with the place and the index of each row in view.
    fn each_row(&self, look: &Look<'_>, visit: &mut dyn FnMut(u16, u16)) {
        let mut from = self.cursor.level.top;
        for place in 0..look.rows {
            let Some(index) = self.cursor.page.at_or_after(&self.state, from) else {
                break;
            };
            visit(place, index);
            from = index + 1;
        }
    }
}

impl<S, A: Copy> Widget for MenuView<S, A> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, _theme: &Theme, room: Size) -> Size {
        room
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        self.settle();
        let (page, selected) = (self.cursor.page, self.cursor.level.selected);
        let total = page.rank(&self.state, u16::MAX);
        let look = Look::new(tick.theme, tick.area, self.highlight, total);
        self.cursor.scroll(&self.state, look.rows);
        let top = page.rank(&self.state, self.cursor.level.top);
        let page = mix(
            core::ptr::from_ref(page).addr() as u32,
            self.cursor.depth.into(),
        );
        if page != self.shown.page || total != self.shown.total {
            self.node.repaint();
        } else if top != self.shown.top {
            self.node
                .scroll((i32::from(top) - i32::from(self.shown.top)) * look.row_height);
        }
        let is_new_row = (page, selected) != (self.shown.page, self.shown.selected);
        let has_moved = total > 0
            && self
                .move_marquee
                .is_some_and(|step| step(self, tick, &look, is_new_row));
        let (mut rows, mut damage) = ([0; WATCHED_ROWS], Area::EMPTY);
        self.each_row(&look, &mut |place, index| {
            let fingerprint = &mut rows[usize::from(place) % WATCHED_ROWS];
            *fingerprint = self.row(index).mix_into(mix(*fingerprint, index.into()));
        });
        self.each_row(&look, &mut |place, index| {
            let watched = usize::from(place) % WATCHED_ROWS;
            if rows[watched] != self.shown.rows[watched] || has_moved && index == selected {
                damage.include(look.row_area(place));
            }
        });
        self.node.damage.include(damage);
        self.shown = Shown {
            rows,
            page,
            top,
            total,
            selected,
        };
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let (width, height, Shown { top, total, .. }) =
            (surface.width(), surface.height(), &self.shown);
        let look = Look::new(
            surface.theme(),
            Area::new(0, 0, width, height),
            self.highlight,
            *total,
        );
        if look.title_height > 0 || *total == 0 {
            paint_title(surface, self.cursor.page.title, "");
        }
        self.each_row(&look, &mut |place, index| {
            let area = look.row_area(place);
            if surface.shows(0, area.top(), look.width, area.height()) {
                let row = self.row(index);
                let marquee =
                    (row.selected && self.move_marquee.is_some()).then_some(&self.marquee);
                look.paint_row(
                    &mut surface.within(0, area.top(), look.width, area.height()),
                    &row,
                    marquee,
                    (top + place + 1, *total),
                );
            }
        });
        if look.has_scrollbar {
            let mut track = surface.within(
                0,
                look.title_height,
                width,
                i32::from(look.rows) * look.row_height,
            );
            paint_scrollbar(&mut track, *top, look.rows, *total);
        }
    }
}
