//! How a menu's rows are laid out and painted.

use super::row::Row;
use crate::align::Align;
use crate::area::Area;
use crate::decimal::Decimal;
use crate::paint::{Ink, Surface, Theme, text};
use crate::widgets::{Marquee, title_height};

/// Narrower character panels show one item at a time, with its value under its label.
const NARROWEST_LIST: i32 = 16;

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
#[derive(Clone, Copy)]
pub(super) struct Look<'t> {
    theme: &'t Theme,
    pub(super) title_height: i32,
    pub(super) row_height: i32,
    pub(super) rows: u16,
    pub(super) has_scrollbar: bool,
    /// The width of a row.
    pub(super) width: i32,
    is_card: bool,
    is_inverted: bool,
}

impl<'t> Look<'t> {
    pub(super) fn new(theme: &'t Theme, area: Area, highlight: Highlight, total: u16) -> Self {
        let is_card = theme.is_cells() && area.width() < NARROWEST_LIST && area.height() >= 2;
        let row_height = if is_card { 2 } else { theme.row() };
        let title = title_height(theme);
        let title_height = if area.height() - title >= LEAST_ROWS * row_height {
            title
        } else {
            0
        };
        let room = (area.height() - title_height) as u32;
        let rows = (room / row_height as u32).max(1) as u16;
        // Rows with margins share out what is left over. Tight ones stay on their pages.
        let row_height = if theme.stroke() > 1 {
            row_height.max((room / u32::from(rows)) as i32)
        } else {
            row_height
        };
        let has_scrollbar = total > rows && !theme.is_cells();
        let width = area.width() - if has_scrollbar { 4 * theme.stroke() } else { 0 };
        let is_inverted = highlight == Highlight::Inverted && !theme.is_cells();
        Self {
            theme,
            title_height,
            row_height,
            rows,
            has_scrollbar,
            width,
            is_card,
            is_inverted,
        }
    }

    fn label_left(&self) -> i32 {
        match self.theme.stroke() {
            0 => i32::from(!self.is_card || self.rows > 1),
            stroke if self.is_inverted => 3 * stroke,
            stroke => 8 * stroke,
        }
    }

    fn right(&self) -> i32 {
        self.width - 2 * self.theme.stroke()
    }

    fn value_width(&self, row: &Row) -> i32 {
        let theme = self.theme;
        match (row.sign, row.switch, row.gauge) {
            (Some(sign), ..) => text::advance(theme.symbols, sign),
            (_, Some(_), _) if !theme.is_cells() => 14 * theme.stroke(),
            // On cells, brackets mark what is in edit.
            (.., gauge) => {
                let least = gauge.map_or(0, |gauge| i32::from(gauge.widest) * theme.em());
                text::width(theme.font, row.texts().1).max(least)
                    + 2 * i32::from(row.editing && theme.is_cells())
            }
        }
    }

    /// The room for the label. The value always comes first.
    pub(super) fn label_room(&self, row: &Row) -> i32 {
        let value = if self.is_card {
            0
        } else {
            self.value_width(row)
        };
        let brackets = if row.disabled {
            text::width(self.theme.font, "()")
        } else {
            0
        };
        self.right()
            - self.label_left()
            - brackets
            - if value > 0 {
                value + self.theme.space().0
            } else {
                0
            }
    }

    /// Where the row at `place` may paint. It reaches a dot into the row above, so that type as tall
    /// as its row can have a highlight round it.
    pub(super) fn row_area(&self, place: u16) -> Area {
        let (y, lip) = (
            self.title_height + i32::from(place) * self.row_height,
            self.lip(),
        );
        Area::new(0, y - lip, self.width, self.row_height + lip)
    }

    fn lip(&self) -> i32 {
        (self.theme.stroke() == 1).into()
    }

    /// Paints over a [`Self::row_area`]. `place` is the row's number from 1, and how many there are.
    pub(super) fn paint_row(
        &self,
        surface: &mut Surface<'_>,
        row: &Row,
        marquee: Option<&Marquee>,
        place: (u16, u16),
    ) {
        let (theme, lip) = (self.theme, self.lip());
        let height = if self.is_card { 1 } else { self.row_height };
        let mut line = surface.within(0, lip, self.width, height);
        let is_lone_card = self.is_card && self.rows == 1;
        let value_left = self.right() - self.value_width(row);
        if row.selected && !self.is_inverted && !is_lone_card {
            line.print(
                theme.symbols,
                theme.stroke(),
                line.middle(theme.symbols),
                "▶",
            );
        }
        let label_end = self.paint_label(&mut line, row, marquee);
        let mut line = surface.within(0, lip + self.row_height - height, self.width, height);
        if let Some(gauge) = row.gauge {
            let gap = theme.space().0;
            // Bars line up from the middle, unless the label reaches further.
            let left = if self.is_card {
                0
            } else {
                (label_end + gap).max(self.width * 2 / 5)
            };
            let width = value_left - left - if theme.is_cells() { 0 } else { gap };
            if width >= 3 * theme.em() {
                gauge.paint(&mut line.within(left, 0, width, height));
            }
        } else if is_lone_card && !row.editing {
            paint_place(&mut line, place, value_left);
        }
        let (left, width) = self.paint_value(&mut line, row);
        if row.editing {
            line.rect(left, 0, width, height, Ink::Invert);
            surface.rect(left, 0, width, lip, Ink::On);
        } else if row.selected && self.is_inverted {
            line.pill(0, 0, self.width, height, Ink::Invert);
        }
    }

    /// Returns where the label ends.
    fn paint_label(&self, line: &mut Surface<'_>, row: &Row, marquee: Option<&Marquee>) -> i32 {
        let (font, label, room) = (self.theme.font, row.texts().0, self.label_room(row));
        let (mut x, y) = (self.label_left(), line.middle(font));
        if room <= 0 {
            return self.right();
        }
        if row.disabled {
            x = line.print(font, x, y, "(");
        }
        let mut inside = line.within(x, 0, room, line.height());
        match marquee {
            Some(marquee) => _ = inside.print(font, 0, y, marquee.window(label)),
            // An ellipsis would cost a character panel a letter and a glyph slot.
            None if self.theme.is_cells() => _ = inside.print(font, 0, y, label),
            None => inside.print_until(font, 0, room, label),
        }
        x += text::width(font, label).min(room);
        if row.disabled {
            line.print(font, x, y, ")")
        } else {
            x
        }
    }

    /// Returns the left edge and the width of a highlight round what is in edit.
    fn paint_value(&self, line: &mut Surface<'_>, row: &Row) -> (i32, i32) {
        let (theme, right) = (self.theme, self.right());
        let (font, stroke, value) = (theme.font, theme.stroke(), row.texts().1);
        if let Some(sign) = row.sign {
            let x = right - self.value_width(row);
            line.print(
                theme.symbols,
                x,
                line.middle(theme.symbols),
                sign.encode_utf8(&mut [0; 4]),
            );
            return (0, 0);
        }
        if let Some(on) = row.switch.filter(|_| !theme.is_cells()) {
            paint_switch(line, right - 14 * stroke, on);
            return (0, 0);
        }
        let (first, count) = row.part.map_or((0, value.len()), |(first, count)| {
            (first.into(), count.into())
        });
        let rest = text::skip(value, first);
        let after = text::skip(rest, count);
        let (before, part) = (
            value.strip_suffix(rest).unwrap_or(""),
            rest.strip_suffix(after).unwrap_or(""),
        );
        let width = text::width(font, value);
        // Brackets give way before a whole value does.
        let brackets =
            row.editing && theme.is_cells() && (width + 2 <= right || row.part.is_some());
        let extra = 2 * i32::from(brackets);
        // Too long a text is moved until the part in edit shows.
        let until_part = if row.part.is_some() {
            width - text::width(font, after) + extra
        } else {
            0
        };
        let least = if row.editing || self.is_card || width <= right {
            0
        } else {
            self.label_left()
        };
        let (x, y) = (
            (right - width - extra).max(least.min(right - until_part)),
            line.middle(font),
        );
        // The marker gives way to a value that needs its room.
        if x < self.label_left() {
            line.rect(0, 0, self.label_left(), line.height(), Ink::Off);
        }
        let start = line.print(font, x, y, before);
        let mut end = start;
        for piece in [
            if brackets { "[" } else { "" },
            part,
            if brackets { "]" } else { "" },
        ] {
            end = line.print(font, end, y, piece);
        }
        line.print(font, end, y, after);
        let margin = if row.part.is_some() { 0 } else { stroke };
        (start - stroke - margin, end - start + stroke + 2 * margin)
    }
}

/// Shows `2/7` at the left, if that leaves a space before `right`.
fn paint_place(line: &mut Surface<'_>, (number, total): (u16, u16), right: i32) {
    let mut place = Row::default();
    place.push_number(Decimal::new(number.into(), 0));
    place.push('/');
    place.push_number(Decimal::new(total.into(), 0));
    if (place.value.len() as i32) < right {
        line.print(line.theme().font, 0, 0, &place.value);
    }
}

/// On is a filled track with the knob at the right, and off an empty one with it at the left.
fn paint_switch(line: &mut Surface<'_>, x: i32, on: bool) {
    let stroke = line.theme().stroke();
    let y = Align::Center.offset(line.height() - 7 * stroke);
    line.pill(x, y, 13 * stroke, 7 * stroke, Ink::On);
    if on {
        line.pill(x + 7 * stroke, y + stroke, 5 * stroke, 5 * stroke, Ink::Off);
    } else {
        line.outline(x, y, 13 * stroke, 7 * stroke);
        line.rect(
            x + 2 * stroke,
            y + 2 * stroke,
            3 * stroke,
            3 * stroke,
            Ink::On,
        );
    }
}
