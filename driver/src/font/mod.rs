//! Glyphs of 5x8 dots, and a font of them.
//!
//! The character driver takes from this font what its ROM lacks, and the toolkit draws its default
//! type from it.

mod accents;
mod scripts;
mod table;

pub use crate::charset::is_zero_width;
pub(crate) use accents::base_letter;
pub use scripts::cyrillic;

/// A picture of 5x8 dots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph([u8; 5]);

impl Glyph {
    /// A glyph from its rows, top first, with bit 4 leftmost. Higher bits are ignored.
    pub const fn from_rows(rows: [u8; 8]) -> Self {
        let mut columns = [0; 5];
        let mut dot = 0;
        while dot < 40 {
            let (x, y) = (dot / 8, dot % 8);
            columns[x] |= (rows[y] >> (4 - x) & 1) << y;
            dot += 1;
        }
        Self(columns)
    }

    /// A glyph from its columns, left first, with bit 0 on top.
    pub const fn from_columns(columns: [u8; 5]) -> Self {
        Self(columns)
    }

    /// The columns, left first, with bit 0 on top.
    pub const fn columns(self) -> [u8; 5] {
        self.0
    }

    pub(crate) fn rows(self) -> [u8; 8] {
        core::array::from_fn(|y| {
            self.0
                .iter()
                .fold(0, |row, column| row << 1 | column >> y & 1)
        })
    }
}

/// The font's glyph for `character`.
///
/// It has ASCII, the accented letters of western and central Europe, and
/// `° ▶ ◀ ▲ ▼ … › → ← ↑ ↓ ↵ ✓ █ · € £ ß µ Ω ± ² ³ × Æ æ Ø ø Ł ł ¿ ¡`.
pub fn glyph(character: char) -> Option<Glyph> {
    let ascii = &table::ASCII;
    match ascii.find(character) {
        Some(glyph) => Some(*glyph),
        None => beyond_ascii(character, |base| ascii.find(base)),
    }
}

/// [`glyph`] for only what a character ROM may lack, which leaves most of ASCII out of the program.
pub(crate) fn beyond_rom(character: char) -> Option<Glyph> {
    let bases = &table::BEYOND_ROM;
    match character {
        '\\' | '~' => bases.find(character).copied(),
        _ => beyond_ascii(character, |base| bases.find(base)),
    }
}

fn beyond_ascii(character: char, plain: impl Fn(char) -> Option<&'static Glyph>) -> Option<Glyph> {
    let twin = match character {
        '\u{3BC}' => 'µ',
        '\u{2126}' => 'Ω',
        other => other,
    };
    table::SIGNS
        .find(twin)
        .copied()
        .or_else(|| accents::compose(character, plain))
}

#[cfg(test)]
mod tests {
    use super::{beyond_rom, glyph};

    #[test]
    fn a_character_panel_gets_the_same_glyphs_as_a_graphic_one() {
        for character in ('\u{80}'..='\u{FFFF}').chain(['\\', '~']) {
            assert_eq!(beyond_rom(character), glyph(character), "{character}");
        }
    }
}
