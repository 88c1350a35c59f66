//! A menu with its state, and the keys that work it.

use super::cursor::{Cursor, Level, MAX_DEPTH};
use super::widget::{MoveMarquee, Shown};
use super::{Event, Highlight, Menu};
use crate::input::{Input, Key, Outbox};
use crate::language::Translator;
use crate::linked::{Linked, Translation};
use crate::scene::{Control, Focus, Node};
use crate::widgets::Marquee;

/// A [`Menu`] with its settings and the user's place in it.
#[derive(Debug)]
pub struct MenuView<S: 'static, A: 'static = ()> {
    pub(super) highlight: Highlight,
    pub(super) hides_titles: bool,
    pub(super) has_home: bool,
    pub(super) is_open: bool,
    pub(super) translator: Linked<Translation, Translator<S>>,
    /// A pointer, so that a menu without a marquee links none.
    pub(super) move_marquee: Option<MoveMarquee<S, A>>,
    pub(super) node: Node,
    pub(super) marquee: Marquee,
    pub(super) cursor: Cursor<S, A>,
    pub(super) shown: Shown,
    pub(super) state: S,
}

impl<S, A: Copy> MenuView<S, A> {
    /// Pages that can be open at once, the root included.
    pub const MAX_DEPTH: usize = MAX_DEPTH;

    /// Opens `root` over `state`.
    pub const fn new(root: &'static Menu<S, A>, state: S) -> Self {
        Self {
            highlight: Highlight::Marker,
            hides_titles: false,
            has_home: false,
            is_open: true,
            translator: Linked::NONE,
            move_marquee: None,
            cursor: Cursor::new(root),
            node: Node::new(),
            marquee: Marquee::new(),
            shown: Shown::NOTHING,
            state,
        }
    }

    /// Sets how the selected row is marked on a graphic panel.
    #[must_use]
    pub const fn with_highlight(mut self, highlight: Highlight) -> Self {
        self.highlight = highlight;
        self
    }

    /// Moves a label or a value that is too long while its row is selected.
    #[must_use]
    pub const fn with_marquee(mut self) -> Self {
        self.move_marquee = Some(Self::move_marquee);
        self
    }

    /// Lets the selection go on from the last row to the first, and back. For numbers there is
    /// [`Item::with_wrap_around`](super::Item::with_wrap_around).
    #[must_use]
    pub const fn with_wrap_around(mut self) -> Self {
        self.cursor.wraps = true;
        self
    }

    /// Gives the title's room to the rows on every page.
    #[must_use]
    pub const fn without_titles(mut self) -> Self {
        self.hides_titles = true;
        self
    }

    /// Translates this menu alone, in place of the `Ui`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_translator(mut self, translator: fn(&S, &'static str) -> &'static str) -> Self {
        self.translator = Linked::some(translator);
        self
    }

    /// Starts the menu closed, and has Back on the root page or a timeout close it again. Show your home
    /// screen while it is not [open](Self::is_open), and [open](Self::open) it on a key. An Enter that is
    /// given to [`Self::handle`] opens it too.
    #[must_use]
    pub const fn with_home_screen(mut self) -> Self {
        self.has_home = true;
        self.is_open = false;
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
        let event = self.cursor.go_up_to(0, &mut self.state);
        self.cursor.here = Level::top_of(self.cursor.here.page);
        self.cursor.is_over_home = false;
        self.is_open = !self.has_home;
        event
    }

    /// Whether a value is in edit, so that [`Self::state`] holds a preview. A question or a PIN that
    /// waits for its answer counts too.
    pub const fn is_editing(&self) -> bool {
        self.cursor.session.is_open()
    }

    /// Cancels any edit, and stays on its row.
    pub fn cancel(&mut self) -> Option<Event<A>> {
        self.cursor.cancel(&mut self.state)
    }

    /// The settings, with the preview of any edit.
    pub const fn state(&self) -> &S {
        &self.state
    }

    /// A copy of the settings as they were last committed: the value in edit, if there is one, is the
    /// old one. This is what the rest of the product should act on.
    ///
    /// The editor puts the old value into the copy, so the setter of an
    /// [`Accessor`](crate::editors::Accessor) should change nothing but the state that it is given.
    pub fn committed(&self) -> S
    where
        S: Clone,
    {
        let mut state = self.state.clone();
        self.cursor.session.undo_preview(&mut state);
        state
    }

    /// The settings, to change. The next frame paints just the rows that then differ, and keeps the
    /// selection and any edit. If the item in edit is hidden or disabled, its old value comes back,
    /// perhaps with no event.
    ///
    /// What you write to the value in edit stands: the edit goes on from it, and a cancel returns to it.
    /// Writing the very value that is being previewed leaves no trace, though. Where that would matter,
    /// as when a fault turns a heater off, [cancel](Self::cancel) first.
    pub const fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Gives the settings back, without any preview or open folder.
    pub fn release(mut self) -> S {
        self.close();
        self.state
    }

    /// Takes a [`Key`] or an [`Input`], and says what came of it.
    pub fn handle(&mut self, input: impl Into<Input>) -> Option<Event<A>> {
        match input.into() {
            Input::Key(key) => self.press(key),
            Input::Timeout => self.time_out(),
            _ => self.settle(),
        }
    }

    fn time_out(&mut self) -> Option<Event<A>> {
        let cancelled = self.settle();
        let stays = self.cursor.here.page.stays_open && self.cursor.first_locked().is_none();
        if stays { self.cancel() } else { self.close() }.or(cancelled)
    }

    pub(super) fn press(&mut self, key: Key) -> Option<Event<A>> {
        // A key that was meant for an edit which the state has just ended does nothing more.
        if let cancelled @ Some(_) = self.settle() {
            return cancelled;
        }
        if !self.is_open {
            self.is_open = key == Key::Enter;
            return None;
        }
        let event = self.cursor.press(&mut self.state, key);
        self.is_open = !(self.has_home && matches!(event, Some(Event::Closed)));
        // A preview may have hidden its own item. The selection is left until it is next needed,
        // by when the program has read a folder's rows.
        self.cursor.settle(&mut self.state).or(event)
    }

    pub(super) fn settle(&mut self) -> Option<Event<A>> {
        let event = self.cursor.settle(&mut self.state);
        self.cursor.reselect(&self.state);
        event
    }
}

/// In a scene that is given keys by [`Ui::handle`](crate::Ui::handle), a menu has the focus whenever it
/// is shown. Hot keys still work.
impl<S, A: Copy> Control for MenuView<S, A> {
    fn focus(&mut self) -> Option<&mut Focus> {
        None
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        outbox.send_any(Self::press(self, key));
        true
    }

    fn cancel(&mut self, outbox: &mut Outbox<'_>) {
        outbox.send_any(Self::cancel(self));
    }

    fn time_out(&mut self, outbox: &mut Outbox<'_>) {
        outbox.send_any(Self::time_out(self));
    }
}
