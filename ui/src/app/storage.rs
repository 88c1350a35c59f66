//! What the loop asks of its store, or of the lack of one.

use core::convert::Infallible;

use embassy_time::Instant;

use super::{Happened, Trouble};

/// Where an [`App`](super::App) keeps the settings of a scene `S`: in a store, or with `()` nowhere.
/// Only lcdkit implements it.
pub trait Storage<S>: Work<S> {}

impl<S, M: Work<S>> Storage<S> for M {}

/// No other crate can name this, so it can change.
#[expect(async_fn_in_trait, reason = "the display task stays on its executor")]
pub trait Work<S> {
    type Error;

    /// Whether the load, if there is one, has ended.
    fn has_started(&self) -> bool;

    /// Loads, looks for changes or saves, and returns anything that the program should be told.
    async fn work<A, T, D, L>(
        &mut self,
        scene: &mut S,
    ) -> Option<Happened<A, T, Trouble<D, Self::Error, L>>>;

    fn next_work(&self) -> Instant;

    fn note_input(&mut self);
}

impl<S> Work<S> for () {
    type Error = Infallible;

    fn has_started(&self) -> bool {
        true
    }

    async fn work<A, T, D, L>(
        &mut self,
        _: &mut S,
    ) -> Option<Happened<A, T, Trouble<D, Infallible, L>>> {
        None
    }

    fn next_work(&self) -> Instant {
        Instant::MAX
    }

    fn note_input(&mut self) {}
}
