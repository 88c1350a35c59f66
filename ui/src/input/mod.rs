//! Buttons, encoders and keypads, read in a task of their own so that a flush never makes them miss a beat.
//!
//! ```
//! use embassy_futures::join::join;
//! use embedded_hal::digital::InputPin;
//! use embedded_hal_async::digital::Wait;
//! use lcdkit_ui::input::{Button, Encoder, Keys};
//!
//! static KEYS: Keys = Keys::new();
//!
//! async fn knob<P: InputPin + Wait>(a: P, b: P, push: P) {
//!     join(Encoder::new(a, b).run(&KEYS), Button::of_encoder(push).run(&KEYS)).await;
//! }
//! ```
//!
//! Switches close to ground, so give each pin a pull-up.

mod alarm;
mod button;
mod clicks;
mod encoder;
mod event;
mod gesture;
mod idle;
mod key;
mod keys;
mod ladder;
mod matrix;
mod outbox;
mod pad;

pub use button::{Button, Buttons};
pub use encoder::Encoder;
pub use event::Event;
pub use idle::{Idle, Input};
pub use key::Key;
pub use keys::Keys;
pub use ladder::Ladder;
pub use matrix::{KEYPAD_4X3, KEYPAD_4X4, Matrix, MatrixError};
pub use outbox::{Events, Outbox};

pub(crate) use alarm::alarm;

use embedded_hal_async::digital::Wait;

/// Waiting for a level, not an edge, cannot miss a change that came just before.
async fn reach<P: Wait>(pin: &mut P, low: bool) -> Result<(), P::Error> {
    if low {
        pin.wait_for_low().await
    } else {
        pin.wait_for_high().await
    }
}
