//! Tables of characters, made from text at compile time, which `str::chars` cannot decode.

/// Reads the characters of a text in turn.
pub(crate) struct Decoder<'t> {
    bytes: &'t [u8],
    /// Where the next character starts.
    pub(crate) at: usize,
}

impl<'t> Decoder<'t> {
    pub(crate) const fn new(text: &'t str) -> Self {
        Self {
            bytes: text.as_bytes(),
            at: 0,
        }
    }

    pub(crate) const fn is_done(&self) -> bool {
        self.at == self.bytes.len()
    }

    /// The next character, of which there must be one.
    pub(crate) const fn take(&mut self) -> char {
        let first = self.bytes[self.at];
        let continuations = first.leading_ones().saturating_sub(1) as usize;
        let end = self.at + 1 + continuations;
        let mut code = (first & 0x7F >> continuations) as u32;
        self.at += 1;
        while self.at < end {
            code = code << 6 | (self.bytes[self.at] & 0x3F) as u32;
            self.at += 1;
        }
        char::from_u32(code).expect("a `str` is UTF-8")
    }
}

/// The one character of any ROM that lies beyond 16 bits.
pub(crate) const BELL: char = '🔔';

/// The character for private use that stands for [`BELL`] in a table.
pub(crate) const PRIVATE_BELL: char = '\u{F514}';

pub(crate) const fn unit(character: char) -> Option<u16> {
    match character {
        ..='\u{FFFF}' => Some(character as u16),
        _ if character == BELL => Some(PRIVATE_BELL as u16),
        _ => None,
    }
}

/// The characters of `text`, which must number `N`, in half the room of `char`s.
pub(crate) const fn units<const N: usize>(text: &str) -> [u16; N] {
    let mut units = [0; N];
    let mut count = 0;
    let mut decoder = Decoder::new(text);
    while count < N {
        let character = decoder.take();
        units[count] = unit(character).expect("the character is beyond 16 bits");
        count += 1;
    }
    assert!(decoder.is_done(), "the text has more characters");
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
    let mut units = [0; N];
    let mut count = 0;
    let mut decoder = Decoder::new(text);
    while count < 2 * N {
        let character = decoder.take();
        if count % 2 == second as usize {
            units[count / 2] = character as u16;
        }
        count += 1;
    }
    assert!(decoder.is_done(), "the text has more pairs");
    units
}

/// Characters, each with a partner.
pub(crate) struct Pairs<const N: usize> {
    characters: [u16; N],
    partners: [u16; N],
}

impl<const N: usize> Pairs<N> {
    pub(crate) const fn new(pairs: &str) -> Self {
        Self {
            characters: every_other(pairs, false),
            partners: every_other(pairs, true),
        }
    }

    pub(crate) fn partner(&self, character: char) -> Option<char> {
        char::from_u32((*self.partners.get(find(&self.characters, character)?)?).into())
    }
}

/// Where [`narrow`] counts the bytes beyond ASCII from.
const BEFORE_GREEK: u16 = 0x300;

const fn narrowed<const N: usize>(units: [u16; N]) -> [u8; N] {
    let mut bytes = [0; N];
    let mut index = 0;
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
pub(crate) struct Likenesses<const N: usize> {
    characters: [u16; N],
    partners: [u8; N],
}

/// What [`Likenesses::like`] has found.
pub(crate) struct Likeness {
    pub(crate) partner: char,
    /// The pair's place in the table.
    pub(crate) place: usize,
}

impl<const N: usize> Likenesses<N> {
    pub(crate) const fn new(pairs: &str) -> Self {
        Self {
            characters: every_other(pairs, false),
            partners: narrowed(every_other(pairs, true)),
        }
    }

    pub(crate) fn like(&self, character: char) -> Option<Likeness> {
        let place = find(&self.characters, character)?;
        let partner = widen(*self.partners.get(place)?);
        Some(Likeness { partner, place })
    }
}
