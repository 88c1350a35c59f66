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

/// The one character of any ROM that lies beyond 16 bits, and a number that no other has.
const BELL: (char, u16) = ('🔔', 0xD800);

/// The characters of `text`, which must number `N`, in half the room of `char`s.
pub(crate) const fn units<const N: usize>(text: &str) -> [u16; N] {
    let (mut units, mut count, mut at) = ([0; N], 0, 0);
    while count < N {
        let character;
        (character, at) = decode(text, at);
        assert!(character as u32 <= 0xFFFF || character == BELL.0);
        units[count] = if character == BELL.0 {
            BELL.1
        } else {
            character as u16
        };
        count += 1;
    }
    assert!(at == text.len(), "the text has more characters");
    units
}

/// Where `character` stands among some [`units`].
pub(crate) fn find(units: &[u16], character: char) -> Option<usize> {
    let wanted = if character == BELL.0 {
        BELL.1.into()
    } else {
        u32::from(character)
    };
    units.iter().position(|&unit| u32::from(unit) == wanted)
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
