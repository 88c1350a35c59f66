//! Text on a surface.

use embedded_graphics::geometry::Point;

use super::{Line, Look, Surface, Theme, Writing, text};
use crate::area::length;
use crate::paint::fonts::Font;

/// Far beyond any panel, and far from overflow.
const FARTHEST: i32 = i32::MAX / 2;

impl Surface<'_> {
    /// The top of a line of `font` that is centred in the surface. The spare half dot goes above,
    /// as the bottom row of most type is empty.
    #[inline(always)]
    pub(crate) fn middle(&self, font: &(impl Font + ?Sized)) -> i32 {
        let spare = self.height() - length(font.height());
        let half = (spare + i32::from(self.theme().look() == Look::Dots)) >> 1;
        half.max(0) + spare.clamp(-length(font.headroom()), 0)
    }

    /// Paints `text`, and returns where it ends.
    pub(crate) fn print(&mut self, font: &dyn Font, mut x: i32, y: i32, text: &str) -> i32 {
        let in_view = self.shows(0, y, self.width(), length(font.height()));
        for (_, character) in text::letters(font, text) {
            let next = (x + length(font.advance(character))).min(FARTHEST);
            if in_view && self.shows_columns(x, next, font) {
                font.draw(character, Point::new(x, y), self);
            }
            x = next;
        }
        x
    }

    fn shows_type(&mut self, font: &dyn Font) -> bool {
        self.shows(0, self.middle(font), self.width(), length(font.height()))
    }

    /// Paints one of the theme's symbols at `x`, centred in height.
    pub(crate) fn symbol(&mut self, x: i32, symbol: char) {
        let mut line = Line::new(self.theme());
        line.x = x;
        line.paint_on(self);
        line.symbol(symbol);
    }

    /// Paints `text` centred in height from `x`. What would pass `right` gives way to an ellipsis.
    pub(crate) fn print_until(&mut self, x: i32, right: i32, text: &(impl Writing + ?Sized)) {
        let Some(theme) = self.theme().known() else {
            return;
        };
        // Large type leaves whole tiles of a row empty.
        if Theme::may_be_other()
            && text.is_in_themes_font()
            && !self.shows_type(theme.font)
            && !self.shows_type(theme.symbols)
        {
            return;
        }
        let mut line = Line::new(theme);
        line.x = x;
        text.write(&mut line);
        let is_cut = line.x > right;
        let limit = right - if is_cut { theme.symbol_width() } else { 0 };
        line.x = x;
        line.limit = limit;
        line.paint_on(self);
        text.write(&mut line);
        if is_cut && x <= limit {
            line.end_in_ellipsis();
        }
    }
}
