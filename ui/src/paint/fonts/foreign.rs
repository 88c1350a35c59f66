//! Fonts from embedded-graphics and its kin.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};

use lcdkit::font::{Glyph, glyph, twin};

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

/// The built-in font's glyph is so wide with its space, and has so many rows down to its baseline.
const BUILT_IN: (u32, i32) = (6, 7);

/// What a font shows for a character.
enum Shown {
    Own(char),
    BuiltIn(Glyph),
}

impl Shown {
    /// A font that lacks `character` shows its plain twin, or else the built-in font's glyph.
    fn of(character: char, has: impl Fn(char) -> bool) -> Self {
        match character {
            _ if has(character) => Self::Own(character),
            _ if has(twin(character)) => Self::Own(twin(character)),
            _ => glyph(character).map_or(Self::Own('?'), Self::BuiltIn),
        }
    }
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

    fn pitch(&self) -> Option<u32> {
        Some(self.advance(' '))
    }

    fn headroom(&self) -> u32 {
        self.character_size.height / 10
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        let style = MonoTextStyle::new(self, BinaryColor::On);
        let mut cell = surface.within(
            at.x,
            at.y,
            length(self.advance(character)),
            length(self.height()),
        );
        let size = self.character_size;
        let lacking = self.glyph_mapping.index(char::MAX);
        let has = |character: char| {
            character.is_ascii() || self.glyph_mapping.index(character) != lacking
        };
        match Shown::of(character, has) {
            Shown::BuiltIn(glyph) if size.width >= BUILT_IN.0 - 1 && size.height >= 8 => {
                let top = (length(self.baseline) + 1 - BUILT_IN.1).max(0);
                cell.columns(length(size.width - 5) / 2, top, &glyph.columns());
            }
            Shown::Own(own) if own != '?' => render(&style, own, Point::zero(), &mut cell),
            _ => render(&style, character, Point::zero(), &mut cell),
        }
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

fn metrics(renderer: &impl TextRenderer, text: &str) -> TextMetrics {
    renderer.measure_string(text, Point::zero(), Baseline::Top)
}

/// What `renderer` shows for `character`, and how wide that is.
fn shown(renderer: &impl TextRenderer, character: char) -> (Shown, u32) {
    let advance = |character: char| {
        let end = metrics(renderer, character.encode_utf8(&mut [0; 4])).next_position;
        end.x.max(0) as u32
    };
    match advance(character) {
        0 => match Shown::of(character, |character| advance(character) > 0) {
            Shown::Own(own) => (Shown::Own(own), advance(own)),
            built_in => (built_in, BUILT_IN.0),
        },
        width => (Shown::Own(character), width),
    }
}

/// How far below the top of a line the renderer's own top lies. `Baseline::Top` may be only the top
/// of capitals. Standing the deepest characters on the bottom leaves the room above to accents.
fn drop_of(renderer: &impl TextRenderer) -> i32 {
    let deepest = metrics(renderer, "g|_,").bounding_box.bottom_right();
    deepest.map_or(0, |corner| {
        (length(renderer.line_height()) - 1 - corner.y).max(0)
    })
}

impl<R: TextRenderer<Color = BinaryColor>> Font for Rendered<R> {
    fn height(&self) -> u32 {
        self.0().line_height()
    }

    fn advance(&self, character: char) -> u32 {
        shown(&self.0(), character).1
    }

    fn overhang(&self) -> u32 {
        self.height() / 4
    }

    fn headroom(&self) -> u32 {
        let renderer = self.0();
        let top = metrics(&renderer, "Hb0(").bounding_box.top_left.y;
        top.saturating_add(drop_of(&renderer)).max(0) as u32
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        let renderer = self.0();
        let overhang = length(self.overhang());
        let (shown, advance) = shown(&renderer, character);
        let down = drop_of(&renderer);
        // Clipped, since a character is only drawn when its own box needs painting.
        let (width, height) = (length(advance) + 2 * overhang, length(self.height()));
        let mut cell = surface.within(at.x.saturating_sub(overhang), at.y, width, height);
        match shown {
            Shown::Own(own) => render(&renderer, own, Point::new(overhang, down), &mut cell),
            Shown::BuiltIn(glyph) => {
                let foot = metrics(&renderer, "H1").bounding_box.bottom_right();
                let baseline = foot.map_or(height - 1, |foot| foot.y + 1 + down);
                cell.columns(overhang, (baseline - BUILT_IN.1).max(0), &glyph.columns());
            }
        }
    }
}
