//! Moves text that is too long, slowly enough for the glass.

use embassy_time::{Duration, Instant};

use crate::scene::Tick;

/// Twice the time that the glass takes to answer.
const STEP: Duration = Duration::from_millis(400);
const REST_AT_ENDS: Duration = Duration::from_millis(1200);

#[derive(Clone, Copy, Debug)]
// Saves the padding that an `Instant` would ask for.
#[repr(Rust, packed(4))]
pub(crate) struct Marquee {
    /// `Instant::MAX` while it stands at the start.
    due: Instant,
    skipped: u16,
    /// For its owner, to tell when there is another text to move.
    pub(crate) subject: u16,
}

impl Marquee {
    pub(crate) const fn new() -> Self {
        Self {
            due: Instant::MAX,
            skipped: 0,
            subject: 0,
        }
    }

    /// The characters that have left at the left.
    pub(crate) fn skipped(&self) -> usize {
        self.skipped.into()
    }

    /// Moves on if it is time, and says whether the text has moved. `fits` says whether the rest
    /// of the text fits once so many characters have left.
    pub(crate) fn tick(&mut self, tick: &mut Tick<'_>, fits: &dyn Fn(usize) -> bool) -> bool {
        let before = self.skipped;
        let at_end = |marquee: &Self| marquee.skipped == u16::MAX || fits(marquee.skipped());
        if tick.area.is_empty() || fits(0) {
            *self = Self::new();
            return before != 0;
        } else if fits(self.skipped().saturating_sub(1)) {
            // A shorter text, or more room, has left the window beyond the end.
            *self = Self::new();
        }
        let due = self.due;
        if due == Instant::MAX {
            self.due = tick.now + REST_AT_ENDS;
        } else if tick.now >= due {
            self.skipped = if at_end(self) { 0 } else { self.skipped + 1 };
            let rests = self.skipped == 0 || at_end(self);
            self.due = tick.now + if rests { REST_AT_ENDS } else { STEP };
        }
        tick.wake_at(self.due);
        before != self.skipped
    }
}
