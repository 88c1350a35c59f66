//! The control that a key leads to.

use super::census::Census;
use super::meeting::{Card, Spot};
use crate::input::Key;

/// The first of the controls that lie least far from another.
struct Nearest {
    index: usize,
    distance: Option<usize>,
}

impl Nearest {
    fn none(from: Spot) -> Self {
        Self {
            index: from.index,
            distance: None,
        }
    }

    fn offer(&mut self, spot: Spot, distance: usize) {
        if self.distance.is_none_or(|least| distance < least) {
            *self = Self {
                index: spot.index,
                distance: Some(distance),
            };
        }
    }
}

/// Left and Right go to the nearest control on that side. The other keys, and those too where nothing
/// stands side by side, go round the controls in the scene's order.
pub(super) struct Search {
    from: Spot,
    key: Key,
    /// No menu or dialog keeps its card in front.
    can_turn_cards: bool,
    is_deck_squeezed: bool,
    /// The controls up to so many steps away are in no more doubt.
    tried: usize,
    in_order: Nearest,
    beside: Nearest,
    has_sides: bool,
    doubtful: Nearest,
}

impl Search {
    pub(super) fn new(from: Spot, key: Key, census: &Census, tried: usize) -> Self {
        Self {
            from,
            key,
            can_turn_cards: census
                .claimant
                .is_none_or(|claimant| claimant.takes_turns()),
            is_deck_squeezed: census.is_deck_squeezed,
            tried,
            in_order: Nearest::none(from),
            beside: Nearest::none(from),
            has_sides: false,
            doubtful: Nearest::none(from),
        }
    }

    pub(super) fn offer(&mut self, spot: Spot) {
        let from = self.from;
        let is_behind = spot.card == Card::Behind;
        if !spot.is_active || spot.index == from.index || is_behind && !self.can_turn_cards {
            return;
        }
        let steps = self.steps_to(spot.index);
        if is_behind && steps > self.tried && (self.is_deck_squeezed || !spot.is_reachable) {
            self.doubtful.offer(spot, steps);
        }
        if !spot.is_reachable {
            return;
        }
        self.in_order.offer(spot, steps);
        let ahead = spot.left.saturating_sub(from.right);
        let behind = from.left.saturating_sub(spot.right);
        self.has_sides |= ahead >= 0 || behind >= 0;
        let gap = if self.key.row_step() > 0 {
            ahead
        } else {
            behind
        };
        if let Ok(gap) = u32::try_from(gap) {
            let distance = gap.saturating_add(8 * spot.middle.abs_diff(from.middle));
            self.beside.offer(spot, distance as usize);
        }
    }

    /// Orders the controls as the key would come to them. Those beyond the wrap count as very far.
    pub(super) fn steps_to(&self, index: usize) -> usize {
        if self.key.row_step() > 0 {
            index.wrapping_sub(self.from.index)
        } else {
            self.from.index.wrapping_sub(index)
        }
    }

    /// The control to go to, which is the one that the search is from if there is no other.
    pub(super) fn found(&self) -> usize {
        match self.key {
            Key::Left | Key::Right if self.has_sides => self.beside.index,
            _ => self.in_order.index,
        }
    }

    /// The first control on the way to the one that was found, of which only a layout can tell whether
    /// it has room.
    pub(super) fn doubtful(&self) -> Option<usize> {
        let steps = self.doubtful.distance?;
        let found = self.found();
        (found == self.from.index || steps <= self.steps_to(found)).then_some(self.doubtful.index)
    }
}
