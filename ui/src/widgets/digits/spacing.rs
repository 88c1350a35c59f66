//! How wide a readout's characters are. Padding is as wide as the digits that it stands for.

use crate::area::length;
use crate::paint::fonts::{Font, SMALL};
use crate::paint::text;

const FIGURE_SPACE: char = '\u{2007}';

/// The characters of `text`, each with whether it takes the place of a digit. A space does unless it
/// stands alone between a number and its unit, or between words, and so does a sign after padding.
pub(super) fn places(text: &str) -> impl Iterator<Item = (char, bool)> {
    let mut rest = text::letters(SMALL, text)
        .map(|(_, letter)| letter)
        .peekable();
    let mut before = None;
    let mut follows_padding = false;
    core::iter::from_fn(move || {
        let character = rest.next()?;
        let is_padding = match character {
            ' ' => {
                matches!(before, None | Some(' ' | '-' | '+'))
                    || matches!(rest.peek(), None | Some(' '))
            }
            _ => character == FIGURE_SPACE,
        };
        let is_digit = is_padding
            || character.is_ascii_digit()
            || follows_padding && matches!(character, '-' | '+');
        before = Some(character);
        follows_padding = is_padding;
        Some((character, is_digit))
    })
}

/// In the built-in type: the blank columns before a character's ink, and its width with the space after.
pub(super) fn narrowed((character, is_digit): (char, bool)) -> (i32, i32) {
    match character {
        _ if is_digit => (0, 6),
        '.' | ':' | ',' => (1, 3),
        ' ' => (0, 3),
        '°' => (0, 5),
        _ => (0, 6),
    }
}

pub(super) fn unscaled_width(text: &str) -> i32 {
    // It is asked for each tile, and most readouts have neither padding nor other than ASCII.
    let plain = text.bytes().try_fold(0, |width, byte| {
        byte.is_ascii_graphic()
            .then(|| width + narrowed((byte.into(), false)).1)
    });
    (plain.unwrap_or_else(|| places(text).map(|place| narrowed(place).1).sum()) - 1).max(0)
}

/// Calls `put` with each character and its column of cells, and returns the width. Digits stand a column
/// apart, and a character between two takes that column.
pub(super) fn each_cell(text: &str, mut put: impl FnMut(char, i32)) -> i32 {
    let mut x = 0;
    let mut after_digit = false;
    for (character, is_digit) in places(text) {
        x += i32::from(is_digit && after_digit);
        // A sign in a digit's place stands next to the number.
        put(
            character,
            x + if is_digit && !character.is_ascii_digit() {
                2
            } else {
                0
            },
        );
        x = x + if is_digit { 3 } else { 1 };
        after_digit = is_digit;
    }
    x
}

/// Calls `put` with each character and its left in `font`, and returns the width. Each digit stands in
/// the middle of the widest one's room.
pub(super) fn each_in_font(font: &dyn Font, text: &str, mut put: impl FnMut(char, i32)) -> i32 {
    let advance = |character| length(font.advance(character));
    let digit = ('0'..='9').map(advance).max().unwrap_or(0);
    let mut x = 0;
    for (character, is_digit) in places(text) {
        let own = advance(character);
        let room = if is_digit || matches!(character, '-' | '+') {
            digit.max(own)
        } else {
            own
        };
        put(character, x + (room - own) / 2);
        x = length((x + room) as u32);
    }
    x
}

/// Whether `text` is no wider than `other` in any look.
pub(super) fn fits_in(text: &str, other: &str) -> bool {
    let cells = |text| each_cell(text, |_, _| {});
    unscaled_width(text) <= unscaled_width(other) && cells(text) <= cells(other)
}

/// Whether two texts differ only in their numbers' digits, signs and padding before the point.
pub(super) fn is_alike(first: &str, second: &str) -> bool {
    fn shape(text: &str) -> impl Iterator<Item = u8> {
        let number = text.trim_start_matches(|character| {
            matches!(character, '0'..='9' | ' ' | '+' | '-' | FIGURE_SPACE)
        });
        let has_number = text[..text.len() - number.len()]
            .contains(|character: char| character.is_ascii_digit());
        let rest = number.bytes().filter(|&byte| byte != b' ');
        rest.map(|byte| if byte.is_ascii_digit() { b'0' } else { byte })
            .chain([has_number.into()])
    }
    shape(first).eq(shape(second))
}
