//! Moves text that is too long, slowly enough for the glass.

use embassy_time::{Duration, Instant};

use crate::paint::fonts::Font;
use crate::paint::text;
use crate::scene::Tick;

/// Twice the time that the glass takes to answer.
const STEP: Duration = Duration::from_millis(400);
const REST_AT_ENDS: Duration = Duration::from_millis(1200);

#[derive(Debug)]
pub(crate) struct Marquee {
    /// `Instant::MAX` while it stands at the start.
    due: Instant,
    skipped: u8,
}

impl Marquee {
    pub(crate) const fn new() -> Self {
        Self {
            due: Instant::MAX,
            skipped: 0,
        }
    }

    /// The part of `text` to show.
    pub(crate) fn window<'t>(&self, text: &'t str) -> &'t str {
        text::skip(text, self.skipped.into())
    }

    /// Moves on if it is time, and says whether the window has changed.
    pub(crate) fn tick(
        &mut self,
        tick: &mut Tick<'_>,
        font: &dyn Font,
        text: &str,
        room: i32,
    ) -> bool {
        let before = self.skipped;
        let at_end = |marquee: &Self| {
            marquee.skipped == u8::MAX || text::width(font, marquee.window(text)) <= room
        };
        // A shorter text, or more room, can leave the window beyond the end.
        let one_back = text::skip(text, before.saturating_sub(1).into());
        if room <= 0 || tick.area.is_empty() || text::width(font, text) <= room {
            *self = Self::new();
            return before != 0;
        } else if text::width(font, one_back) <= room {
            *self = Self::new();
        }
        if self.due == Instant::MAX {
            self.due = tick.now + REST_AT_ENDS;
        } else if tick.now >= self.due {
            self.skipped = if at_end(self) { 0 } else { self.skipped + 1 };
            self.due = tick.now
                + if self.skipped == 0 || at_end(self) {
                    REST_AT_ENDS
                } else {
                    STEP
                };
        }
        tick.wake_at(self.due);
        before != self.skipped
    }
}
