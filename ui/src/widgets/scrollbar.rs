//! Where a window lies in a longer list.

use embedded_graphics::geometry::Size;
use lcdkit::font::Glyph;

use crate::paint::{Ink, Surface, Theme};
use crate::scene::{Node, Widget};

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
        Size::new((3 * theme.stroke()).max(1) as u32, theme.row_height())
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
    let (stroke, right) = (surface.theme().stroke(), surface.width());
    let track = surface.height() as u32 * if stroke == 0 { 8 } else { 1 };
    let (first, shown, total) = (u32::from(first), u32::from(shown), u32::from(total));
    let thumb = (track * shown)
        .checked_div(total)
        .unwrap_or(track)
        .max(3 * stroke.max(1) as u32)
        .min(track);
    let hidden = total.saturating_sub(shown);
    let top = ((track - thumb) * first.min(hidden))
        .checked_div(hidden)
        .unwrap_or(0) as i32;
    if stroke > 0 {
        surface.rect(right - 2 * stroke + stroke / 2, 0, 1, track as i32, Ink::On);
        return surface.rect(right - 3 * stroke, top, 3 * stroke, thumb as i32, Ink::On);
    }
    for y in 0..surface.height() {
        let below = |dot: i32| 0xFFu32 << (dot - 8 * y).clamp(0, 8);
        let rows = (below(top) & !below(top + thumb as i32)) as u8;
        surface.cell(
            right - 1,
            y,
            if rows == 0 { '|' } else { '#' },
            Some(Glyph::from_columns([0, rows, 0xFF, rows, 0])),
        );
    }
}
