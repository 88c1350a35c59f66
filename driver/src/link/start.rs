//! From a cold panel to one that takes instructions: the wait for its supply, and its reset.

use core::mem::replace;

use embedded_hal::digital::PinState;

use super::{Link, Queue, SPIN_STEP_NS, only_if};
use crate::bus::Bus;
use crate::error::Error;

/// The data sheets ask for microseconds, but the SED1335 is said to need a millisecond.
const RESET_PULSE_NS: u32 = 1_500_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stage {
    /// Nothing is known about the panel.
    Cold,
    /// The pins are idle, and the supply is given time to rise.
    Powering,
    /// /RES is low.
    Resetting,
    Running,
}

impl<B: Bus> Link<B> {
    /// Opens a spell of bus work. A cold panel gets `start_up_ms` before its reset and again after.
    pub(crate) async fn begin(&mut self, start_up_ms: u8) -> Result<(), Error<B::Error>> {
        self.clock.open();
        if B::QUEUES && self.queue == Queue::TimedOut {
            self.queue = Queue::Sent;
            return Err(self.timed_out());
        }
        loop {
            // What a cold queue still holds is void, and so is its verdict on the panel.
            if !B::QUEUES || self.stage != Stage::Cold {
                self.held().await;
            }
            let mut wait_ns = u32::from(start_up_ms) * 1_000_000;
            self.stage = match self.stage {
                Stage::Running => return Ok(()),
                Stage::Powering if B::SETS_RESET => {
                    self.stage = Stage::Cold;
                    if self.bus.set_reset(PinState::Low).map_err(Error::Bus)? {
                        wait_ns = RESET_PULSE_NS;
                        Stage::Resetting
                    } else {
                        self.stage = Stage::Running;
                        return Ok(());
                    }
                }
                Stage::Powering => {
                    self.stage = Stage::Cold;
                    only_if!(!B::SETS_RESET, self.pulse_reset(start_up_ms));
                    continue;
                }
                Stage::Cold | Stage::Resetting => {
                    let result = self.bus.idle().await;
                    let was = replace(&mut self.stage, Stage::Cold);
                    result.map_err(Error::Bus)?;
                    if was == Stage::Cold {
                        Stage::Powering
                    } else {
                        Stage::Running
                    }
                }
            };
            self.hold(wait_ns);
        }
    }

    /// The reset of a bus that times it itself.
    async fn pulse_reset(&mut self, start_up_ms: u8) -> Result<(), Error<B::Error>> {
        let result = self.bus.reset(RESET_PULSE_NS).await;
        if self.finish(result)? {
            self.hold(u32::from(start_up_ms) * 1_000_000);
        }
        Ok(())
    }

    /// As [`Self::begin`], for a chip that must not be left in reset: an RA8835 then puts DC on its
    /// glass. The others do without, as a `Drop` in their futures would cost a kilobyte.
    pub(crate) async fn begin_guarded(&mut self, start_up_ms: u8) -> Result<(), Error<B::Error>> {
        let guard = ResetGuard {
            link: self,
            start_up_ms,
        };
        guard.link.begin(start_up_ms).await
    }
}

/// Ends a pulse on /RES when it is dropped, and blocks until that is long enough.
struct ResetGuard<'a, B: Bus> {
    link: &'a mut Link<B>,
    start_up_ms: u8,
}

impl<B: Bus> Drop for ResetGuard<'_, B> {
    fn drop(&mut self) {
        let link = &mut *self.link;
        if link.stage != Stage::Resetting {
            return;
        }
        let is_whole = loop {
            let is_whole = link.clock.since(&link.held_since) >= RESET_PULSE_NS;
            if is_whole || !link.spin(SPIN_STEP_NS) {
                break is_whole;
            }
        };
        link.restart();
        // After an error, or on a bus that cannot spin, the next call starts afresh.
        if link.bus.set_reset(PinState::High).is_ok() && is_whole {
            link.stage = Stage::Running;
            link.hold(u32::from(self.start_up_ms) * 1_000_000);
        }
    }
}
