//! From Unicode to the codes of a controller's own characters.

mod rom;

pub use rom::Rom;

use crate::font::base_letter;

/// Pairs of a character and one that is drawn the same.
const TWINS: &str = concat!(
    "µμμµ\u{2126}Ω°ﾟ·･\u{A0} \t ‘'’'“\"”\"–-—-−-›>‹<",
    "АAВBЕEКKМMНHОOРPСCТTХXГΓФΦаaеeоoрpсcуyхx",
);

/// Pairs of a character and one that will do for it.
const STAND_INS: &str = "ßββß€E£L▶>◀<▲^▼v→>←<↑^↓v↵<✓*█#….·.×x±+²2³3ÆAæaØOøoŁLłl¿?¡!\\/~-";

fn partner(pairs: &str, character: char) -> Option<char> {
    let mut pairs = pairs.chars();
    loop {
        let (first, second) = (pairs.next()?, pairs.next()?);
        if first == character {
            return Some(second);
        }
    }
}

/// Whether `character` takes no cell: a combining mark, a joiner or a byte-order mark.
pub fn is_zero_width(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200D}' | '\u{FE0F}' | '\u{FEFF}')
}

impl Rom {
    /// The code that has the right shape for `character`, and whether the whole shape shows.
    pub(crate) fn matching(&self, character: char) -> Option<(u8, bool)> {
        let found = |character| {
            self.code(character)
                .map(|code| (code, !self.is_cut_off(character)))
        };
        found(character).or_else(|| found(partner(TWINS, character)?))
    }

    /// The best code for `character`: the right shape, a similar one, the letter without its
    /// accent, or a question mark.
    pub(crate) fn nearest(&self, character: char) -> u8 {
        if let Some((code, _)) = self.matching(character) {
            return code;
        }
        let stand_in = partner(STAND_INS, character).or_else(|| base_letter(character));
        stand_in
            .and_then(|stand_in| self.code(stand_in))
            .unwrap_or(b'?')
    }
}
