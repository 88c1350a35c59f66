//! The way of events from a scene's controls to the program.

use core::any::Any;
use core::fmt;

use heapless::Deque;

use super::Event;

/// A key can end an edit that has lost the focus, end the one that has it, and do one thing more.
const MOST_EVENTS: usize = 4;

/// What came of one input to a scene, in order. Mostly it is one [`Event`] or none.
#[derive(Debug)]
pub struct Events<A>(Deque<Event<A>, MOST_EVENTS>);

impl<A> Events<A> {
    pub(crate) const fn new() -> Self {
        Self(Deque::new())
    }

    pub(crate) fn push(&mut self, event: Event<A>) {
        if self.0.is_full() {
            self.0.pop_front();
        }
        let _ = self.0.push_back(event);
    }
}

impl<A> Iterator for Events<A> {
    type Item = Event<A>;

    fn next(&mut self) -> Option<Event<A>> {
        self.0.pop_front()
    }
}

/// [`Events`] of any type. Scenes have no type for their tags, so that any can be put in another.
trait Receiver: Any {
    fn push_foreign(&mut self, event: Event<()>);
}

impl<A: 'static> Receiver for Events<A> {
    fn push_foreign(&mut self, event: Event<()>) {
        self.push(event.without_tag());
    }
}

/// Where a [`Control`](crate::controls::Control) puts its events. The last four for an input are kept.
pub struct Outbox<'a>(&'a mut dyn Receiver);

impl<'a> Outbox<'a> {
    pub(crate) fn new<A: 'static>(events: &'a mut Events<A>) -> Self {
        Self(events)
    }

    /// Adds an event. One with a tag of another type than the program asks for arrives as
    /// [`Event::ForeignTag`].
    pub fn send<A: 'static>(&mut self, event: Event<A>) {
        match (&mut *self.0 as &mut dyn Any).downcast_mut::<Events<A>>() {
            Some(events) => events.push(event),
            None => self.0.push_foreign(event.without_tag()),
        }
    }

    pub(crate) fn send_any<A: 'static>(&mut self, event: Option<Event<A>>) {
        if let Some(event) = event {
            self.send(event);
        }
    }
}

impl fmt::Debug for Outbox<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outbox").finish_non_exhaustive()
    }
}
