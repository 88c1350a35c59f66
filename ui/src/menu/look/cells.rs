//! The look of a menu on a character panel.

use super::Metrics;
use crate::menu::row::Row;
use crate::paint::{BRACKETS, Line, Surface};

/// Narrower panels show one item at a time, with its value under its label.
const NARROWEST_LIST: i32 = 16;
const CARD_HEIGHT: i32 = 2;
const TITLE_HEIGHT: i32 = 1;
const MARKER_WIDTH: i32 = 1;
const NARROWEST_GAUGE: i32 = 3;

pub(super) fn fit(metrics: &mut Metrics<'_>) {
    metrics.is_card = metrics.width < NARROWEST_LIST && metrics.height >= CARD_HEIGHT;
    metrics.row_height = if metrics.is_card { CARD_HEIGHT } else { 1 };
    metrics.count_rows(TITLE_HEIGHT);
    // A card that is alone needs no marker.
    if !metrics.is_card || metrics.rows > 1 {
        metrics.label_left = MARKER_WIDTH;
    }
}

pub(super) fn paint_row(
    metrics: &Metrics<'_>,
    surface: &mut Surface<'_>,
    row: &Row<'_>,
    rank: usize,
) {
    let value = row.value.measure(metrics.style);
    let width = metrics.width;
    let value_width = metrics.value_width(row, &value);
    let has_marker = metrics.label_left > 0;
    let mut line = surface.within(0, 0, width, 1);
    if row.is_selected && has_marker {
        line.cell(0, 0, '▶');
    }
    let label_end = metrics.paint_label(&mut line, row, value_width, false);
    let mut line = surface.within(0, metrics.row_height - 1, width, 1);
    let value_left = width - value_width;
    if let Some(gauge) = value.gauge() {
        let left = if metrics.is_card {
            0
        } else {
            metrics.gauge_left(label_end)
        };
        if value_left - left >= NARROWEST_GAUGE {
            (gauge.paint)(&gauge, &mut line.within(left, 0, value_left - left, 1));
        }
    } else if !has_marker && !row.is_editing {
        paint_place(&mut line, rank + 1, metrics.total, value_left);
    }
    // Brackets give way before a whole value does.
    let brackets = row.is_editing && (value.has_part() || value.x + BRACKETS <= width);
    metrics.paint_value(&mut line, row, &value, brackets);
}

/// Shows `2/7` at the left, if that leaves a space before `right`.
fn paint_place(surface: &mut Surface<'_>, number: usize, total: usize, right: i32) {
    let write = |line: &mut Line<'_>| {
        line.x = 0;
        line.number(number as u32, 1);
        line.push('/');
        line.number(total as u32, 1);
    };
    let mut line = Line::new(surface.style());
    write(&mut line);
    if line.x < right {
        line.paint_on(surface);
        write(&mut line);
    }
}
