//! lcdkit's 5x8 glyphs at any size.

use embedded_graphics::geometry::Point;
use lcdkit::font::{Glyph, compose_latin, glyph_or_box};

use super::Font;
use crate::paint::Surface;

/// 6x8, with the repertoire of [`lcdkit::font::glyph`]. Anything else shows as a box.
pub const SMALL: &dyn Font = &Plain;

/// [`SMALL`] at 12x16, with smoothed diagonals.
pub const LARGE: &dyn Font = &Scaled(2);

pub(crate) const CELLS: &dyn Font = &Cells;

pub(crate) struct Plain;

impl Font for Plain {
    fn height(&self) -> u32 {
        8
    }

    fn advance(&self, _: char) -> u32 {
        6
    }

    fn pitch(&self) -> Option<u32> {
        Some(self.advance(' '))
    }

    fn compose(&self, letter: char, mark: char) -> Option<char> {
        compose_latin(letter, mark)
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        surface.columns(at.x, at.y, &glyph_or_box(character).columns());
    }
}

pub(crate) const LARGEST_SCALE: i32 = 14;

/// From 1 to [`LARGEST_SCALE`] times the size.
pub(crate) struct Scaled(pub(crate) u8);

impl Font for Scaled {
    fn height(&self) -> u32 {
        8 * u32::from(self.0)
    }

    fn advance(&self, _: char) -> u32 {
        6 * u32::from(self.0)
    }

    fn pitch(&self) -> Option<u32> {
        Some(self.advance(' '))
    }

    fn compose(&self, letter: char, mark: char) -> Option<char> {
        compose_latin(letter, mark)
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        draw_scaled(surface, at.x, at.y, glyph_or_box(character), self.0.into());
    }
}

/// Enlarges each dot to a square, and fills the notch wherever two squares meet only at a corner.
pub(crate) fn draw_scaled(surface: &mut Surface<'_>, x: i32, y: i32, glyph: Glyph, scale: i32) {
    if !surface.shows(x, y, 5 * scale, 8 * scale) {
        return;
    }
    let [a, b, c, d, e] = glyph.columns();
    let (columns, window) = ([0, a, b, c, d, e, 0], surface.window());
    let mut top = window.top().max(y);
    while top < window.bottom().min(y + 8 * scale) {
        let mut strip = [0; 5 * LARGEST_SCALE as usize];
        let (mut row, mut down) = ((top - y) / scale, (top - y) % scale);
        for bit in 0..8.min(y + 8 * scale - top) {
            for (index, near) in columns.windows(3).enumerate() {
                // Bit 1 is this row; bits 0 and 2 are those above and below.
                let [left, own, right] =
                    [near[0], near[1], near[2]].map(|column| u32::from(column) << 1 >> row);
                let notch = |side: u32| {
                    let diagonal = if side & 2 == 0 { 0 } else { own & !side };
                    let from_above = if diagonal & 1 == 0 {
                        0
                    } else {
                        scale - 1 - down
                    };
                    from_above.max(if diagonal & 4 == 0 { 0 } else { down })
                };
                let (from_left, from_right) = if own & 2 == 0 {
                    (notch(left), notch(right))
                } else {
                    (scale, 0)
                };
                for across in (0..from_left).chain(scale - from_right..scale) {
                    strip[index * scale as usize + across as usize] |= 1 << bit;
                }
            }
            (row, down) = if down + 1 == scale {
                (row + 1, 0)
            } else {
                (row, down + 1)
            };
        }
        surface.columns(x, top, &strip[..5 * scale as usize]);
        top += 8;
    }
}

pub(crate) struct Cells;

impl Font for Cells {
    fn height(&self) -> u32 {
        1
    }

    fn advance(&self, _: char) -> u32 {
        1
    }

    fn compose(&self, letter: char, mark: char) -> Option<char> {
        compose_latin(letter, mark)
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        surface.cell(at.x, at.y, character, None);
    }
}
