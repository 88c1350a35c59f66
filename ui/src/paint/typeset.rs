//! Text on a surface.

use embedded_graphics::geometry::Point;

use super::{Line, Look, Surface, Writing, text};
use crate::area::{length, position};
use crate::paint::fonts::Font;

/// Far beyond any panel, and far from overflow.
const FARTHEST: i32 = i32::MAX / 2;

impl Surface<'_> {
    /// The `y` at which a line of `font` is centred in the surface's height. The spare half dot goes
    /// above, as the bottom row of most type is empty.
    pub fn middle(&self, font: &(impl Font + ?Sized)) -> i32 {
        let spare = self.height() - length(font.height());
        let half = spare.saturating_add((self.look() == Look::Dots).into()) >> 1;
        half.max(0) + spare.clamp(-length(font.headroom()), 0)
    }

    /// Paints a line of `text` in `font` from its top left, and returns the `x` where it ends. Take the
    /// font from [`Theme::font_or`](super::Theme::font_or), as a character panel shows no other.
    pub fn print(&mut self, font: &dyn Font, x: i32, y: i32, text: &str) -> i32 {
        let in_view = self.shows(0, y, self.width(), length(font.height()));
        let mut x = x.clamp(-FARTHEST, FARTHEST);
        for (_, character) in text::letters(font, text) {
            let next = (x + length(font.advance(character))).min(FARTHEST);
            if in_view && self.shows_columns(x, next, font) {
                font.draw(character, Point::new(x, position(y)), self);
            }
            x = next;
        }
        x
    }

    /// Paints a line of `text` in `font` from `x`, centred in the surface's height. What would pass
    /// `right` gives way to an ellipsis.
    pub fn print_until(&mut self, font: &dyn Font, x: i32, right: i32, text: &str) {
        self.write_until(position(x), position(right), &(font, text));
    }

    /// Paints an arrow or the like at `x`, centred in the surface's height. It comes from the built-in
    /// font, as the theme's own may lack it, and is [`symbol_width`](super::Theme::symbol_width) wide.
    pub fn symbol(&mut self, x: i32, symbol: char) {
        let mut line = Line::new(self.style());
        line.x = x.min(FARTHEST);
        line.paint_on(self);
        line.symbol(symbol);
    }

    fn shows_type(&mut self, font: &dyn Font) -> bool {
        self.shows(0, self.middle(font), self.width(), length(font.height()))
    }

    /// [`Self::print_until`] for any writing.
    pub(crate) fn write_until(&mut self, x: i32, right: i32, text: &(impl Writing + ?Sized)) {
        let style = self.style();
        // Large type leaves whole tiles of a row empty.
        if let Some(font) = style.other_font().get()
            && text.is_in_themes_font()
            && !self.shows_type(font)
            && !self.shows_type(style.theme.symbols)
        {
            return;
        }
        let mut line = Line::new(style);
        line.x = x;
        text.write(&mut line);
        let is_cut = line.x > right;
        let limit = right
            - if is_cut {
                style.sizes().symbol_width()
            } else {
                0
            };
        line.x = x;
        line.limit = limit;
        line.paint_on(self);
        text.write(&mut line);
        if is_cut && x <= limit {
            line.end_in_ellipsis();
        }
    }
}
