//! A timer that can also be off.

use core::future::poll_fn;
use core::pin::Pin;
use core::task::Poll;

use embassy_time::{Instant, Timer};

/// Waits until `time`. For `Instant::MAX` it waits for ever, and sets no timer.
pub(crate) fn alarm(time: Instant) -> impl Future<Output = ()> {
    let mut timer = (time != Instant::MAX).then(|| Timer::at(time));
    poll_fn(move |context| {
        timer
            .as_mut()
            .map_or(Poll::Pending, |timer| Pin::new(timer).poll(context))
    })
}
