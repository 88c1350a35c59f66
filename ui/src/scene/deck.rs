//! Parts of a scene that take turns in one place.

use super::View;
use super::pass::Pass;

/// Further than any panel is wide.
const CARD_PITCH: i32 = 1 << 14;

/// Remembers which card of a [`View::deck`] is shown.
#[derive(Debug, Default)]
pub struct Deck {
    shown: usize,
}

impl Deck {
    /// A deck that shows its first card.
    pub const fn new() -> Self {
        Self { shown: 0 }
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

impl View<'_> {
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
        let Pass::Controls(meeting) = &mut self.pass else {
            self.pass.sign(shown as u32);
            return card(self, shown);
        };
        let shift = meeting.card_shift;
        let mut has_met_focus = meeting.has_met_focus;
        for index in 0..cards {
            let distance = (index as i32).wrapping_sub(shown as i32).clamp(-1000, 1000);
            self.turn_card(shift.saturating_add(distance * CARD_PITCH), false);
            card(self, index);
            if matches!(&self.pass, Pass::Controls(meeting) if meeting.has_met_focus) {
                deck.shown = index;
                has_met_focus = true;
            }
        }
        self.turn_card(shift, has_met_focus);
    }

    fn turn_card(&mut self, shift: i32, has_met_focus: bool) {
        if let Pass::Controls(meeting) = &mut self.pass {
            meeting.card_shift = shift;
            meeting.has_met_focus = has_met_focus;
        }
    }
}
