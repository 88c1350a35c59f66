//! A quadrature rotary encoder.

use core::convert::Infallible;

use embassy_futures::select::{Either, select};
use embassy_futures::yield_now;
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;

use super::{Key, Keys, reach};

/// A knob that sends [`Key::Next`] and [`Key::Previous`]. If it turns the wrong way, swap the pins.
///
/// Bounce steps to and fro and so cancels out; no delay is involved.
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

    /// Gives the pins back.
    pub fn release(self) -> (P, P) {
        (self.a, self.b)
    }

    /// Sends keys until a pin fails. If the future is dropped, a click under way is forgotten.
    pub async fn run(&mut self, keys: &Keys) -> Result<Infallible, P::Error> {
        let mut contacts = (self.a.is_low()?, self.b.is_low()?);
        let mut travel = 0i8;
        let mut way = 0;
        loop {
            let (Either::First(changed) | Either::Second(changed)) = select(
                reach(&mut self.a, !contacts.0),
                reach(&mut self.b, !contacts.1),
            )
            .await;
            changed?;
            let before = phase(contacts);
            contacts = (self.a.is_low()?, self.b.is_low()?);
            let rests = phase(contacts) % self.steps == 0;
            match (phase(contacts) - before) & 3 {
                0 => {}
                // A step was missed. The rest of the click will tell which way, or its start has.
                2 if travel == 0 && !rests => {}
                2 if travel != 0 => travel = travel.saturating_add(2 * travel.signum()),
                // Nothing tells, so the knob most likely kept its way.
                2 => travel = 2 * way,
                step => {
                    way = 2 - step;
                    travel = travel.saturating_add(way);
                }
            }
            // Rounded, since a missed step may have carried it past the resting place.
            while travel.saturating_abs() >= if rests { 2 } else { self.steps + 1 } {
                keys.push(if travel > 0 { Key::Next } else { Key::Previous });
                travel -= travel.signum() * self.steps.min(travel.saturating_abs());
            }
            if rests {
                travel = 0;
            }
            // A line that chatters without end must not hold the executor.
            yield_now().await;
        }
    }
}

/// The place in the cycle, counted clockwise from both contacts open.
fn phase(contacts: (bool, bool)) -> i8 {
    match contacts {
        (false, false) => 0,
        (true, false) => 1,
        (true, true) => 2,
        (false, true) => 3,
    }
}
