//! Which character each code of a character ROM shows.

use crate::utf8::{find, units};

/// The character set masked into a controller.
///
/// To tell which one a module has, show the codes `80 B2 FF`: 0B gives Ç, ° and an inverse P; A00
/// a blank, ｲ and a block; A02 gives Б²ÿ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rom {
    /// Codes `10` to `1F` and `80` to `FF`, with a space for each that has no sure meaning.
    table: &'static [u16; 144],
    /// Codes `5C`, `7E` and `7F`, where the ROMs part from ASCII.
    exceptions: [u16; 3],
    /// Characters whose tails lie below the eighth row.
    cut_off: &'static [u16],
}

impl Rom {
    /// English and European.
    pub const ST7066_0B: Self = Self {
        table: &units(concat!(
            "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫ ∼²³", // 10
            "ÇüéâäàåçêëèïîìÄÅ", // 80
            "ÉæÆôöòûùÿÖÜñÑªº¿", // 90
            "áíóú¢£¥₧ƒ¡ÃãÕõØø", // A0
            "˙¨°ˋ´½¼×÷≤≥«»≠√‾", // B0
            "⌠⌡∞◸↵↑↓→←┌┐└┘·®©", // C0
            "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα", // D0
            "βγδεζηθικλμνξπρσ", // E0
            "τυχψω▼▶◀ ↤ ⇥▯━  ", // F0
        )),
        exceptions: units("\\~ "),
        cut_off: &units::<9>("βγζημξρχψ"),
    };

    /// English and Japanese, also called ST7066-0A. Most HD44780 modules have it.
    pub const A00: Self = Self {
        table: &units(concat!(
            "                ",    // 10
            "                ",    // 80
            "                ",    // 90
            " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",    // A0
            "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",    // B0
            "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",    // C0
            "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",      // D0
            "αäβεμσρ √  ˣ¢ ñö",    // E0
            "  θ∞ΩüΣπ  千万円÷ █", // F0
        )),
        exceptions: units("¥→←"),
        cut_off: &[],
    };

    /// European with Cyrillic, also called ST7066-0R.
    pub const A02: Self = Self {
        table: &units(concat!(
            "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼", // 10
            "БДЖЗИЙЛПУЦЧШЩЪЫЭ",   // 80
            "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",  // 90
            "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",   // A0
            "°±²³₧µ¶·ω¹º»¼½¾¿",   // B0
            "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",   // C0
            "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",   // D0
            "àáâãäåæçèéêëìíîï",   // E0
            "ðñòóôõö÷øùúûüýþÿ",   // F0
        )),
        exceptions: units("\\~⌂"),
        cut_off: &[],
    };

    /// The code that shows exactly `character`. It is never one of the glyph slots' codes.
    pub(crate) fn code(&self, character: char) -> Option<u8> {
        if matches!(character, ' '..='[' | ']'..='}') {
            return Some(character as u8);
        }
        if let Some(index) = find(&self.exceptions, character) {
            return Some([0x5C, 0x7E, 0x7F][index]);
        }
        let index = find(self.table, character)? as u8;
        Some(if index < 16 {
            0x10 + index
        } else {
            0x70 + index
        })
    }

    pub(crate) fn is_cut_off(&self, character: char) -> bool {
        !character.is_ascii() && find(self.cut_off, character).is_some()
    }
}
