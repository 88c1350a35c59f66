//! Where a window lies in a longer list.

use embedded_graphics::geometry::Size;
use lcdkit::font::Glyph;

use crate::divide::divide;
use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Node, Widget};

/// The thumb's width, and its least length.
const THUMB_STROKES: i32 = 3;

/// A vertical scrollbar. Menus have their own.
#[derive(Debug, Default)]
pub struct Scrollbar {
    node: Node,
    window: [u32; 3],
}

impl Scrollbar {
    /// A scrollbar whose window shows everything.
    pub const fn new() -> Self {
        Self {
            node: Node::new(),
            window: [0; 3],
        }
    }

    /// Shows that `shown` of `total` rows are in view, from row `first`.
    pub fn set(&mut self, first: u32, shown: u32, total: u32) {
        self.node.set(&mut self.window, [first, shown, total]);
    }
}

impl Widget for Scrollbar {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        Size::new(
            (THUMB_STROKES * theme.stroke()).max(1) as u32,
            theme.row_height(),
        )
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let mut window = self.window;
        while window[2] > u32::from(u16::MAX) {
            window = window.map(|rows| rows / 2);
        }
        let [first, shown, total] = window.map(|rows| rows.min(window[2]) as u16);
        paint_scrollbar(surface, first, shown, total);
    }
}

/// Paints a scrollbar down the surface's right edge.
pub(crate) fn paint_scrollbar(surface: &mut Surface<'_>, first: u16, shown: u16, total: u16) {
    let first = u32::from(first);
    let shown = u32::from(shown);
    let total = u32::from(total);
    // The top and the length of the thumb on a track of so many dots.
    let thumb = |track: i32, shortest: i32| {
        let length = match total {
            0 => track,
            _ => divide(track as u32 * shown, total).0 as i32,
        };
        let length = length.max(shortest).min(track);
        let hidden = total.saturating_sub(shown);
        let (top, _) = divide((track - length) as u32 * first.min(hidden), hidden.max(1));
        (top as i32, length)
    };
    let stroke = surface.style().sizes().stroke();
    let right = surface.width();
    let height = surface.height();
    match surface.look() {
        Look::Dots => {
            let (top, length) = thumb(height, THUMB_STROKES * stroke);
            surface.rect(right - 2 * stroke + stroke / 2, 0, 1, height, Ink::On);
            let width = THUMB_STROKES * stroke;
            surface.rect(right - width, top, width, length, Ink::On);
        }
        Look::Cells => {
            let (top, length) = thumb(8 * height, THUMB_STROKES);
            for y in 0..height {
                let below = |dot: i32| 0xFFu32 << (dot - 8 * y).clamp(0, 8);
                let rows = (below(top) & !below(top + length)) as u8;
                let glyph = Glyph::from_columns([0, rows, 0xFF, rows, 0]);
                surface.glyph_cell(right - 1, y, if rows == 0 { '|' } else { '#' }, glyph);
            }
        }
        Look::None => {}
    }
}
