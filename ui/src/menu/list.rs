//! Pages whose rows come from the state.

use core::fmt;

use lcdkit::font::Glyph;

use super::cursor::Cursor;
use super::row::Piece;
use super::{Event, Menu};
use crate::paint::Line;

/// Gives a row's icon, and the character that stands in for it.
type IconOf<S> = fn(&S, usize) -> (Glyph, char);

type Pick<S, A> = fn(&mut Cursor<S, A>, &mut S) -> Option<Event<A>>;

pub(super) struct List<S: 'static, A: 'static> {
    pub(super) len: fn(&S) -> usize,
    // These are pointers, so that their code is linked only with a list.
    pub(super) pick: Pick<S, A>,
    /// Writes a row's label or its value.
    pub(super) show: fn(&Self, &S, Piece, usize, &mut Line<'_>),
    write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
    icon: Option<IconOf<S>>,
    pub(super) folders: Option<Folders<S>>,
    pub(super) action: A,
}

pub(super) struct Folders<S> {
    is_folder: fn(&S, usize) -> bool,
    pub(super) enter: fn(&mut S, usize),
    pub(super) leave: fn(&mut S),
}

impl<S, A> List<S, A> {
    fn show_text(&self, state: &S, piece: Piece, index: usize, line: &mut Line<'_>) {
        if piece == Piece::Label {
            // An error only means that the line is full.
            let _ = (self.write)(state, index, line);
        } else if self.folder(state, index).is_some() {
            line.symbol('›');
        }
    }

    fn show_icon_and_text(&self, state: &S, piece: Piece, index: usize, line: &mut Line<'_>) {
        if let Some(icon) = self.icon
            && piece == Piece::Label
        {
            let (glyph, fallback) = icon(state, index);
            line.glyph(glyph, fallback);
            line.x += 2 * line.theme().stroke();
        }
        self.show_text(state, piece, index, line);
    }

    pub(super) fn folder(&self, state: &S, index: usize) -> Option<&Folders<S>> {
        self.folders
            .as_ref()
            .filter(|folders| (folders.is_folder)(state, index))
    }
}

impl<S, A: Copy> Menu<S, A> {
    /// A page whose rows come from the state: `len` counts them (65,535 are shown at most), and
    /// `write` writes one, of any length. Enter returns [`Event::Picked`](super::Event::Picked)
    /// with `action`. Only rows that are in view and below `len` are ever asked for.
    pub const fn list(
        title: &'static str,
        action: A,
        len: fn(&S) -> usize,
        write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        let list = List {
            len,
            pick: Cursor::pick,
            show: List::show_text,
            write,
            icon: None,
            folders: None,
            action,
        };
        let mut page = Self::new(title, &[]);
        page.list = Some(list);
        page
    }

    /// Puts a glyph before each row of a list. On a character panel the `char` stands in for it
    /// while no glyph slot is free.
    ///
    /// This and [`Self::with_folders`] do not compile for a page of items:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::menu::Menu;
    /// static ROOT: Menu<u8> = Menu::new("", &[]).with_icons(|_, _| (Default::default(), '*'));
    /// ```
    #[must_use]
    pub const fn with_icons(mut self, icon: fn(&S, usize) -> (Glyph, char)) -> Self {
        let list = self.list_mut();
        list.icon = Some(icon);
        list.show = List::show_icon_and_text;
        self
    }

    /// Makes folders of those rows of a list for which `is_folder` holds.
    ///
    /// Enter on one calls `enter` with its row, starts the list again at the top, and gives
    /// [`Event::Entered`](super::Event::Entered). Back calls `leave`, returns to that row, and gives
    /// [`Event::Left`](super::Event::Left). However else a folder is left, as by a timeout, `leave`
    /// is called too, once for each. A folder counts as an open page.
    #[must_use]
    pub const fn with_folders(
        mut self,
        is_folder: fn(&S, usize) -> bool,
        enter: fn(&mut S, usize),
        leave: fn(&mut S),
    ) -> Self {
        self.list_mut().folders = Some(Folders {
            is_folder,
            enter,
            leave,
        });
        self
    }

    const fn list_mut(&mut self) -> &mut List<S, A> {
        self.list
            .as_mut()
            .expect("a page of items has no icons or folders; make it with `Menu::list`")
    }
}
