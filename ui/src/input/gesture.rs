//! From the level of one button to keys. Knows no pin.

use embassy_time::{Duration, Instant};

use super::{Key, Keys};

pub(super) const DEBOUNCE: Duration = Duration::from_millis(15);
const FIRST_REPEAT: Duration = Duration::from_millis(450);
const REPEAT: Duration = Duration::from_millis(150);
const LONG_PRESS: Duration = Duration::from_millis(600);
/// After a long press, until it is a very long one.
const LONGER_PRESS: Duration = Duration::from_millis(1200);
const DOUBLE_CLICK: Duration = Duration::from_millis(200);
/// A button that is down or chatters for longer is taken to be faulty, and gives the knob back.
const LONGEST_GRIP: Duration = Duration::from_secs(2);

/// What a button's presses mean.
#[derive(Clone, Copy, Debug)]
pub(super) enum Manner {
    Plain,
    Repeating,
    LongPress(Key),
    /// The key of the long press repeats.
    RepeatingLongPress(Key),
    Alone,
}

#[derive(Clone, Copy, Default)]
enum Phase {
    /// Up, or down with nothing more to say.
    #[default]
    Quiet,
    Held,
    HeldLong,
    Clicked,
}

enum Change {
    Press,
    Release,
    Timeout,
}

pub(super) struct Gesture {
    /// The level as last sampled, and when it will have stood long enough.
    is_down: bool,
    settles: Instant,
    is_pressed: bool,
    phase: Phase,
    phase_ends: Instant,
    grip_expires: Instant,
}

impl Gesture {
    /// A button that is down already says nothing until it has been let go.
    pub(super) const fn new(is_down: bool) -> Self {
        Self {
            is_down,
            settles: Instant::MIN,
            is_pressed: is_down,
            phase: Phase::Quiet,
            phase_ends: Instant::MAX,
            grip_expires: Instant::MIN,
        }
    }

    pub(super) fn is_down(&self) -> bool {
        self.is_down
    }

    /// Until when a turn of a knob is a slip under this button, if the level stays. That is from the
    /// first edge of a press until its key is sent or, with a long press, until the release has settled.
    pub(super) fn grip_ends(&self, manner: Manner) -> Instant {
        match (self.is_pressed, self.is_down) {
            (true, _) if !matches!(manner, Manner::LongPress(_)) => Instant::MIN,
            // It may be between two bounces.
            (false, false) => self.settles.min(self.grip_expires),
            _ => self.grip_expires,
        }
    }

    /// [`Self::sample`] for a level that has been debounced already.
    pub(super) fn follow(
        &mut self,
        is_down: bool,
        key: Key,
        manner: Manner,
        keys: &Keys,
    ) -> Instant {
        self.is_down = is_down;
        self.settles = Instant::MIN;
        self.sample(is_down, key, manner, keys)
    }

    /// Takes a sample, sends any key, and returns when to come again if the level stays.
    pub(super) fn sample(
        &mut self,
        is_down: bool,
        key: Key,
        manner: Manner,
        keys: &Keys,
    ) -> Instant {
        let now = Instant::now();
        if is_down != self.is_down {
            if now >= self.settles {
                self.renew_grip(now);
            }
            self.is_down = is_down;
            self.settles = now + DEBOUNCE;
        }
        // A change that is still settling holds back a timeout, since it came first.
        let change = match (is_down == self.is_pressed, is_down) {
            (false, _) if now < self.settles => return self.settles,
            (false, true) => Change::Press,
            (false, false) => Change::Release,
            (true, _) if now >= self.phase_ends => Change::Timeout,
            (true, _) => return self.phase_ends,
        };
        if is_down {
            self.renew_grip(now);
        }
        self.is_pressed = is_down;
        let (sent, next) = match (manner, self.phase, change) {
            (Manner::Plain, _, Change::Press) => (Some(key), None),
            (Manner::Repeating, _, Change::Press) => (Some(key), Some((Phase::Held, FIRST_REPEAT))),
            (Manner::Repeating, _, Change::Timeout) => {
                keys.repeat(key);
                (None, Some((Phase::Held, REPEAT)))
            }
            (_, Phase::Quiet, Change::Press) => (None, Some((Phase::Held, LONG_PRESS))),
            (
                Manner::LongPress(_) | Manner::RepeatingLongPress(_),
                Phase::Held,
                Change::Release,
            ) => (Some(key), None),
            (Manner::RepeatingLongPress(long), Phase::Held, Change::Timeout) => {
                (Some(long), Some((Phase::HeldLong, FIRST_REPEAT)))
            }
            (Manner::RepeatingLongPress(long), Phase::HeldLong, Change::Timeout) => {
                keys.repeat(long);
                (None, Some((Phase::HeldLong, REPEAT)))
            }
            (Manner::LongPress(long), Phase::Held, Change::Timeout) => (Some(long), None),
            (Manner::Alone, Phase::Held, Change::Release) => {
                (None, Some((Phase::Clicked, DOUBLE_CLICK)))
            }
            (Manner::Alone, Phase::Held, Change::Timeout) => {
                (None, Some((Phase::HeldLong, LONGER_PRESS)))
            }
            (_, Phase::Clicked, Change::Timeout) => (Some(Key::Next), None),
            (_, Phase::Clicked, Change::Press) => (Some(Key::Previous), None),
            (Manner::Alone, Phase::HeldLong, Change::Release) => (Some(Key::Enter), None),
            (Manner::Alone, Phase::HeldLong, Change::Timeout) => (Some(Key::Back), None),
            _ => (None, None),
        };
        if let Some(key) = sent {
            keys.push(key);
        }
        self.phase = next.map_or(Phase::Quiet, |(phase, _)| phase);
        self.phase_ends = next.map_or(Instant::MAX, |(_, lasts)| now + lasts);
        self.phase_ends
    }

    /// A press starts the time afresh, at its first edge and once it has settled.
    fn renew_grip(&mut self, now: Instant) {
        if !self.is_pressed {
            self.grip_expires = now.saturating_add(LONGEST_GRIP);
        }
    }
}
