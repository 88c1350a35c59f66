//! From Unicode to the codes of a controller's own characters.

mod adapt;
mod rom;
mod tables;

pub use rom::Rom;

use crate::font::twin;
use crate::utf8::Likenesses;

/// Letters and others that are drawn the same. From [`SAME`] on they will only do for them.
static LOOK_ALIKES: Likenesses<68> = Likenesses::new(concat!(
    "›>‹<АAВBЕEКKМMНHОOРPСCТTХXГΓПΠФΦаaеeоoрpсcуyхxΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοo",
    "З3УYЬbЁEφΦςsάαέεήηίιόoύυώωϊιϋυΐιΰυΆAΈEΉHΊIΌOΎYΏΩΪIΫY\t βBÐDЄE",
));
const SAME: usize = 38;

/// The best that a ROM has for a character.
pub(crate) struct Nearest {
    pub(crate) code: u8,
    /// The code shows the right shape whole, and not a similar shape, the letter without its accent,
    /// or a question mark.
    pub(crate) is_right: bool,
}

impl Rom {
    pub(crate) fn nearest(&self, character: char, is_tall: bool) -> Nearest {
        let mut shape = character;
        let mut is_same = true;
        // Each round takes a plainer shape, and the last is ASCII.
        loop {
            if let Some(code) = self.code(shape) {
                let is_right = is_same && (is_tall || !self.is_cut_off(code));
                return Nearest { code, is_right };
            }
            let plainer = twin(shape);
            shape = if plainer != shape {
                plainer
            } else if let Some(likeness) = LOOK_ALIKES.like(shape) {
                is_same &= likeness.place < SAME;
                likeness.partner
            } else {
                is_same = false;
                (self.stand_in)(shape)
            };
        }
    }
}
