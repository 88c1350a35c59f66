//! Pictures.

use embedded_graphics::image::{ImageDrawable, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdkit::font::Glyph;

use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::{Look, Surface, Theme};
use crate::scene::{Node, Widget};

/// A picture the size of one character, which grows with the theme's type.
#[derive(Debug)]
pub struct Icon {
    node: Node,
    picture: (Glyph, char),
}

impl Icon {
    /// Shows `glyph`. On a character panel `fallback` stands in while no glyph slot is free.
    pub const fn new(glyph: Glyph, fallback: char) -> Self {
        Self {
            node: Node::new(),
            picture: (glyph, fallback),
        }
    }

    /// Shows another glyph.
    pub fn set(&mut self, glyph: Glyph, fallback: char) {
        self.node.set(&mut self.picture, (glyph, fallback));
    }
}

pub(super) fn glyph_size(theme: &Theme) -> Size {
    Size::new(theme.symbols.advance(' '), theme.row_height())
}

pub(super) fn paint_glyph(surface: &mut Surface<'_>, glyph: Glyph, fallback: char) {
    let symbols = surface.theme().symbols;
    let x = Align::Center.offset(surface.width() - length(symbols.advance(' ')));
    surface.glyph(Point::new(x, surface.middle(symbols)), glyph, fallback);
}

impl Widget for Icon {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        glyph_size(theme)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        paint_glyph(surface, self.picture.0, self.picture.1);
    }
}

/// An embedded-graphics image, centred in its room. A character panel shows a text in its place.
#[derive(Debug)]
pub struct Image<I = ImageRaw<'static, BinaryColor>> {
    node: Node,
    image: I,
    text: &'static str,
}

impl<I: ImageDrawable<Color = BinaryColor>> Image<I> {
    /// Shows `image`, or on a character panel `text`.
    pub const fn new(image: I, text: &'static str) -> Self {
        Self {
            node: Node::new(),
            image,
            text,
        }
    }

    /// Shows another image.
    pub fn set(&mut self, image: I, text: &'static str) {
        self.image = image;
        self.text = text;
        self.node.resize();
    }
}

impl<I: ImageDrawable<Color = BinaryColor>> Widget for Image<I> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        if theme.is_cells() {
            theme.text_size(theme.translate(self.text))
        } else {
            self.image.size()
        }
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let size = self.measure(surface.theme(), surface.size());
        let (width, height) = (length(size.width), length(size.height));
        let x = Align::Center.offset(surface.width() - width);
        let y = Align::Center.offset(surface.height() - height);
        let look = surface.look();
        if look == Look::Cells {
            let room = surface.width();
            let text = surface.theme().translate(self.text);
            surface.within(0, y, room, 1).write_until(x, room, text);
        }
        let part = Area::new(x, y, width, height).intersection(surface.window());
        if look == Look::Dots && !part.is_empty() {
            let mut target = surface.within(part.left(), part.top(), part.width(), part.height());
            let Ok(()) = self
                .image
                .draw_sub_image(&mut target, &Rectangle::from(part.moved(-x, -y)));
        }
    }
}
