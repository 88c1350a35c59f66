//! Drawn glyphs, read from text files at compile time.
//!
//! Each line there is a character and its eight rows.

use super::Glyph;
use crate::utf8::{decode, find, units};

/// Eight rows, each a space and five dots.
const ART_LEN: usize = 8 * 6;

/// `GLYPHS` glyphs. The last `NAMED` are looked up, and any before them are ASCII, in order.
pub(super) struct Table<const GLYPHS: usize, const NAMED: usize> {
    glyphs: [Glyph; GLYPHS],
    names: [u16; NAMED],
}

pub(super) static ASCII: Table<95, 0> = Table::parse(include_str!("ascii.txt"));
pub(super) static SIGNS: Table<32, 32> = Table::parse(include_str!("signs.txt"));

/// The letters that take accents, and the two signs of ASCII that a ROM may lack.
pub(super) static BEYOND_ROM: Table<26, 26> = ASCII.only(units("aceginorsuyzACEGINORSUYZ\\~"));

impl Table<95, 0> {
    const fn only<const N: usize>(&self, names: [u16; N]) -> Table<N, N> {
        let (mut glyphs, mut index) = ([Glyph([0; 5]); N], 0);
        while index < N {
            glyphs[index] = self.glyphs[names[index] as usize - 0x20];
            index += 1;
        }
        Table { glyphs, names }
    }
}

impl<const GLYPHS: usize, const NAMED: usize> Table<GLYPHS, NAMED> {
    const ASCII: usize = GLYPHS - NAMED;

    pub(super) fn find(&self, character: char) -> Option<&Glyph> {
        let index = match (character as usize).wrapping_sub(0x20) {
            index if index < Self::ASCII => index,
            _ if NAMED == 0 => return None,
            _ => Self::ASCII + find(&self.names, character)?,
        };
        self.glyphs.get(index)
    }

    pub(super) const fn parse(text: &str) -> Self {
        let (mut glyphs, mut names) = ([Glyph([0; 5]); GLYPHS], [0; NAMED]);
        let (source, mut at, mut line) = (text.as_bytes(), 0, 0);
        while line < GLYPHS {
            let (character, art) = decode(text, at);
            if line < Self::ASCII {
                assert!(character as usize == 0x20 + line, "ASCII is out of order");
            } else {
                names[line - Self::ASCII] = character as u16;
            }
            let mut dot = 0;
            while dot < 40 {
                let (x, y) = (dot % 5, dot / 5);
                glyphs[line].0[x] |= ((source[art + 6 * y + 1 + x] == b'#') as u8) << y;
                dot += 1;
            }
            at = art + ART_LEN;
            // A checkout on Windows may have added a carriage return.
            at += (source[at] == b'\r') as usize;
            assert!(source[at] == b'\n', "a glyph is not 5x8");
            at += 1;
            line += 1;
        }
        assert!(
            at == source.len(),
            "the file has more glyphs than its table"
        );
        Self { glyphs, names }
    }
}
