//! Which control has the focus, and where a key goes. Each walk asks the scene afresh, so no list of
//! controls is kept that could go stale.

use embassy_time::Instant;

use super::census::{Census, Claim, Holder};
use super::meeting::{Meeting, Spot, Visitor};
use super::neighbour::Search;
use super::pass::Pass;
use super::{Focus, Scene, Stage};
use crate::input::{Events, Input, Key, Outbox};

fn now() -> u64 {
    Instant::now().as_ticks().clamp(1, Focus::ASKED - 1)
}

/// A scene on its stage. It is a trait so that the code of the focus serves all types of scene.
trait Staged {
    fn meet(&mut self, visitor: Visitor<'_>, on_trial: Option<usize>);

    /// Brings the layout up to date.
    fn lay_out(&mut self);
}

impl<S: Scene + ?Sized> Staged for (&mut Stage, &mut S) {
    fn meet(&mut self, visitor: Visitor<'_>, on_trial: Option<usize>) {
        let (stage, scene) = self;
        Pass::Controls(Meeting::new(visitor, on_trial)).run(&stage.screen, |view| scene.view(view));
    }

    fn lay_out(&mut self) {
        let (stage, scene) = self;
        if scene.lone_widget().is_none() {
            stage.survey(*scene);
            stage.place(*scene);
        }
    }
}

/// The controls of a scene, which the focus goes round.
struct Ring<'r> {
    scene: &'r mut dyn Staged,
}

impl Ring<'_> {
    fn each(&mut self, visitor: Visitor<'_>) {
        self.scene.meet(visitor, None);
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
        let holder = census.holder();
        let is_modal = census.is_modal();
        if let Some(holder) = holder
            && holder.claim == Claim::Since(Focus::ASKED)
        {
            self.give(holder.spot.index);
        }
        self.each(&mut |spot, control| {
            let is_held = holder.is_some_and(|holder| holder.spot.index == spot.index);
            let waits = spot.is_reachable && is_modal;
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
        if let Some(index) = census.hot.filter(|_| !census.is_modal()) {
            self.take_hot_key(key, index, outbox);
            *census = self.census(None);
            return true;
        }
        let mut is_used = false;
        let holder = census.holder();
        if let Some(holder) = holder {
            let index = holder.spot.index;
            if census.has_rival() {
                self.give(index);
            }
            self.each(&mut |spot, control| {
                if spot.index != index {
                    return;
                }
                if let Some(focus) = control.focus().filter(|_| holder.takes_turns()) {
                    focus.since = now();
                }
                is_used = control.press(key, outbox);
            });
        }
        // With no control on the glass, a key can still lead to another card.
        let from = holder.or(census.claimant).filter(Holder::takes_turns);
        let Some(from) = from.filter(|_| !is_used && key.row_step() != 0) else {
            *census = self.census(None);
            return is_used;
        };
        let next = self.neighbour(from.spot, key, census);
        *census = self.give(next);
        next != from.spot.index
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

    /// The control that `key` leads to. This takes one walk, unless a card on the way may lack room.
    fn neighbour(&mut self, from: Spot, key: Key, census: &Census) -> usize {
        let mut tried = 0;
        loop {
            let mut search = Search::new(from, key, census, tried);
            self.each(&mut |spot, control| {
                if control.focus().is_some() {
                    search.offer(spot);
                }
            });
            let Some(doubtful) = search.doubtful() else {
                return search.found();
            };
            tried = search.steps_to(doubtful);
            self.try_out(doubtful);
        }
    }

    /// Lays out the cards of the control with `index`, which renews what it remembers of its place,
    /// and then those that are shown again. Nothing is painted between.
    fn try_out(&mut self, index: usize) {
        for on_trial in [Some(index), None] {
            self.scene.meet(&mut |_, _| {}, on_trial);
            self.scene.lay_out();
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
        let mut ring = Ring {
            scene: &mut (self, scene),
        };
        // A burst of keys may have changed the page since the last frame.
        ring.scene.lay_out();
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
            scene: &mut (self, scene),
        };
        let census = ring.census(None);
        ring.tell(&census, &mut Outbox::new(&mut Events::<()>::new()));
    }
}
