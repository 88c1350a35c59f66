//! The pass that hands each control to a visitor.

use super::{Control, Widget};

/// A control's place in the scene.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// How many controls come before it.
    pub(super) index: usize,
    /// It is enabled and not hidden.
    pub(super) is_active: bool,
    /// That, and the layout has not cut it off.
    pub(super) is_reachable: bool,
    pub(super) left: i32,
    pub(super) right: i32,
    pub(super) middle: i32,
}

pub(super) type Visitor<'v> = &'v mut dyn FnMut(Spot, &mut dyn Control);

pub(super) struct Meeting<'a> {
    visitor: Visitor<'a>,
    controls_met: usize,
    /// The control that takes the keys is among those met, or in a deck among those of this card.
    pub(super) has_met_focus: bool,
    /// How far to the right the card at hand is thought to lie.
    pub(super) card_shift: i32,
}

impl<'a> Meeting<'a> {
    pub(super) fn new(visitor: Visitor<'a>) -> Self {
        Self {
            visitor,
            controls_met: 0,
            has_met_focus: false,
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
            left: area.left().saturating_add(self.card_shift),
            right: right.saturating_add(self.card_shift),
            middle: (area.top() + area.bottom()) / 2,
        };
        (self.visitor)(spot, control);
        self.controls_met += 1;
        let is_held = control.focus().map(|focus| focus.is_held);
        // A menu or a dialog takes the keys wherever it is, so its card has to show.
        self.has_met_focus |= is_held.unwrap_or(spot.is_reachable);
        if is_held.is_some_and(|is_held| is_held != was_held) {
            widget.node().repaint();
        }
    }
}
