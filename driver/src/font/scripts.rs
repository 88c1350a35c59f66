//! Scripts other than Latin. Each is linked only where it is named.

use super::table::Table;
use super::{Glyph, compose_latin, glyph};
use crate::utf8::{Decoder, Pairs, units};

const CYRILLIC: Table<66> = Table::parse(include_str!("cyrillic.txt"));

/// The glyph for a letter of Russian, Ukrainian, Belarusian, Bulgarian, Serbian or Macedonian, and
/// for anything else that of [`glyph`].
pub fn cyrillic(character: char) -> Option<Glyph> {
    static DRAWN: Table<66> = CYRILLIC;
    static AS_LATIN: Pairs<30> =
        Pairs::new("АAВBЕEКKМMНHОOРPСCТTХXаaеeоoрpсcуyхxЁËёëІIіiЇÏїïЈJјjЅSѕsЀÈѐè");
    let drawn = DRAWN.find(character).copied();
    drawn.or_else(|| glyph(AS_LATIN.partner(character).unwrap_or(character)))
}

/// The Cyrillic capitals that ROM A02 lacks, and that look like no Latin one.
pub(crate) fn rare_cyrillic(character: char) -> Option<Glyph> {
    static DRAWN: Table<12> = CYRILLIC.only(units("ФЬЄҐЎЂЉЊЋЏЃЌ"));
    DRAWN.find(character).copied()
}

/// The glyph for a letter of modern Greek, and for anything else that of [`glyph`].
pub fn greek(character: char) -> Option<Glyph> {
    static DRAWN: Table<48> = Table::parse(include_str!("greek.txt"));
    static AS_LATIN: Pairs<19> = Pairs::new("ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXΪÏΫŸνvοoόó");
    let drawn = DRAWN.find(character).copied();
    drawn.or_else(|| glyph(AS_LATIN.partner(character).unwrap_or(character)))
}

/// The glyph for a kana or a Japanese punctuation mark, and for anything else that of [`glyph`].
/// Hiragana are drawn as katakana. A voiced kana has none, as it takes [two](half_width).
pub fn kana(character: char) -> Option<Glyph> {
    static DRAWN: Table<63> = Table::parse(include_str!("kana.txt"));
    match half_width(character) {
        Some((half, None)) => DRAWN.find(half).copied(),
        _ => glyph(character),
    }
}

/// The half-width katakana for a kana or a Japanese punctuation mark, and for a voiced one the
/// sign that follows it: `ガ` and `が` are `ｶ` and `ﾞ`.
pub fn half_width(character: char) -> Option<(char, Option<char>)> {
    static PUNCTUATION: Pairs<10> = Pairs::new("。｡「｢」｣、､・･ーｰ゛ﾞ゜ﾟ\u{3099}ﾞ\u{309A}ﾟ");
    let place = match character {
        ..'、' => return None,
        '｡'..='ﾟ' => return Some((character, None)),
        'ぁ'..='ゖ' => character as usize - 'ぁ' as usize,
        'ァ'..='ヶ' => character as usize - 'ァ' as usize,
        '、'..='ー' => return Some((PUNCTUATION.partner(character)?, None)),
        _ => return None,
    };
    let packed = *KATAKANA.get(place)?;
    let sign = match packed >> 6 {
        0 => None,
        1 => Some('ﾞ'),
        _ => Some('ﾟ'),
    };
    Some((char::from_u32('｡' as u32 + u32::from(packed & 63))?, sign))
}

/// For each of `ァ` to `ヶ`: its half-width form's distance from `｡`, under two bits for its sign.
static KATAKANA: [u8; 86] = {
    let text = "ｧｱｨｲｩｳｪｴｫｵｶｶﾞｷｷﾞｸｸﾞｹｹﾞｺｺﾞｻｻﾞｼｼﾞｽｽﾞｾｾﾞｿｿﾞﾀﾀﾞﾁﾁﾞｯﾂﾂﾞﾃﾃﾞﾄﾄﾞﾅﾆﾇﾈﾉ\
                ﾊﾊﾞﾊﾟﾋﾋﾞﾋﾟﾌﾌﾞﾌﾟﾍﾍﾞﾍﾟﾎﾎﾞﾎﾟﾏﾐﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｳﾞｶｹ";
    let mut packed = [0; 86];
    let mut count = 0;
    let mut decoder = Decoder::new(text);
    while !decoder.is_done() {
        let character = decoder.take();
        match character {
            'ﾞ' => packed[count - 1] |= 1 << 6,
            'ﾟ' => packed[count - 1] |= 2 << 6,
            _ => {
                packed[count] = (character as u32 - '｡' as u32) as u8;
                count += 1;
            }
        }
    }
    assert!(count == packed.len());
    packed
};

/// The capital of a Cyrillic letter. Anything else stays as it is.
pub fn cyrillic_capital(character: char) -> char {
    let distance = match character {
        'а'..='я' => 0x20,
        'ѐ'..='џ' => 0x50,
        'ґ' => 1,
        _ => 0,
    };
    match char::from_u32(u32::from(character) - distance).unwrap_or(character) {
        'І' => 'I',
        'Ї' => 'Ï',
        'Ё' => 'Ë',
        'Ј' => 'J',
        'Ѕ' => 'S',
        capital => capital,
    }
}

/// The one character for `letter` and the combining `mark` after it, if it is a letter of the font
/// or of its Cyrillic or Greek: `e` and U+0301 are `é`.
pub fn compose(letter: char, mark: char) -> Option<char> {
    static ACUTE: Pairs<20> = Pairs::new("αάεέηήιίοόυύωώϊΐϋΰΑΆΕΈΗΉΙΊΟΌΥΎΩΏгѓкќГЃКЌ");
    static BREVE: Pairs<4> = Pairs::new("ийуўИЙУЎ");
    static DIAERESIS: Pairs<8> = Pairs::new("ιϊυϋΙΪΥΫеёіїЕЁІЇ");
    match mark {
        _ if letter.is_ascii() => compose_latin(letter, mark),
        '\u{301}' => ACUTE.partner(letter),
        '\u{306}' => BREVE.partner(letter),
        '\u{308}' => DIAERESIS.partner(letter),
        _ => None,
    }
}
