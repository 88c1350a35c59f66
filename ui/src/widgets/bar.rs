//! A value as a length.

use core::ops::{Range, RangeInclusive};

use embedded_graphics::geometry::Size;
use lcdkit::font::Glyph;

use super::scale::Span;
use crate::align::Align;
use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Node, Widget};

/// The rows of a cell that a horizontal bar fills, which keep it apart from its neighbours.
const CELL_BAND: u8 = 0x3E;

/// The same for a bar that is several cells tall, which would otherwise read as one bar in each.
const WHOLE_CELL: u8 = 0xFF;

/// A bar that is exact to one dot, on character panels too, where it takes two or three glyph
/// slots.
#[derive(Debug)]
pub struct Bar {
    node: Node,
    span: Span,
    value: i32,
    vertical: bool,
    from_zero: bool,
}

impl Bar {
    /// An empty horizontal bar for values in `range`.
    pub const fn new(range: RangeInclusive<i32>) -> Self {
        let span = Span::new(range);
        Self {
            node: Node::new(),
            span,
            value: span.low(),
            vertical: false,
            from_zero: false,
        }
    }

    /// Makes it grow upwards.
    #[must_use]
    pub const fn with_upward_fill(self) -> Self {
        Self {
            vertical: true,
            ..self
        }
    }

    /// Makes it grow both ways from where 0 lies in its range, and sets it to 0.
    #[must_use]
    pub const fn with_center_zero(self) -> Self {
        Self {
            from_zero: true,
            value: 0,
            ..self
        }
    }

    /// Shows `value`, or the end of the range that it lies beyond.
    pub fn set(&mut self, value: i32) {
        self.node.set(&mut self.value, self.span.clamp(value));
    }
}

impl Widget for Bar {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let row = theme.row_height();
        let em = theme.em() as u32;
        if self.vertical {
            Size::new(row, 2 * row)
        } else {
            Size::new(6 * em, row)
        }
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        paint_level(surface, self.vertical, &|dots| {
            let end = self.span.dots(self.value, dots);
            if !self.from_zero {
                return 0..end;
            }
            // At least one dot marks the zero.
            let zero = self.span.dots(0, dots);
            if end == zero {
                (zero - 1).max(0)..zero.max(1)
            } else {
                end.min(zero)..end.max(zero)
            }
        });
    }
}

/// Paints a bar over the surface. `filled` says which of so many dots are set.
pub(crate) fn paint_level(
    surface: &mut Surface<'_>,
    vertical: bool,
    filled: &dyn Fn(i32) -> Range<i32>,
) {
    let width = surface.width();
    let height = surface.height();
    match surface.look() {
        Look::Cells => {
            let dots = if vertical { 8 * height } else { 5 * width };
            paint_cells(surface, vertical, filled(dots));
        }
        Look::Dots => paint_dots(surface, vertical, filled),
        Look::None => {}
    }
}

fn paint_dots(surface: &mut Surface<'_>, vertical: bool, filled: &dyn Fn(i32) -> Range<i32>) {
    let width = surface.width();
    let height = surface.height();
    let stroke = surface.theme().stroke();
    // As tall as capitals at one stroke, and no fatter than looks right in a taller row.
    let thickness = if vertical {
        height
    } else {
        (height - stroke).min(7 * stroke + height / 8 - 1)
    };
    let y = Align::Center.offset(height - thickness);
    let rim = 2 * stroke;
    surface.outline(0, y, width, thickness);
    if vertical {
        let dots = filled(height - 2 * rim);
        surface.rect(
            rim,
            height - rim - dots.end,
            width - 2 * rim,
            dots.end - dots.start,
            Ink::On,
        );
    } else {
        let dots = filled(width - 2 * rim);
        surface.rect(
            rim + dots.start,
            y + rim,
            dots.end - dots.start,
            thickness - 2 * rim,
            Ink::On,
        );
    }
}

fn paint_cells(surface: &mut Surface<'_>, vertical: bool, dots: Range<i32>) {
    let window = surface.window();
    let height = surface.height();
    let is_thick = !vertical && height > 1;
    let band = if is_thick { WHOLE_CELL } else { CELL_BAND };
    for y in window.top()..window.bottom() {
        for x in window.left()..window.right() {
            let columns = if vertical {
                let bottom = 8 * (height - 1 - y);
                [(0..8).fold(0, |rows, dot| {
                    rows << 1 | u8::from(dots.contains(&(bottom + dot)))
                }); 5]
            } else {
                core::array::from_fn(|dot| {
                    if dots.contains(&(5 * x + dot as i32)) {
                        band
                    } else {
                        0
                    }
                })
            };
            if columns == [0; 5] {
                if !is_thick || y == Align::Center.offset(height - 1) {
                    surface.cell(x, y, '·');
                }
            } else {
                let set: u32 = columns.iter().map(|column| column.count_ones()).sum();
                surface.glyph_cell(
                    x,
                    y,
                    if set >= 15 { '#' } else { '-' },
                    Glyph::from_columns(columns),
                );
            }
        }
    }
}
