//! The names of lcdkit's own glyphs, so that text in glyph slots can be read back. No model's
//! behaviour depends on them.

use std::collections::HashMap;
use std::sync::LazyLock;

use lcdkit::font::{self, Glyph};

/// Eight rows from the top, bit 4 leftmost.
type Rows = [u8; 8];

fn rows(glyph: Glyph) -> Rows {
    let row = |y: usize| (glyph.columns().iter()).fold(0, |row, column| row << 1 | column >> y & 1);
    std::array::from_fn(row)
}

/// Of several characters that are drawn alike, the first names the shape.
fn names(
    characters: impl Iterator<Item = char>,
    font: fn(char) -> Option<Glyph>,
) -> HashMap<Rows, char> {
    let mut names = HashMap::new();
    for (character, glyph) in characters.filter_map(|character| Some((character, font(character)?)))
    {
        names.entry(rows(glyph)).or_insert(character);
    }
    names
}

/// lcdkit's drawing of `character`, in any of its scripts.
pub(crate) fn drawn(character: char) -> Option<Rows> {
    any_script(character).map(rows)
}

fn any_script(character: char) -> Option<Glyph> {
    [font::cyrillic, font::greek, font::kana]
        .into_iter()
        .find_map(|font| font(character))
}

pub(crate) fn latin_letter(shape: Rows) -> Option<char> {
    static NAMES: LazyLock<HashMap<Rows, char>> =
        LazyLock::new(|| names(' '..='\u{27FF}', font::glyph));
    NAMES.get(&shape).copied()
}

pub(crate) fn other_letter(shape: Rows) -> Option<char> {
    static NAMES: LazyLock<HashMap<Rows, char>> =
        LazyLock::new(|| names(('Ѐ'..='ґ').chain('Ά'..='ώ').chain('｡'..='ﾟ'), any_script));
    NAMES.get(&shape).copied()
}
