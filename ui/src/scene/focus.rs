//! Which control has the focus, and where a key goes. Each walk asks the scene afresh, so no list of
//! controls is kept that could go stale.

use embassy_time::Instant;

use super::census::{Census, Claim};
use super::meeting::{Meeting, Spot, Visitor};
use super::pass::Pass;
use super::{Focus, Scene, Screen, Stage, View};
use crate::input::{Events, Input, Key, Outbox};

fn now() -> u64 {
    Instant::now().as_ticks().clamp(1, Focus::ASKED - 1)
}

/// The controls of a scene, which the focus goes round.
struct Ring<'r> {
    screen: &'r Screen,
    scene: &'r mut dyn FnMut(&mut View<'_>),
}

impl Ring<'_> {
    fn each(&mut self, visitor: Visitor<'_>) {
        Pass::Controls(Meeting::new(visitor)).run(self.screen, &mut *self.scene);
    }

    fn census(&mut self, key: Option<Key>) -> Census {
        let mut census = Census::default();
        self.each(&mut |spot, control| {
            census.count(spot, control);
            if spot.is_active && key.is_some_and(|key| control.is_hot_key(key)) {
                census.hot = census.hot.or(Some(spot.index));
            }
        });
        census
    }

    /// Notes that the user is at the control with `index`, and at no other that is shown. This has a
    /// walk to itself, as a key or a cancel may show other controls before its walk is over.
    fn give(&mut self, index: usize) -> Census {
        let mut census = Census::default();
        let now = now();
        self.each(&mut |spot, control| {
            if let Some(focus) = control.focus() {
                focus.since = if spot.index == index { now } else { 0 };
            }
            census.count(spot, control);
        });
        census
    }

    /// Tells every control whether it has the focus. An edit that has lost it is cancelled, unless
    /// only for a dialog.
    fn tell(&mut self, census: &Census, outbox: &mut Outbox<'_>) {
        let holder = census.holder;
        if let Some((index, Claim::Since(Focus::ASKED))) = holder {
            self.give(index);
        }
        self.each(&mut |spot, control| {
            let is_held = holder.is_some_and(|(index, _)| index == spot.index);
            let waits = spot.is_reachable && matches!(holder, Some((_, Claim::Modal)));
            if let Some(focus) = control.focus() {
                focus.is_held = is_held;
                if !is_held && !waits {
                    control.cancel(outbox);
                }
            }
        });
    }

    /// Tells the controls, if there is news, and says whether there was.
    fn settle(&mut self, census: &Census, outbox: &mut Outbox<'_>) -> bool {
        let has_news = !census.is_settled();
        if has_news {
            self.tell(census, outbox);
        }
        has_news
    }

    /// Gives `key` to its control, brings the `census` up to date, and says whether the key was used.
    fn take(&mut self, key: Key, census: &mut Census, outbox: &mut Outbox<'_>) -> bool {
        let is_modal = matches!(census.holder, Some((_, Claim::Modal)));
        if let Some(index) = census.hot.filter(|_| !is_modal) {
            self.take_hot_key(key, index, outbox);
            *census = self.census(None);
            return true;
        }
        let mut is_used = false;
        let mut from = None;
        if let Some((index, claim)) = census.holder {
            let takes_turns = matches!(claim, Claim::Since(_));
            if census.has_rival() {
                self.give(index);
            }
            self.each(&mut |spot, control| {
                if spot.index != index {
                    return;
                }
                if let Some(focus) = control.focus().filter(|_| takes_turns) {
                    focus.since = now();
                    from = Some(spot);
                }
                is_used = control.press(key, outbox);
            });
        }
        let Some(from) = from.filter(|_| !is_used && key.row_step() != 0) else {
            *census = self.census(None);
            return is_used;
        };
        let next = self.neighbour(from, key);
        *census = self.give(next);
        next != from.index
    }

    fn take_hot_key(&mut self, key: Key, index: usize, outbox: &mut Outbox<'_>) {
        self.each(&mut |spot, control| {
            control.cancel(outbox);
            // Whoever uses a soft key wants the page that it opens, not the row of keys.
            if let Some(focus) = control.focus().filter(|_| spot.index == index) {
                focus.since = 0;
            }
        });
        self.each(&mut |spot, control| {
            if spot.index == index {
                control.press(key, outbox);
            }
        });
    }

    /// The control that `key` leads to. Left and Right go to the nearest on that side. The others, and
    /// those too where nothing stands side by side, go round the controls in the scene's order.
    fn neighbour(&mut self, from: Spot, key: Key) -> usize {
        let mut in_order = (usize::MAX, from.index);
        let mut beside = (u32::MAX, from.index);
        let mut has_sides = false;
        self.each(&mut |spot, control| {
            if !spot.is_reachable || spot.index == from.index || control.focus().is_none() {
                return;
            }
            let ahead = spot.left.saturating_sub(from.right);
            let behind = from.left.saturating_sub(spot.right);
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
    ) -> bool {
        // A burst of keys may have changed the page since the last frame.
        if scene.lone_widget().is_none() {
            self.survey(scene);
            self.place(scene);
        }
        let mut ring = Ring {
            screen: &self.screen,
            scene: &mut |view| scene.view(view),
        };
        let key = match input {
            Input::Key(key) => Some(key),
            _ => None,
        };
        let mut census = ring.census(key);
        // A cancelled edit may change which controls there are.
        if ring.settle(&census, outbox) {
            census = ring.census(key);
        }
        let mut is_used = false;
        if let Some(key) = key {
            is_used = ring.take(key, &mut census, outbox);
        } else if input == Input::Timeout {
            ring.each(&mut |_, control| control.time_out(outbox));
            census = ring.census(None);
        }
        ring.settle(&census, outbox);
        is_used
    }

    /// For a frame, which has nobody to tell of an edit that it cancels.
    pub(super) fn settle_focus(&mut self, scene: &mut (impl Scene + ?Sized)) {
        let mut ring = Ring {
            screen: &self.screen,
            scene: &mut |view| scene.view(view),
        };
        let census = ring.census(None);
        ring.tell(&census, &mut Outbox::new(&mut Events::<()>::new()));
    }
}
