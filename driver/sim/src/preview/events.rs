//! The terminal's events. They are read in a thread of their own, as crossterm never returns once the
//! terminal has been closed.

use std::io::Result;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::{self, Event};

/// How soon the thread notices that nobody listens.
const LOOK: Duration = Duration::from_millis(10);

pub struct Events(Receiver<Result<Option<Event>>>);

impl Events {
    pub fn listen() -> Self {
        let (sender, receiver) = mpsc::sync_channel(0);
        let read = || event::poll(LOOK)?.then(event::read).transpose();
        std::thread::spawn(move || while sender.send(read()).is_ok() {});
        Self(receiver)
    }

    /// Waits about `span` at most.
    pub fn next(&self, span: Duration) -> Result<Option<Event>> {
        for _ in 0..span.as_millis().div_ceil(LOOK.as_millis()) {
            match self.0.recv_timeout(span) {
                Ok(Ok(None)) => {}
                received => return received.unwrap_or(Ok(None)),
            }
        }
        Ok(None)
    }
}
