//! Tables of characters, made from text at compile time, which `str::chars` cannot decode.

/// The character that starts at `at`, and where the next one does.
pub(crate) const fn decode(text: &str, at: usize) -> (char, usize) {
    let bytes = text.as_bytes();
    let continuations = bytes[at].leading_ones().saturating_sub(1) as usize;
    let (mut code, mut next) = ((bytes[at] & 0x7F >> continuations) as u32, at + 1);
    while next <= at + continuations {
        code = code << 6 | (bytes[next] & 0x3F) as u32;
        next += 1;
    }
    (char::from_u32(code).expect("a `str` is UTF-8"), next)
}

/// The one character of any ROM that lies beyond 16 bits, and one for private use that stands for it.
pub(crate) const BELL: (char, char) = ('🔔', '\u{F514}');

pub(crate) const fn unit(character: char) -> Option<u16> {
    match character {
        ..='\u{FFFF}' => Some(character as u16),
        _ if character == BELL.0 => Some(BELL.1 as u16),
        _ => None,
    }
}

/// The characters of `text`, which must number `N`, in half the room of `char`s.
pub(crate) const fn units<const N: usize>(text: &str) -> [u16; N] {
    let (mut units, mut count, mut at) = ([0; N], 0, 0);
    while count < N {
        let character;
        (character, at) = decode(text, at);
        units[count] = unit(character).expect("the character is beyond 16 bits");
        count += 1;
    }
    assert!(at == text.len(), "the text has more characters");
    units
}

/// Where `character` stands among some [`units`].
pub(crate) fn find(units: &[u16], character: char) -> Option<usize> {
    units
        .iter()
        .position(|&unit| u32::from(unit) == u32::from(character))
}

/// Every other character of `text`, from the first or the second.
const fn every_other<const N: usize>(text: &str, second: bool) -> [u16; N] {
    let (mut units, mut count, mut at) = ([0; N], 0, 0);
    while count < 2 * N {
        let character;
        (character, at) = decode(text, at);
        if count % 2 == second as usize {
            units[count / 2] = character as u16;
        }
        count += 1;
    }
    assert!(at == text.len(), "the text has more pairs");
    units
}

/// Characters, each with a partner.
pub(crate) struct Pairs<const N: usize>([u16; N], [u16; N]);

impl<const N: usize> Pairs<N> {
    pub(crate) const fn new(pairs: &str) -> Self {
        Self(every_other(pairs, false), every_other(pairs, true))
    }

    pub(crate) fn partner(&self, character: char) -> Option<char> {
        char::from_u32((*self.1.get(find(&self.0, character)?)?).into())
    }
}

/// Where [`narrow`] counts the bytes beyond ASCII from.
const BEFORE_GREEK: u16 = 0x300;

const fn narrowed<const N: usize>(units: [u16; N]) -> [u8; N] {
    let (mut bytes, mut index) = ([0; N], 0);
    while index < N {
        assert!(matches!(units[index], ..0x80 | 0x380..0x400));
        bytes[index] = units[index] as u8;
        index += 1;
    }
    bytes
}

/// The characters of `text`, which are ASCII or Greek, in a byte each.
pub(crate) const fn narrow<const N: usize>(text: &str) -> [u8; N] {
    narrowed(units(text))
}

pub(crate) fn widen(byte: u8) -> char {
    let unit = u16::from(byte) + u16::from(byte >> 7) * BEFORE_GREEK;
    char::from_u32(unit.into()).unwrap_or('?')
}

/// [`Pairs`] whose partners are all ASCII or Greek.
pub(crate) struct Likenesses<const N: usize>([u16; N], [u8; N]);

impl<const N: usize> Likenesses<N> {
    pub(crate) const fn new(pairs: &str) -> Self {
        Self(
            every_other(pairs, false),
            narrowed(every_other(pairs, true)),
        )
    }

    /// The partner, and the pair's place.
    pub(crate) fn like(&self, character: char) -> Option<(char, usize)> {
        let place = find(&self.0, character)?;
        Some((widen(*self.1.get(place)?), place))
    }
}
