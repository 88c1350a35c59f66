//! A bus that queues, as a PIO's does: it keeps each gap to the nanosecond, and holds the driver to the
//! room that it has asked for.

use std::task::{Context, Poll};

use lcdkit::bus::{Access, Bus, Readable, Wiring};
use lcdkit_sim::{advance_to, now_ns};

pub struct Queued<B> {
    bus: B,
    last_strobe_ns: u64,
    /// The writes and the bytes that there is room for.
    room: (usize, usize),
    calls: u32,
    has_timed_out: bool,
}

impl<B: Bus> Queued<B> {
    pub fn new(bus: B) -> Self {
        Self {
            bus,
            last_strobe_ns: 0,
            room: (0, 0),
            calls: 0,
            has_timed_out: false,
        }
    }

    fn keep_gap(&self, access: Access<'_>) {
        let lines_ns = self.last_strobe_ns
            + u64::from(access.gap_ns().saturating_sub(access.timing().setup_ns()));
        advance_to(lines_ns.max(now_ns()));
    }

    fn note_strobe(&mut self, access: Access<'_>) {
        self.last_strobe_ns = now_ns() - u64::from(access.timing().rest_ns());
    }

    fn take_room(&mut self, bytes: usize) {
        assert!(
            self.room.0 > 0 && self.room.1 >= bytes,
            "no room was asked for"
        );
        self.room = (self.room.0 - 1, self.room.1 - bytes);
    }

    fn now_and_then(&mut self, context: &Context<'_>) -> Poll<()> {
        self.calls += 1;
        if !self.calls.is_multiple_of(5) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    }
}

/// The buses on pins never wait.
fn at_once<T>(work: impl Future<Output = T>) -> T {
    match std::pin::pin!(work).poll(&mut Context::from_waker(std::task::Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => panic!("a bus on pins has waited"),
    }
}

impl<B: Bus> Bus for Queued<B> {
    type Error = B::Error;
    const READABLE: bool = B::READABLE;
    const QUEUES: bool = true;

    fn wiring(&self) -> Wiring {
        self.bus.wiring()
    }

    async fn idle(&mut self) -> Result<(), B::Error> {
        self.bus.idle().await
    }

    async fn write(&mut self, access: Access<'_>, bytes: &[u8]) -> Result<(), B::Error> {
        self.take_room(bytes.len());
        self.keep_gap(access);
        self.bus.write(access, bytes).await?;
        self.note_strobe(access);
        Ok(())
    }

    async fn read(&mut self, access: Access<'_>) -> Result<u8, B::Error> {
        self.keep_gap(access);
        self.bus.read(access).await
    }

    async fn reset(&mut self, ns: u32) -> Result<bool, B::Error> {
        self.bus.reset(ns).await
    }

    fn spin(&mut self, ns: u32) -> bool {
        self.bus.spin(ns)
    }

    fn poll_room(&mut self, context: &mut Context<'_>, writes: usize, bytes: usize) -> Poll<()> {
        assert!(writes == bytes && writes <= 124 || writes <= 4 && bytes <= 925);
        self.now_and_then(context)
            .map(|()| self.room = (writes, bytes))
    }

    fn poll_sent(&mut self, context: &mut Context<'_>) -> Poll<bool> {
        self.now_and_then(context)
            .map(|()| !std::mem::take(&mut self.has_timed_out))
    }

    fn queue_turns(&mut self, turns: &[(Access<'_>, &[u8])]) -> bool {
        // Every other call is declined, as a bus may.
        for round in (0..turns[0].1.len())
            .filter(|_| self.calls.is_multiple_of(2))
            .collect::<Vec<_>>()
        {
            for &(access, bytes) in turns {
                at_once(self.write(access, &bytes[round..=round])).unwrap();
            }
        }
        self.calls.is_multiple_of(2)
    }

    fn queue_busy_wait(&mut self, access: Access<'_>) -> bool {
        self.take_room(1);
        self.has_timed_out |=
            (0..1000).all(|_| at_once(self.bus.read(access)).unwrap() & 0x80 != 0);
        true
    }
}

impl<B: Readable> Readable for Queued<B> {}
