//! Which rows and columns of a table are in view, and painting them.

use core::ops::Range;

use super::column::{Source, split_number};
use crate::area::length;
use crate::controls::caption::{marker_room, paint_marker};
use crate::fingerprint::mix;
use crate::paint::fonts::Font;
use crate::paint::{Ink, Look, Surface, Theme, text};
use crate::scene::Focus;
use crate::widgets::paint_scrollbar;

pub(super) const MOST_COLUMNS: usize = 12;

/// A column of text is shortened to no fewer characters to make room for others.
const LEAST_TEXT_EMS: i32 = 8;

#[derive(Clone, Copy, Default)]
struct Place {
    /// The widest so far of the cells' parts before and after the point. Text has only the first.
    parts: [i16; 2],
    /// With a width of 0, it is out of view.
    left: i16,
    width: i16,
}

/// The width that a column would like, and the least that will do.
#[derive(Clone, Copy, Default)]
struct Need {
    wanted: i32,
    least: i32,
}

pub(super) struct Sheet {
    pub(super) font: Option<&'static dyn Font>,
    pub(super) total: usize,
    /// How many rows there is room for.
    pub(super) rows: usize,
    top: usize,
    columns: usize,
    /// The columns after the first that have been turned out of view.
    passed: usize,
    places: [Place; MOST_COLUMNS],
}

impl Sheet {
    pub(super) fn new(columns: usize) -> Self {
        Self {
            font: None,
            total: 0,
            rows: 1,
            top: 0,
            columns,
            passed: 0,
            places: Default::default(),
        }
    }

    fn row_height(&self, theme: &Theme) -> i32 {
        match self.font {
            Some(font) if !theme.is_cells() => length(font.height()) + 2 * theme.stroke(),
            _ => theme.row(),
        }
    }

    /// The top of the row at `place`, under the header and its rule.
    pub(super) fn row_top(&self, theme: &Theme, place: usize) -> i32 {
        (place as i32 + 1) * self.row_height(theme) + 2 * theme.stroke()
    }

    pub(super) fn count_rows(&mut self, theme: &Theme, height: i32) {
        self.rows = ((height - self.row_top(theme, 0)) / self.row_height(theme)).max(1) as usize;
    }

    pub(super) fn scroll_to(&mut self, row: usize, is_first: bool) {
        let top = if is_first {
            row
        } else {
            self.top.min(row).max((row + 1).saturating_sub(self.rows))
        };
        self.top = top.min(self.total.saturating_sub(self.rows));
    }

    pub(super) fn in_view(&self) -> Range<usize> {
        self.top..self.total.min(self.top + self.rows)
    }

    fn has_more_columns(&self) -> bool {
        self.passed + 2 < self.columns && self.places[self.columns - 1].width == 0
    }

    /// Brings in the next or the previous column, and says whether there was one.
    pub(super) fn turn_columns(&mut self, step: i8) -> bool {
        let can = if step > 0 {
            self.has_more_columns()
        } else {
            self.passed > 0
        };
        self.passed = self
            .passed
            .saturating_add_signed(if can { step.into() } else { 0 });
        can
    }

    pub(super) fn rewind_columns(&mut self) -> bool {
        core::mem::take(&mut self.passed) > 0
    }

    pub(super) fn make_room(&mut self, theme: &Theme, column: usize, cell: &str, is_number: bool) {
        let parts = if is_number {
            split_number(cell)
        } else {
            (cell, "")
        };
        for (widest, part) in self.places[column].parts.iter_mut().zip([parts.0, parts.1]) {
            *widest = (*widest).max(text::width(theme.font_or(self.font), part) as i16);
        }
    }

    /// Places the columns in `width`, and returns a fingerprint of all that is not a row's own.
    pub(super) fn fit_columns(&mut self, theme: &Theme, source: &dyn Source, width: i32) -> u32 {
        let font = theme.font_or(self.font);
        let gap = theme.gap_across();
        let right = width - if self.total > self.rows { gap } else { 0 };
        let mut needs = [Need::default(); MOST_COLUMNS];
        for (column, need) in needs.iter_mut().enumerate().take(self.columns) {
            let title = theme.translate(source.title(column));
            let is_number = source.is_number(column);
            let [before, after] = self.places[column].parts;
            let wanted = text::width(font, title)
                .max(i32::from(before) + i32::from(after))
                .max(1);
            let least = if is_number {
                wanted
            } else {
                wanted.min(LEAST_TEXT_EMS * theme.em())
            };
            *need = Need { wanted, least };
        }
        let all: i32 = needs
            .iter()
            .take(self.columns)
            .map(|need| need.least + gap)
            .sum();
        let is_paged = marker_room(theme) + all - gap > right;
        if !is_paged {
            self.passed = 0;
        }
        // The header ends in a sign that there are more.
        let right = if is_paged {
            right.min(width - theme.symbol_width())
        } else {
            right
        };
        let room = right - marker_room(theme) + gap;
        // The first column gives way until the second is whole, but keeps a letter and an ellipsis.
        let second = needs
            .get(self.passed + 1)
            .map_or(0, |need| need.least + gap);
        needs[0].least = needs[0]
            .least
            .min((room - gap - second).max(2 * theme.symbol_width()));

        let mut spare = room;
        let mut count = 0;
        let mut is_full = false;
        for (column, place) in self.places.iter_mut().enumerate().take(self.columns) {
            let least = needs[column].least;
            let is_passed = (1..=self.passed).contains(&column);
            is_full |= !is_passed && count >= 2 && least + gap > spare;
            place.width = if is_passed || is_full {
                0
            } else {
                least.min(spare - gap).max(1) as i16
            };
            if place.width > 0 {
                spare = spare - i32::from(place.width) - gap;
                count = count + 1;
            }
        }
        for (place, need) in self
            .places
            .iter_mut()
            .zip(needs)
            .filter(|(place, _)| place.width > 0)
        {
            let more = (need.wanted - i32::from(place.width)).min(spare).max(0);
            place.width = place.width + more as i16;
            spare = spare - more;
        }
        let mut x = marker_room(theme);
        let mut fingerprint = mix(self.top as u32, self.total as u32);
        for place in &mut self.places {
            if place.width > 0 {
                count -= 1;
                let share = spare.max(0) / count.max(1);
                place.left = x as i16;
                x = x + i32::from(place.width) + gap + share;
                spare = spare - share;
            }
            for value in [place.left, place.width, place.parts[1]] {
                fingerprint = mix(fingerprint, value as u32);
            }
        }
        fingerprint
    }

    /// `marked` is the row that has the marker, if that is not the header.
    pub(super) fn paint(
        &self,
        surface: &mut Surface<'_>,
        source: &dyn Source,
        focus: &Focus,
        marked: Option<usize>,
    ) {
        let theme = surface.theme();
        let width = surface.width();
        let height = self.row_height(theme);
        let marked = marked.filter(|_| self.total > 0);
        let rows = (0..)
            .zip(self.in_view())
            .map(|(place, row)| (self.row_top(theme, place), Some(row)));
        for (top, row) in [(0, None)].into_iter().chain(rows) {
            let mut line = surface.within(0, top, width, height);
            if line.is_shown() {
                if row == marked {
                    paint_marker(&mut line, 0, focus);
                }
                self.paint_line(&mut line, source, row);
            }
        }
        if surface.look() == Look::Dots {
            surface.rect(0, height, width, theme.stroke(), Ink::On);
        }
        if self.total > self.rows {
            let mut track =
                surface.within(0, self.row_top(theme, 0), width, self.rows as i32 * height);
            paint_scrollbar(
                &mut track,
                self.top as u16,
                self.rows as u16,
                self.total as u16,
            );
        }
    }

    /// Paints a row, or with none the header.
    fn paint_line(&self, line: &mut Surface<'_>, source: &dyn Source, row: Option<usize>) {
        let theme = line.theme();
        let font = line.theme().font_or(self.font);
        for (column, place) in self.places.iter().enumerate() {
            let mut room = line.within(place.left.into(), 0, place.width.into(), line.height());
            if !room.is_shown() {
                continue;
            }
            let title = theme.translate(source.title(column));
            let is_number = source.is_number(column);
            let cell = row.map(|row| source.cell(column, row));
            let indent = match &cell {
                _ if !is_number => 0,
                Some(cell) => {
                    room.width()
                        - i32::from(place.parts[1])
                        - text::width(font, split_number(cell).0)
                }
                None => room.width() - text::width(font, title),
            };
            room.write_until(
                indent.max(0),
                room.width(),
                &(font, cell.as_deref().unwrap_or(title)),
            );
        }
        if row.is_none() && (self.has_more_columns() || self.passed > 0) {
            let sign = if self.has_more_columns() {
                '›'
            } else {
                '‹'
            };
            line.symbol(line.width() - theme.symbol_width(), sign);
        }
    }
}
