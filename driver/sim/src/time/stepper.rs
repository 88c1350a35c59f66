//! Running futures on the virtual clock.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};
use std::time::Duration;

use super::clock::{advance_to, next_alarm_ns, now_ns, to_ns};

/// Polls are free, so that a yield cannot stand in for a wait, until this many in a row took no time.
const FREE_POLLS: u32 = 32;
/// What each further poll costs, so that a task that only yields cannot stop the clock.
const POLL_COST_NS: u64 = 1_000;

/// Runs `future` to its end, jumping to the next timer whenever it is idle.
///
/// # Panics
///
/// If the future is waiting and no timer is set, so that nothing could ever wake it.
#[track_caller]
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut stepper = Stepper::new(future);
    loop {
        if let Some(output) = stepper.output.take() {
            return output;
        }
        assert!(
            stepper.step(),
            "deadlock at {} ns: the future is waiting, but no timer is set and nothing woke it; \
             run a future that waits for input with `Stepper::run_for`",
            now_ns()
        );
    }
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.wake_by_ref();
    }

    fn wake_by_ref(self: &Arc<Self>) {
        self.0.store(true, Ordering::Release);
    }
}

/// Owns a future and runs it a little at a time. Dropping the stepper cancels the future.
pub struct Stepper<'a, T = ()> {
    future: Option<Pin<Box<dyn Future<Output = T> + 'a>>>,
    output: Option<T>,
    woken: Arc<Woken>,
    waker: Waker,
    polls: u64,
    longest_poll_ns: u64,
    last_poll_ns: u64,
    timeless_polls: u32,
}

impl<'a, T> Stepper<'a, T> {
    /// Takes `future` without polling it.
    pub fn new(future: impl Future<Output = T> + 'a) -> Self {
        let woken = Arc::new(Woken(AtomicBool::new(true)));
        Self {
            future: Some(Box::pin(future)),
            output: None,
            waker: woken.clone().into(),
            woken,
            polls: 0,
            longest_poll_ns: 0,
            last_poll_ns: now_ns(),
            timeless_polls: 0,
        }
    }

    /// Runs for `span`, or until the future ends. A poll that blocks can overshoot the span.
    pub fn run_for(&mut self, span: Duration) {
        let end = now_ns() + to_ns(span);
        while now_ns() <= end && self.step_until(end) {}
        if !self.is_finished() {
            advance_to(end);
        }
    }

    /// Waits until the future is woken and polls it once, which takes it to its next await point.
    ///
    /// Returns false, without polling, if it has ended or no timer is left that could wake it.
    pub fn step(&mut self) -> bool {
        self.step_until(u64::MAX)
    }

    fn step_until(&mut self, end: u64) -> bool {
        let Some(future) = &mut self.future else {
            return false;
        };
        while !self.woken.0.swap(false, Ordering::Acquire) {
            match next_alarm_ns() {
                Some(at) if at <= end => advance_to(at),
                _ => return false,
            }
        }
        let start = now_ns();
        let poll = future.as_mut().poll(&mut Context::from_waker(&self.waker));
        self.polls += 1;
        self.longest_poll_ns = self.longest_poll_ns.max(now_ns() - start);
        if let Poll::Ready(output) = poll {
            self.output = Some(output);
            self.future = None;
        } else if now_ns() != self.last_poll_ns {
            self.timeless_polls = 0;
        } else if self.timeless_polls < FREE_POLLS {
            self.timeless_polls += 1;
        } else {
            advance_to(now_ns() + POLL_COST_NS);
        }
        self.last_poll_ns = now_ns();
        true
    }

    /// Whether the future has ended.
    pub fn is_finished(&self) -> bool {
        self.future.is_none()
    }

    /// The future's result, once, after it has ended.
    pub fn take_output(&mut self) -> Option<T> {
        self.output.take()
    }

    /// How often the future has been polled.
    pub fn polls(&self) -> u64 {
        self.polls
    }

    /// The longest virtual time for which one poll held the executor.
    pub fn longest_poll(&self) -> Duration {
        Duration::from_nanos(self.longest_poll_ns)
    }
}

impl<T> fmt::Debug for Stepper<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stepper")
            .field("finished", &self.is_finished())
            .field("polls", &self.polls)
            .finish_non_exhaustive()
    }
}
