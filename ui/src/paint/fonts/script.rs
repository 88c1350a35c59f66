//! The built-in type with the letters of another script.

use core::marker::PhantomData;

use embedded_graphics::geometry::Point;
use lcdkit::font::{self, Glyph};

use super::Font;
use super::builtin::{MISSING, draw_scaled};
use crate::paint::Surface;

/// Letters that the built-in font lacks, for [`Ui::with_script`](crate::Ui::with_script). A pair
/// of scripts is one too.
pub trait Script: 'static {
    /// The glyph for `character`, if it is one of the script's.
    fn glyph(character: char) -> Option<Glyph>;

    /// What a character panel shows for `character`.
    fn on_cells(character: char) -> char {
        character
    }
}

/// The letters of [`lcdkit::font::cyrillic`].
///
/// A character panel shows them as capitals, since a third of those look Latin and the Cyrillic
/// ROM has most of the rest. Each other one takes one of the eight glyph slots.
#[derive(Clone, Copy, Debug)]
pub struct Cyrillic;

impl Script for Cyrillic {
    fn glyph(character: char) -> Option<Glyph> {
        matches!(character, 'Ѐ'..='ӿ').then(|| font::cyrillic(character))?
    }

    fn on_cells(character: char) -> char {
        let distance = match character {
            'а'..='я' => 0x20,
            'ѐ'..='џ' => 0x50,
            'ґ' => 1,
            _ => 0,
        };
        match char::from_u32(u32::from(character) - distance).unwrap_or(character) {
            'І' => 'I',
            'Ј' => 'J',
            'Ѕ' => 'S',
            capital => capital,
        }
    }
}

impl<A: Script, B: Script> Script for (A, B) {
    fn glyph(character: char) -> Option<Glyph> {
        A::glyph(character).or_else(|| B::glyph(character))
    }

    fn on_cells(character: char) -> char {
        B::on_cells(A::on_cells(character))
    }
}

/// The built-in type at `SCALE` times its size, or with 0 a character panel's own.
pub(crate) struct WithScript<S, const SCALE: u8>(pub(crate) PhantomData<fn() -> S>);

impl<S: Script, const SCALE: u8> Font for WithScript<S, SCALE> {
    fn height(&self) -> u32 {
        (8 * u32::from(SCALE)).max(1)
    }

    fn advance(&self, _: char) -> u32 {
        (6 * u32::from(SCALE)).max(1)
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        if SCALE == 0 {
            let character = S::on_cells(character);
            return match S::glyph(character) {
                Some(glyph) => surface.letter(at.x, at.y, character, glyph),
                None => surface.cell(at.x, at.y, character, None),
            };
        }
        let glyph = S::glyph(character)
            .or_else(|| font::glyph(character))
            .unwrap_or(MISSING);
        match SCALE {
            1 => surface.columns(at.x, at.y, &glyph.columns()),
            _ => draw_scaled(surface, at.x, at.y, glyph, SCALE.into()),
        }
    }
}
