//! When the store next has work.

use embassy_time::{Duration, Instant};

/// From a change to its save, and from a key to an erase.
const PAUSE: Duration = Duration::from_secs(2);
/// From the first change to a save, for settings or keys that never rest.
const LATEST: Duration = Duration::from_secs(60);
/// From a failure to the next try.
const RETRY: Duration = Duration::from_secs(30);

const NEVER: u64 = u64::MAX;

/// All times are in ticks.
#[derive(Debug)]
pub(super) struct Schedule {
    due: u64,
    latest: u64,
    /// When the keys will have rested for long enough.
    calm: u64,
    /// The work is known to need an erase.
    pub(super) erases: bool,
}

fn after(span: Duration) -> u64 {
    Instant::now().as_ticks().saturating_add(span.as_ticks())
}

impl Schedule {
    pub(super) const fn new() -> Self {
        Self {
            due: NEVER,
            latest: NEVER,
            calm: 0,
            erases: false,
        }
    }

    pub(super) fn clear(&mut self) {
        self.due = NEVER;
        self.latest = NEVER;
        self.erases = false;
    }

    pub(super) fn note_change(&mut self) {
        self.due = after(PAUSE);
        self.erases = false;
        if self.latest == NEVER {
            self.latest = after(LATEST);
        }
    }

    pub(super) fn note_key(&mut self) {
        self.calm = after(PAUSE);
    }

    /// An erase that nothing waits for has no last moment.
    pub(super) fn plan_erase(&mut self) {
        self.due = after(PAUSE);
        self.erases = true;
    }

    pub(super) fn plan_retry(&mut self) {
        self.clear();
        self.due = after(RETRY);
    }

    pub(super) fn next(&self) -> Instant {
        let calm = if self.erases { self.calm } else { 0 };
        Instant::from_ticks(self.due.max(calm).min(self.latest))
    }

    pub(super) fn is_due(&self) -> bool {
        self.next() <= Instant::now()
    }
}
