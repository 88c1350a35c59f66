//! The recent history of a value.

use core::ops::RangeInclusive;

use embedded_graphics::geometry::Size;
use heapless::HistoryBuf;
use heapless::history_buf::HistoryBufView;
use lcdkit::font::Glyph;

use super::scale::Span;
use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Node, Tick, Widget};

/// So many of the steepest lines take a Cortex-M0+ about 0.3 ms.
const SAMPLES_A_TILE: i32 = 56;

/// A sparkline of the last `N` samples, the newest on the right. For axes or several traces there is
/// [`Plot`](super::Plot).
///
/// Samples move closer together once they would not all fit. Where several share a column, the peaks
/// survive.
///
/// On a character panel each cell is one sample, in steps of two dots, using four glyph slots.
#[derive(Debug)]
pub struct Chart<const N: usize = 64> {
    node: Node,
    span: Span,
    samples: HistoryBuf<i32, N>,
}

impl<const N: usize> Chart<N> {
    /// An empty chart whose height stands for `range`.
    pub const fn new(range: RangeInclusive<i32>) -> Self {
        const { assert!(N >= 2, "a chart needs room for two samples") };
        Self {
            node: Node::new(),
            span: Span::new(range),
            samples: HistoryBuf::new(),
        }
    }

    /// Makes its height stand for another range.
    pub fn set_range(&mut self, range: RangeInclusive<i32>) {
        self.node.set(&mut self.span, Span::new(range));
    }

    /// Adds a sample, and forgets the oldest if the chart is full.
    pub fn push(&mut self, sample: i32) {
        self.samples.write(sample);
        self.node.repaint();
    }

    /// Forgets all samples.
    pub fn clear(&mut self) {
        self.samples.clear();
        self.node.repaint();
    }
}

impl<const N: usize> Widget for Chart<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let rows = if theme.is_cells() { 1 } else { 2 };
        Size::new(8 * theme.em() as u32, rows * theme.row_height())
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        tick.limit_tiles(SAMPLES_A_TILE * tick.area.width() / N.clamp(1, i16::MAX as usize) as i32);
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        match surface.look() {
            Look::Cells => paint_cells(self.samples.as_view(), self.span, surface),
            Look::Dots => paint_dots(self.samples.as_view(), self.span, surface),
            Look::None => {}
        }
    }
}

fn paint_cells(samples: &HistoryBufView<i32>, span: Span, surface: &mut Surface<'_>) {
    let newest_first = samples.oldest_ordered().rev();
    for (x, &sample) in (0..surface.width()).rev().zip(newest_first) {
        paint_cell_column(surface, x, span, sample);
    }
}

/// A bar as tall as the surface at the top of `span`, in steps of two dots.
pub(super) fn paint_cell_column(surface: &mut Surface<'_>, x: i32, span: Span, sample: i32) {
    let height = surface.height();
    let dots = 2 * (1 + span.dots(sample, 4 * height - 1));
    for y in 0..height {
        let rows = (dots - 8 * (height - 1 - y)).clamp(0, 8);
        let glyph = Glyph::from_columns([(0xFF00u32 >> rows) as u8; 5]);
        surface.glyph_cell(x, y, if rows > 4 { '#' } else { '_' }, glyph);
    }
}

fn paint_dots(samples: &HistoryBufView<i32>, span: Span, surface: &mut Surface<'_>) {
    let width = surface.width();
    let stroke = surface.theme().stroke();
    let window = surface.window();
    let floor = surface.height() - stroke;
    for y in [floor / 2, floor]
        .into_iter()
        .filter(|y| (window.top()..window.bottom()).contains(y))
    {
        for x in (window.left()..window.right()).filter(|x| x & (4 * stroke - 1) == 0) {
            surface.rect(x, y, 1, 1, Ink::On);
        }
    }
    let gaps = samples.capacity().min(i16::MAX as usize) as i32 - 1;
    let whole_step = ((width + gaps - 1) / gaps).max(1);
    let steps = samples.len().saturating_sub(1) as u32;
    // In 65,536ths of a dot.
    let pitch = match steps.checked_mul(whole_step as u32) {
        Some(length) if length <= width as u32 => (whole_step as u32) << 16,
        _ => (((width - stroke).max(0) as u32) << 16) / steps,
    };
    let mut distance = 0x8000;
    let dots = span.quick_dots(floor);
    let level = |&sample: &i32| floor - dots(sample);
    let mut right = width - stroke;
    let mut newest_first = samples.oldest_ordered().rev().peekable();
    while let Some(newer) = newest_first
        .next()
        .filter(|_| right + stroke > window.left())
    {
        let step = (((distance + pitch) >> 16) - (distance >> 16)) as i32;
        distance += pitch;
        if right - step < window.right() {
            let from = level(newer);
            let (to, columns) = newest_first
                .peek()
                .map_or((from, 1), |older| (level(older), step.max(1)));
            if from.min(to) < window.bottom() && from.max(to) + stroke > window.top() {
                // In 256ths of a dot, so that there is one division to a sample.
                let slope = if step <= 1 {
                    (to - from) << 8
                } else {
                    ((to - from) << 8) / step
                };
                let mut near = from;
                for column in 0..columns {
                    let far = if column + 1 >= step && columns >= step {
                        to
                    } else {
                        from + ((slope * (column + 1) + 128) >> 8)
                    };
                    if near.min(far) < window.bottom() && near.max(far) + stroke > window.top() {
                        surface.rect(
                            right - column,
                            near.min(far),
                            stroke,
                            (near - far).abs() + stroke,
                            Ink::On,
                        );
                    }
                    near = far;
                }
            }
        }
        right -= step;
    }
}
