//! The embassy-time driver, at whatever tick rate the binary chose.

use std::cell::Cell;
use std::task::Waker;
use std::time::Duration;

use embassy_time_driver::{Driver, TICK_HZ, time_driver_impl};

use super::clock::{END_OF_TIME, advance_to, now_ns, set_alarm, to_ns};

const NS_PER_SECOND: u128 = 1_000_000_000;
/// After this many readings of one instant the caller is taken to be spinning on the clock.
const SPIN_READINGS: u32 = 10_000;

thread_local! {
    static LAST_READ_NS: Cell<u64> = const { Cell::new(0) };
    /// How often that instant has been read.
    static READINGS: Cell<u32> = const { Cell::new(0) };
    static LAG_NS: Cell<u64> = const { Cell::new(0) };
}

/// Makes embassy-time read `lag` less than virtual time on this thread, as a faulty time driver would.
///
/// A longer lag than before steps its clock back, and a shorter one makes it leap ahead. The
/// simulated parts keep to virtual time.
pub fn set_clock_lag(lag: Duration) {
    LAG_NS.set(to_ns(lag));
}

struct VirtualDriver;

time_driver_impl!(static DRIVER: VirtualDriver = VirtualDriver);

impl Driver for VirtualDriver {
    fn now(&self) -> u64 {
        let count = if LAST_READ_NS.get() == now_ns() {
            READINGS.get()
        } else {
            0
        };
        if count >= SPIN_READINGS {
            // Otherwise `embassy_time::block_for` would never return.
            advance_to(now_ns() + 1_000);
        }
        LAST_READ_NS.set(now_ns());
        READINGS.set(count.saturating_add(1));
        let read_ns = now_ns().saturating_sub(LAG_NS.get());
        (u128::from(read_ns) * u128::from(TICK_HZ) / NS_PER_SECOND) as u64
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        let at_ns = (u128::from(at) * NS_PER_SECOND).div_ceil(TICK_HZ.into());
        let at_ns = at_ns + u128::from(LAG_NS.get());
        set_alarm(at_ns.min(END_OF_TIME.into()) as u64, waker);
    }
}
