//! The pulse on /RES.

use core::future::poll_fn;
use core::pin::Pin;
use core::task::{Poll, ready};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use crate::clock::Clock;

/// A pin that is low, if there is one.
struct Pulse<'a, P: OutputPin, W: DelayNs> {
    pin: Option<&'a mut P>,
    delay: &'a mut W,
    ns: u32,
}

impl<P: OutputPin, W: DelayNs> Drop for Pulse<'_, P, W> {
    fn drop(&mut self) {
        if let Some(pin) = &mut self.pin {
            self.delay.delay_ns(self.ns);
            // The next call on the bus raises it again, and can report an error.
            _ = pin.set_high();
        }
    }
}

/// [`Bus::reset`](super::Bus::reset) on a `pin`, if there is one. It falls at once, and the future sleeps
/// for `ns`.
///
/// A future that is dropped meanwhile ends the pulse on `delay`, which blocks. A short pulse could leave
/// the chip half reset, and an RA8835 that stays in reset puts DC on its glass.
#[inline(always)]
pub fn pulse_reset<'a, P: OutputPin>(
    mut pin: Option<&'a mut P>,
    delay: &'a mut impl DelayNs,
    ns: u32,
) -> impl Future<Output = Result<bool, P::Error>> {
    let mut fell = pin.as_mut().map_or(Ok(()), |pin| pin.set_low());
    // The timer may be short by half.
    let mut timer = pin.as_ref().map(|_| Clock::timer(ns.saturating_mul(2)));
    let mut pulse = Pulse { pin, delay, ns };
    poll_fn(move |context| {
        let (pulse, Some(timer)) = (&mut pulse, &mut timer) else {
            return Poll::Ready(Ok(false));
        };
        core::mem::replace(&mut fell, Ok(()))?;
        ready!(Pin::new(timer).poll(context));
        Poll::Ready(pulse.pin.take().map_or(Ok(()), P::set_high).map(|()| true))
    })
}
