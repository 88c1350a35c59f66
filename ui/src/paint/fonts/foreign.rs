//! Fonts from embedded-graphics and its kin.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;

use super::Font;
use crate::area::length;
use crate::paint::Surface;

fn render(
    renderer: &impl TextRenderer<Color = BinaryColor>,
    character: char,
    at: Point,
    surface: &mut Surface<'_>,
) {
    let Ok(_) = renderer.draw_string(
        character.encode_utf8(&mut [0; 4]),
        at,
        Baseline::Top,
        surface,
    );
}

impl Font for MonoFont<'_> {
    fn height(&self) -> u32 {
        self.character_size.height
    }

    fn advance(&self, _: char) -> u32 {
        self.character_size
            .width
            .saturating_add(self.character_spacing)
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        let style = MonoTextStyle::new(self, BinaryColor::On);
        let mut cell = surface.within(
            at.x,
            at.y,
            length(self.advance(character)),
            length(self.height()),
        );
        render(&style, character, Point::zero(), &mut cell);
    }
}

/// A [`Font`] made of an embedded-graphics `TextRenderer`, such as those of u8g2-fonts.
#[derive(Debug)]
pub struct Rendered<R>(fn() -> R);

impl<R> Rendered<R> {
    /// Takes a function that makes the renderer, so that the font can be a `static`.
    pub const fn new(renderer: fn() -> R) -> Self {
        Self(renderer)
    }
}

impl<R: TextRenderer<Color = BinaryColor>> Font for Rendered<R> {
    fn height(&self) -> u32 {
        self.0().line_height()
    }

    fn advance(&self, character: char) -> u32 {
        let metrics = self.0().measure_string(
            character.encode_utf8(&mut [0; 4]),
            Point::zero(),
            Baseline::Top,
        );
        metrics.next_position.x.max(0) as u32
    }

    fn overhang(&self) -> u32 {
        self.height() / 4
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        let (renderer, height, overhang) =
            (self.0(), length(self.height()), length(self.overhang()));
        // `Baseline::Top` may be only the top of capitals. Standing the deepest characters on the
        // bottom of the line leaves the room above to accents.
        let deepest = renderer
            .measure_string("g|_,", Point::zero(), Baseline::Top)
            .bounding_box;
        let down = deepest
            .bottom_right()
            .map_or(0, |corner| (height - 1 - corner.y).max(0));
        // Clipped, since a character is only drawn when its own box needs painting.
        let width = length(self.advance(character)) + 2 * overhang;
        let mut cell = surface.within(at.x.saturating_sub(overhang), at.y, width, height);
        render(&renderer, character, Point::new(overhang, down), &mut cell);
    }
}
