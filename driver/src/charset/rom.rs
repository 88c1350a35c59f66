//! Which character each code of a character ROM shows.

use core::fmt;

use super::adapt;
use super::tables::{
    BEYOND_CYRILLIC, BEYOND_EUROPEAN, BEYOND_JAPANESE, CYRILLIC, Codes, EUROPEAN, JAPANESE,
};
use crate::font::{self, ALL_SIGNS, Glyph};
use crate::utf8::{Decoder, find, unit};

pub(crate) type Font = fn(char) -> Option<Glyph>;

/// The character set masked into a controller.
///
/// To tell which one a module has, show the codes `80 B2 FF`: 0B gives Ç, ° and an inverse P; A00
/// a blank, ｲ and a block; A02 gives Б²ÿ.
///
/// Any other is described code by code, from the table in its data sheet:
///
/// ```
/// use lcdkit::st7066u::{Module, Rom};
///
/// static CYRILLIC: Rom = Rom::ASCII
///     .with_codes(0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭ")
///     .with_codes(0xB0, "ЮЯбвгёжзийклмнпт");
/// static LCD: Module = Module::new(16, 2).with_rom(&CYRILLIC);
/// ```
#[derive(Clone, Copy)]
pub struct Rom {
    /// No [`Self::with_codes`] has gone wrong.
    pub(crate) is_sound: bool,
    /// It has Cyrillic or kana.
    pub(crate) has_script: bool,
    /// A bit for each code from `E0` whose tail lies below the eighth row.
    cut_off: u32,
    /// Comes before any search for a character.
    pub(crate) adapt: fn(&Self, char, Font) -> char,
    /// What fills the glyph slots, unless the module has a font of its own.
    pub(crate) font: Font,
    /// What will do for a character that it lacks, while no slot is free.
    pub(super) stand_in: fn(char) -> char,
    table: Codes,
}

impl Rom {
    /// ASCII and nothing else, to be described further by [`Self::with_codes`].
    pub const ASCII: Self = {
        let blank = Self {
            is_sound: true,
            has_script: false,
            cut_off: 0,
            adapt: adapt::to_any,
            font: font::glyph,
            stand_in: |character| ALL_SIGNS.stand_in(character),
            table: [b' ' as u16; _],
        };
        blank.with_codes(0x5C, "\\").with_codes(0x7B, "{|}~")
    };

    /// English and European.
    pub const ST7066_0B: Self = Self {
        table: EUROPEAN,
        // β γ ζ η μ ξ ρ χ ψ
        cut_off: 0x000C_5433,
        adapt: |_, character, _| character,
        font: |character| BEYOND_EUROPEAN.glyph(character),
        stand_in: |character| BEYOND_EUROPEAN.stand_in(character),
        ..Self::ASCII
    };

    /// English and Japanese, also called ST7066-0A. Most HD44780 modules have it.
    pub const A00: Self = Self {
        table: JAPANESE,
        has_script: true,
        adapt: adapt::to_kana,
        font: |character| BEYOND_JAPANESE.glyph(character),
        stand_in: |character| BEYOND_JAPANESE.stand_in(character),
        ..Self::ASCII
    };

    /// European with Cyrillic, also called ST7066-0R.
    pub const A02: Self = Self {
        table: CYRILLIC,
        has_script: true,
        adapt: adapt::to_cyrillic,
        font: |character| {
            font::rare_cyrillic(character).or_else(|| BEYOND_CYRILLIC.glyph(character))
        },
        stand_in: |character| BEYOND_CYRILLIC.stand_in(character),
        ..Self::ASCII
    };

    /// Says that the codes from `first` on show `characters`. A space stands for a code that has no
    /// use.
    ///
    /// Codes below `10` are the glyph slots, and those from `20` to `7A` but for `5C` must show
    /// ASCII. Saying otherwise, or going beyond `FF`, makes the driver's `new` give
    /// [`ConfigError::RomCodes`](crate::ConfigError::RomCodes).
    #[must_use]
    pub const fn with_codes(mut self, first: u8, characters: &str) -> Self {
        let mut code = first as usize;
        let mut decoder = Decoder::new(characters);
        while !decoder.is_done() {
            let character = decoder.take();
            let place = match code {
                0x10..=0x1F => Some(code - 0x10),
                0x5C => Some(16),
                0x7B..=0xFF => Some(code - 0x6A),
                _ => None,
            };
            match (place, unit(character)) {
                (Some(place), Some(unit)) if !matches!(character, '\0'..' ' | '\u{7F}'..='\u{9F}') => {
                    self.table[place] = unit
                }
                _ => self.is_sound &= matches!(code, 0x20..0x7B) && character as usize == code,
            }
            self.has_script |= matches!(character, 'Ѐ'..='ґ' | '｡'..='ﾟ');
            code += 1;
        }
        Self {
            adapt: adapt::to_any,
            font: |character| font::rare_cyrillic(character).or_else(|| font::glyph(character)),
            stand_in: |character| ALL_SIGNS.stand_in(character),
            ..self
        }
    }

    /// The code that shows exactly `character`. It is never one of the glyph slots' codes.
    pub(crate) fn code(&self, character: char) -> Option<u8> {
        if matches!(character, ' '..='z') && character != '\\' {
            return Some(character as u8);
        }
        Some(match find(&self.table, character)? as u8 {
            place @ ..16 => 0x10 + place,
            16 => 0x5C,
            place => 0x6A + place,
        })
    }

    pub(crate) fn has(&self, character: char) -> bool {
        self.code(character).is_some()
    }

    pub(super) fn is_cut_off(&self, code: u8) -> bool {
        code >= 0xE0 && self.cut_off >> (code - 0xE0) & 1 != 0
    }
}

impl PartialEq for Rom {
    fn eq(&self, other: &Self) -> bool {
        (self.table, self.cut_off, self.is_sound) == (other.table, other.cut_off, other.is_sound)
    }
}

impl Eq for Rom {}

impl fmt::Debug for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rom")
            .field("table", &self.table)
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Rom {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Rom {{ table: {} }}", self.table);
    }
}
