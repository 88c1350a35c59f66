//! How much time has surely passed, whatever the rate of the embassy tick.

use core::future::poll_fn;
use core::task::Poll;

use embassy_time::{Instant, TICK_HZ, Timer};

/// Rounded down, so that ticks never count for more than they last.
const TICK_NS: u32 = if TICK_HZ > 1_000_000_000 {
    1
} else {
    (1_000_000_000 / TICK_HZ) as u32
};

/// How long the driver works before it lets other tasks run.
pub(crate) const TURN_NS: u32 = 80_000;

/// Waits shorter than this cost more on a timer than they save.
pub(crate) const SHORTEST_SLEEP_NS: u32 = if TICK_NS > 75_000 {
    TICK_NS.saturating_mul(2)
} else {
    150_000
};

/// A moment. Both counts wrap, which can only make a wait longer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stamp {
    ticks: u32,
    spent_ns: u32,
}

impl Stamp {
    /// At least this many nanoseconds have passed since `earlier`.
    pub(crate) fn since(self, earlier: Self) -> u32 {
        // That may have been at the very end of its tick.
        let ticks = self.ticks.wrapping_sub(earlier.ticks).saturating_sub(1);
        let by_ticks = ticks.min(u32::MAX / TICK_NS) * TICK_NS;
        by_ticks.max(self.spent_ns.wrapping_sub(earlier.spent_ns))
    }
}

/// Joins two lower bounds on time: the tick, and the delays that the driver itself has made.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    spent_ns: u32,
    turn_began: Stamp,
    /// Other tasks have had a turn since the last [`Self::open`].
    has_shared: bool,
}

impl Clock {
    #[inline(always)]
    pub(crate) fn now(&self) -> Stamp {
        Stamp {
            ticks: Instant::now().as_ticks() as u32,
            spent_ns: self.spent_ns,
        }
    }

    pub(crate) fn spend(&mut self, ns: u32) {
        self.spent_ns = self.spent_ns.wrapping_add(ns);
    }

    /// Starts on a call. After one that never yielded the turn goes on, or a loop of small flushes
    /// would hold the executor for ever.
    pub(crate) fn open(&mut self) {
        if core::mem::take(&mut self.has_shared) {
            self.turn_began = self.now();
        }
    }

    /// Makes the next [`Self::open`] go on with this turn.
    pub(crate) fn keep_turn(&mut self) {
        self.has_shared = false;
    }

    /// Notes that other tasks have just run.
    pub(crate) fn begin_turn(&mut self) {
        (self.turn_began, self.has_shared) = (self.now(), true);
    }

    /// Comes before a yield. That counts even if dropped, so that the next call gets somewhere.
    pub(crate) fn note_shared(&mut self) {
        self.has_shared = true;
    }

    pub(crate) fn turn_length(&self, now: Stamp) -> u32 {
        now.since(self.turn_began)
    }

    /// Lets other tasks run, if it is their turn.
    pub(crate) fn share(&mut self) -> impl Future<Output = ()> {
        let mut is_away = false;
        poll_fn(move |context| {
            if is_away {
                self.begin_turn();
            } else if self.turn_length(self.now()) >= TURN_NS {
                self.note_shared();
                is_away = true;
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            Poll::Ready(())
        })
    }

    /// A timer after which [`Stamp::since`] has grown by `ns`.
    pub(crate) fn timer(ns: u32) -> Timer {
        let ticks = u64::from(crate::divide(ns, TICK_NS).0) + 2;
        Timer::at(Instant::from_ticks(
            Instant::now().as_ticks().wrapping_add(ticks),
        ))
    }
}
