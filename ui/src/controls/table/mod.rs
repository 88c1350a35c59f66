//! Rows of the state, in columns under a header.

mod column;
mod look;

use core::fmt;

use embedded_graphics::geometry::Size;

pub use column::Column;

use super::Bound;
use crate::area::{Area, length};
use crate::fingerprint::{mix, mix_text};
use crate::input::{Event, Key, Outbox};
use crate::paint::fonts::Font;
use crate::paint::{Surface, Theme};
use crate::scene::{Control, Focus, Node, Tick, Widget};
use column::{Cell, Source};
use look::{MOST_COLUMNS, Sheet};

/// Rows whose changes are told apart. Any further ones share with the last of these.
const WATCHED_ROWS: usize = 10;

/// A table whose rows come from a state `S`. Only those in view are asked for, so there may be any
/// number up to 65,535.
///
/// ```
/// use lcdkit_ui::controls::{Column, Table};
///
/// struct Log { samples: Vec<(&'static str, f32)> }
///
/// static COLUMNS: [Column<Log>; 2] = [
///     Column::text("Probe", |log, row, out| out.write_str(log.samples[row].0)),
///     Column::number("°C", |log, row, out| write!(out, "{}", log.samples[row].1)),
/// ];
/// let table: Table<Log> = Table::new(&COLUMNS, |log| log.samples.len());
/// ```
///
/// With the focus, Up and Down scroll it, and beyond its ends move the focus on. Columns that do not
/// fit are brought in by Right and Left, or in turn by Enter; the first one stays. A column is as wide as
/// the widest cell that it has shown, so that scrolling does not shake it.
pub struct Table<S: 'static, A = ()> {
    node: Node,
    focus: Focus,
    columns: &'static [Column<S>],
    len: fn(&S) -> usize,
    tag: Option<A>,
    sheet: Sheet,
    selected: usize,
    /// Of what the last frame showed, apart from the rows.
    fingerprint: u32,
    row_fingerprints: [u32; WATCHED_ROWS],
}

impl<S, A: Copy + 'static> Table<S, A> {
    /// A table of one to twelve `columns`, whose rows `len` counts.
    pub fn new<const N: usize>(columns: &'static [Column<S>; N], len: fn(&S) -> usize) -> Self {
        const {
            assert!(
                N >= 1 && N <= MOST_COLUMNS,
                "a table has one to twelve columns"
            )
        };
        Self {
            node: Node::new(),
            focus: Focus::new(),
            columns,
            len,
            tag: None,
            sheet: Sheet::new(N),
            selected: 0,
            fingerprint: 0,
            row_fingerprints: [0; WATCHED_ROWS],
        }
    }

    /// Lets a row be selected. Enter then gives [`Event::Picked`] with `tag`, and so brings in no columns.
    #[must_use]
    pub fn with_tag(self, tag: A) -> Self {
        Self {
            tag: Some(tag),
            ..self
        }
    }

    /// Uses `font` on a graphic panel, in place of the theme's.
    #[must_use]
    pub fn with_font(mut self, font: &'static dyn Font) -> Self {
        self.sheet.font = Some(font);
        self
    }

    /// The selected row, or without a [tag](Self::with_tag) the first in view.
    pub const fn selected(&self) -> usize {
        self.selected
    }

    /// Selects a row, or beyond the end the last, and scrolls to it.
    pub const fn select(&mut self, row: usize) {
        self.selected = row;
    }

    binding_calls!();
    focus_calls!();

    /// Counts the rows again, and returns the last that can be selected.
    fn count(&mut self, state: &S) -> usize {
        let total = (self.len)(state).min(u16::MAX.into());
        if core::mem::replace(&mut self.sheet.total, total) != total {
            self.node.resize();
        }
        let kept = if self.tag.is_some() {
            1
        } else {
            self.sheet.rows
        };
        let last = self.sheet.total.saturating_sub(kept);
        self.selected = self.selected.min(last);
        last
    }
}

struct Rows<'a, S: 'static> {
    columns: &'static [Column<S>],
    state: &'a S,
}

impl<S> Source for Rows<'_, S> {
    fn title(&self, column: usize) -> &'static str {
        self.columns.get(column).map_or("", |column| column.title)
    }

    fn is_number(&self, column: usize) -> bool {
        self.columns
            .get(column)
            .is_some_and(|column| column.is_number)
    }

    fn cell(&self, column: usize, row: usize) -> Cell {
        self.columns
            .get(column)
            .map(|column| column.cell(self.state, row))
            .unwrap_or_default()
    }
}

impl<S, A: Copy + 'static> Widget for Bound<'_, Table<S, A>, S> {
    fn node(&mut self) -> &mut Node {
        &mut self.control.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        let sheet = &self.control.sheet;
        let rows = (self.control.len)(self.state);
        let height = sheet.row_top(theme, rows.min(u8::MAX.into()));
        Size::new(room.width, room.height.min(height as u32))
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let table = &*self.control;
        let marked = table.tag.map(|_| table.selected);
        table.sheet.paint(
            surface,
            &Rows {
                columns: table.columns,
                state: self.state,
            },
            &table.focus,
            marked,
        );
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let table = &mut *self.control;
        let theme = tick.theme();
        let source = Rows {
            columns: table.columns,
            state: self.state,
        };
        table.sheet.count_rows(theme, length(tick.size().height));
        table.count(self.state);
        let sheet = &mut table.sheet;
        sheet.scroll_to(table.selected, table.tag.is_none());

        let mut rows = [0; WATCHED_ROWS];
        for (place, row) in sheet.in_view().enumerate() {
            let fingerprint = &mut rows[place.min(WATCHED_ROWS - 1)];
            *fingerprint = mix(*fingerprint, (row == table.selected).into());
            for column in 0..table.columns.len() {
                let cell = source.cell(column, row);
                sheet.make_room(theme, column, &cell, source.is_number(column));
                *fingerprint = mix_text(*fingerprint, &cell);
            }
        }
        let whole = sheet.fit_columns(theme, &source, length(tick.size().width));
        table.node.set(&mut table.fingerprint, whole);
        for (place, (shown, now)) in table.row_fingerprints.iter_mut().zip(rows).enumerate() {
            if core::mem::replace(shown, now) != now {
                let end = if place + 1 == WATCHED_ROWS {
                    sheet.rows
                } else {
                    place + 1
                };
                let band = Area::band(
                    sheet.row_top(theme, place),
                    sheet.row_top(theme, end),
                    Area::EVERYTHING.right(),
                );
                table.node.damage.include(&band);
            }
        }
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

impl<S, A: Copy + 'static> Control for Bound<'_, Table<S, A>, S> {
    fn focus(&mut self) -> Option<&mut Focus> {
        Some(&mut self.control.focus)
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        let table = &mut *self.control;
        let last = table.count(self.state);
        match (key, table.tag) {
            (Key::Enter, Some(tag)) => {
                outbox.send_any(
                    (table.sheet.total > 0).then_some(Event::Picked(tag, table.selected)),
                );
                true
            }
            (Key::Enter, None) => table.sheet.turn_columns(1) || table.sheet.rewind_columns(),
            (Key::Left | Key::Right, _) => table.sheet.turn_columns(key.row_step()),
            _ => {
                let row = table
                    .selected
                    .saturating_add_signed(key.row_step().into())
                    .min(last);
                core::mem::replace(&mut table.selected, row) != row
            }
        }
    }
}

impl<S, A> fmt::Debug for Table<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("columns", &self.columns)
            .field("selected", &self.selected)
            .finish_non_exhaustive()
    }
}
