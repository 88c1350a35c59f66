//! What a panel should show, worked out without the driver.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::font::Glyph;
use lcdkit_sim::{Picture, Sim};

/// A picture to draw on, dot by dot.
#[derive(Clone)]
pub struct Dots(pub Picture);

impl Dots {
    pub fn like(sim: &Sim) -> Self {
        let (width, height) = sim.module().size();
        Self(Picture::blank(width, height))
    }

    /// Moves the picture up, as a ring.
    pub fn roll(&mut self, dots: i32) {
        let (width, height) = self.0.size();
        let dots = dots.rem_euclid(height as i32) as usize;
        self.0 = Picture::from_fn(width, height, |x, y| self.0.get(x, (y + dots) % height));
    }

    pub fn seen(&self, inverted: bool, upside_down: bool) -> Self {
        let (width, height) = self.0.size();
        Self(Picture::from_fn(width, height, |x, y| match upside_down {
            true => self.0.get(width - 1 - x, height - 1 - y) != inverted,
            false => self.0.get(x, y) != inverted,
        }))
    }

    #[track_caller]
    pub fn assert_on(&self, sim: &Sim) {
        sim.assert_clean();
        if let Some(difference) = sim.picture().difference(&self.0) {
            panic!("{difference}");
        }
    }
}

impl OriginDimensions for Dots {
    fn size(&self) -> Size {
        let (width, height) = self.0.size();
        Size::new(width as u32, height as u32)
    }
}

impl DrawTarget for Dots {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            // A negative coordinate becomes a huge one, which is outside too.
            self.0
                .set(point.x as usize, point.y as usize, color.is_on());
        }
        Ok(())
    }
}

/// The dots of one cell of a character panel's picture.
pub fn dots_of_cell(picture: &Picture, column: usize, row: usize) -> Glyph {
    Glyph::from_columns(std::array::from_fn(|x| {
        (0..8).fold(0, |dots, y| {
            dots | u8::from(picture.get(column * 5 + x, row * 8 + y)) << y
        })
    }))
}

/// Rows of cells: a character, or the glyph that replaces it.
pub struct Cells(pub Vec<Vec<(char, Option<Glyph>)>>);

impl Cells {
    pub fn like(sim: &Sim) -> Self {
        let (columns, rows) = sim.module().cells().unwrap();
        Self(vec![vec![(' ', None); columns]; rows])
    }

    pub fn difference(&self, sim: &Sim) -> Option<String> {
        let shown = sim.rows();
        let picture = sim.picture();
        for (row, cells) in self.0.iter().enumerate() {
            for (column, (wanted, character)) in cells.iter().zip(shown[row].chars()).enumerate() {
                let right = match wanted.1 {
                    Some(glyph) => dots_of_cell(&picture, column, row) == glyph,
                    None => character == wanted.0,
                };
                if !right {
                    return Some(format!("({column}, {row}) of {shown:?} is not {wanted:?}"));
                }
            }
        }
        let marked = (0..2)
            .filter_map(|chip| sim.st7066u(chip))
            .any(|chip| chip.cursor_on || chip.blink_on);
        marked.then(|| "a cursor shows".into())
    }
}
