//! Text on a surface.

use embedded_graphics::geometry::Point;

use super::{Surface, text};
use crate::area::length;
use crate::paint::fonts::Font;

impl Surface<'_> {
    /// The top of a line of `font` that is centred in the surface. The spare half dot goes above,
    /// as the bottom row of most type is empty.
    pub(crate) fn middle(&self, font: &dyn Font) -> i32 {
        let spare = self.height() - length(font.height());
        (spare + i32::from(!self.theme().is_cells())).max(0) / 2
    }

    /// Paints `text`, and returns where it ends.
    pub(crate) fn print(&mut self, font: &dyn Font, mut x: i32, y: i32, text: &str) -> i32 {
        let window = self.window().inset(-length(font.overhang()), 0);
        let in_view = y < window.bottom() && y + length(font.height()) > window.top();
        for character in text.chars().filter_map(text::visible) {
            let next = x.saturating_add(length(font.advance(character)));
            if in_view && x < window.right() && next > window.left() {
                font.draw(character, Point::new(x, y), self);
            }
            x = next;
        }
        x
    }

    /// Paints `text` centred in height from `x`. What would pass `right` gives way to an ellipsis.
    pub(crate) fn print_until(&mut self, font: &dyn Font, x: i32, right: i32, text: &str) {
        let (y, symbols) = (self.middle(font), self.theme().symbols);
        if text::fit(font, text, right - x).0 == text.len() {
            self.print(font, x, y, text);
            return;
        }
        let ellipsis = text::advance(symbols, '…');
        let (len, _) = text::fit(font, text, right - x - ellipsis);
        let end = self.print(font, x, y, text.get(..len).unwrap_or(""));
        if end + ellipsis <= right {
            self.print(
                symbols,
                end,
                y + length(font.height()) - length(symbols.height()),
                "…",
            );
        }
    }
}
