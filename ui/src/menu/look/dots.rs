//! The look of a menu on a graphic panel. Lengths count the theme's strokes.

use super::Metrics;
use crate::menu::row::Row;
use crate::paint::{Ink, Surface, Theme};
use crate::widgets::{self, band_height, paint_switch, title_height};

const MARKER_ROOM: i32 = 8;
const INVERTED_MARGIN: i32 = 3;
const RIGHT_MARGIN: i32 = 2;
const SCROLLBAR_ROOM: i32 = 4;
const NARROWEST_GAUGE_EMS: i32 = 3;

pub(super) fn fit(metrics: &mut Metrics<'_>) {
    let theme = metrics.style.sizes();
    let stroke = theme.stroke();
    metrics.row_height = theme.row();
    metrics.gap = theme.gap_across();
    metrics.count_rows(title_height(metrics.style));
    // Rows of the user's own height do not lie on pages, so the title need not end on one.
    if metrics.rows_top == 0 && theme.is_tight() && theme.row() > Theme::SMALL.row() {
        metrics.count_rows(band_height(metrics.style) + stroke);
    }
    // Rows with margins share out what is left over. Tight ones stay on their pages.
    if !theme.is_tight() {
        metrics.row_height = metrics
            .row_height
            .max(metrics.share_of_height(metrics.rows));
    }
    if metrics.total > metrics.rows {
        metrics.width -= SCROLLBAR_ROOM * stroke;
    }
    metrics.label_left = stroke
        * if metrics.is_inverted {
            INVERTED_MARGIN
        } else {
            MARKER_ROOM
        };
    metrics.value_right = metrics.width - RIGHT_MARGIN * stroke;
}

pub(super) fn paint_row(metrics: &Metrics<'_>, surface: &mut Surface<'_>, row: &Row<'_>) {
    let theme = metrics.style.sizes();
    let width = metrics.width;
    let height = metrics.row_height;
    let stroke = theme.stroke();
    let value = row.value.measure(metrics.style);
    let value_width = metrics.value_width(row, &value);
    let mut line = surface.within(0, metrics.lip(), width, height);
    let value_left = metrics.value_right - value_width;
    if row.is_selected && !metrics.is_inverted {
        line.symbol(stroke, '▶');
    }
    let label_end = metrics.paint_label(&mut line, row, value_width, value.gauge().is_some());
    if let Some(gauge) = value.gauge() {
        let left = metrics.gauge_left(label_end);
        let length = value_left - metrics.gap - left;
        if length >= NARROWEST_GAUGE_EMS * theme.em() {
            (gauge.paint)(&gauge, &mut line.within(left, 0, length, height));
        }
    }
    if let Some(is_on) = value.switch {
        paint_switch(&mut line, value_left, is_on);
    } else {
        let part = metrics.paint_value(&mut line, row, &value, false);
        if row.is_editing {
            let margin = if value.has_part() { 0 } else { stroke };
            let length = part.end - part.start + stroke + 2 * margin;
            let left = part.start - stroke - margin;
            line.rect(left, 0, length, height, Ink::Invert);
            return surface.rect(left, 0, length, metrics.lip(), Ink::On);
        }
    }
    if row.is_selected && metrics.is_inverted {
        line.pill(0, 0, width, height, Ink::Invert);
    }
}

pub(super) fn paint_scrollbar(metrics: &Metrics<'_>, surface: &mut Surface<'_>, first: usize) {
    if metrics.total > metrics.rows {
        let height = metrics.rows as i32 * metrics.row_height;
        let mut track = surface.within(0, metrics.rows_top, surface.width(), height);
        widgets::paint_scrollbar(
            &mut track,
            first as u16,
            metrics.rows as u16,
            metrics.total as u16,
        );
    }
}
