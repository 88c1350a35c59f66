//! Which character each code of each ROM shows.

use std::sync::LazyLock;

use super::font::{self, Glyph};
use crate::{Module, Rom, Sim};

// Sixteen codes a line, from 0x10. `▒` marks a shape that has no sure Unicode match.
const EUROPEAN_0B: [&str; 15] = [
    "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫▒∼²³",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}~▒",
    "ÇüéâäàåçêëèïîìÄÅ",
    "ÉæÆôöòûùÿÖÜñÑªº¿",
    "áíóú¢£¥₧ƒ¡ÃãÕõØø",
    "˙¨°ˋ´½¼×÷≤≥«»≠√‾",
    "⌠⌡∞◸↵↑↓→←┌┐└┘·®©",
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    "βγδεζηθικλμνξπρσ",
    "τυχψω▼▶◀▒↤▒⇥▯━▒▒",
];

const A00: [&str; 15] = [
    "                ",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "                ",
    "                ",
    " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
    "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
    "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    "αäβεμσρ▒√▒▒ˣ¢▒ñö",
    "▒▒θ∞ΩüΣπ▒▒千万円÷ █",
];

const A02: [&str; 15] = [
    "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}~⌂",
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
    "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
    "°±²³₧µ¶·ω¹º»¼½¾¿",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîï",
    "ðñòóôõö÷øùúûüýþÿ",
];

type Table = [(char, Glyph); 256];

/// The character and the dots of every code. The first sixteen belong to CGRAM.
pub(super) fn glyphs(rom: Rom) -> &'static Table {
    static TABLES: LazyLock<[Table; 3]> = LazyLock::new(|| [EUROPEAN_0B, A00, A02].map(table));
    &TABLES[rom as usize]
}

/// The character and the dots of a code of the module's ROM.
pub(super) fn shape(module: &Module, code: u8) -> (char, Glyph) {
    let first = module.first_own_code;
    let characters = module.own_characters;
    let own = code
        .checked_sub(first)
        .and_then(|place| characters.chars().nth(place.into()));
    own.map_or(glyphs(module.rom)[usize::from(code)], |character| {
        let glyph = font::glyph(character).or_else(|| crate::rig::drawn(character));
        (character, glyph.unwrap_or_else(|| font::stand_in(code)))
    })
}

fn table(lines: [&str; 15]) -> Table {
    let mut table = [(Sim::UNKNOWN_GLYPH, [0; 8]); 256];
    for (code, character) in (0x10..=0xFF).zip(lines.concat().chars()) {
        let glyph = font::glyph(character).unwrap_or_else(|| font::stand_in(code));
        table[usize::from(code)] = (character, glyph);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_unnamed_shapes_have_stand_ins() {
        for line in [EUROPEAN_0B, A00, A02].concat() {
            assert_eq!(line.chars().count(), 16, "{line}");
            for character in line.chars() {
                let excused = character == Sim::UNKNOWN_GLYPH;
                assert!(excused || font::glyph(character).is_some(), "{character}");
            }
        }
    }
}
