//! Whose claim to the focus is the strongest.

use super::meeting::Spot;
use super::{Control, Focus};

/// Claims to the focus, the weakest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Claim {
    Since(u64),
    Always,
    Modal,
}

/// What one walk finds out about the focus.
#[derive(Default)]
pub(super) struct Census {
    /// The control with the strongest claim. Of equals it is the first, but of dialogs the topmost.
    pub(super) holder: Option<(usize, Claim)>,
    /// Some control keeps a [`Focus`].
    has_focus: bool,
    /// How many have been told that they hold it, and the last of those.
    held: usize,
    last_held: usize,
    /// How many remember a visit of the user, or have asked for one.
    visited: usize,
    /// The first control whose hot key has been pressed.
    pub(super) hot: Option<usize>,
}

impl Census {
    pub(super) fn count(&mut self, spot: Spot, control: &mut dyn Control) {
        let mut claim = Claim::Always;
        if let Some(focus) = control.focus() {
            claim = Claim::Since(focus.since);
            self.has_focus = true;
            self.visited += usize::from(focus.since != 0);
            if focus.is_held {
                self.held += 1;
                self.last_held = spot.index;
            }
        }
        if control.is_modal() {
            claim = Claim::Modal;
        }
        let is_stronger = claim == Claim::Modal || self.holder.is_none_or(|best| claim > best.1);
        if spot.is_reachable && is_stronger {
            self.holder = Some((spot.index, claim));
        }
    }

    /// Whether the holder takes turns, and another control has a claim that a key must end.
    pub(super) fn has_rival(&self) -> bool {
        matches!(self.holder, Some((_, Claim::Since(since))) if self.visited > usize::from(since != 0))
    }

    /// Whether the focus is where the controls were last told that it is.
    pub(super) fn is_settled(&self) -> bool {
        match self.holder {
            Some((index, Claim::Since(since))) => {
                since != Focus::ASKED && self.held == 1 && self.last_held == index
            }
            _ => !self.has_focus,
        }
    }
}
