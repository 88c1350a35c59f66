//! Fonts from embedded-graphics and its kin.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;

use super::Font;
use crate::Surface;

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
        render(
            &MonoTextStyle::new(self, BinaryColor::On),
            character,
            at,
            surface,
        );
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

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        // Clipped, since a character is only drawn when its own box needs painting.
        let (width, height) = (
            crate::area::length(self.advance(character)),
            crate::area::length(self.height()),
        );
        render(
            &self.0(),
            character,
            Point::zero(),
            &mut surface.within(at.x, at.y, width, height),
        );
    }
}
