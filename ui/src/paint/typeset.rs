//! Text on a surface.

use embedded_graphics::geometry::Point;

use super::{Line, Surface, Writing, text};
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

    /// Paints one of the theme's symbols at `x`, centred in height.
    #[inline(never)]
    pub(crate) fn symbol(&mut self, x: i32, symbol: char) {
        let symbols = self.theme().symbols;
        symbols.draw(symbol, Point::new(x, self.middle(symbols)), self);
    }

    /// Paints `text` centred in height from `x`. What would pass `right` gives way to an ellipsis.
    pub(crate) fn print_until(
        &mut self,
        font: &dyn Font,
        x: i32,
        right: i32,
        text: &(impl Writing + ?Sized),
    ) {
        let theme = self.theme();
        let (symbols, mut line) = (theme.symbols, Line::new(theme));
        (line.font, line.x) = (font, x);
        text.write(&mut line);
        let is_cut = line.x > right;
        let limit = right
            - if is_cut {
                length(symbols.advance('…'))
            } else {
                0
            };
        let bottom = self.middle(font) + length(font.height());
        (line.x, line.limit) = (x, limit);
        line.paint_on(self);
        text.write(&mut line);
        let end = line.x;
        if is_cut && end <= limit {
            let top = bottom - length(symbols.height());
            symbols.draw('…', Point::new(end, top), self);
        }
    }
}
