//! The clock and its queue of alarms.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::task::{Poll, Waker};
use std::time::Duration;

/// Nanoseconds. Signed, so that "long before power-on" and "too late by" can be written.
pub(crate) type Ns = i64;

/// The clock stops here, after 73 years, so that sums of times cannot overflow.
pub(super) const END_OF_TIME: u64 = 1 << 61;

thread_local! {
    static NOW: Cell<u64> = const { Cell::new(0) };
    static EARLIEST: Cell<u64> = const { Cell::new(u64::MAX) };
    static ALARMS: RefCell<Vec<Alarm>> = const { RefCell::new(Vec::new()) };
}

struct Alarm {
    at: u64,
    waker: Waker,
}

/// This thread's virtual time in nanoseconds. It starts at zero.
#[inline]
pub fn now_ns() -> u64 {
    NOW.get()
}

#[inline]
pub(crate) fn now() -> Ns {
    NOW.get() as Ns
}

pub(crate) fn to_ns(span: Duration) -> u64 {
    span.as_nanos().min(END_OF_TIME.into()) as u64
}

/// Moves the clock on by `span` and wakes the timers that fall due. It polls nothing.
pub fn advance(span: Duration) {
    advance_to(now_ns() + to_ns(span));
}

/// Moves the clock to `time_ns`, unless that is past, and wakes the timers that fall due.
#[inline]
pub fn advance_to(time_ns: u64) {
    let now = time_ns.clamp(NOW.get(), END_OF_TIME);
    NOW.set(now);
    while EARLIEST.get() <= now {
        wake_earliest();
    }
}

/// When the next timer falls due. An idle outside executor passes this to [`advance_to`].
pub fn next_alarm_ns() -> Option<u64> {
    Some(EARLIEST.get()).filter(|&at| at != u64::MAX)
}

fn wake_earliest() {
    // The queue is released first, as a waker may set another alarm.
    let due = ALARMS.with_borrow_mut(|alarms| {
        let index = alarms.iter().position(|alarm| alarm.at == EARLIEST.get());
        let due = index.map(|index| alarms.remove(index).waker);
        EARLIEST.set(
            alarms
                .iter()
                .map(|alarm| alarm.at)
                .min()
                .unwrap_or(u64::MAX),
        );
        due
    });
    if let Some(waker) = due {
        waker.wake();
    }
}

/// Keeps one alarm for each task, as embassy's own queues do: a woken task sets the rest again.
pub(super) fn set_alarm(at: u64, waker: &Waker) {
    if at <= now_ns() {
        waker.wake_by_ref();
    } else if at < END_OF_TIME {
        ALARMS.with_borrow_mut(|alarms| {
            match alarms.iter_mut().find(|alarm| alarm.waker.will_wake(waker)) {
                Some(alarm) => alarm.at = alarm.at.min(at),
                None => alarms.push(Alarm {
                    at,
                    waker: waker.clone(),
                }),
            }
        });
        EARLIEST.set(EARLIEST.get().min(at));
    }
}

pub(crate) async fn sleep_until(at: u64) {
    poll_fn(|context| {
        if now_ns() >= at {
            return Poll::Ready(());
        }
        set_alarm(at, context.waker());
        Poll::Pending
    })
    .await;
}

/// A blocking delay that advances the virtual clock by exactly the time asked for.
///
/// Like many a board's only delay, it cannot be cloned.
#[derive(Debug, Default)]
pub struct Delay;

impl embedded_hal::delay::DelayNs for Delay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        advance_to(now_ns() + u64::from(ns));
    }
}
