//! The pass that hands each control to a visitor.

use super::census::Claim;
use super::{Control, Widget};

/// Which card of a deck a control is on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Card {
    /// It is in no deck.
    None,
    /// The one that was last laid out.
    Front,
    /// Another, so its place is only remembered, and may no longer be true.
    Behind,
}

/// A control's place in the scene.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// How many controls come before it.
    pub(super) index: usize,
    /// It is enabled and not hidden.
    pub(super) is_active: bool,
    /// That, and the last layout that it was in has not cut it off.
    pub(super) is_reachable: bool,
    pub(super) card: Card,
    pub(super) left: i32,
    pub(super) right: i32,
    pub(super) middle: i32,
}

pub(super) type Visitor<'v> = &'v mut dyn FnMut(Spot, &mut dyn Control);

pub(super) struct Meeting<'a> {
    visitor: Visitor<'a>,
    pub(super) controls_met: usize,
    /// The control whose cards are to be laid out on trial after this pass.
    pub(super) on_trial: Option<usize>,
    /// The strongest claim of those met, or in a deck of those on this card, that can take the keys.
    pub(super) claim_met: Option<Claim>,
    pub(super) card: Card,
    /// How far to the right the card at hand is thought to lie.
    pub(super) card_shift: i32,
}

impl<'a> Meeting<'a> {
    pub(super) fn new(visitor: Visitor<'a>, on_trial: Option<usize>) -> Self {
        Self {
            visitor,
            controls_met: 0,
            on_trial,
            claim_met: None,
            card: Card::None,
            card_shift: 0,
        }
    }

    pub(super) fn add(&mut self, widget: &mut dyn Widget) {
        if widget.as_control().is_none() {
            return;
        }
        let node = widget.node();
        let area = node.area;
        let is_hidden = node.hidden;
        let is_cut_off = node.has_been_seen() && area.is_empty();
        let Some(control) = widget.as_control() else {
            return;
        };
        let focus = control.focus();
        let was_held = focus.as_ref().is_some_and(|focus| focus.is_held);
        let is_active = !is_hidden && focus.is_none_or(|focus| focus.is_enabled);
        let right = area.right().max(area.left() + 1);
        let spot = Spot {
            index: self.controls_met,
            is_active,
            is_reachable: is_active && !is_cut_off,
            card: self.card,
            left: area.left().saturating_add(self.card_shift),
            right: right.saturating_add(self.card_shift),
            middle: (area.top() + area.bottom()) / 2,
        };
        (self.visitor)(spot, control);
        self.controls_met += 1;
        let is_held = control.focus().map(|focus| focus.is_held);
        // A menu or a dialog takes the keys wherever it is, so its card has to show.
        if self.card != Card::None && is_held.unwrap_or(spot.is_active) {
            let since = control.focus().map(|focus| focus.since);
            self.claim_met = self.claim_met.max(Some(Claim::of(control, since)));
        }
        if is_held.is_some_and(|is_held| is_held != was_held) {
            widget.node().repaint();
        }
    }
}
