//! The font that every program has: Latin letters and everyday signs.

use super::accents::{Accent, BASES, Parts};
use super::table::Table;
use super::{Glyph, twin};
use crate::utf8::{find, narrow, units, widen};

const ASCII: Table<95> = Table::parse(include_str!("ascii.txt"));

/// What is neither ASCII nor a letter and a mark. It ends in the two signs of ASCII that a ROM may
/// lack.
const SIGNS: Table<67> = Table::parse(include_str!("signs.txt"));

/// For each of [`SIGNS`], what will do on a character panel that has no glyph slot free.
const STAND_INS: [u8; 67] =
    narrow("?><^v.>><^v<*#.ELβuO+23xAaOoLl?!OoDdHhidtLllgS<><*?cR?ao/???<>cY?/-");

/// The font's glyph for `character`.
///
/// It has ASCII, the Latin letters of every official language of the EU and of Turkish, curly quotes,
/// dashes, fixed spaces, and
/// `° ▶ ◀ ▲ ▼ … ‹ › « » → ← ↑ ↓ ↵ ✓ █ · • € £ ¥ ¢ § © ® ™ ª º µ Ω ± × ÷ ≤ ≥ ² ³ ¼ ½ ¾ ‰ ¿ ¡`.
pub fn glyph(character: char) -> Option<Glyph> {
    let Recipe { plain, accent } = recipe(character);
    Some(accent.put_on(plain?))
}

/// [`glyph`], or a box. It takes less code than unwrapping that does.
pub fn glyph_or_box(character: char) -> Glyph {
    let Recipe { plain, accent } = recipe(character);
    let plain = plain.unwrap_or(&Glyph([0x7F, 0x41, 0x41, 0x41, 0x7F]));
    // Saves flash: a copy of the whole would link the library's unaligned copy.
    let Glyph([a, b, c, d, e]) = accent.put_on(plain);
    Glyph([a, b, c, d, e])
}

/// How to make a glyph.
struct Recipe {
    /// `None` if the font lacks the character.
    plain: Option<&'static Glyph>,
    accent: Accent,
}

fn recipe(character: char) -> Recipe {
    static GLYPHS: [Glyph; 95] = ASCII.glyphs;
    static DRAWN: Table<65> = SIGNS.first();
    let ascii = |character: char| GLYPHS.get((character as usize).wrapping_sub(0x20));
    let mut plain = ascii(character);
    let mut accent = Accent::none();
    if plain.is_none() {
        let character = twin(character);
        plain = ascii(character)
            .or_else(|| DRAWN.find(character))
            .or_else(|| {
                let parts = Parts::of(character)?;
                accent = parts.accent();
                ascii(parts.base())
            });
    }
    Recipe { plain, accent }
}

/// Those of the font's signs that a character ROM lacks. With them it needs no more of ASCII than
/// the letters that take accents.
pub(crate) struct Lacking<const N: usize> {
    signs: Table<N>,
    stand_ins: [u8; N],
}

impl<const N: usize> Lacking<N> {
    /// Takes the characters of the ROM, which must lack `N` signs.
    pub(crate) const fn in_rom(rom: &[u16]) -> Self {
        let mut names = [0; N];
        let mut stand_ins = [0; N];
        let mut count = 0;
        let mut sign = 0;
        while sign < SIGNS.names.len() {
            let mut place = 0;
            while place < rom.len() && rom[place] != SIGNS.names[sign] {
                place += 1;
            }
            // Where a ROM has μ, it may have lost its tail.
            if place == rom.len() || SIGNS.names[sign] == 'μ' as u16 {
                names[count] = SIGNS.names[sign];
                stand_ins[count] = STAND_INS[sign];
                count += 1;
            }
            sign += 1;
        }
        assert!(count == N, "the ROM lacks fewer signs");
        Self {
            signs: SIGNS.only(names),
            stand_ins,
        }
    }

    /// As [`glyph`], for a character that the ROM lacks.
    pub(crate) fn glyph(&'static self, character: char) -> Option<Glyph> {
        static GLYPHS: [Glyph; 32] = ASCII.only(units(BASES)).glyphs;
        let character = twin(character);
        let (plain, accent) = match self.signs.find(character) {
            Some(sign) => (sign, Accent::none()),
            None => {
                let parts = Parts::of(character)?;
                (&GLYPHS[parts.base_place()], parts.accent())
            }
        };
        Some(accent.put_on(plain))
    }

    /// A plainer character that will do for one that the ROM lacks, or else `?`.
    pub(crate) fn stand_in(&self, character: char) -> char {
        match find(&self.signs.names, character).and_then(|place| self.stand_ins.get(place)) {
            Some(&stand_in) => widen(stand_in),
            None => Parts::of(character).map_or('?', Parts::base),
        }
    }
}

/// For a ROM of which nothing is known at compile time.
pub(crate) static ALL_SIGNS: Lacking<67> = Lacking::in_rom(&[]);
