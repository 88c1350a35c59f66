//! A push button, or one contact of an encoder.

use std::cell::RefCell;
use std::convert::Infallible;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

use embedded_hal::digital::{ErrorType, InputPin};
use embedded_hal_async::digital::Wait;

/// A switch to ground on a pulled-up input: closed reads low. It starts open.
///
/// Clones are the same switch: give one to the code under test and work the other. Like an
/// interrupt, a wait notices an edge even if the level has gone back before the task runs.
#[derive(Debug, Clone, Default)]
pub struct Contact(Rc<RefCell<State>>);

#[derive(Debug, Default)]
struct State {
    /// Odd while closed.
    edges: u64,
    waiting: Vec<Waker>,
}

impl Contact {
    /// An open switch.
    pub fn new() -> Self {
        Self::default()
    }

    /// Closes it: the input goes low.
    pub fn close(&self) {
        self.set_closed(true);
    }

    /// Opens it: the input goes high.
    pub fn open(&self) {
        self.set_closed(false);
    }

    /// Closes or opens it.
    pub fn set_closed(&self, closed: bool) {
        if closed != self.is_closed() {
            self.0.borrow_mut().edges += 1;
            let waiting = std::mem::take(&mut self.0.borrow_mut().waiting);
            waiting.into_iter().for_each(Waker::wake);
        }
    }

    /// Whether it is closed.
    pub fn is_closed(&self) -> bool {
        self.0.borrow().edges % 2 == 1
    }

    async fn edges(&self, count: u64) -> Result<(), Infallible> {
        let goal = self.0.borrow().edges + count;
        poll_fn(|context| {
            let mut contact = self.0.borrow_mut();
            if contact.edges >= goal {
                return Poll::Ready(Ok(()));
            }
            if !contact
                .waiting
                .iter()
                .any(|waker| waker.will_wake(context.waker()))
            {
                contact.waiting.push(context.waker().clone());
            }
            Poll::Pending
        })
        .await
    }
}

impl ErrorType for Contact {
    type Error = Infallible;
}

impl InputPin for Contact {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(!self.is_closed())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.is_closed())
    }
}

impl Wait for Contact {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.edges(self.is_closed().into()).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.edges((!self.is_closed()).into()).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.edges(if self.is_closed() { 1 } else { 2 }).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.edges(if self.is_closed() { 2 } else { 1 }).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        self.edges(1).await
    }
}
