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
pub(crate) const TURN_NS: u32 = 54_000;

const TURN_TICKS: u32 = TURN_NS / TICK_NS;

/// Waits shorter than this cost more on a timer than they save, or would end late.
pub(crate) const SHORTEST_SLEEP_NS: u32 = if TICK_NS > 75_000 {
    TICK_NS.saturating_mul(2)
} else if TICK_NS > 30_000 {
    150_000
} else {
    20_000 + 4 * TICK_NS
};

/// About how long a small core takes from an alarm to the driver. A sleep ends so much too soon.
pub(crate) const WAKING_NS: u32 = if TICK_NS > 30_000 {
    0
} else {
    2 * TICK_NS + 4_500
};

/// Where the tick is fine enough, a bus may be left this much of a wait, to set its lines in.
pub(crate) const LEAD_NS: u32 = if TICK_NS <= 1_000 { 4_000 } else { 0 };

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

/// When the next strobe may begin, by the tick alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Deadline {
    since: u32,
    ticks: u32,
}

impl Deadline {
    /// `ticks` must come from [`Self::ticks_in`].
    pub(crate) fn new(since: Stamp, ticks: u32) -> Self {
        Self {
            since: since.ticks,
            ticks,
        }
    }

    pub(crate) const fn ticks_in(ns: u32) -> u32 {
        ns.div_ceil(TICK_NS)
    }

    pub(crate) fn has_passed(self) -> bool {
        (Instant::now().as_ticks() as u32).wrapping_sub(self.since) > self.ticks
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

    /// Whether the turn goes on and `deadline` is at most [`LEAD_NS`] away. It is quicker to find out
    /// than how long to wait.
    pub(crate) fn is_near(&self, deadline: Deadline) -> bool {
        let now = Instant::now().as_ticks() as u32;
        now.wrapping_sub(self.turn_began.ticks) <= TURN_TICKS
            && now.wrapping_sub(deadline.since) > deadline.ticks.wrapping_sub(LEAD_NS / TICK_NS)
    }

    /// Has other tasks run at the next chance, before work that needs a whole turn.
    pub(crate) fn end_turn(&mut self) {
        self.turn_began.ticks = self.turn_began.ticks.wrapping_sub(TURN_TICKS + 2);
    }

    /// Notes that other tasks have just run.
    pub(crate) fn begin_turn(&mut self) {
        self.turn_began = self.now();
        self.has_shared = true;
    }

    /// Comes before a yield. That counts even if dropped, so that the next call gets somewhere.
    pub(crate) fn note_shared(&mut self) {
        self.has_shared = true;
    }

    pub(crate) fn turn_length(&self, now: Stamp) -> u32 {
        now.since(self.turn_began)
    }

    pub(crate) fn turn_so_far(&self) -> u32 {
        self.since(&self.turn_began)
    }

    /// At least this many nanoseconds have passed since `earlier`.
    pub(crate) fn since(&self, earlier: &Stamp) -> u32 {
        self.now().since(*earlier)
    }

    /// Lets other tasks run, if it is their turn.
    pub(crate) fn share(&mut self) -> impl Future<Output = ()> {
        let mut is_away = false;
        poll_fn(move |context| {
            if is_away {
                self.begin_turn();
            } else if self.turn_so_far() >= TURN_NS {
                self.note_shared();
                is_away = true;
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            Poll::Ready(())
        })
    }

    /// A timer after which [`Stamp::since`] has grown by most of `ns`, and by a tick at least. It is
    /// short by what a shift differs from a division, which on a small core takes microseconds.
    pub(crate) fn timer(ns: u32) -> Timer {
        let ticks = u64::from(ns >> const { TICK_NS.next_power_of_two().ilog2() }) + 2;
        Timer::at(Instant::from_ticks(
            Instant::now().as_ticks().wrapping_add(ticks),
        ))
    }
}

/// Times many rounds of something short, over enough ticks to be right to a hundredth.
pub(crate) struct Stopwatch {
    start: Instant,
    rounds: u32,
}

impl Stopwatch {
    /// Ends the measurement, however many ticks have passed, so that a stopped clock cannot hang it.
    const MOST_ROUNDS: u32 = 200_000;

    pub(crate) fn start() -> Self {
        Self {
            start: Instant::now(),
            rounds: 0,
        }
    }

    /// Counts a round. Gives the mean time of one, once `least_us` and 100 ticks have passed.
    pub(crate) fn lap(&mut self, least_us: u64) -> Option<u32> {
        let elapsed = self.start.elapsed();
        self.rounds += 1;
        let is_over = elapsed.as_micros() >= least_us && elapsed.as_ticks() >= 100;
        (is_over || self.rounds >= Self::MOST_ROUNDS)
            .then(|| (elapsed.as_micros() * 1000 / u64::from(self.rounds)) as u32)
    }
}
