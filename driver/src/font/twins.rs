//! Characters that are drawn like plainer ones, or not at all.

use crate::utf8::widen;

/// Stands for no character.
const NOTHING: char = '\0';

struct Range {
    first: u16,
    further: u8,
    twin: u8,
}

const fn range(first: char, last: char, twin: char) -> Range {
    Range {
        first: first as u16,
        further: (last as u32 - first as u32) as u8,
        // The low byte is what `widen` takes.
        twin: twin as u8,
    }
}

/// In order.
static RANGES: [Range; 17] = [
    range('\u{A0}', '\u{A0}', ' '),
    range('\u{AD}', '\u{AD}', NOTHING),
    range('\u{B5}', '\u{B5}', 'μ'),
    range('\u{300}', '\u{36F}', NOTHING),
    range('\u{2000}', '\u{200A}', ' '),
    range('\u{200B}', '\u{200F}', NOTHING),
    range('\u{2010}', '―', '-'),
    range('‘', '‛', '\''),
    range('“', '‟', '"'),
    range('\u{202F}', '\u{202F}', ' '),
    range('′', '′', '\''),
    range('″', '″', '"'),
    range('\u{2060}', '\u{2060}', NOTHING),
    range('\u{2126}', '\u{2126}', 'Ω'),
    range('−', '−', '-'),
    range('\u{FE00}', '\u{FE0F}', NOTHING),
    range('\u{FEFF}', '\u{FEFF}', NOTHING),
];

// Saves flash: it has several callers.
#[inline(never)]
fn look_up(character: char) -> char {
    for range in &RANGES {
        match u32::from(character).checked_sub(range.first.into()) {
            Some(further) if further <= range.further.into() => return widen(range.twin),
            Some(_) => {}
            None => break,
        }
    }
    character
}

/// The plainer character that is drawn like a typographic one, such as `'` for `’`. Anything else
/// stays as it is.
// Saves flash: the call is larger than the body.
#[inline]
pub fn twin(character: char) -> char {
    match look_up(character) {
        NOTHING => character,
        twin => twin,
    }
}

/// Whether `character` takes no cell: a combining mark, a joiner, a soft hyphen or the like.
pub fn is_zero_width(character: char) -> bool {
    !character.is_ascii() && look_up(character) == NOTHING
}
