//! What only some ROMs can make of a character. Each is linked only with its ROM.

use super::Rom;
use super::rom::Font;
use crate::font::{cyrillic_capital, half_width};
use crate::utf8::{BELL, PRIVATE_BELL};

/// For a ROM with half-width katakana.
pub(super) fn to_kana(rom: &Rom, character: char, font: Font) -> char {
    let half = match (character, half_width(character)) {
        ('°', _) => 'ﾟ',
        ('·', _) => '･',
        (_, Some((half, None))) => half,
        _ => return character,
    };
    // A font of the user's own may have drawn hiragana.
    let is_drawn = matches!(character, 'ぁ'..='ゖ') && font(character) != font(half);
    match (rom.code(character), rom.code(half)) {
        (None, Some(_)) if !is_drawn => half,
        _ => character,
    }
}

/// For a ROM with Cyrillic capitals. Small letters become those, unless they can be had.
pub(super) fn to_cyrillic(rom: &Rom, character: char, font: Font) -> char {
    let plainer = match character {
        'μ' => 'µ',
        'β' => 'ß',
        _ if character == BELL => PRIVATE_BELL,
        'і' | 'ї' | 'ё' | 'ј' | 'ѕ' | 'а'..='ґ' => {
            let has_small = "ияб"
                .chars()
                .any(|small| rom.has(small) || font(small).is_some());
            match character {
                _ if !has_small && rom.has('Б') => return cyrillic_capital(character),
                'і' => 'i',
                'ї' => 'ï',
                'ё' => 'ë',
                'ј' => 'j',
                'ѕ' => 's',
                _ => character,
            }
        }
        _ => cyrillic_capital(character),
    };
    let is_drawn = character != 'μ' && font(character).is_some();
    if rom.has(character) || is_drawn {
        character
    } else {
        plainer
    }
}

/// For a ROM that the user has described.
pub(super) fn to_any(rom: &Rom, character: char, font: Font) -> char {
    match character {
        'Ѐ'..='ґ' => to_cyrillic(rom, character, font),
        'μ' if rom.has('µ') => 'µ',
        _ if character == BELL && rom.has(PRIVATE_BELL) => PRIVATE_BELL,
        _ => to_kana(rom, character, font),
    }
}
