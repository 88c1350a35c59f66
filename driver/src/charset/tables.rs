//! Which character each code of the common ROMs shows.

use crate::font::Lacking;
use crate::utf8::units;

/// Codes `10` to `1F`, `5C`, and `7B` to `FF`: all in which ROMs part from ASCII. A space stands for
/// a code that has no sure meaning.
pub(super) type Codes = [u16; 150];

pub(super) const EUROPEAN: Codes = units(concat!(
    "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫ ∼²³", // 10
    "\\",               // 5C
    "{|}~ ",            // 7B
    "ÇüéâäàåçêëèïîìÄÅ", // 80
    "ÉæÆôöòûùÿÖÜñÑªº¿", // 90
    "áíóú¢£¥₧ƒ¡ÃãÕõØø", // A0
    "˙¨°ˋ´½¼×÷≤≥«»≠√‾", // B0
    "⌠⌡∞◸↵↑↓→←┌┐└┘·®©", // C0
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα", // D0
    "βγδεζηθικλμνξπρσ", // E0
    "τυχψω▼▶◀ ↤ ⇥▯━  ", // F0
));
pub(super) static BEYOND_EUROPEAN: Lacking<28> = Lacking::in_rom(&EUROPEAN);

pub(super) const JAPANESE: Codes = units(concat!(
    "                ",    // 10
    "¥",                   // 5C
    "{|}→←",               // 7B
    "                ",    // 80
    "                ",    // 90
    " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",    // A0
    "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",    // B0
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",    // C0
    "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",      // D0
    "αäβεμσρ √  ˣ¢ ñö",    // E0
    "  θ∞ΩüΣπ  千万円÷ █", // F0
));
pub(super) static BEYOND_JAPANESE: Lacking<60> = Lacking::in_rom(&JAPANESE);

pub(super) const CYRILLIC: Codes = units(concat!(
    "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼", // 10
    "\\",                 // 5C
    "{|}~⌂",              // 7B
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ",   // 80
    "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",  // 90
    "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",   // A0
    "°±²³₧µ¶·ω¹º»¼½¾¿",   // B0
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",   // C0
    "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",   // D0
    "àáâãäåæçèéêëìíîï",   // E0
    "ðñòóôõö÷øùúûüýþÿ",   // F0
));
pub(super) static BEYOND_CYRILLIC: Lacking<26> = Lacking::in_rom(&CYRILLIC);
