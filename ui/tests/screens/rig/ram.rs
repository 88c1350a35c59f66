//! Panels of any size that are only memory, and take no time.

use std::collections::HashSet;
use std::convert::Infallible;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit::font::Glyph;
use lcdkit::panel::Panel;
use lcdkit_sim::Picture;
use lcdkit_ui::{Scene, TargetPanel, Ui};

/// Runs a future that only yields, with the clock standing still.
pub fn at_once<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    for _ in 0..100_000 {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
    panic!("the frame never ended");
}

/// A plain `DrawTarget`. It starts with every dot set, and allows no drawing beyond its edges.
pub struct Dots {
    pub picture: Picture,
    pub origin: Point,
    pub drawn: usize,
    pub is_broken: bool,
}

impl Dots {
    pub fn ui(width: usize, height: usize) -> Ui<TargetPanel<Self>> {
        Ui::new(TargetPanel::new(Self {
            picture: Picture::from_fn(width, height, |_, _| true),
            origin: Point::zero(),
            drawn: 0,
            is_broken: false,
        }))
    }
}

impl Dimensions for Dots {
    fn bounding_box(&self) -> Rectangle {
        let (width, height) = self.picture.size();
        Rectangle::new(self.origin, Size::new(width as u32, height as u32))
    }
}

impl DrawTarget for Dots {
    type Color = BinaryColor;
    type Error = &'static str;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        if self.is_broken {
            return Err("broken");
        }
        let bounds = self.bounding_box();
        for Pixel(point, color) in pixels {
            assert!(bounds.contains(point), "{point} is off the target");
            let Point { x, y } = point - self.origin;
            self.picture.set(x as usize, y as usize, color.is_on());
            self.drawn += 1;
        }
        Ok(())
    }
}

/// A fresh paint of `scene` on dots.
pub fn dots(width: usize, height: usize, scene: &mut impl Scene) -> Picture {
    let mut ui = Dots::ui(width, height);
    at_once(ui.show(scene)).unwrap();
    ui.release().release().picture
}

/// A character panel with no limit on glyphs.
#[derive(Debug, PartialEq)]
pub struct Cells(pub Vec<Vec<(char, Option<Glyph>)>>);

impl Cells {
    pub fn ui(columns: usize, rows: usize) -> Ui<Self> {
        Ui::new(Self(vec![vec![('?', None); columns]; rows]))
    }

    /// At least as many as the glyph slots that a real module would need.
    pub fn slots_needed(&self) -> usize {
        let special = self.0.iter().flatten().filter(|(character, glyph)| {
            glyph.is_some() || !character.is_ascii() || "\\~".contains(*character)
        });
        let shapes = special.map(|(character, glyph)| (*character, glyph.map(Glyph::columns)));
        shapes.collect::<HashSet<_>>().len()
    }
}

impl Panel for Cells {
    type Error = Infallible;
    const CELLS: bool = true;

    fn extent(&self) -> Size {
        Size::new(
            self.0.first().map_or(0, Vec::len) as u32,
            self.0.len() as u32,
        )
    }

    fn put_cell(&mut self, column: usize, row: usize, character: char, glyph: Option<Glyph>) {
        self.0[row][column] = (character, glyph);
    }

    async fn present(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// A fresh paint of `scene` on cells.
pub fn cells(columns: usize, rows: usize, scene: &mut impl Scene) -> Cells {
    let mut ui = Cells::ui(columns, rows);
    let Ok(()) = at_once(ui.show(scene));
    ui.release()
}
