//! How a menu's rows are laid out and painted. A program links only the look of its panel.

mod cells;
mod dots;

use core::ops::Range;

use super::row::{Row, Text};
use crate::align::Align;
use crate::divide::divide;
use crate::paint::{BRACKETS, Ink, Line, Look, Style, Surface, Value, Writing};
use crate::widgets::{switch_room, title_height};

/// The title is left out unless this many rows fit under it.
const LEAST_ROWS: i32 = 3;

/// How the selected row is marked on a graphic panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Highlight {
    /// An arrow before it, which takes few writes to move.
    #[default]
    Marker,
    /// The whole row is inverted, which takes over ten times as many.
    Inverted,
}

/// Where things go in a menu of a given size.
#[repr(C)] // Saves flash: a Cortex-M0 reaches early fields with shorter code.
pub(super) struct Metrics<'t> {
    /// Each row is two lines of cells, with the value under the label.
    pub(super) is_card: bool,
    pub(super) is_inverted: bool,
    pub(super) has_title: bool,
    pub(super) style: &'t Style,
    /// The width of a row, which leaves out any scrollbar.
    pub(super) width: i32,
    pub(super) height: i32,
    /// The visible rows of the page, and how many are in view at once.
    pub(super) total: usize,
    pub(super) rows: usize,
    pub(super) rows_top: i32,
    pub(super) row_height: i32,
    pub(super) label_left: i32,
    /// The least between a label and its value.
    gap: i32,
    pub(super) value_right: i32,
}

impl<'t> Metrics<'t> {
    pub(super) fn new(
        style: &'t Style,
        width: i32,
        height: i32,
        total: usize,
        has_title: bool,
        highlight: Highlight,
    ) -> Self {
        let mut metrics = Self {
            is_card: false,
            is_inverted: highlight == Highlight::Inverted,
            has_title,
            style,
            width,
            height,
            total,
            rows: 1,
            rows_top: 0,
            row_height: 1,
            label_left: 0,
            gap: 1,
            value_right: width,
        };
        match style.look() {
            Look::Cells => cells::fit(&mut metrics),
            Look::Dots => dots::fit(&mut metrics),
            Look::None => {}
        }
        metrics
    }

    /// Shares the height out between a title of `title_height` and the rows.
    fn count_rows(&mut self, title_height: i32) {
        if self.has_title && self.height - title_height >= LEAST_ROWS * self.row_height {
            self.rows_top = title_height;
        }
        self.rows = (self.share_of_height(self.row_height as usize) as usize).max(1);
    }

    /// The height under the title, divided by `count`.
    fn share_of_height(&self, count: usize) -> i32 {
        divide((self.height - self.rows_top) as u32, count as u32).0 as i32
    }

    fn is_card(&self) -> bool {
        self.style.look() == Look::Cells && self.is_card
    }

    /// The top of the row at `place`.
    pub(super) fn row_top(&self, place: usize) -> i32 {
        self.rows_top + place as i32 * self.row_height
    }

    /// How far a row reaches into the one above, so that type as tall as its row can have a
    /// highlight round it.
    pub(super) fn lip(&self) -> i32 {
        (self.style.look() == Look::Dots && self.style.sizes().is_tight()).into()
    }

    /// The width that a row's value keeps from its label, given its measured `line`.
    fn value_width(&self, row: &Row<'_>, line: &Line<'_>) -> i32 {
        let width = line
            .gauge()
            .map_or(0, |gauge| gauge.value_width)
            .max(line.x);
        match self.style.look() {
            Look::Cells if row.is_editing => width + BRACKETS,
            Look::Dots if line.switch.is_some() => switch_room(self.style),
            _ => width,
        }
    }

    /// The room for the label beside a value that keeps `value_width`. The value comes first.
    fn room_beside(&self, value_width: i32) -> i32 {
        let room = self.value_right - self.label_left;
        if value_width > 0 && !self.is_card() {
            room - value_width - self.gap
        } else {
            room
        }
    }

    /// Bars line up from near the middle, unless the label reaches further.
    fn gauge_left(&self, label_end: i32) -> i32 {
        (label_end + self.gap).max((self.width.max(0) as u32 * 2 / 5) as i32)
    }

    /// The room for the label, and how far a value that is not in edit is too wide.
    pub(super) fn rooms(&self, row: &Row<'_>) -> (i32, i32) {
        let value = row.value.measure(self.style);
        let brackets = if row.is_bracketed() {
            self.style.theme.text_size("()").width as i32
        } else {
            0
        };
        let excess = if value.x > self.value_right && !row.is_editing {
            value.x - self.value_right + if self.is_card { 0 } else { self.label_left }
        } else {
            0
        };
        (
            self.room_beside(self.value_width(row, &value)) - brackets,
            excess,
        )
    }

    /// The room for the label of a row in edit and for the text of its value.
    pub(super) fn room_in_edit(&self) -> i32 {
        let brackets = if self.style.look() == Look::Cells {
            BRACKETS
        } else {
            0
        };
        self.room_beside(1 + brackets) + i32::from(!self.is_card)
    }

    /// Paints over a row and its lip. `rank` is how many rows come before it.
    pub(super) fn paint_row(&self, surface: &mut Surface<'_>, row: &Row<'_>, rank: usize) {
        match self.style.look() {
            Look::Cells => cells::paint_row(self, surface, row, rank),
            Look::Dots => dots::paint_row(self, surface, row),
            Look::None => {}
        }
    }

    /// `first` is how many rows come before those in view.
    pub(super) fn paint_scrollbar(&self, surface: &mut Surface<'_>, first: usize) {
        if self.style.look() == Look::Dots {
            dots::paint_scrollbar(self, surface, first);
        }
    }

    /// Paints the label in what `value_width` leaves, and returns where it ends if that is `wanted`.
    fn paint_label(
        &self,
        surface: &mut Surface<'_>,
        row: &Row<'_>,
        value_width: i32,
        wanted: bool,
    ) -> i32 {
        let style = self.style;
        let theme = style.sizes();
        let mut left = self.label_left;
        let mut room = self.room_beside(value_width);
        if row.is_bracketed() {
            let opening = theme.font.advance('(') as i32;
            room -= opening + theme.font.advance(')') as i32;
            left += opening;
        }
        // The gap before the value may hold the only sign that there is a label.
        let mark = theme.symbol_width();
        if room + self.gap >= mark {
            room = room.max(mark);
        } else if room <= 0 {
            return self.value_right;
        }
        let mut width = 0;
        if wanted || row.is_bracketed() || style.look() == Look::Cells {
            width = row.label.measure(style).x;
        }
        let end = left + width.min(room);
        let mut inside = surface.within(left, 0, room, surface.height());
        let moves = row.moves;
        if style.look() == Look::Dots {
            // A label that moves needs no ellipsis.
            let right = if moves { i16::MAX.into() } else { room };
            inside.write_until(0, right, &row.label);
        } else {
            let mut line = Line::new(style);
            line.paint_on(&mut inside);
            if width > room && !moves {
                // Cells are few, and labels that begin alike mostly end differently.
                let head = room >> 1;
                line.limit = head;
                row.label.write(&mut line);
                line.end_in_ellipsis();
                line.start = line.x;
                line.x = room - width;
            }
            row.label.write(&mut line);
        }
        if !row.is_bracketed() {
            return end;
        }
        let mut line = Line::new(style);
        line.paint_on(surface);
        line.x = self.label_left;
        line.push('(');
        line.x = end;
        line.push(')');
        line.x
    }

    /// Paints the text of a value that has been `measured`, and returns the columns of what
    /// is in edit.
    fn paint_value(
        &self,
        surface: &mut Surface<'_>,
        row: &Row<'_>,
        measured: &Line<'_>,
        brackets: bool,
    ) -> Range<i32> {
        let value = Value {
            measured,
            brackets,
            right: self.value_right,
        };
        let x = value.left(if row.is_editing || self.is_card() {
            0
        } else {
            self.label_left
        });
        // The marker gives way to a value that needs its room.
        if x < self.label_left {
            surface.rect(0, 0, self.label_left, surface.height(), Ink::Off);
        }
        let text = Text {
            skipped: row.value_skipped,
            ..row.value
        };
        value.paint(surface, x, &text, row.moves && !row.is_editing)
    }
}

pub(super) type PaintEmpty = fn(&Metrics<'_>, &mut Surface<'_>, &Text<'_>) -> bool;

/// Paints the text of a page with no rows, and says whether it has left room for the title.
pub(super) fn paint_empty(
    metrics: &Metrics<'_>,
    surface: &mut Surface<'_>,
    text: &Text<'_>,
) -> bool {
    let theme = &metrics.style.theme;
    let width = surface.width();
    let has_title =
        metrics.has_title && title_height(metrics.style) + theme.row() <= metrics.height;
    let top = if has_title {
        title_height(metrics.style)
    } else {
        0
    };
    let left = Align::Center.offset(width - text.measure(metrics.style).x);
    surface
        .within(0, top, width, metrics.height - top)
        .write_until(left, width, text);
    has_title
}
