//! When the store next has work.

use embassy_time::{Duration, Instant};

/// From a key to an erase.
const CALM: Duration = Duration::from_secs(2);
/// From a failure to the next try.
const RETRY: Duration = Duration::from_secs(30);

/// The default pace is never faster than this.
const LEAST_GAP: Duration = Duration::from_secs(60);
/// A program that has long been quiet may run ahead of that pace by so many saves.
const CREDIT_SAVES: u64 = 3;

const NEVER: u64 = u64::MAX;

/// The times that a product can set.
#[derive(Clone, Copy)]
pub(super) struct Times {
    /// From the last change to its save.
    pub(super) delay: Duration,
    /// From the first, for settings or keys that never rest.
    pub(super) longest_delay: Duration,
    /// Between saves of the program's changes, if it is not to follow from the memory's life.
    pub(super) gap: Option<Duration>,
}

impl Times {
    pub(super) const DEFAULT: Self = Self {
        delay: Duration::from_secs(2),
        longest_delay: Duration::from_secs(60),
        gap: None,
    };
}

/// Changes that wait to be saved. Times are in ticks.
#[derive(Clone, Copy)]
struct Wait {
    due: u64,
    latest: u64,
}

impl Wait {
    const NONE: Self = Self {
        due: NEVER,
        latest: NEVER,
    };

    fn end(self, calm: u64) -> u64 {
        self.due.max(calm).min(self.latest)
    }
}

pub(super) struct Schedule {
    /// The next save is known to need an erase.
    pub(super) erases: bool,
    /// A key has come since the settings were last looked at.
    has_input: bool,
    /// For a person's changes, and for another try.
    prompt: Wait,
    /// For the program's changes, which are not saved before `allowed`.
    paced: Wait,
    allowed: u64,
    /// When the saves so far would have been done, had they kept to the pace.
    paid: u64,
    /// When to erase ahead of need.
    erase_due: u64,
    /// When the keys will have rested for long enough.
    calm: u64,
    pub(super) times: Times,
}

fn after(span: Duration) -> u64 {
    Instant::now().as_ticks().saturating_add(span.as_ticks())
}

impl Schedule {
    pub(super) const fn new(times: Times) -> Self {
        Self {
            erases: false,
            has_input: false,
            prompt: Wait::NONE,
            paced: Wait::NONE,
            allowed: 0,
            paid: 0,
            erase_due: NEVER,
            calm: 0,
            times,
        }
    }

    /// Forgets the changes that were waiting.
    pub(super) fn clear(&mut self) {
        self.prompt = Wait::NONE;
        self.paced = Wait::NONE;
        self.erases = false;
    }

    pub(super) fn note_key(&mut self) {
        self.has_input = true;
        self.calm = after(CALM);
    }

    /// Whether a key has come since the last call. What has changed meanwhile is a person's doing.
    pub(super) fn take_input(&mut self) -> bool {
        core::mem::take(&mut self.has_input)
    }

    pub(super) fn note_change(&mut self, is_prompt: bool) {
        let wait = if is_prompt {
            &mut self.prompt
        } else {
            &mut self.paced
        };
        wait.due = after(self.times.delay);
        if wait.latest == NEVER {
            wait.latest = after(self.times.longest_delay.max(self.times.delay));
        }
    }

    /// Notes a save. If only the program's changes have called for it, the next such one has to wait:
    /// for the gap that was set, or else for the share of the memory's life that a save `wears`.
    pub(super) fn note_save(&mut self, wears: Duration) {
        if self.prompt.latest != NEVER {
            return;
        }
        let gap = self.times.gap.unwrap_or(wears.max(LEAST_GAP)).as_ticks();
        let credit = match self.times.gap {
            Some(_) => 0,
            None => CREDIT_SAVES * gap,
        };
        self.paid = self.paid.max(Instant::now().as_ticks()).saturating_add(gap);
        self.allowed = self.paid.saturating_sub(credit);
    }

    /// An erase that nothing waits for has no last moment.
    pub(super) fn plan_erase(&mut self, is_needed: bool) {
        self.erase_due = if is_needed { after(CALM) } else { NEVER };
    }

    pub(super) fn plan_retry(&mut self) {
        self.clear();
        self.plan_erase(false);
        self.prompt.due = after(RETRY);
    }

    fn next_save(&self) -> u64 {
        let calm = if self.erases { self.calm } else { 0 };
        let paced = self.paced.end(calm).max(self.allowed);
        self.prompt.end(calm).min(paced)
    }

    pub(super) fn next(&self) -> Instant {
        let next_erase = self.erase_due.max(self.calm);
        Instant::from_ticks(self.next_save().min(next_erase))
    }

    pub(super) fn has_work(&self) -> bool {
        self.next() <= Instant::now()
    }

    pub(super) fn is_save_due(&self) -> bool {
        self.next_save() <= Instant::now().as_ticks()
    }
}
