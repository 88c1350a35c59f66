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

/// What a button's presses mean.
#[derive(Clone, Copy, Debug)]
pub(super) enum Manner {
    Plain,
    Repeating,
    LongPress(Key),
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
        }
    }

    pub(super) fn is_down(&self) -> bool {
        self.is_down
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
        self.is_pressed = is_down;
        let (sent, next) = match (manner, self.phase, change) {
            (Manner::Plain, _, Change::Press) => (Some(key), None),
            (Manner::Repeating, _, Change::Press) => (Some(key), Some((Phase::Held, FIRST_REPEAT))),
            (Manner::Repeating, _, Change::Timeout) => {
                keys.repeat(key);
                (None, Some((Phase::Held, REPEAT)))
            }
            (_, Phase::Quiet, Change::Press) => (None, Some((Phase::Held, LONG_PRESS))),
            (Manner::LongPress(_), Phase::Held, Change::Release) => (Some(key), None),
            (Manner::LongPress(long), Phase::Held, Change::Timeout) => (Some(long), None),
            (Manner::Alone, Phase::Held, Change::Release) => {
                (None, Some((Phase::Clicked, DOUBLE_CLICK)))
            }
            (Manner::Alone, Phase::Held, Change::Timeout) => {
                (None, Some((Phase::HeldLong, LONGER_PRESS)))
            }
            (_, Phase::Clicked, Change::Timeout) => (Some(Key::Next), None),
            (_, Phase::Clicked, Change::Press) => (Some(Key::Previous), None),
            (_, Phase::HeldLong, Change::Release) => (Some(Key::Enter), None),
            (_, Phase::HeldLong, Change::Timeout) => (Some(Key::Back), None),
            _ => (None, None),
        };
        if let Some(key) = sent {
            keys.push(key);
        }
        self.phase = next.map_or(Phase::Quiet, |(phase, _)| phase);
        self.phase_ends = next.map_or(Instant::MAX, |(_, lasts)| now + lasts);
        self.phase_ends
    }
}
