//! A bus with what all three drivers add to it: waiting, taking turns, and knowing when the
//! panel's state can no longer be trusted.

use core::future::poll_fn;
use core::pin::Pin;
use core::task::{Context, Poll};

use crate::bus::{Access, Bus};
use crate::clock::{Clock, SHORTEST_SLEEP_NS, Stamp, TURN_NS};
use crate::error::Error;

/// Short enough for the tick to cut a wait short when the bus's delay runs long.
const SPIN_STEP_NS: u32 = 2_000;

/// Twice what the slowest controller asks for.
const RESET_PULSE_NS: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    /// Nothing is known about the panel.
    Cold,
    /// The pins are idle, and the supply is given time to rise.
    Powering,
    Running,
}

#[derive(Debug)]
// In this order the small fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub(crate) struct Link<B> {
    stage: Stage,
    /// A wait has let other tasks run, and has not been polled since.
    is_away: bool,
    pub(crate) clock: Clock,
    /// The panel takes nothing until `hold_ns` after this.
    held_since: Stamp,
    hold_ns: u32,
    pub(crate) bus: B,
}

impl<B: Bus> Link<B> {
    pub(crate) fn new(bus: B) -> Self {
        Self {
            bus,
            clock: Clock::default(),
            stage: Stage::Cold,
            is_away: false,
            held_since: Stamp::default(),
            hold_ns: 0,
        }
    }

    /// Whether the driver has to forget what it knew of the panel.
    pub(crate) fn is_cold(&self) -> bool {
        self.stage == Stage::Cold
    }

    pub(crate) fn restart(&mut self) {
        self.stage = Stage::Cold;
    }

    pub(crate) fn timed_out(&mut self) -> Error<B::Error> {
        self.restart();
        Error::Timeout
    }

    /// Opens a spell of bus work. A cold panel gets `start_up_ms` before its reset and again after.
    pub(crate) async fn begin(&mut self, start_up_ms: u8) -> Result<(), Error<B::Error>> {
        self.clock.open();
        loop {
            let must_wait = if self.stage == Stage::Cold {
                self.bus.idle().await.map_err(Error::Bus)?;
                self.stage = Stage::Powering;
                true
            } else {
                self.held().await;
                if self.stage == Stage::Running {
                    return Ok(());
                }
                self.stage = Stage::Cold;
                let has_reset = self.bus.reset(RESET_PULSE_NS).await.map_err(Error::Bus)?;
                self.stage = Stage::Running;
                has_reset
            };
            if must_wait {
                self.hold(u32::from(start_up_ms) * 1_000_000);
            }
        }
    }

    /// Notes that the panel takes nothing for `ns` from now.
    pub(crate) fn hold(&mut self, ns: u32) {
        (self.held_since, self.hold_ns) = (self.clock.now(), ns);
    }

    /// Makes the last [`Self::hold`] last at least `ns`.
    pub(crate) fn hold_longer(&mut self, ns: u32) {
        self.hold_ns = self.hold_ns.max(ns);
    }

    /// Waits for what remains of the last [`Self::hold`].
    pub(crate) fn held(&mut self) -> impl Future<Output = ()> {
        poll_fn(move |context| self.poll_wait(context, self.held_since, self.hold_ns))
    }

    /// Waits until `ns` after `since`, and lets other tasks run when it is their turn. It is no
    /// `async fn`, which would take more time, flash and RAM.
    pub(crate) fn poll_wait(
        &mut self,
        context: &mut Context<'_>,
        since: Stamp,
        ns: u32,
    ) -> Poll<()> {
        if core::mem::take(&mut self.is_away) {
            self.clock.begin_turn();
        }
        loop {
            let now = self.clock.now();
            let left = ns.saturating_sub(now.since(since));
            // So near the end a yield would make it late, and may wait a little.
            let is_ending = (1..=2 * SPIN_STEP_NS).contains(&left);
            let grace_ns = if is_ending { TURN_NS / 2 } else { 0 };
            if self.clock.turn_length(now) >= TURN_NS + grace_ns {
                self.clock.note_shared();
                context.waker().wake_by_ref();
            } else if left == 0 {
                return Poll::Ready(());
            } else if left < SHORTEST_SLEEP_NS
                && self.spin(if is_ending { left } else { SPIN_STEP_NS })
            {
                if is_ending {
                    return Poll::Ready(());
                }
                continue;
            } else if Pin::new(&mut Clock::timer(left)).poll(context).is_ready() {
                continue;
            }
            self.is_away = true;
            return Poll::Pending;
        }
    }

    /// Blocks for `ns`, if the bus can.
    pub(crate) fn spin(&mut self, ns: u32) -> bool {
        let spun = self.bus.spin(ns);
        if spun {
            self.clock.spend(ns);
        }
        spun
    }

    /// Begins a write, whose result goes to [`Self::finish`]. The link is cold in between, so that
    /// an error or a drop, after which anything may have been latched, restarts the panel.
    #[inline]
    pub(crate) fn start_write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), B::Error>> {
        self.stage = Stage::Cold;
        self.clock
            .spend(access.timing().cycle_ns() * bytes.len() as u32);
        self.bus.write(access, bytes)
    }

    /// As [`Self::start_write`].
    #[inline]
    pub(crate) fn start_read(
        &mut self,
        access: Access<'_>,
    ) -> impl Future<Output = Result<u8, B::Error>> {
        self.stage = Stage::Cold;
        self.clock.spend(access.timing().cycle_ns());
        self.bus.read(access)
    }

    #[inline]
    pub(crate) fn finish<T>(&mut self, result: Result<T, B::Error>) -> Result<T, Error<B::Error>> {
        let value = result.map_err(Error::Bus)?;
        self.stage = Stage::Running;
        Ok(value)
    }

    pub(crate) async fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let result = self.start_write(access, bytes).await;
        self.finish(result)
    }

    pub(crate) async fn read(&mut self, access: Access<'_>) -> Result<u8, Error<B::Error>> {
        let result = self.start_read(access).await;
        self.finish(result)
    }
}

/// Awaits `reading` on a readable bus. The compiler keeps an `await` even under a constant `false`,
/// but not a poll, so this leaves its code out of a write-only program.
pub(crate) fn if_readable<B: Bus>(
    mut reading: Pin<&mut impl Future<Output = Result<(), Error<B::Error>>>>,
) -> impl Future<Output = Result<(), Error<B::Error>>> {
    poll_fn(move |context| match B::READABLE {
        true => reading.as_mut().poll(context),
        false => Poll::Ready(Ok(())),
    })
}
