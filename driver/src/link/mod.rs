//! A bus with what all three drivers add to it: waiting, taking turns, and knowing when the
//! panel's state can no longer be trusted.

mod start;

use core::future::poll_fn;
use core::mem::replace;
use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker, ready};

use crate::bus::{Access, Bus, Timing};
use crate::clock::{Clock, Deadline, SHORTEST_SLEEP_NS, Stamp, TURN_NS, WAKING_NS};
use crate::error::Error;
use start::Stage;

/// Short enough for the tick to cut a wait short when the bus's delay runs long.
const SPIN_STEP_NS: u32 = 2_000;

/// Longer ones are left to the timer.
const LONGEST_QUEUED_HOLD_NS: u32 = 120_000;

/// Awaits `work` if the constant `wanted` is true. The compiler keeps an `await` even under a constant `false`, but not a
/// poll, so this leaves out of a program the code for a kind of bus that it does not have.
macro_rules! only_if {
    ($wanted:expr, $work:expr) => {
        if $wanted {
            let mut work = core::pin::pin!($work);
            core::future::poll_fn(|context| match $wanted {
                true => work.as_mut().poll(context),
                false => core::task::Poll::Ready(Ok(())),
            })
            .await?;
        }
    };
}

pub(crate) use only_if;

/// What a bus that queues has left to do.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Queue {
    Sent,
    Sending,
    /// It has been sent, but the panel stayed busy, and nobody has been told.
    TimedOut,
}

#[derive(Debug)]
// Saves flash: in this order the small fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub(crate) struct Link<B> {
    stage: Stage,
    /// A wait has let other tasks run, and has not been polled since.
    is_away: bool,
    queue: Queue,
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
            queue: Queue::Sent,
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

    /// Notes that the panel takes nothing for `ns` from now.
    pub(crate) fn hold(&mut self, ns: u32) {
        self.held_since = self.clock.now();
        self.hold_ns = ns;
    }

    /// Notes that the panel takes nothing for `ns` from `since`.
    pub(crate) fn hold_from(&mut self, since: Stamp, ns: u32) {
        self.held_since = since;
        self.hold_ns = ns;
    }

    /// So many `ticks` after the last hold began.
    pub(crate) fn deadline(&self, ticks: u32) -> Deadline {
        Deadline::new(self.held_since, ticks)
    }

    /// Makes the last [`Self::hold`] last at least `ns`.
    pub(crate) fn hold_longer(&mut self, ns: u32) {
        self.hold_ns = self.hold_ns.max(ns);
    }

    /// Waits for what remains of the last [`Self::hold`].
    pub(crate) fn held(&mut self) -> impl Future<Output = ()> {
        poll_fn(move |context| {
            ready!(self.poll_sent(context));
            self.poll_wait(context, self.hold_ns)
        })
    }

    /// The gap that makes a bus keep the last [`Self::hold`] itself, if that began in its queue.
    pub(crate) fn queued_hold(&self, timing: &Timing) -> Option<u32> {
        let is_queued = B::QUEUES && self.queue == Queue::Sending;
        (is_queued && self.hold_ns <= LONGEST_QUEUED_HOLD_NS)
            .then(|| self.hold_ns + timing.rest_ns())
    }

    /// Waits for the end of the queue, from which a hold then counts.
    fn poll_sent(&mut self, context: &mut Context<'_>) -> Poll<()> {
        if B::QUEUES && self.queue == Queue::Sending {
            let Poll::Ready(has_answered) = self.bus.poll_sent(context) else {
                return self.go_away();
            };
            self.queue = if has_answered {
                Queue::Sent
            } else {
                Queue::TimedOut
            };
            self.held_since = self.clock.now();
        }
        Poll::Ready(())
    }

    /// Waits until every write has reached the panel.
    pub(crate) fn sent(&mut self) -> impl Future<Output = Result<(), Error<B::Error>>> {
        poll_fn(move |context| {
            ready!(self.poll_sent(context));
            if B::QUEUES && core::mem::take(&mut self.is_away) {
                self.clock.begin_turn();
            }
            if B::QUEUES && replace(&mut self.queue, Queue::Sent) == Queue::TimedOut {
                return Poll::Ready(Err(self.timed_out()));
            }
            Poll::Ready(Ok(()))
        })
    }

    /// Lets other tasks run if it is their turn, and waits until some writes will not have to. A
    /// future that is dropped here has begun none of them.
    pub(crate) fn room(&mut self, writes: usize, bytes: usize) -> impl Future<Output = ()> {
        poll_fn(move |context| {
            if self.bus.poll_room(context, writes, bytes).is_pending() {
                return self.go_away();
            }
            if !self.is_away && self.clock.turn_so_far() < TURN_NS {
                return Poll::Ready(());
            }
            self.poll_wait(context, 0)
        })
    }

    fn go_away(&mut self) -> Poll<()> {
        self.clock.note_shared();
        self.is_away = true;
        Poll::Pending
    }

    /// Waits until `ns` after the last hold began, and lets other tasks run when it is their turn. It is no
    /// `async fn`, which would take more time, flash and RAM.
    fn poll_wait(&mut self, context: &mut Context<'_>, ns: u32) -> Poll<()> {
        if core::mem::take(&mut self.is_away) {
            self.clock.begin_turn();
        }
        loop {
            let now = self.clock.now();
            let left = ns.saturating_sub(now.since(self.held_since));
            // While there is a wait anyway, a yield costs nothing.
            let turn_ns = if left > SPIN_STEP_NS {
                TURN_NS / 4
            } else {
                TURN_NS
            };
            // Time asleep would not count until the tick had caught up, but delays do.
            let is_behind = now.is_behind(self.held_since);
            let spins = left < SHORTEST_SLEEP_NS || is_behind;
            if spins && self.clock.turn_length(now) >= turn_ns {
                context.waker().wake_by_ref();
            } else if left == 0 {
                return Poll::Ready(());
            } else if spins && self.spin(left.min(SPIN_STEP_NS)) {
                if left <= SPIN_STEP_NS {
                    return Poll::Ready(());
                }
                continue;
            } else if is_behind {
                // This bus has no delay, so the wait begins again by the tick as it is now.
                self.held_since = now;
                continue;
            } else {
                let early = if left < SHORTEST_SLEEP_NS {
                    0
                } else {
                    WAKING_NS
                };
                if Pin::new(&mut Clock::timer(left - early))
                    .poll(context)
                    .is_ready()
                {
                    continue;
                }
            }
            return self.go_away();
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
    pub(crate) fn start_write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), B::Error>> {
        self.stage = Stage::Cold;
        if !B::QUEUES {
            // Where the tick is fine enough for deadlines, it does as well.
            if access.deadline.is_none() {
                self.clock
                    .spend(access.timing().cycle_ns() * bytes.len() as u32);
            }
        } else {
            // The last hold is over, or is the queue's to keep.
            self.hold_ns = 0;
            if self.queue == Queue::Sent {
                self.queue = Queue::Sending;
            }
        }
        self.bus.write(access, bytes)
    }

    /// As [`Self::start_write`].
    pub(crate) fn start_read(
        &mut self,
        access: Access<'_>,
    ) -> impl Future<Output = Result<u8, B::Error>> {
        self.stage = Stage::Cold;
        self.clock.spend(access.timing().cycle_ns());
        self.bus.read(access)
    }

    pub(crate) fn finish<T>(&mut self, result: Result<T, B::Error>) -> Result<T, Error<B::Error>> {
        let value = result.map_err(Error::Bus)?;
        self.stage = Stage::Running;
        Ok(value)
    }

    /// A write for which the queue has [room](Self::room). A bus that waits all the same is at fault,
    /// and the panel is restarted.
    // Runs for every write that is queued, where a call would keep the CPU awake for longer.
    #[inline(always)]
    pub(crate) fn write_at_once(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let poll =
            pin!(self.start_write(access, bytes)).poll(&mut Context::from_waker(Waker::noop()));
        match poll {
            Poll::Ready(result) => self.finish(result),
            Poll::Pending => Err(Error::Timeout),
        }
    }

    pub(crate) async fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        if B::QUEUES {
            self.room(1, bytes.len()).await;
        }
        let result = self.start_write(access, bytes).await;
        self.finish(result)
    }

    pub(crate) async fn read(&mut self, access: Access<'_>) -> Result<u8, Error<B::Error>> {
        if B::QUEUES {
            self.sent().await?;
        }
        let result = self.start_read(access).await;
        self.finish(result)
    }
}
