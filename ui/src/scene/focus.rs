//! Which control has the focus, and where a key goes. Each walk asks the scene afresh, so no list of
//! controls is kept that could go stale.

use embassy_time::Instant;

use super::pass::Pass;
use super::{Control, Focus, Scene, Stage, View, Widget};
use crate::input::{Event, Events, Input, Key, Outbox};

/// A control's place in the scene.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// How many controls come before it.
    index: usize,
    /// It is enabled and not hidden.
    is_active: bool,
    /// That, and the layout has not cut it off.
    is_reachable: bool,
    left: i32,
    right: i32,
    middle: i32,
}

pub(super) type Visitor<'v> = &'v mut dyn FnMut(Spot, &mut dyn Control);

/// Claims to the focus, the weakest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Claim {
    Since(u64),
    Always,
    Modal,
}

impl View<'_> {
    pub(super) fn meet(&mut self, widget: &mut dyn Widget) {
        let node = widget.node();
        let (area, is_hidden) = (node.area, node.hidden);
        let is_cut_off = node.home != 0 && area.is_empty();
        let (Some(control), Some(visitor)) = (widget.as_control(), &mut self.visitor) else {
            return;
        };
        let is_held =
            |control: &mut dyn Control| control.focus().is_some_and(|focus| focus.is_held);
        let is_active = !is_hidden && control.focus().is_none_or(|focus| focus.is_enabled());
        let spot = Spot {
            index: self.controls_met,
            is_active,
            is_reachable: is_active && !is_cut_off,
            left: area.left().saturating_add(self.card_shift),
            right: area
                .right()
                .max(area.left() + 1)
                .saturating_add(self.card_shift),
            middle: (area.top() + area.bottom()) / 2,
        };
        let was_held = is_held(control);
        visitor(spot, control);
        self.controls_met += 1;
        // A menu or a dialog takes the keys wherever it is, so its card has to show.
        self.has_met_focus |= is_held(control) || spot.is_reachable && control.focus().is_none();
        if is_held(control) != was_held {
            widget.node().repaint();
        }
    }
}

/// A scene on its stage.
struct Ring<'r> {
    stage: &'r mut Stage,
    scene: &'r mut dyn FnMut(&mut View<'_>),
}

impl Ring<'_> {
    fn each(&mut self, visitor: Visitor<'_>) {
        let mut visit = |spot, control: &mut dyn Control| visitor(spot, control);
        let mut view = View::new(self.stage);
        view.pass = Pass::Controls;
        view.visitor = Some(&mut visit);
        (self.scene)(&mut view);
    }

    /// The control with the strongest claim. Of equals it is the first, but of dialogs the topmost.
    fn holder(&mut self) -> Option<(Spot, Claim)> {
        let mut best: Option<(Spot, Claim)> = None;
        self.each(&mut |spot, control| {
            let claim = match (control.is_modal(), control.focus()) {
                (true, _) => Claim::Modal,
                (_, Some(focus)) => Claim::Since(focus.since),
                (_, None) => Claim::Always,
            };
            if spot.is_reachable
                && (claim == Claim::Modal || best.is_none_or(|best| claim > best.1))
            {
                best = Some((spot, claim));
            }
        });
        best
    }

    /// Tells every control whether it has the focus. An edit that has lost it is cancelled, unless
    /// only for a dialog.
    fn settle(&mut self, outbox: &mut Outbox<'_>) {
        let holder = self.holder();
        if let Some((spot, Claim::Since(Focus::ASKED))) = holder {
            self.give(spot.index);
        }
        self.each(&mut |spot, control| {
            let is_held = holder.is_some_and(|(holder, _)| holder.index == spot.index);
            let waits = spot.is_reachable && matches!(holder, Some((_, Claim::Modal)));
            if let Some(focus) = control.focus() {
                focus.is_held = is_held;
                if !is_held && !waits {
                    control.cancel(outbox);
                }
            }
        });
    }

    /// Notes that the user is at the control with `index`, and at no other that is shown.
    fn give(&mut self, index: usize) {
        let now = Instant::now().as_ticks().clamp(1, Focus::ASKED - 1);
        self.each(&mut |spot, control| {
            if let Some(focus) = control.focus() {
                focus.since = if spot.index == index { now } else { 0 };
            }
        });
    }

    fn press(&mut self, index: usize, key: Key, outbox: &mut Outbox<'_>) -> bool {
        let mut is_used = false;
        self.each(&mut |spot, control| {
            is_used |= spot.index == index && control.press(key, outbox)
        });
        is_used
    }

    fn take(&mut self, key: Key, outbox: &mut Outbox<'_>) {
        let holder = self.holder();
        let mut hot = None;
        if !matches!(holder, Some((_, Claim::Modal))) {
            self.each(&mut |spot, control| {
                if spot.is_active && control.is_hot_key(key) {
                    hot = hot.or(Some(spot.index));
                }
            });
        }
        if let Some(index) = hot {
            self.each(&mut |spot, control| {
                control.cancel(outbox);
                // Whoever uses a soft key wants the page that it opens, not the row of keys.
                if let Some(focus) = control.focus().filter(|_| spot.index == index) {
                    focus.since = 0;
                }
            });
            self.press(index, key, outbox);
            return;
        }
        let mut is_used = false;
        if let Some((spot, claim)) = holder {
            let takes_turns = matches!(claim, Claim::Since(_));
            if takes_turns {
                self.give(spot.index);
            }
            is_used = self.press(spot.index, key, outbox);
            if takes_turns && !is_used && key.row_step() != 0 {
                let next = self.neighbour(spot, key);
                self.give(next);
            }
        }
        if key == Key::Back && !is_used {
            outbox.send(Event::<()>::Closed);
        }
    }

    /// The control that `key` leads to. Left and Right go to the nearest on that side. The others, and
    /// those too where nothing stands side by side, go round the controls in the scene's order.
    fn neighbour(&mut self, from: Spot, key: Key) -> usize {
        let (mut in_order, mut beside, mut has_sides) =
            ((usize::MAX, from.index), (u32::MAX, from.index), false);
        self.each(&mut |spot, control| {
            if !spot.is_reachable || spot.index == from.index || control.focus().is_none() {
                return;
            }
            let (ahead, behind) = (
                spot.left.saturating_sub(from.right),
                from.left.saturating_sub(spot.right),
            );
            let (steps, gap) = match key.row_step() {
                1 => (spot.index.wrapping_sub(from.index), ahead),
                _ => (from.index.wrapping_sub(spot.index), behind),
            };
            in_order = in_order.min((steps, spot.index));
            has_sides |= ahead >= 0 || behind >= 0;
            if let Ok(gap) = u32::try_from(gap) {
                let distance = gap.saturating_add(8 * spot.middle.abs_diff(from.middle));
                beside = beside.min((distance, spot.index));
            }
        });
        match key {
            Key::Left | Key::Right if has_sides => beside.1,
            _ => in_order.1,
        }
    }
}

impl Stage {
    pub(crate) fn handle(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        input: Input,
        outbox: &mut Outbox<'_>,
    ) {
        // A burst of keys may have changed the page since the last frame.
        if scene.lone_widget().is_none() {
            self.survey(scene);
            self.place(scene);
        }
        let mut ring = Ring {
            stage: self,
            scene: &mut |view| scene.view(view),
        };
        ring.settle(outbox);
        match input {
            Input::Key(key) => ring.take(key, outbox),
            Input::Timeout => ring.each(&mut |_, control| control.time_out(outbox)),
            _ => {}
        }
        ring.settle(outbox);
    }

    /// For a frame, which has nobody to tell of an edit that it cancels.
    pub(super) fn settle_focus(&mut self, scene: &mut (impl Scene + ?Sized)) {
        let mut ring = Ring {
            stage: self,
            scene: &mut |view| scene.view(view),
        };
        ring.settle(&mut Outbox::new(&mut Events::<()>::new()));
    }
}
