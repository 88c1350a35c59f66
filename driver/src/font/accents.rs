//! Accented Latin letters, each a plain letter and a combining mark.

use super::Glyph;
use crate::utf8::Decoder;

/// The plain letters that take marks: sixteen small ones, and their capitals.
pub(super) const BASES: &str = "acdegiklnorstuyzACDEGIKLNORSTUYZ";

/// After each combining mark come the letters that have it, each after its plain one. All stand
/// for their capitals too. The dotless `ı` is there for its capital, `İ`.
static LETTERS: [Accented; 69] = Accented::parse(concat!(
    "\u{300}aàeèiìoòuù",
    "\u{301}aácćeéiílĺnńoórŕsśuúyýzź",
    "\u{302}aâeêiîoôuû",
    "\u{303}aãnñoõ",
    "\u{304}aāeēiīoōuū",
    "\u{306}aăgğ",
    "\u{307}cċeėgġiızż",
    "\u{308}aäeëiïoöuüyÿ",
    "\u{30A}aåuů",
    "\u{30B}oőuű",
    "\u{30C}cčdďeělľnňrřsštťzž",
    "\u{326}sștț",
    "\u{327}cçgģkķlļnņsştţ",
    "\u{328}aąeęiįuų",
));

/// The number of the first mark that goes under its letter: the comma.
const FIRST_BELOW: u8 = 13;

/// The columns of each mark, by its number. Bit 2 is a flat form of the two rows above a letter.
static MARKS: [[u8; 5]; 16] = [
    [4, 5, 2, 0, 0],       // grave
    [0, 0, 2, 5, 4],       // acute
    [0, 2, 5, 2, 0],       // circumflex
    [2, 5, 5, 2, 5],       // tilde
    [4, 5, 5, 5, 4],       // macron
    [0; 5],                //
    [4, 1, 2, 1, 4],       // breve
    [0, 0, 5, 0, 0],       // dot
    [4, 1, 0, 1, 4],       // diaeresis
    [0; 5],                //
    [0, 4, 5, 4, 0],       // ring
    [2, 5, 0, 6, 1],       // double acute
    [0, 5, 2, 5, 0],       // caron
    [0, 0, 0x80, 0, 0],    // comma
    [0, 0x80, 0x80, 0, 0], // cedilla
    [0, 0, 0, 0x80, 0x80], // ogonek
];

/// A small letter in two bytes.
#[derive(Clone, Copy)]
struct Accented {
    /// The low byte of its distance from `À`. Only the two with a comma are further than 255.
    code: u8,
    /// Its base's place in [`BASES`] above its mark's number.
    parts: u8,
}

impl Accented {
    const fn parse<const N: usize>(text: &str) -> [Self; N] {
        let mut letters = [Self { code: 0, parts: 0 }; N];
        let mut count = 0;
        let mut decoder = Decoder::new(text);
        let mut mark = 0;
        let mut base = 0;
        while !decoder.is_done() {
            let character = decoder.take();
            if let Some(number) = mark_number(character) {
                mark = number;
            } else if character.is_ascii() {
                base = 0;
                while BASES.as_bytes()[base] != character as u8 {
                    base += 1;
                }
            } else {
                letters[count] = Self {
                    code: (character as u32 - 'À' as u32) as u8,
                    parts: (base as u8) << 4 | mark,
                };
                count += 1;
            }
        }
        assert!(count == N, "the text has fewer letters");
        letters
    }
}

const fn mark_number(mark: char) -> Option<u8> {
    match mark {
        '\u{300}'..='\u{30C}' => Some(mark as u8),
        '\u{326}'..='\u{328}' => Some(mark as u8 - 0x26 + FIRST_BELOW),
        _ => None,
    }
}

/// A base's place in [`BASES`], above a mark's number.
#[derive(Clone, Copy)]
pub(super) struct Parts(u32);

/// An accented letter, and what it is made of.
struct Letter {
    code: u32,
    parts: Parts,
}

/// The accented letters in turn, each small and then as a capital.
fn nth(index: usize) -> Letter {
    let Some(&Accented { code, parts }) = LETTERS.get(index / 2) else {
        return Letter {
            code: 0,
            parts: Parts(0),
        };
    };
    let mut letter = 'À' as u32 + u32::from(code);
    if parts & 15 == FIRST_BELOW {
        letter += 256;
    }
    let is_capital = index as u32 & 1;
    let capital = match letter {
        ..0xFF => letter - 0x20,
        0xFF => 'Ÿ' as u32,
        _ => letter - 1,
    };
    Letter {
        code: if is_capital == 0 { letter } else { capital },
        parts: Parts(is_capital << 8 | u32::from(parts)),
    }
}

/// The one character for a Latin `letter` and the combining `mark` after it, if the font has it.
pub fn compose_latin(letter: char, mark: char) -> Option<char> {
    let mark = usize::from(mark_number(mark)?);
    for index in 0..2 * LETTERS.len() {
        let Letter { code, parts } = nth(index);
        if parts.mark() == mark && parts.base() == letter {
            return char::from_u32(code & 0x3FF).filter(|&composed| composed != 'ı');
        }
    }
    None
}

impl Parts {
    pub(super) fn of(character: char) -> Option<Self> {
        // The search is slow, and no other script has a letter in it.
        if character >= '\u{300}' {
            return None;
        }
        for index in 0..2 * LETTERS.len() {
            let Letter { code, parts } = nth(index);
            if code == u32::from(character) {
                return Some(parts);
            }
        }
        None
    }

    pub(super) fn base_place(self) -> usize {
        self.0 as usize >> 4 & 31
    }

    pub(super) fn base(self) -> char {
        BASES.as_bytes()[self.base_place()].into()
    }

    fn mark(self) -> usize {
        self.0 as usize & 15
    }

    pub(super) fn accent(self) -> Accent {
        /// For each capital of [`BASES`], its place in [`FITTINGS`].
        static OF_CAPITALS: [u8; 16] = [2, 4, 2, 2, 4, 3, 2, 2, 2, 4, 2, 4, 2, 5, 2, 4];
        let fitting = match self.base_place().checked_sub(16) {
            _ if self.mark() >= FIRST_BELOW.into() => 0,
            None => 1,
            Some(capital) => OF_CAPITALS[capital],
        };
        Accent {
            mark: &MARKS[self.mark()],
            fitting: FITTINGS.get(usize::from(fitting)).unwrap_or(&FITTINGS[0]),
        }
    }
}

/// How a letter makes room for a mark: the rows that stay, those that go down by one and by two, and
/// those that are filled; then how far the mark's rows go up.
static FITTINGS: [[u8; 5]; 6] = [
    [0xFF, 0, 0, 0, 0],
    // A small letter loses its dot, if it has one.
    [0xFC, 0, 0, 0, 0],
    // A capital leaves out two rows.
    [0x60, 0x08, 0x03, 0, 0],
    // Those that would then look like their small letters: I gets wide serifs,
    [0x60, 0x08, 0x03, 0x44, 0],
    // C, G, O, S and Z leave out only one row, under the flat mark,
    [0x78, 0x03, 0, 0, 2],
    // and U stands clear of that mark, or it would close into an O.
    [0x60, 0x08, 0x03, 0, 2],
];

/// What is done to a plain glyph.
#[derive(Clone, Copy)]
pub(super) struct Accent {
    mark: &'static [u8; 5],
    fitting: &'static [u8; 5],
}

impl Accent {
    /// The mark with the number 5 is blank.
    pub(super) fn none() -> Self {
        Self {
            mark: &MARKS[5],
            fitting: &FITTINGS[0],
        }
    }

    // Saves flash: a program has one caller.
    #[inline(always)]
    pub(super) fn put_on(self, base: &Glyph) -> Glyph {
        let mut glyph = [0; 5];
        let [kept, down_one, down_two, filled, lift] = self.fitting;
        for (x, column) in glyph.iter_mut().enumerate() {
            let plain = base.0[x];
            let mark = self.mark[x] >> (lift & 7) & 0x83;
            *column =
                plain & kept | (plain & down_one) << 1 | (plain & down_two) << 2 | filled | mark;
        }
        Glyph(glyph)
    }
}
