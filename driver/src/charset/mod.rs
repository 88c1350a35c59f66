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

impl Rom {
    /// The best code for `character`, and whether it shows the right shape whole. Failing that it
    /// is a similar shape, the letter without its accent, or a question mark.
    pub(crate) fn nearest(&self, character: char, is_tall: bool) -> (u8, bool) {
        let (mut shape, mut is_same) = (character, true);
        // Each round takes a plainer shape, and the last is ASCII.
        loop {
            if let Some(code) = self.code(shape) {
                return (code, is_same && (is_tall || !self.is_cut_off(code)));
            }
            let plainer = twin(shape);
            shape = if plainer != shape {
                plainer
            } else if let Some((alike, place)) = LOOK_ALIKES.like(shape) {
                is_same &= place < SAME;
                alike
            } else {
                is_same = false;
                (self.stand_in)(shape)
            };
        }
    }
}
