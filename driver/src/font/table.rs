//! Drawn glyphs, read from text files at compile time.
//!
//! Each line there is a character and its eight rows.

use super::Glyph;
use crate::utf8::{Decoder, find};

/// Eight rows, each a space and five dots.
const ART_LEN: usize = 8 * 6;

pub(super) struct Table<const N: usize> {
    pub(super) glyphs: [Glyph; N],
    pub(super) names: [u16; N],
}

impl<const N: usize> Table<N> {
    pub(super) fn find(&self, character: char) -> Option<&Glyph> {
        self.glyphs.get(find(&self.names, character)?)
    }

    pub(super) const fn first<const M: usize>(&self) -> Table<M> {
        self.only(*self.names.first_chunk().expect("the table has so many"))
    }

    /// Some of its glyphs, in the order of `names`.
    pub(super) const fn only<const M: usize>(&self, names: [u16; M]) -> Table<M> {
        let mut glyphs = [Glyph([0; 5]); M];
        let mut index = 0;
        while index < M {
            let mut place = 0;
            while self.names[place] != names[index] {
                place += 1;
            }
            glyphs[index] = self.glyphs[place];
            index += 1;
        }
        Table { glyphs, names }
    }

    pub(super) const fn parse(text: &str) -> Self {
        let mut glyphs = [Glyph([0; 5]); N];
        let mut names = [0; N];
        let source = text.as_bytes();
        let mut decoder = Decoder::new(text);
        let mut line = 0;
        while line < N {
            names[line] = decoder.take() as u16;
            let art = decoder.at;
            let mut dot = 0;
            while dot < 40 {
                let x = dot % 5;
                let y = dot / 5;
                glyphs[line].0[x] |= ((source[art + 6 * y + 1 + x] == b'#') as u8) << y;
                dot += 1;
            }
            let mut at = art + ART_LEN;
            // A checkout on Windows may have added a carriage return.
            at += (source[at] == b'\r') as usize;
            assert!(source[at] == b'\n', "a glyph is not 5x8");
            decoder.at = at + 1;
            line += 1;
        }
        assert!(decoder.is_done(), "the file has more glyphs than its table");
        Self { glyphs, names }
    }
}
