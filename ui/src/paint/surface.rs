//! A widget's own patch of the glass.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit::font::Glyph;

use super::fonts::{Font, draw_scaled};
use super::sink::Clip;
use super::{Look, Sink, Style, Theme};
use crate::area::{Area, length, position};
use crate::linked::{Glyphs, Linked};

/// What filling does to a dot or a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ink {
    /// Sets it.
    On,
    /// Clears it.
    Off,
    /// Flips a dot. Character cells stay as they are.
    Invert,
}

/// Where a widget paints. It starts blank, (0, 0) is the widget's top left, and nothing painted on
/// it can land outside the widget.
///
/// Positions are in dots, or in cells if [`Theme::is_cells`]. It is also an embedded-graphics
/// `DrawTarget`, which draws nothing on a character panel.
pub struct Surface<'a> {
    clip: Clip,
    /// The top left on the panel.
    x: i32,
    y: i32,
    width: i32,
    height: i32,
    style: &'a Style,
    sink: &'a mut dyn Sink,
}

impl<'a> Surface<'a> {
    /// The whole of a `screen`, of which `clip` is being painted.
    pub(crate) fn new(sink: &'a mut dyn Sink, style: &'a Style, screen: Area, clip: Area) -> Self {
        Self {
            clip: Clip {
                left: clip.left(),
                top: clip.top(),
                right: clip.right().min(screen.right()),
                bottom: clip.bottom().min(screen.bottom()),
            },
            x: 0,
            y: 0,
            width: screen.right(),
            height: screen.bottom(),
            style,
            sink,
        }
    }

    /// The theme in use.
    pub fn theme(&self) -> &'a Theme {
        &self.style.theme
    }

    /// The widget's size.
    pub fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// The part that is being painted now. A widget is painted tile by tile, and may skip what
    /// lies outside this.
    pub fn visible(&self) -> Rectangle {
        self.window().into()
    }

    /// Does as [`Self::rect`] for a rectangle of embedded-graphics.
    pub fn fill(&mut self, area: Rectangle, ink: Ink) {
        let area = Area::from(area);
        self.rect(area.left(), area.top(), area.width(), area.height(), ink);
    }

    /// Paints a line of text in the theme's font from its top left, and returns where it ends.
    pub fn text(&mut self, at: Point, text: &str) -> Point {
        let end = self.print(self.theme().font, position(at.x), position(at.y), text);
        Point::new(end, at.y)
    }

    /// Paints a bitmap the size of one character. On a character panel it takes a glyph slot, and
    /// `fallback` stands in while none is free.
    pub fn glyph(&mut self, at: Point, glyph: Glyph, fallback: char) {
        let x = position(at.x);
        let y = position(at.y);
        match self.look() {
            Look::Cells => self.glyph_cell(x, y, fallback, glyph),
            Look::Dots => draw_scaled(self, x, y, glyph, self.theme().stroke()),
            Look::None => {}
        }
    }

    pub(crate) fn style(&self) -> &'a Style {
        self.style
    }

    pub(crate) fn look(&self) -> Look {
        self.style.look()
    }

    /// The widget's width, to reckon positions with.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// The widget's height, to reckon positions with.
    pub fn height(&self) -> i32 {
        self.height
    }

    pub(crate) fn window(&self) -> Area {
        let Clip {
            left,
            top,
            right,
            bottom,
        } = self.clip;
        let x = left.wrapping_sub(self.x);
        let y = top.wrapping_sub(self.y);
        Area::new(x, y, right.saturating_sub(left), bottom.saturating_sub(top))
    }

    /// Whether any of a rectangle is being painted now. Slow work for one that is not can be skipped.
    pub fn shows(&mut self, x: i32, y: i32, width: i32, height: i32) -> bool {
        self.within(x, y, width, height).is_shown()
    }

    /// Those rows of a rectangle that are being painted, if any of it is.
    pub(super) fn shown_rows(
        &mut self,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
    ) -> Option<Range<i32>> {
        let part = self.within(x, y, width, height);
        let top = y.wrapping_sub(part.y);
        part.is_shown()
            .then(|| part.clip.top.wrapping_add(top)..part.clip.bottom.wrapping_add(top))
    }

    /// Whether any of it is being painted.
    pub(crate) fn is_shown(&self) -> bool {
        self.clip.left < self.clip.right && self.clip.top < self.clip.bottom
    }

    /// Whether a character of `font` from `left` to `right` may reach what is being painted.
    pub(super) fn shows_columns(&self, left: i32, right: i32, font: &(impl Font + ?Sized)) -> bool {
        let overhang = length(font.overhang());
        self.x.wrapping_add(left - overhang) < self.clip.right
            && self.x.wrapping_add(right + overhang) > self.clip.left
    }

    #[inline(never)] // Saves flash.
    pub(super) fn reborrow(&mut self) -> Surface<'_> {
        self.within(0, 0, self.width, self.height)
    }

    /// A part of the surface, with its own (0, 0). Nothing painted on it lands outside it.
    #[inline(never)] // Saves flash.
    pub fn within(&mut self, x: i32, y: i32, width: i32, height: i32) -> Surface<'_> {
        // Sums may wrap, as the clip can only shrink whatever they come to.
        let x = self.x.wrapping_add(x);
        let y = self.y.wrapping_add(y);
        let width = width.max(0);
        let height = height.max(0);
        Surface {
            clip: Clip {
                left: self.clip.left.max(x),
                top: self.clip.top.max(y),
                right: self.clip.right.min(x.wrapping_add(width)),
                bottom: self.clip.bottom.min(y.wrapping_add(height)),
            },
            x,
            y,
            width,
            height,
            style: self.style,
            sink: self.sink,
        }
    }

    pub(crate) fn at(&mut self, area: Area) -> Surface<'_> {
        self.within(area.left(), area.top(), area.width(), area.height())
    }

    /// Fills a rectangle. Here and in all such methods, one with a side of 0 or less is empty.
    pub fn rect(&mut self, x: i32, y: i32, width: i32, height: i32, ink: Ink) {
        let part = self.within(x, y, width, height);
        if part.is_shown() {
            part.sink.fill(&part.clip, ink);
        }
    }

    /// Fills a rectangle but for its four corners, so that it reads as rounded. With [`Ink::Invert`]
    /// over text, this is how the toolkit marks what is selected.
    pub fn pill(&mut self, x: i32, y: i32, width: i32, height: i32, ink: Ink) {
        let mut pill = self.within(x, y, width, height);
        let width = pill.width;
        let height = pill.height;
        pill.rect(1, 0, width - 2, height, ink);
        for x in [0, width - 1] {
            pill.rect(x, 1, 1, height - 2, ink);
        }
    }

    /// Draws the rim of a [pill](Self::pill), one [stroke](Theme::stroke) wide, and clears its inside.
    /// A character panel shows nothing of it.
    pub fn outline(&mut self, x: i32, y: i32, width: i32, height: i32) {
        if self.look() != Look::Dots {
            return;
        }
        let stroke = self.style.sizes().stroke();
        self.pill(x, y, width, height, Ink::On);
        let inside = |side: i32| side.max(0) - 2 * stroke;
        self.rect(
            x.wrapping_add(stroke),
            y.wrapping_add(stroke),
            inside(width),
            inside(height),
            Ink::Off,
        );
    }

    /// Sets the dots of a bitmap that is eight high: each byte is a column, with its lowest bit at the
    /// top. A character panel shows nothing of it.
    pub fn columns(&mut self, x: i32, y: i32, columns: &[u8]) {
        let part = self.within(x, y, columns.len() as i32, 8);
        if part.is_shown() {
            let shown = columns
                .get(part.clip.left.wrapping_sub(part.x) as usize..)
                .unwrap_or_default();
            part.sink.columns(&part.clip, part.y, shown);
        }
    }

    pub(crate) fn cell(&mut self, x: i32, y: i32, character: char) {
        self.put_cell(x, y, character, Linked::NONE);
    }

    pub(crate) fn glyph_cell(&mut self, x: i32, y: i32, fallback: char, glyph: Glyph) {
        self.put_cell(x, y, fallback, Linked::some(&glyph));
    }

    pub(super) fn letter(&mut self, x: i32, y: i32, character: char, glyph: Glyph) {
        let part = self.within(x, y, 1, 1);
        if part.is_shown() {
            part.sink
                .letter(&part.clip, character, Linked::some(&glyph));
        }
    }

    fn put_cell(&mut self, x: i32, y: i32, character: char, glyph: Linked<Glyphs, &Glyph>) {
        let part = self.within(x, y, 1, 1);
        if part.is_shown() {
            part.sink.cell(&part.clip, character, glyph);
        }
    }
}

impl OriginDimensions for Surface<'_> {
    fn size(&self) -> Size {
        Surface::size(self)
    }
}

impl DrawTarget for Surface<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let window = self.window();
        for Pixel(point, color) in pixels {
            if (window.top()..window.bottom()).contains(&point.y) {
                self.fill_solid(&Rectangle::new(point, Size::new(1, 1)), color)?;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if !self.theme().is_cells() {
            self.fill(*area, if color.is_on() { Ink::On } else { Ink::Off });
        }
        Ok(())
    }
}

impl fmt::Debug for Surface<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surface")
            .field("size", &self.size())
            .field("visible", &self.visible())
            .finish_non_exhaustive()
    }
}
