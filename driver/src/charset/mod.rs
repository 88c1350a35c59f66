//! From Unicode to the codes of a controller's own characters.

mod rom;

pub use rom::Rom;

use crate::font::base_letter;
use crate::utf8::Pairs;

/// A character and one that is drawn the same.
static TWINS: Pairs<36> = Pairs::new(concat!(
    "µμμµ\u{2126}Ω°ﾟ·･\u{A0} \t ‘'’'“\"”\"–-—-−-›>‹<",
    "АAВBЕEКKМMНHОOРPСCТTХXГΓФΦаaеeоoрpсcуyхx",
));

/// A character and one that will do for it.
static STAND_INS: Pairs<35> =
    Pairs::new("ßββß€E£L▶>◀<▲^▼v→>←<↑^↓v↵<✓*█#….·.×x±+²2³3ÆAæaØOøoŁLłl¿?¡!\\/~-З3УYЬbЁE");

/// Whether `character` takes no cell: a combining mark, a joiner or a byte-order mark.
pub fn is_zero_width(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200D}' | '\u{FE0F}' | '\u{FEFF}')
}

impl Rom {
    /// The best code for `character`, and whether it shows the right shape whole. Failing that it
    /// is a similar shape, the letter without its accent, or a question mark.
    pub(crate) fn nearest(&self, character: char, is_tall: bool) -> (u8, bool) {
        let mut shape = character;
        for attempt in 0..3 {
            if let Some(code) = self.code(shape) {
                return (code, attempt < 2 && (is_tall || !self.is_cut_off(shape)));
            }
            let next = match attempt {
                0 => TWINS.partner(character),
                _ => STAND_INS
                    .partner(character)
                    .or_else(|| base_letter(character)),
            };
            shape = next.unwrap_or(shape);
        }
        (b'?', false)
    }
}
