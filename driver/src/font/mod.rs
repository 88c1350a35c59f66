//! Glyphs of 5x8 dots, and a font of them.
//!
//! The character driver takes from this font what its ROM lacks, and the toolkit draws its default
//! type from it.

mod accents;
mod latin;
mod scripts;
mod table;
mod twins;

pub use latin::glyph;
pub use scripts::{compose, cyrillic, greek, half_width, kana};
pub use twins::{is_zero_width, twin};
// For `lcdkit-ui`, and no part of the API.
#[doc(hidden)]
pub use {accents::compose_latin, latin::glyph_or_box, scripts::cyrillic_capital};

pub(crate) use latin::{ALL_SIGNS, Lacking};
pub(crate) use scripts::rare_cyrillic;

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
            let x = dot / 8;
            let y = dot % 8;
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
        let mut halves = [0u32; 2];
        for column in self.0 {
            halves = [
                halves[0] << 1 | spread(column),
                halves[1] << 1 | spread(column >> 4),
            ];
        }
        (u64::from(halves[1]) << 32 | u64::from(halves[0])).to_le_bytes()
    }
}

/// Moves each of the low four bits to the bottom of a byte of its own.
pub(crate) fn spread(bits: u8) -> u32 {
    (u32::from(bits & 0x0F) * 0x0020_4081) & 0x0101_0101
}
