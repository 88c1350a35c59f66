//! Accented letters, made from a plain letter and a mark.

use super::Glyph;

const BELOW: u8 = 0x80;

/// Each mark's columns, in the order of the groups in [`LETTERS`].
const MARKS: [[u8; 5]; 10] = [
    [0, 1, 0, 1, 0],         // diaeresis
    [0, 0, 2, 1, 0],         // acute
    [0, 1, 2, 0, 0],         // grave
    [0, 2, 1, 2, 0],         // circumflex
    [2, 1, 1, 2, 1],         // tilde
    [0, 1, 2, 1, 0],         // caron, breve
    [0, 0, 1, 0, 0],         // ring, dot
    [2, 1, 0, 2, 1],         // double acute
    [0, BELOW, BELOW, 0, 0], // cedilla
    [0, 0, 0, BELOW, BELOW], // ogonek
];

/// Groups of letters that share a mark. A plain letter stands before its accented form, and both
/// stand for their capitals too.
const LETTERS: &str = "aäeëiïoöuüyÿ aácćeéiínńoósśuúyýzź aàeèiìoòuù aâeêiîoôuû aãnñoõ \
                       aăcčeěgğnňrřsšzž aåuůzż oőuű cçsş aąeę";

/// The plain letter and the index of the mark.
fn decompose(character: char) -> Option<(char, usize)> {
    let (mut mark, mut base) = (0, ' ');
    for letter in LETTERS.chars() {
        // Capitals lie 32 before in Latin-1, and 1 before in Latin Extended-A.
        let capital = match letter {
            'ÿ' => 'Ÿ' as u32,
            '\0'..='þ' => letter as u32 - 0x20,
            _ => letter as u32 - 1,
        };
        if letter.is_ascii() {
            mark += usize::from(letter == ' ');
            base = letter;
        } else if character == letter {
            return Some((base, mark));
        } else if character as u32 == capital {
            return Some((base.to_ascii_uppercase(), mark));
        }
    }
    None
}

pub(crate) fn base_letter(character: char) -> Option<char> {
    decompose(character).map(|(base, _)| base)
}

pub(super) fn compose(
    character: char,
    plain: impl Fn(char) -> Option<&'static Glyph>,
) -> Option<Glyph> {
    let (base, mark) = decompose(character)?;
    let (Glyph(mut columns), mark) = (*plain(base)?, MARKS.get(mark)?);
    let above = (mark[2] | mark[3]) & BELOW == 0;
    for (column, mark) in columns.iter_mut().zip(mark) {
        if above && base.is_ascii_uppercase() {
            // Makes room by leaving out rows 2 and 4.
            *column = (*column & 0x03) << 2 | (*column & 0x08) << 1 | *column & 0x60;
        } else if above {
            *column &= !0x03;
        }
        *column |= mark;
    }
    Some(Glyph(columns))
}
