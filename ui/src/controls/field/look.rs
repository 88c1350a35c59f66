//! How a field is laid out and painted. It has no type of the user's, so all fields share its code.

use crate::controls::caption::{Caption, marker_room, paint_marker};
use crate::paint::{BRACKETS, Ink, Line, Look, Style, Surface, Theme, Value, Writing};
use crate::widgets::{paint_switch, switch_room};

/// The length that a slider's bar asks for.
const GAUGE_EMS: i32 = 6;
/// The least that is worth painting.
const NARROWEST_GAUGE_EMS: i32 = 3;

pub(super) struct Row<'a> {
    pub(super) caption: Caption<'a>,
    pub(super) value: &'a dyn Writing,
    /// The room that the value has kept so far.
    pub(super) widest: i32,
    pub(super) is_editing: bool,
}

impl Row<'_> {
    /// The room that the value keeps from now on, given its `measured` line.
    pub(super) fn value_room(&self, measured: &Line<'_>) -> i32 {
        if measured.switch.is_some() && !measured.theme().is_cells() {
            return switch_room(measured.style());
        }
        let of_gauge = measured.gauge().map_or(0, |gauge| gauge.value_width);
        self.widest.max(measured.x).max(of_gauge)
    }

    pub(super) fn width(&self, theme: &Theme) -> i32 {
        let style = Style::for_measuring(theme);
        let label = self.caption.width(theme);
        let value = Line::measuring(&style, self.value);
        let gap = theme.gap_across();
        let gauge = value.gauge().map_or(0, |_| GAUGE_EMS * theme.em() + gap);
        // On cells, one bracket of an edit takes the marker's place and the other this.
        let margin = theme.stroke().max(1);
        marker_room(theme)
            + label
            + if label > 0 { gap } else { 0 }
            + gauge
            + self.value_room(&value)
            + margin
    }

    pub(super) fn paint(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let height = surface.height();
        let style = surface.style();
        let measured = Line::measuring(style, self.value);
        let gap = theme.gap_across();
        let stroke = theme.stroke();
        let right = surface.width() - stroke;
        let is_cells = style.look() == Look::Cells;
        // Brackets give way before a whole value does.
        let brackets =
            is_cells && self.is_editing && (measured.has_part() || measured.x + BRACKETS <= right);
        let value = Value {
            measured: &measured,
            brackets,
            right,
        };
        let label_left = marker_room(theme);
        let is_switch = measured.switch.filter(|_| !is_cells);
        let mut value_left = match is_switch {
            Some(_) => right - switch_room(style),
            None if right - measured.x < label_left && !self.is_editing => label_left,
            None => value.left(0),
        };
        let text_left = value_left;
        if let Some(gauge) = measured.gauge() {
            value_left = value_left.min(right - gauge.value_width);
        }

        let label = Line::measuring(style, &self.caption).x;
        let mut marker = (right - self.value_room(&measured)).min(value_left) - label_left;
        let mut label_end = label_left;
        if label > 0 || measured.gauge().is_some() {
            // The gap gives way to the brackets of an edit.
            let room = (value_left - if brackets { 0 } else { gap })
                .max(value_left.min(label_left + theme.symbol_width()));
            surface.write_until(label_left, room, &self.caption);
            marker = 0;
            label_end = label_left + if label > 0 { label + gap } else { 0 };
        }
        if marker.max(0) + label_left <= value_left && !(brackets && label == 0) {
            paint_marker(surface, marker.max(0), self.caption.focus);
        }
        let length = value_left - gap - label_end;
        if let Some(gauge) = measured
            .gauge()
            .filter(|_| length >= NARROWEST_GAUGE_EMS * theme.em())
        {
            (gauge.paint)(&gauge, &mut surface.within(label_end, 0, length, height));
        }

        if let Some(is_on) = is_switch {
            return paint_switch(surface, value_left, is_on);
        }
        let (left, end) = value.paint(surface, text_left, self.value, false);
        if self.is_editing && !is_cells {
            let tall = height.min(theme.row() + stroke);
            surface.rect(
                left - stroke,
                (height - tall) / 2,
                end - left + stroke,
                tall,
                Ink::Invert,
            );
        }
    }
}
