//! The built-in type with the letters of another script.

use core::marker::PhantomData;

use embedded_graphics::geometry::Point;
use lcdkit::font::{self, Glyph};

use super::Font;
use super::builtin::draw_scaled;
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

    /// The two characters that stand for `character`, if it is too wide for one.
    fn split(_character: char) -> Option<[char; 2]> {
        None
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
        font::cyrillic_capital(character)
    }
}

/// The letters of [`lcdkit::font::greek`].
///
/// A character panel shows them as capitals without accents, of which only ten do not look Latin.
#[derive(Clone, Copy, Debug)]
pub struct Greek;

impl Script for Greek {
    fn glyph(character: char) -> Option<Glyph> {
        matches!(character, 'Ά'..='ώ').then(|| font::greek(character))?
    }

    fn on_cells(character: char) -> char {
        match character {
            'Ά' | 'ά' => 'Α',
            'Έ' | 'έ' => 'Ε',
            'Ή' | 'ή' => 'Η',
            'Ί' | 'ί' | 'ϊ' | 'ΐ' => 'Ι',
            'Ό' | 'ό' => 'Ο',
            'Ύ' | 'ύ' | 'ϋ' | 'ΰ' => 'Υ',
            'Ώ' | 'ώ' => 'Ω',
            'ς' => 'Σ',
            'α'..='ω' => char::from_u32(u32::from(character) - 0x20).unwrap_or(character),
            _ => character,
        }
    }
}

/// The kana of [`lcdkit::font::kana`]: hiragana are shown as katakana, and a voiced one is two
/// characters wide. A character panel with ROM A00 has them without this.
#[derive(Clone, Copy, Debug)]
pub struct Kana;

impl Script for Kana {
    fn glyph(character: char) -> Option<Glyph> {
        font::half_width(character).and_then(|_| font::kana(character))
    }

    fn split(character: char) -> Option<[char; 2]> {
        RomScript::split(character)
    }
}

/// Whatever a character panel's ROM has.
pub(crate) struct RomScript;

impl Script for RomScript {
    fn glyph(_: char) -> Option<Glyph> {
        None
    }

    fn split(character: char) -> Option<[char; 2]> {
        let (half, sign) = font::half_width(character)?;
        Some([half, sign?])
    }
}

impl<A: Script, B: Script> Script for (A, B) {
    fn glyph(character: char) -> Option<Glyph> {
        A::glyph(character).or_else(|| B::glyph(character))
    }

    fn on_cells(character: char) -> char {
        B::on_cells(A::on_cells(character))
    }

    fn split(character: char) -> Option<[char; 2]> {
        A::split(character).or_else(|| B::split(character))
    }
}

/// The built-in type at `SCALE` times its size, or with 0 a character panel's own.
pub(crate) struct WithScript<S, const SCALE: u8>(pub(crate) PhantomData<fn() -> S>);

impl<S: Script, const SCALE: u8> Font for WithScript<S, SCALE> {
    fn height(&self) -> u32 {
        (8 * u32::from(SCALE)).max(1)
    }

    fn advance(&self, character: char) -> u32 {
        (6 * u32::from(SCALE)).max(1) << u32::from(S::split(character).is_some())
    }

    fn pitch(&self) -> Option<u32> {
        Some(self.advance(' '))
    }

    fn draw(&self, character: char, at: Point, surface: &mut Surface<'_>) {
        let Some([first, second]) = S::split(character) else {
            return Self::draw_one(character, at, surface);
        };
        Self::draw_one(first, at, surface);
        Self::draw_one(
            second,
            at + Point::new(self.advance(' ') as i32, 0),
            surface,
        );
    }
}

impl<S: Script, const SCALE: u8> WithScript<S, SCALE> {
    fn draw_one(character: char, at: Point, surface: &mut Surface<'_>) {
        if SCALE == 0 {
            let character = S::on_cells(character);
            return match S::glyph(character) {
                Some(glyph) => surface.letter(at.x, at.y, character, glyph),
                None => surface.cell(at.x, at.y, character),
            };
        }
        let glyph = S::glyph(character).unwrap_or_else(|| font::glyph_or_box(character));
        match SCALE {
            1 => surface.columns(at.x, at.y, &glyph.columns()),
            _ => draw_scaled(surface, at.x, at.y, glyph, SCALE.into()),
        }
    }
}
