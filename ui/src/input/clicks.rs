//! From the contacts of an encoder to keys. Knows no pin and no time.

use super::{Key, Keys};

pub(super) struct Clicks {
    /// Steps from one click to the next.
    steps: i8,
    phase: i8,
    /// Steps that have not been sent as a click, clockwise if positive.
    travel: i8,
    /// The direction of the last step.
    way: i8,
    /// The click under way has been made under a press.
    is_slip: bool,
}

impl Clicks {
    pub(super) fn new(steps: i8, contacts: (bool, bool)) -> Self {
        Self {
            steps,
            phase: phase(contacts),
            travel: 0,
            way: 0,
            is_slip: false,
        }
    }

    /// Takes the contacts after a change, and sends any click that is certain.
    pub(super) fn follow(&mut self, contacts: (bool, bool), keys: &Keys) {
        let is_gripped = keys.is_gripped();
        let moved = self.move_to(phase(contacts));
        if self.steps == 1 {
            if !is_gripped {
                self.travel += moved;
            }
            // The last step may yet turn out to be a bounce.
            return self.send_beyond(1, keys);
        }
        self.travel += moved;
        // A mere nudge under a press must not cost the click that is made after it.
        self.is_slip |= is_gripped && self.travel.abs() >= self.steps / 2;
        if self.rests() {
            // Rounded, since a missed step may have carried it past the resting place.
            self.send_beyond(1, keys);
            self.travel = 0;
            self.is_slip = false;
        } else {
            self.send_beyond(self.steps, keys);
        }
    }

    /// Whether a click is held back until the contacts are [still](Self::settle).
    pub(super) fn is_unsettled(&self) -> bool {
        self.steps == 1 && self.travel != 0
    }

    /// Takes the news that the contacts have stopped bouncing.
    pub(super) fn settle(&mut self, keys: &Keys) {
        self.send_beyond(0, keys);
    }

    fn rests(&self) -> bool {
        self.phase % self.steps == 0
    }

    /// Returns how many steps that is.
    fn move_to(&mut self, phase: i8) -> i8 {
        let before = core::mem::replace(&mut self.phase, phase);
        match (phase - before) & 3 {
            0 => 0,
            // A step was missed. The rest of the click will tell which way, or its start has.
            2 if self.travel != 0 => 2 * self.travel.signum(),
            2 if !self.rests() => 0,
            // Nothing tells, so the knob most likely kept its way.
            2 => 2 * self.way,
            step => {
                self.way = 2 - step;
                self.way
            }
        }
    }

    /// Sends clicks until at most `kept` steps are left.
    fn send_beyond(&mut self, kept: i8, keys: &Keys) {
        while self.travel.abs() > kept {
            if !self.is_slip {
                keys.push(if self.travel > 0 {
                    Key::Next
                } else {
                    Key::Previous
                });
            }
            self.travel -= self.travel.signum() * self.steps.min(self.travel.abs());
        }
    }
}

/// The place in the cycle, counted clockwise from both contacts open.
fn phase(contacts: (bool, bool)) -> i8 {
    match contacts {
        (false, false) => 0,
        (true, false) => 1,
        (true, true) => 2,
        (false, true) => 3,
    }
}
