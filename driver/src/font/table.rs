//! The drawn glyphs, read from `glyphs.txt` at compile time.
//!
//! Each line there is a character and its eight rows. ASCII comes first, in order.

use super::Glyph;

const TEXT: &str = include_str!("glyphs.txt");
const SOURCE: &[u8] = TEXT.as_bytes();
const ASCII: usize = 95;
const OTHERS: usize = 32;

/// Eight rows, each a space and five dots.
const ART_LEN: usize = 8 * 6;

static TABLE: ([Glyph; ASCII + OTHERS], [u16; OTHERS]) = parse();

pub(super) fn find(character: char) -> Option<&'static Glyph> {
    let (glyphs, others) = &TABLE;
    let index = match character {
        ' '..='~' => character as usize - 0x20,
        _ => ASCII + crate::utf8::find(others, character)?,
    };
    glyphs.get(index)
}

const fn parse() -> ([Glyph; ASCII + OTHERS], [u16; OTHERS]) {
    let (mut glyphs, mut others) = ([Glyph([0; 5]); ASCII + OTHERS], [0; OTHERS]);
    let (mut at, mut line) = (0, 0);
    while line < glyphs.len() {
        let (character, art) = crate::utf8::decode(TEXT, at);
        let code = character as u16;
        if line < ASCII {
            assert!(code as usize == 0x20 + line, "ASCII is out of order");
        } else {
            others[line - ASCII] = code;
        }
        let mut dot = 0;
        while dot < 40 {
            let (x, y) = (dot % 5, dot / 5);
            glyphs[line].0[x] |= ((SOURCE[art + 6 * y + 1 + x] == b'#') as u8) << y;
            dot += 1;
        }
        at = art + ART_LEN;
        // A checkout on Windows may have added a carriage return.
        at += (SOURCE[at] == b'\r') as usize;
        assert!(SOURCE[at] == b'\n', "a glyph is not 5x8");
        at += 1;
        line += 1;
    }
    assert!(
        at == SOURCE.len(),
        "OTHERS is not the number of further glyphs"
    );
    (glyphs, others)
}
