//! A menu as a widget: what has changed since the last frame, and painting it.

use embedded_graphics::geometry::Size;

use super::MenuView;
use super::look::Metrics;
use super::row::{Piece, Row, Source, Text};
use crate::area::Area;
use crate::editors::{Heading, Session};
use crate::fingerprint::mix;
use crate::language::{OwnWords, Words};
use crate::linked::Linked;
use crate::paint::{Line, Look, Style, Surface, Theme};
use crate::scene::{Control, Node, Tick, Widget};
use crate::widgets::{Marquee, paint_title};

/// Rows whose changes are told apart. Any further ones share with the last of these.
const WATCHED_ROWS: usize = 8;

pub(super) type MoveMarquee<S, A> = fn(&mut MenuView<S, A>, &mut Tick<'_>, &Metrics<'_>);

/// What the last frame showed, mostly as fingerprints.
#[derive(Debug)]
pub(super) struct Shown {
    /// The marquee moves the selected row's value, not its label.
    moves_value: bool,
    /// How many rows came before those in view.
    first: u16,
    page: u32,
    rows: [u32; WATCHED_ROWS],
}

impl Shown {
    pub(super) const NOTHING: Self = Self {
        moves_value: false,
        first: 0,
        page: 0,
        rows: [0; WATCHED_ROWS],
    };
}

impl<S, A> Words for MenuView<S, A> {
    fn translate(&self, word: &'static str) -> Option<&'static str> {
        OwnWords {
            translator: self.translator,
            state: &self.state,
        }
        .translate(word)
    }
}

impl<S, A: Copy> Source for MenuView<S, A> {
    fn write<'a>(&'a self, piece: Piece, index: usize, line: &mut Line<'a>) {
        line.words = self.translator.with(self);
        let cursor = &self.cursor;
        let state = &self.state;
        let page = cursor.here.page;
        let edit = cursor
            .session
            .edit()
            .filter(|_| index == cursor.here.selected.into());
        match (piece, page.item(index), &page.list) {
            (Piece::Title, ..) => (page.show_title)(page, state, line),
            (Piece::WhenEmpty, ..) => line.word(page.when_empty),
            (Piece::Label, Some(item), _) => line.word(match edit {
                Some(_) => cursor.session.prompt_or(item.label),
                None => item.label,
            }),
            (Piece::Value, Some(item), _) => {
                match (item.sign().filter(|_| edit.is_none()), item.editor()) {
                    (Some(sign), _) => line.symbol(sign),
                    (None, Some(editor)) => Session::show(editor, state, edit, line),
                    (None, None) => {}
                }
            }
            (_, None, Some(list)) => (list.show)(list, state, piece, index, line),
            _ => {}
        }
    }
}

impl<S, A: Copy> MenuView<S, A> {
    fn text(&self, piece: Piece, index: usize) -> Text<'_> {
        Text {
            source: self,
            piece,
            index,
            skipped: 0,
        }
    }

    fn row(&self, index: usize) -> Row<'_> {
        let is_selected = index == self.cursor.here.selected.into();
        let item = self.cursor.here.page.item(index);
        let mut row = Row {
            is_selected,
            is_editing: is_selected && self.cursor.session.is_open(),
            is_disabled: item.map_or(Linked::NONE, |item| item.is_disabled(&self.state)),
            moves: is_selected && self.move_marquee.is_some(),
            value_skipped: 0,
            label: self.text(Piece::Label, index),
            value: self.text(Piece::Value, index),
        };
        match (row.moves, self.shown.moves_value) {
            (true, true) => row.value_skipped = self.marquee.skipped(),
            (true, false) => row.label.skipped = self.marquee.skipped(),
            (false, _) => {}
        }
        row
    }

    fn metrics<'t>(&self, style: &'t Style, width: i32, height: i32) -> Metrics<'t> {
        let page = self.cursor.here.page;
        let has_title = !(self.hides_titles || page.hides_title);
        Metrics::new(
            style,
            width,
            height,
            page.rank(&self.state, usize::MAX),
            has_title,
            self.highlight,
        )
    }

    /// The index of the first visible row from `index` on.
    fn row_from(&self, index: usize) -> Option<usize> {
        self.cursor.here.page.seek(&self.state, index, 1)
    }

    fn place_fingerprint(&self) -> u32 {
        let page = core::ptr::from_ref(self.cursor.here.page).addr();
        mix(page as u32, self.cursor.depth.into())
    }

    pub(super) fn move_marquee(&mut self, tick: &mut Tick<'_>, metrics: &Metrics<'_>) {
        let mut marquee = self.marquee;
        let Some(index) = self.selected() else {
            self.marquee = Marquee::new();
            return;
        };
        let row = self.row(index);
        let (label_room, excess) = metrics.rooms(&row);
        let (text, room) = match excess {
            0 => (row.label, label_room),
            _ => (row.value, row.value.measure(tick.style()).x - excess),
        };
        let subject = (self.place_fingerprint() >> 16) as u16 ^ index as u16;
        if (subject, excess > 0) != (marquee.subject, self.shown.moves_value) {
            marquee = Marquee::new();
        }
        let width = |skipped| Text { skipped, ..text }.measure(metrics.style).x;
        // What does not move, such as an icon, may be too wide by itself.
        let room = room.max(width(u16::MAX.into()));
        marquee.tick(tick, &|skipped| {
            label_room <= 0 && excess == 0 || width(skipped) <= room
        });
        marquee.subject = subject;
        self.marquee = marquee;
        self.shown.moves_value = excess > 0;
    }

    fn heading<'a>(&self, metrics: &Metrics<'a>, words: &'a dyn Words) -> Heading<'a> {
        Heading {
            label: self.cursor.here.item().map_or("", |item| item.label),
            words: self.translator.with(words),
            language: &metrics.style.theme.language,
            room: metrics.room_in_edit(),
            shares_line: !metrics.is_card,
        }
    }

    /// Says whether the editor at work covers the rows.
    fn tick_sheet(&mut self, tick: &mut Tick<'_>, metrics: &Metrics<'_>) -> bool {
        if !self.cursor.session.has_sheet() {
            return false;
        }
        let words = OwnWords {
            translator: self.translator,
            state: &self.state,
        };
        let heading = self.heading(metrics, &words);
        self.cursor.session.tick_sheet(heading, tick);
        self.cursor.session.is_sheet()
    }

    fn note_changed_rows(&mut self, metrics: &Metrics<'_>) {
        let mut top = metrics.height;
        let mut bottom = 0;
        let mut changes = 0;
        let mut fingerprint = 0;
        let mut from = self.cursor.here.top.into();
        for place in 0..metrics.rows {
            if let Some(index) = self.row_from(from) {
                fingerprint = self.row(index).mix_into(fingerprint, metrics.style);
                from = index + 1;
            }
            let watched = place.min(WATCHED_ROWS - 1);
            if watched + 1 < WATCHED_ROWS || place + 1 == metrics.rows {
                let now = core::mem::take(&mut fingerprint);
                let change = core::mem::replace(&mut self.shown.rows[watched], now) ^ now;
                if change != 0 {
                    changes |= change;
                    top = top.min(metrics.row_top(watched) - metrics.lip());
                    bottom = metrics.row_top(place + 1);
                }
            }
        }
        let moves_marker =
            changes == 1 && metrics.style.look() == Look::Dots && !metrics.is_inverted;
        let right = if moves_marker {
            metrics.label_left
        } else {
            Area::EVERYTHING.right()
        };
        self.node.damage.include(&Area::band(top, bottom, right));
    }
}

impl<S, A: Copy> Widget for MenuView<S, A> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, _theme: &Theme, room: Size) -> Size {
        room
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        self.settle();
        self.cursor.session.follow_program(&mut self.state);
        let metrics = self.metrics(tick.style(), tick.area.width(), tick.area.height());
        self.cursor.scroll(&self.state, metrics.rows);
        let is_sheet = self.tick_sheet(tick, &metrics);
        if let Some(move_marquee) = self.move_marquee.filter(|_| !is_sheet) {
            move_marquee(self, tick, &metrics);
        }
        let mut page = mix(
            self.place_fingerprint(),
            metrics.total as u32 * 2 + u32::from(is_sheet),
        );

        // Any other title changes only with the page or the language, and both repaint everything.
        if self.translator.is_some() || self.cursor.here.page.write_title.is_some() {
            page = mix(
                page,
                self.text(Piece::Title, 0).measure(tick.style()).fingerprint,
            );
        }
        if self.translator.is_some() {
            page = mix(
                page,
                self.text(Piece::WhenEmpty, 0)
                    .measure(tick.style())
                    .fingerprint,
            );
        }
        let first = self
            .cursor
            .here
            .page
            .rank(&self.state, self.cursor.here.top.into());
        let moved = first as i32 - i32::from(self.shown.first);
        // Only dots can be scrolled in hardware.
        if page != self.shown.page || is_sheet || moved != 0 && tick.look() == Look::Cells {
            self.node.repaint();
        } else if moved != 0 && tick.look() == Look::Dots {
            self.node.scroll(moved * metrics.row_height);
        }
        self.shown.page = page;
        self.shown.first = first as u16;

        self.note_changed_rows(&metrics);
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let metrics = self.metrics(surface.style(), surface.width(), surface.height());
        let session = &self.cursor.session;
        if session.is_sheet() {
            return session.paint_sheet(&self.state, self.heading(&metrics, self), surface);
        }
        let mut has_title = metrics.rows_top > 0;
        if metrics.total == 0 {
            has_title = match self.cursor.here.page.paint_empty {
                Some(paint) => paint(&metrics, surface, &self.text(Piece::WhenEmpty, 0)),
                None => metrics.has_title,
            };
        }
        if has_title {
            paint_title(surface, &self.text(Piece::Title, 0), surface.width());
        }
        let first = usize::from(self.shown.first);
        let mut from = self.cursor.here.top.into();
        for place in 0..metrics.rows {
            let Some(index) = self.row_from(from) else {
                break;
            };
            let top = metrics.row_top(place);
            let lip = metrics.lip();
            let mut surface = surface.within(0, top - lip, metrics.width, metrics.row_height + lip);
            if surface.is_shown() {
                metrics.paint_row(&mut surface, &self.row(index), first + place);
            }
            from = index + 1;
        }
        metrics.paint_scrollbar(surface, first);
    }
}
