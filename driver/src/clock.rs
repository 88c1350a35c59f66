//! How much time has surely passed, whatever the rate of the embassy tick, and even if it steps back.

use core::future::poll_fn;
use core::task::Poll;

use embassy_time::{Duration, Instant, TICK_HZ, Timer};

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

/// Negative if the clock has stepped back, or if half the range of the count has passed.
fn ticks_between(earlier: u32, later: u32) -> i32 {
    later.wrapping_sub(earlier) as i32
}

/// A moment. Both counts wrap, which can only make a wait longer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stamp {
    ticks: u32,
    spent_ns: u32,
}

impl Stamp {
    /// At least this many nanoseconds have passed since `earlier`.
    pub(crate) fn since(mut self, earlier: Self) -> u32 {
        if self.is_behind(earlier) {
            self.ticks = earlier.ticks;
        }
        self.seemingly_since(earlier)
    }

    /// Whether the tick reads less than it did at `earlier`, and so tells nothing of the time since.
    pub(crate) fn is_behind(self, earlier: Self) -> bool {
        ticks_between(earlier.ticks, self.ticks) < 0
    }

    /// As [`Self::since`], but a step back counts as a long time.
    fn seemingly_since(self, earlier: Self) -> u32 {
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
        ticks_between(self.since, Instant::now().as_ticks() as u32) > self.ticks as i32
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
            && ticks_between(deadline.since, now)
                > deadline.ticks as i32 - (LEAD_NS / TICK_NS) as i32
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

    /// A step back ends the turn, as a needless yield does no harm.
    pub(crate) fn turn_length(&self, now: Stamp) -> u32 {
        now.seemingly_since(self.turn_began)
    }

    pub(crate) fn turn_so_far(&self) -> u32 {
        self.turn_length(self.now())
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
    round_began: Instant,
    rounds: u32,
    /// The rounds in which the clock did not step back, and the time that they took.
    timed_rounds: u32,
    elapsed: Duration,
}

impl Stopwatch {
    /// Ends the measurement, however many ticks have passed, so that a stopped clock cannot hang it.
    const MOST_ROUNDS: u32 = 200_000;

    pub(crate) fn start() -> Self {
        Self {
            round_began: Instant::now(),
            rounds: 0,
            timed_rounds: 0,
            elapsed: Duration::MIN,
        }
    }

    pub(crate) fn count_round(&mut self) {
        let now = Instant::now();
        if let Some(span) = now.checked_duration_since(self.round_began) {
            self.timed_rounds += 1;
            self.elapsed += span;
        }
        self.round_began = now;
        self.rounds += 1;
    }

    /// Zero if the clock has moved on in no round.
    pub(crate) fn mean_ns(&self) -> u32 {
        (self.elapsed.as_micros() * 1000 / u64::from(self.timed_rounds.max(1))) as u32
    }

    /// Counts a round. Gives the mean time of one, once `least_us` and 100 ticks have passed.
    pub(crate) fn lap(&mut self, least_us: u64) -> Option<u32> {
        self.count_round();
        let is_over = self.elapsed.as_micros() >= least_us && self.elapsed.as_ticks() >= 100;
        (is_over || self.rounds >= Self::MOST_ROUNDS).then(|| self.mean_ns())
    }
}
