//! Whose claim to the focus is the strongest.

use super::meeting::{Card, Spot};
use super::{Control, Focus};

/// Claims to the focus, the weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    Since(u64),
    Always,
    Modal,
}

impl Claim {
    /// That of a control whose [`Focus`], if it has one, was last visited at `since`.
    pub(super) fn of(control: &dyn Control, since: Option<u64>) -> Self {
        if control.is_modal() {
            Self::Modal
        } else {
            since.map_or(Self::Always, Self::Since)
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Holder {
    pub(super) spot: Spot,
    pub(super) claim: Claim,
}

impl Holder {
    pub(super) fn takes_turns(&self) -> bool {
        matches!(self.claim, Claim::Since(_))
    }

    /// Of equals the first wins, but of dialogs the topmost. A menu or a dialog that is shown wins
    /// over its like on another card.
    fn beats(&self, earlier: Option<&Self>) -> bool {
        let Some(earlier) = earlier else {
            return true;
        };
        if self.claim != earlier.claim || self.takes_turns() {
            return self.claim > earlier.claim;
        }
        match (
            self.spot.card == Card::Behind,
            earlier.spot.card == Card::Behind,
        ) {
            (false, true) => true,
            (true, false) => false,
            _ => self.claim == Claim::Modal,
        }
    }
}

/// What one walk finds out about the focus.
#[derive(Default)]
pub(super) struct Census {
    /// The control with the strongest claim, whether or not it has room.
    pub(super) claimant: Option<Holder>,
    /// The strongest of those that are on the glass.
    strongest_shown: Option<Holder>,
    /// A control on a card that is shown has no room, so those of the other cards may have none.
    pub(super) is_deck_squeezed: bool,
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
        let mut since = None;
        if let Some(focus) = control.focus() {
            since = Some(focus.since);
            self.has_focus = true;
            self.visited += usize::from(focus.since != 0);
            if focus.is_held {
                self.held += 1;
                self.last_held = spot.index;
            }
        }
        if !spot.is_active {
            return;
        }
        let claim = Claim::of(control, since);
        let holder = Holder { spot, claim };
        // A menu that has no room must not keep a deck from turning, unless to keep its own card.
        let can_claim = spot.is_reachable || spot.card != Card::None || holder.takes_turns();
        if can_claim && holder.beats(self.claimant.as_ref()) {
            self.claimant = Some(holder);
        }
        if spot.is_reachable
            && spot.card != Card::Behind
            && holder.beats(self.strongest_shown.as_ref())
        {
            self.strongest_shown = Some(holder);
        }
        self.is_deck_squeezed |= spot.card == Card::Front && !spot.is_reachable;
    }

    /// The control that takes the keys. A deck turns only to the claimant, however little room that
    /// last had. While it has none, a control on the glass stands in, so a lack of room turns no card.
    pub(super) fn holder(&self) -> Option<Holder> {
        self.claimant
            .filter(|claimant| claimant.spot.is_reachable || claimant.spot.card == Card::Behind)
            .or(self.strongest_shown)
    }

    pub(super) fn is_modal(&self) -> bool {
        self.holder()
            .is_some_and(|holder| holder.claim == Claim::Modal)
    }

    /// Whether the holder takes turns, and another control has a claim that a key must end.
    pub(super) fn has_rival(&self) -> bool {
        matches!(self.holder(), Some(Holder { claim: Claim::Since(since), .. }) if self.visited > usize::from(since != 0))
    }

    /// Whether the focus is where the controls were last told that it is.
    pub(super) fn is_settled(&self) -> bool {
        match self.holder() {
            Some(Holder {
                spot,
                claim: Claim::Since(since),
            }) => since != Focus::ASKED && self.held == 1 && self.last_held == spot.index,
            _ => !self.has_focus,
        }
    }
}
