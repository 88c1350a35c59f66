//! The look of a plot on a graphic panel. The ticks' numbers are in the small type on every panel.

use embedded_graphics::geometry::{Point, Size};

use super::Data;
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::fonts::SMALL;
use crate::paint::{Ink, Surface, Theme, text};
use crate::widgets::Pattern;
use crate::widgets::scale::{Span, scale};
use crate::widgets::stroke::Pen;
use crate::widgets::ticks::{FARTHEST, Ticks, spelled};

/// How far a number reaches above and below its tick.
const HALF_NUMBER: i32 = 3;
const TICK: i32 = 2;
const TIME_AXIS_HEIGHT: i32 = 8 + TICK + 2;
const LEAST_HEIGHT_FOR_TIME: i32 = 48;
/// From one tick to the next, at least: down, in strokes, and across.
const TICK_PITCH: (i32, i32) = (11, 40);
const GRID_PITCH: i32 = 8;
/// The piece of line before a name in the legend, in strokes.
const KEY_LENGTH: i32 = 8;

const PATTERNS: [Pattern; 4] = [
    Pattern::Solid,
    Pattern::Dotted,
    Pattern::Dashed,
    Pattern::DashDot,
];

/// The axes' lines in a plot of a given size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frame {
    pub(super) size: Size,
    left: i32,
    right: i32,
    top: i32,
    bottom: i32,
}

fn legend_height(data: &Data<'_>, theme: &Theme) -> i32 {
    let mut texts = data
        .traces
        .iter()
        .flat_map(|trace| [trace.name, data.setup.axes[usize::from(trace.side)].unit]);
    i32::from(texts.any(|text| !text.is_empty()))
        * (length(theme.font.height()) + 2 * theme.stroke() - 1)
}

fn has_time_axis(data: &Data<'_>, height: i32) -> bool {
    data.setup.interval.is_some() && height >= LEAST_HEIGHT_FOR_TIME
}

fn top_and_bottom(data: &Data<'_>, theme: &Theme, height: i32) -> (i32, i32) {
    let below = if has_time_axis(data, height) {
        TIME_AXIS_HEIGHT
    } else {
        HALF_NUMBER
    };
    (legend_height(data, theme) + HALF_NUMBER, height - 1 - below)
}

pub(super) fn most_steps(data: &Data<'_>, theme: &Theme, height: i32) -> i32 {
    let (top, bottom) = top_and_bottom(data, theme, height);
    ((bottom - top) / (TICK_PITCH.0 * theme.stroke()).max(1)).clamp(2, 10)
}

impl Frame {
    pub(super) const NONE: Self = Self {
        size: Size::zero(),
        left: 0,
        right: 0,
        top: 0,
        bottom: 0,
    };

    pub(super) fn of(data: &Data<'_>, theme: &Theme, size: Size) -> Self {
        let [left, right] = [0, 1].map(|side| {
            data.setup.ticks[side].map_or(0, |ticks| {
                let widths = ticks.values().map(|value| {
                    text::width(SMALL, &ticks.label(value, data.setup.axes[side].decimals))
                });
                widths.max().unwrap_or(0) + TICK + 1
            })
        });
        let (top, bottom) = top_and_bottom(data, theme, length(size.height));
        Self {
            size,
            left,
            right: length(size.width) - 1 - right,
            top,
            bottom,
        }
    }

    /// The columns that the samples are spread over, less one.
    fn run(&self, theme: &Theme) -> i32 {
        (self.right - self.left - 1 - theme.stroke()).max(0)
    }
}

/// What has to be painted for the last `unshown` samples.
pub(super) fn damage(data: &Data<'_>, theme: &Theme, unshown: usize) -> Area {
    let frame = &data.setup.frame;
    let next = data.setup.next;
    if theme.is_cells() || unshown >= data.places {
        return Area::EVERYTHING;
    }
    let x =
        |place: usize| frame.left + scale(place as u32, data.places as u32 - 1, frame.run(theme));
    let (from, to) = match next.checked_sub(unshown + 1).filter(|_| data.setup.sweeps) {
        Some(joined) => (x(joined), x(next + data.lead())),
        None => (frame.left, frame.right),
    };
    Area::new(
        from,
        frame.top,
        to - from + 2 + theme.stroke(),
        frame.bottom - frame.top + theme.stroke(),
    )
}

pub(super) fn paint(data: &Data<'_>, surface: &mut Surface<'_>) {
    let frame = data.setup.frame;
    let mut legend = surface.within(0, 0, surface.width(), frame.top - HALF_NUMBER);
    if legend.is_shown() {
        paint_legend(data, &mut legend);
    }
    if frame.bottom <= frame.top || frame.right <= frame.left {
        return;
    }
    surface.rect(
        frame.left,
        frame.bottom,
        frame.right - frame.left + 1,
        1,
        Ink::On,
    );
    for (side, ticks) in data.setup.ticks.into_iter().enumerate() {
        if let Some(ticks) = ticks {
            paint_axis(data, surface, side, ticks);
        }
    }
    if has_time_axis(data, surface.height())
        && surface.shows(0, frame.bottom, surface.width(), TIME_AXIS_HEIGHT + 1)
    {
        paint_time(data, surface);
    }
    (0..data.traces.len()).for_each(|trace| paint_trace(data, surface, trace));
}

fn pen(data: &Data<'_>, theme: &Theme, trace: usize) -> Pen {
    let own = data.traces.get(trace).and_then(|trace| trace.pattern);
    Pen {
        width: theme.stroke(),
        pattern: own.unwrap_or(PATTERNS[trace % PATTERNS.len()]),
    }
}

/// The units at their axes, and the traces' names between them.
fn paint_legend(data: &Data<'_>, legend: &mut Surface<'_>) {
    let theme = legend.theme();
    let width = legend.width();
    let font = theme.font;
    let stroke = theme.stroke();
    let gap = theme.gap_across();
    let [left, right] = [0, 1].map(|side| {
        data.setup.ticks[side].map_or("", |_| theme.translate(data.setup.axes[side].unit))
    });
    let end = (width - text::width(font, right)).max(width / 2);
    legend.write_until(0, end, left);
    legend.write_until(end, width, right);

    let start = text::width(font, left) + gap;
    let named = || {
        (0..)
            .zip(data.traces)
            .filter(|(_, trace)| !trace.name.is_empty())
    };
    let key = (KEY_LENGTH + 2) * stroke;
    let all: i32 = named()
        .map(|(_, trace)| key + text::width(font, theme.translate(trace.name)) + 2 * gap)
        .sum();
    let room = end - gap - start + 2 * gap;
    let count = named().count() as i32;
    let mut x = start + Align::Center.offset(room - all);
    for (index, trace) in named() {
        let own = if all <= room {
            key + text::width(font, theme.translate(trace.name)) + 2 * gap
        } else {
            room / count
        };
        let mut entry = legend.within(x, 0, own - 2 * gap, legend.height());
        let y = (entry.height() - stroke) / 2;
        pen(data, theme, index).line(
            &mut entry,
            Point::new(0, y),
            Point::new((KEY_LENGTH - 1) * stroke, y),
        );
        entry.write_until(key, entry.width(), theme.translate(trace.name));
        x += own;
    }
}

fn paint_axis(data: &Data<'_>, surface: &mut Surface<'_>, side: usize, ticks: Ticks) {
    let frame = data.setup.frame;
    let window = surface.window();
    let (x, tick_left) = if side == 0 {
        (frame.left, frame.left - TICK)
    } else {
        (frame.right, frame.right + 1)
    };
    surface.rect(x, frame.top, 1, frame.bottom - frame.top, Ink::On);
    let level = Span::new(ticks.low..=ticks.high).quick_dots(frame.bottom - frame.top);
    for value in ticks.values() {
        let y = frame.bottom - level(value);
        if y + HALF_NUMBER < window.top() || y - HALF_NUMBER >= window.bottom() {
            continue;
        }
        surface.rect(tick_left, y, TICK, 1, Ink::On);
        if side == 0 && window.left() < x || side == 1 && window.right() > x {
            let label = ticks.label(value, data.setup.axes[side].decimals);
            let left = if side == 0 {
                tick_left - text::width(SMALL, &label)
            } else {
                tick_left + TICK + 1
            };
            surface.print(SMALL, left, y - HALF_NUMBER, &label);
        }
        // One grid is enough.
        if (side == 0 || data.setup.ticks[0].is_none())
            && (window.top()..window.bottom()).contains(&y)
        {
            let columns = frame.left.max(window.left())..frame.right.min(window.right());
            for x in columns.filter(|x| (x - frame.left) % GRID_PITCH == 0) {
                surface.rect(x, y, 1, 1, Ink::On);
            }
        }
    }
}

fn paint_time(data: &Data<'_>, surface: &mut Surface<'_>) {
    let frame = data.setup.frame;
    let theme = surface.theme();
    let interval = data
        .setup
        .interval
        .map_or(0, |interval| interval.as_ticks());
    let whole = embassy_time::Duration::from_ticks(
        interval
            .saturating_mul(data.places as u64 - 1)
            .min(u64::MAX >> 20),
    );
    // The span is counted in thousandths of its unit.
    let (thousandths, unit) = match whole.as_millis() {
        ..3_000 => (whole.as_micros(), "ms"),
        millis @ ..180_000 => (millis, "s"),
        millis @ ..10_800_000 => (millis / 60, "min"),
        millis => (millis / 3600, "h"),
    };
    let span = thousandths.min(FARTHEST as u64) as i32;
    let run = frame.run(theme);
    let mut ticks = Ticks::within(0, span, run / (TICK_PITCH.1 + 8 * theme.stroke()) + 1);
    ticks.step = ticks.step.max(1000);
    let mut free = 0..surface.width();
    for time in ticks.values() {
        let along = scale(time as u32, span as u32, run);
        let (x, number) = match data.setup.sweeps {
            true => (frame.left + 1 + along, spelled(time / 1000, 0)),
            false => (frame.left + 1 + run - along, spelled(-time / 1000, 0)),
        };
        surface.rect(x, frame.bottom + 1, 1, TICK, Ink::On);
        let unit = if time == 0 { "" } else { theme.translate(unit) };
        let width = text::width(SMALL, &number) + text::width(SMALL, unit);
        let left = (x + 1 - width / 2).min(surface.width() + 1 - width).max(0);
        // A label that would touch the one before is left out.
        if free.contains(&left) && left + width <= free.end + 1 {
            let y = frame.bottom + TICK + 3;
            let end = surface.print(SMALL, left, y, &number);
            surface.print(SMALL, end, y, unit);
            free = if data.setup.sweeps {
                left + width + TICK..free.end
            } else {
                free.start..left - TICK
            };
        }
    }
}

fn paint_trace(data: &Data<'_>, surface: &mut Surface<'_>, trace: usize) {
    let frame = data.setup.frame;
    let theme = surface.theme();
    let window = surface.window();
    let Some(ticks) = data
        .traces
        .get(trace)
        .and_then(|trace| data.setup.ticks[usize::from(trace.side)])
    else {
        return;
    };
    let pen = pen(data, theme, trace);
    let left = frame.left + 1;
    let last = data.places as u32 - 1;
    if window.bottom() <= frame.top || window.top() > frame.bottom + 1 {
        return;
    }
    let level = Span::new(ticks.low..=ticks.high).quick_dots(frame.bottom - frame.top);
    // In 65,536ths of a dot, so that no sample needs a division.
    let pitch = (((frame.run(theme) as u32) << 16) / last).max(1);
    let place_at = |x: i32| (((x - left).max(0) as u32) << 16) / pitch;
    let mut before = None;
    for place in place_at(window.left() - pen.width).saturating_sub(1)
        ..=last.min(place_at(window.right()) + 1)
    {
        let x = left + ((place * pitch + 0x8000) >> 16) as i32;
        let point = data
            .at(place as usize, trace)
            .map(|sample| Point::new(x, frame.bottom - level(sample)));
        match (before, point) {
            (Some(from), Some(to)) => pen.line(surface, from, to),
            (None, Some(first)) if data.at((place as usize).wrapping_sub(1), trace).is_none() => {
                pen.dot(surface, first.x, first.y)
            }
            _ => {}
        }
        before = point;
    }
}
