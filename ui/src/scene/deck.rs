//! Parts of a scene that take turns in one place.

use super::View;
use super::meeting::{Card, Meeting};
use super::pass::Pass;

/// Further than any panel is wide.
const CARD_PITCH: i32 = 1 << 14;

/// Remembers which card of a [`View::deck`] is shown.
#[derive(Debug, Default)]
pub struct Deck {
    shown: usize,
    /// The card that was last laid out. A key turns to another before the layout follows.
    front: usize,
    /// A card to lay out in place of the shown one, to learn whether its controls have room.
    on_trial: Option<usize>,
}

impl Deck {
    /// A deck that shows its first card.
    pub const fn new() -> Self {
        Self {
            shown: 0,
            front: 0,
            on_trial: None,
        }
    }

    /// The card that is shown.
    pub const fn shown(&self) -> usize {
        self.shown
    }

    /// Shows another card, unless the focus is on one.
    pub const fn show(&mut self, card: usize) {
        self.shown = card;
    }
}

impl<'a> View<'a> {
    /// Adds one of so many `cards`: the one that has the focus, or last had it. Keys move the focus
    /// through all of them as if they lay side by side, so a small panel can show a large form a
    /// part at a time. `card` adds the widgets of the card that it is asked for.
    pub fn deck(
        &mut self,
        deck: &mut Deck,
        cards: usize,
        mut card: impl FnMut(&mut View<'_>, usize),
    ) {
        let Some(last) = cards.checked_sub(1) else {
            return;
        };
        let shown = deck.shown.min(last);
        deck.shown = shown;
        if self.meeting().is_some() {
            return self.meet_cards(deck, cards, &mut card);
        }
        let index = deck.on_trial.unwrap_or(shown).min(last);
        if let Pass::Survey(survey) = &mut self.pass {
            survey.sign(index as u32);
            deck.front = index;
        }
        card(self, index);
    }

    /// Meets the controls of all the cards, and turns to the card of the one that takes the keys.
    fn meet_cards(
        &mut self,
        deck: &mut Deck,
        cards: usize,
        card: &mut dyn FnMut(&mut View<'_>, usize),
    ) {
        let Some(meeting) = self.meeting() else {
            return;
        };
        let outer_card = meeting.card;
        let outer_shift = meeting.card_shift;
        let outer_claim = meeting.claim_met.take();
        let shown = deck.shown;
        let mut strongest = None;
        deck.on_trial = None;
        for index in 0..cards {
            let Some(meeting) = self.meeting() else { break };
            let distance = (index as i32).wrapping_sub(shown as i32).clamp(-1000, 1000);
            meeting.card_shift = outer_shift.saturating_add(distance * CARD_PITCH);
            meeting.card = if index == deck.front && outer_card != Card::Behind {
                Card::Front
            } else {
                Card::Behind
            };
            let first = meeting.controls_met;
            card(self, index);

            let Some(meeting) = self.meeting() else { break };
            let own = first..meeting.controls_met;
            if meeting
                .on_trial
                .is_some_and(|control| own.contains(&control))
            {
                deck.on_trial = Some(index);
            }
            let claim = meeting.claim_met.take();
            if claim > strongest || claim.is_some() && claim == strongest && index == shown {
                deck.shown = index;
                strongest = claim;
            }
        }
        if let Some(meeting) = self.meeting() {
            meeting.card = outer_card;
            meeting.card_shift = outer_shift;
            meeting.claim_met = outer_claim.max(strongest);
        }
    }

    fn meeting(&mut self) -> Option<&mut Meeting<'a>> {
        match &mut self.pass {
            Pass::Controls(meeting) => Some(meeting),
            _ => None,
        }
    }
}
