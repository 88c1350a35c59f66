//! The look of a plot on a character panel.

use super::Data;
use crate::paint::{Surface, text};
use crate::widgets::chart::paint_cell_column;
use crate::widgets::scale::Span;
use crate::widgets::ticks::Ticks;

/// The labels give way if they would leave fewer cells than this.
const LEAST_BARS: i32 = 4;

pub(super) fn paint(data: &Data<'_>, surface: &mut Surface<'_>) {
    let theme = surface.theme();
    let font = theme.font;
    let width = surface.width();
    let shown = (data.traces.len() as i32).min(surface.height());
    let height = surface.height() / shown.max(1);
    let traces = || {
        let traces = data.traces.iter().zip(0..shown);
        traces.filter_map(|(trace, index)| {
            let side = usize::from(trace.side);
            Some((
                index,
                trace,
                &data.setup.axes[side],
                data.setup.ticks[side]?,
            ))
        })
    };
    // Traces on one axis are told apart by their names.
    let has_names = traces().any(|(index, trace, ..)| {
        traces().any(|other| other.0 != index && other.1.side == trace.side)
    });
    let name = |trace: &super::Trace| {
        if has_names {
            theme.translate(trace.name)
        } else {
            ""
        }
    };
    let label_widths = traces().map(|(_, trace, axis, ticks)| {
        let ends = [ticks.low, ticks.high].map(|end| ticks.label(end, axis.decimals).len() as i32);
        let number = if height > 1 {
            ends[0].max(ends[1])
        } else {
            ends[1]
        };
        number
            + text::width(font, theme.translate(axis.unit))
            + text::width(font, name(trace))
            + i32::from(has_names)
    });
    let left = label_widths
        .max()
        .filter(|&left| left + LEAST_BARS <= width)
        .unwrap_or(0);
    for (index, trace, axis, ticks) in traces() {
        let mut labels = surface.within(0, index * height, left, height);
        labels.print(font, 0, 0, name(trace));
        for (y, end) in [(height - 1, ticks.low), (0, ticks.high)]
            .into_iter()
            .skip(usize::from(height == 1))
        {
            let number = ticks.label(end, axis.decimals);
            let x = labels.print(
                font,
                left - number.len() as i32 - text::width(font, theme.translate(axis.unit)),
                y,
                &number,
            );
            labels.print(font, x, y, theme.translate(axis.unit));
        }
        paint_bars(
            data,
            index as usize,
            ticks,
            &mut surface.within(left, index * height, width - left, height),
        );
    }
    if shown < data.traces.len() as i32 {
        surface.cell(width - 1, shown * height - 1, '…');
    }
}

/// Each bar is the highest of the samples that share its cell.
fn paint_bars(data: &Data<'_>, trace: usize, ticks: Ticks, surface: &mut Surface<'_>) {
    let cells = surface.width() as usize;
    let span = Span::new(ticks.low..=ticks.high);
    for x in 0..cells {
        let first = x * data.places / cells;
        let places = first..((x + 1) * data.places / cells).max(first + 1);
        if let Some(peak) = places.filter_map(|place| data.at(place, trace)).max() {
            paint_cell_column(surface, x as i32, span, peak);
        }
    }
}
