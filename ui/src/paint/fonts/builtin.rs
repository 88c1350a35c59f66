//! lcdkit's 5x8 glyphs at any size.

use embedded_graphics::geometry::Point;
use lcdkit::font::{Glyph, compose_latin, glyph_or_box};

use super::Font;
use crate::divide::divide;
use crate::paint::Surface;

/// 6x8, with the repertoire of [`lcdkit::font::glyph`]. Anything else shows as a box.
pub const SMALL: &dyn Font = &Plain;

/// [`SMALL`] at 12x16, with smoothed diagonals.
pub const LARGE: &dyn Font = &Doubled;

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

/// The same as `Scaled(2)`, but it links no code for the other sizes.
struct Doubled;

impl Font for Doubled {
    fn height(&self) -> u32 {
        16
    }

    fn advance(&self, _: char) -> u32 {
        12
    }

    fn pitch(&self) -> Option<u32> {
        Some(self.advance(' '))
    }

    fn compose(&self, letter: char, mark: char) -> Option<char> {
        compose_latin(letter, mark)
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        draw_doubled(surface, at.x, at.y, glyph_or_box(character));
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
    match scale {
        1 => surface.columns(x, y, &glyph.columns()),
        2 => draw_doubled(surface, x, y, glyph),
        _ => draw_strips(surface, x, y, glyph, scale, |columns, skipped| {
            let mut strip = [0; 5 * LARGEST_SCALE as usize];
            enlarge(columns, scale, skipped, &mut strip);
            strip
        }),
    }
}

fn draw_doubled(surface: &mut Surface<'_>, x: i32, y: i32, glyph: Glyph) {
    draw_strips(surface, x, y, glyph, 2, doubled);
}

/// Paints those strips of eight rows that are in view. `strip` makes one from the glyph between two blank
/// columns, and from the number of rows above the strip.
fn draw_strips<const WIDTH: usize>(
    surface: &mut Surface<'_>,
    x: i32,
    y: i32,
    glyph: Glyph,
    scale: i32,
    strip: impl Fn(&[u8; 7], i32) -> [u8; WIDTH],
) {
    let [a, b, c, d, e] = glyph.columns();
    if a | b | c | d | e == 0 {
        return;
    }
    let Some(rows) = surface.shown_rows(x, y, 5 * scale, 8 * scale) else {
        return;
    };
    let columns = [0, a, b, c, d, e, 0];
    let mut top = rows.start;
    while top < rows.end {
        surface.columns(x, top, &strip(&columns, top - y)[..5 * scale as usize]);
        top += 8;
    }
}

/// Eight rows, from the row `skipped` on, of a glyph between two blank columns.
fn enlarge(columns: &[u8; 7], scale: i32, skipped: i32, strip: &mut [u8]) {
    let scale = scale as usize;
    let (first_row, down) = divide(skipped as u32, scale as u32);
    let whole = (1u32 << scale) - 1;
    for (index, strip) in strip.chunks_exact_mut(scale).take(5).enumerate() {
        let own = columns[index + 1];
        let [left_above, left_below] = notches(own, columns[index]);
        let [right_above, right_below] = notches(own, columns[index + 2]);
        // The dots of each row of the glyph begin at `top`, counted from `down` above the strip.
        let mut row = 1u32 << first_row;
        let mut top = 0;
        let mut solid = 0;
        while top < down + 8 {
            let has = |rows: u8| u32::from(rows) & row != 0;
            if has(own) {
                solid |= whole << top;
            } else if has(left_above | left_below | right_above | right_below) {
                for depth in 0..scale - 1 {
                    let above = whole >> (depth + 1);
                    let below = whole & !((2 << depth) - 1);
                    let dots = |at_top, at_bottom| {
                        let dots = if has(at_top) { above } else { 0 }
                            | if has(at_bottom) { below } else { 0 };
                        (dots << top >> down) as u8
                    };
                    strip[depth] |= dots(left_above, left_below);
                    strip[scale - 1 - depth] |= dots(right_above, right_below);
                }
            }
            row <<= 1;
            top += scale as u32;
        }
        strip
            .iter_mut()
            .for_each(|column| *column |= (solid >> down) as u8);
    }
}

/// The clear dots of the column `own` that have a notch towards `side`: at their top, and at their
/// bottom.
fn notches(own: u8, side: u8) -> [u8; 2] {
    let beside = side & !own;
    let diagonal = own & !side;
    [beside & diagonal << 1, beside & diagonal >> 1]
}

/// [`enlarge`] at twice the size, which is that of all text on a large panel, in a fifth of the time.
fn doubled(columns: &[u8; 7], skipped: i32) -> [u8; 10] {
    /// Five bits, with a clear one above each.
    static SPREAD: [u16; 32] = {
        let mut table = [0; 32];
        let mut bits = 1;
        while bits < table.len() {
            table[bits] = table[bits >> 1] << 2 | bits as u16 & 1;
            bits += 1;
        }
        table
    };
    let spread = |rows: u8| u32::from(SPREAD[usize::from(rows) >> (skipped as usize / 2 % 8) & 31]);
    let half = |own: u8, side: u8| {
        let [above, below] = notches(own, side);
        ((spread(own | above) | spread(own | below) << 1) >> (skipped & 1)) as u8
    };
    let mut strip = [0; 10];
    for index in 0..5 {
        let own = columns[index + 1];
        strip[2 * index] = half(own, columns[index]);
        strip[2 * index + 1] = half(own, columns[index + 2]);
    }
    strip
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
        surface.cell(at.x, at.y, character);
    }
}
