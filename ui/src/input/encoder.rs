//! A quadrature rotary encoder.

use core::convert::Infallible;

use embassy_futures::select::{Either3, select3};
use embassy_futures::yield_now;
use embassy_time::{Duration, Instant};
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;

use super::alarm::alarm;
use super::clicks::Clicks;
use super::{Keys, reach};

/// Longer than the gaps in a contact's bounce, and far too short to be felt.
const SETTLING: Duration = Duration::from_millis(5);

/// A knob that sends [`Next`](super::Key::Next) and [`Previous`](super::Key::Previous). If it turns the
/// wrong way, swap the pins.
///
/// Bounce steps to and fro and so cancels out. A click that is made while the knob's
/// [button](super::Button::of_encoder) is pressed is a slip, and is not sent.
#[derive(Debug)]
pub struct Encoder<P> {
    a: P,
    b: P,
    /// Steps from one click to the next.
    steps: i8,
}

impl<P: InputPin + Wait> Encoder<P> {
    /// An encoder with four steps to a click, resting with both contacts open. `a` closes first
    /// when it is turned clockwise.
    pub const fn new(a: P, b: P) -> Self {
        Self { a, b, steps: 4 }
    }

    /// For an encoder with two steps to a click, which also rests with both contacts closed.
    #[must_use]
    pub fn with_half_cycle(self) -> Self {
        Self { steps: 2, ..self }
    }

    /// For an encoder with a click for each edge of either contact. As a bounce then looks like a click,
    /// the last click of a turn is sent once the contacts have been still for 5 ms.
    #[must_use]
    pub fn with_quarter_cycle(self) -> Self {
        Self { steps: 1, ..self }
    }

    /// Gives the pins back.
    pub fn release(self) -> (P, P) {
        (self.a, self.b)
    }

    /// Sends keys until a pin fails. If the future is dropped, a click under way is forgotten.
    pub async fn run(&mut self, keys: &Keys) -> Result<Infallible, P::Error> {
        let mut contacts = (self.a.is_low()?, self.b.is_low()?);
        let mut clicks = Clicks::new(self.steps, contacts);
        let mut settles = Instant::MAX;
        loop {
            let woken = select3(
                reach(&mut self.a, !contacts.0),
                reach(&mut self.b, !contacts.1),
                alarm(settles),
            );
            let (Either3::First(changed) | Either3::Second(changed)) = woken.await else {
                clicks.settle(keys);
                settles = Instant::MAX;
                continue;
            };
            changed?;
            contacts = (self.a.is_low()?, self.b.is_low()?);
            // The button must be heard first if it has moved too, as it may have while the executor was
            // held up. And a line that chatters without end must not hold the executor.
            yield_now().await;
            clicks.follow(contacts, keys);
            if clicks.is_unsettled() {
                settles = Instant::now().saturating_add(SETTLING);
            }
        }
    }
}
