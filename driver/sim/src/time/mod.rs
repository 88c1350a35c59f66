//! Virtual time: one clock for each thread, and the means to run futures on it.

mod clock;
#[cfg(feature = "time-driver")]
mod driver;
mod stepper;

pub use clock::{Delay, advance, advance_to, next_alarm_ns, now_ns};
pub(crate) use clock::{Ns, now, sleep_until, to_ns};
#[cfg(feature = "time-driver")]
pub use driver::set_clock_lag;
pub use stepper::{Stepper, block_on};
