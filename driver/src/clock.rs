//! How much time has surely passed, whatever the rate of the embassy tick.

use embassy_futures::yield_now;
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

/// Joins two lower bounds on time: the tick, and the delays that the driver itself has made.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    spent_ns: u32,
    turn_began: Stamp,
}

impl Clock {
    pub(crate) fn now(&self) -> Stamp {
        Stamp {
            ticks: Instant::now().as_ticks() as u32,
            spent_ns: self.spent_ns,
        }
    }

    pub(crate) fn spend(&mut self, ns: u32) {
        self.spent_ns = self.spent_ns.wrapping_add(ns);
    }

    /// At least this many nanoseconds have passed since `stamp`.
    pub(crate) fn since(&self, stamp: &Stamp) -> u32 {
        let now = self.now();
        // The stamp may have been taken at the very end of its tick.
        let ticks = now.ticks.wrapping_sub(stamp.ticks).saturating_sub(1);
        let by_ticks = ticks.min(u32::MAX / TICK_NS) * TICK_NS;
        by_ticks.max(now.spent_ns.wrapping_sub(stamp.spent_ns))
    }

    pub(crate) fn begin_turn(&mut self) {
        self.turn_began = self.now();
    }

    pub(crate) fn turn_is_over(&self) -> bool {
        self.since(&self.turn_began) >= TURN_NS
    }

    /// Lets other tasks run, if it is their turn.
    pub(crate) async fn share(&mut self) {
        if self.turn_is_over() {
            yield_now().await;
            self.begin_turn();
        }
    }

    /// A timer after which [`Self::since`] has grown by `ns`.
    pub(crate) fn timer(ns: u32) -> Timer {
        Timer::after_ticks(u64::from(ns / TICK_NS) + 2)
    }
}
