//! What happens when nobody presses anything.

use core::future::poll_fn;

use embassy_futures::select::{Either, select};
use embassy_time::{Duration, Instant};

use super::alarm::alarm;
use super::{Key, Keys};

/// A key, or the lack of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Input {
    /// A key to act on.
    Key(Key),
    /// The user has left. A menu that is given this cancels its edit and goes home.
    Timeout,
    /// Time to turn the backlight off.
    Sleep,
    /// A key has ended the sleep, and does nothing else.
    Wake,
}

impl From<Key> for Input {
    fn from(key: Key) -> Self {
        Self::Key(key)
    }
}

/// Stands between [`Keys`] and the application, and adds timeouts. Each comes once in a spell of
/// idleness.
#[derive(Debug)]
pub struct Idle {
    timeout: Duration,
    sleep: Duration,
    last_active: Instant,
    timed_out: bool,
    asleep: bool,
    /// The press that ended the sleep may still be held.
    waking: bool,
}

impl Idle {
    /// No timeouts yet. Idleness counts from now.
    pub fn new() -> Self {
        Self {
            timeout: Duration::MAX,
            sleep: Duration::MAX,
            last_active: Instant::now(),
            timed_out: false,
            asleep: false,
            waking: false,
        }
    }

    /// Gives [`Input::Timeout`] after this long without a key.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Gives [`Input::Sleep`] after this long without a key.
    #[must_use]
    pub fn with_sleep(self, sleep: Duration) -> Self {
        Self { sleep, ..self }
    }

    /// Whether [`Input::Sleep`] has come and nothing has ended it.
    pub fn is_asleep(&self) -> bool {
        self.asleep
    }

    /// Ends any sleep and starts both times afresh, as an alarm should.
    pub fn wake(&mut self) {
        self.last_active = Instant::now();
        self.timed_out = false;
        self.asleep = false;
    }

    /// Waits for the next input. Dropping the future loses none.
    pub async fn next(&mut self, keys: &Keys) -> Input {
        loop {
            let due = |done: bool, after: Duration| {
                if done {
                    Instant::MAX
                } else {
                    self.last_active.saturating_add(after)
                }
            };
            let timeout = due(self.timed_out, self.timeout);
            let sleep = due(self.asleep, self.sleep);
            match select(
                poll_fn(|context| keys.poll(context)),
                alarm(timeout.min(sleep)),
            )
            .await
            {
                Either::First((key, is_repeat)) => {
                    let was_asleep = self.asleep;
                    self.wake();
                    self.waking = was_asleep || self.waking && is_repeat;
                    if was_asleep {
                        return Input::Wake;
                    } else if !self.waking {
                        return Input::Key(key);
                    }
                }
                Either::Second(()) if timeout <= sleep => {
                    self.timed_out = true;
                    return Input::Timeout;
                }
                Either::Second(()) => {
                    self.asleep = true;
                    return Input::Sleep;
                }
            }
        }
    }
}

impl Default for Idle {
    fn default() -> Self {
        Self::new()
    }
}
