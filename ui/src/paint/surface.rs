//! A widget's own patch of the glass.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit::font::Glyph;

use super::fonts::{Font, draw_scaled};
use super::{Look, Sink, Theme};
use crate::area::{Area, length};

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
    sink: &'a mut dyn Sink,
    theme: &'a Theme,
    /// On the panel, as is `clip`.
    area: Area,
    clip: Area,
}

impl<'a> Surface<'a> {
    pub(crate) fn new(sink: &'a mut dyn Sink, theme: &'a Theme, area: Area, clip: Area) -> Self {
        Self {
            sink,
            theme,
            area,
            clip: clip.intersection(area),
        }
    }

    /// The theme in use.
    pub fn theme(&self) -> &'a Theme {
        self.theme
    }

    /// The widget's size.
    pub fn size(&self) -> Size {
        self.area.size()
    }

    /// The part that is being painted now. A widget is painted strip by strip, and may skip what
    /// lies outside this.
    pub fn visible(&self) -> Rectangle {
        self.window().into()
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, area: Rectangle, ink: Ink) {
        let area = Area::from(area);
        self.rect(area.left(), area.top(), area.width(), area.height(), ink);
    }

    /// Paints a line of text in the theme's font from its top left, and returns where it ends.
    pub fn text(&mut self, at: Point, text: &str) -> Point {
        let corner = Area::new(at.x, at.y, 0, 0);
        Point::new(
            self.print(self.theme.font, corner.left(), corner.top(), text),
            at.y,
        )
    }

    /// Paints a bitmap the size of one character. On a character panel it takes a glyph slot, and
    /// `fallback` stands in while none is free.
    pub fn glyph(&mut self, at: Point, glyph: Glyph, fallback: char) {
        let corner = Area::new(at.x, at.y, 0, 0);
        let (x, y) = (corner.left(), corner.top());
        match self.theme.look() {
            Look::Cells => self.cell(x, y, fallback, Some(glyph)),
            Look::Dots => draw_scaled(self, x, y, glyph, self.theme.stroke()),
            Look::None => {}
        }
    }

    pub(crate) fn area(&self) -> Area {
        self.area
    }

    pub(crate) fn width(&self) -> i32 {
        self.area.width()
    }

    pub(crate) fn height(&self) -> i32 {
        self.area.height()
    }

    pub(crate) fn window(&self) -> Area {
        self.clip.moved(-self.area.left(), -self.area.top())
    }

    fn place(&self, x: i32, y: i32, width: i32, height: i32) -> Area {
        Area::new(
            self.area.left().saturating_add(x),
            self.area.top().saturating_add(y),
            width,
            height,
        )
    }

    /// The part of a rectangle that is being painted, on the panel.
    fn showing(&self, x: i32, y: i32, width: i32, height: i32) -> Option<Area> {
        Some(self.place(x, y, width, height).intersection(self.clip))
            .filter(|area| !area.is_empty())
    }

    pub(crate) fn shows(&self, x: i32, y: i32, width: i32, height: i32) -> bool {
        self.showing(x, y, width, height).is_some()
    }

    /// Whether any of it is being painted.
    pub(crate) fn is_shown(&self) -> bool {
        !self.clip.is_empty()
    }

    /// Whether a character of `font` from `left` to `right` may reach what is being painted.
    pub(super) fn shows_columns(&self, left: i32, right: i32, font: &dyn Font) -> bool {
        let (origin, overhang) = (self.area.left(), length(font.overhang()));
        origin + left - overhang < self.clip.right() && origin + right + overhang > self.clip.left()
    }

    pub(super) fn reborrow(&mut self) -> Surface<'_> {
        Surface {
            sink: self.sink,
            ..*self
        }
    }

    pub(crate) fn within(&mut self, x: i32, y: i32, width: i32, height: i32) -> Surface<'_> {
        let area = self.place(x, y, width, height);
        Surface::new(self.sink, self.theme, area, self.clip)
    }

    pub(crate) fn rect(&mut self, x: i32, y: i32, width: i32, height: i32, ink: Ink) {
        if let Some(area) = self.showing(x, y, width, height) {
            self.sink.fill(area, ink);
        }
    }

    /// A filled rectangle without its corners, which reads as rounded.
    pub(crate) fn pill(&mut self, x: i32, y: i32, width: i32, height: i32, ink: Ink) {
        self.rect(x + 1, y, width - 2, height, ink);
        for x in [x, x + width - 1] {
            self.rect(x, y + 1, width.min(1), height - 2, ink);
        }
    }

    /// The rim of a [`Self::pill`], with the inside cleared.
    pub(crate) fn outline(&mut self, x: i32, y: i32, width: i32, height: i32) {
        let stroke = self.theme.stroke();
        self.pill(x, y, width, height, Ink::On);
        self.rect(
            x + stroke,
            y + stroke,
            width - 2 * stroke,
            height - 2 * stroke,
            Ink::Off,
        );
    }

    pub(crate) fn columns(&mut self, x: i32, y: i32, columns: &[u8]) {
        if let Some(clip) = self.showing(x, y, columns.len() as i32, 8) {
            self.sink
                .columns(self.area.left() + x, self.area.top() + y, columns, clip);
        }
    }

    pub(crate) fn cell(&mut self, x: i32, y: i32, character: char, glyph: Option<Glyph>) {
        if let Some(area) = self.showing(x, y, 1, 1) {
            self.sink.cell(area.left(), area.top(), character, glyph);
        }
    }
}

impl OriginDimensions for Surface<'_> {
    fn size(&self) -> Size {
        self.area.size()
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
        if !self.theme.is_cells() {
            self.fill(*area, if color.is_on() { Ink::On } else { Ink::Off });
        }
        Ok(())
    }
}

impl fmt::Debug for Surface<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surface")
            .field("area", &self.area)
            .field("clip", &self.clip)
            .finish_non_exhaustive()
    }
}
