//! Puts the changed bytes of the copy on the bus, run by run.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use super::Ra8835;
use super::head::{Head, Run};
use super::plan::{LONGEST_RUN, Planner, Step};
use super::registers::{CSRDIR, CSRW, MWRITE};
use crate::bus::Bus;
use crate::error::Error;
use crate::link::only_if;

/// Bytes of a column that are gathered for one write.
const GATHER: usize = 48;

/// The most bytes of one write to a bus that batches.
const LONGEST_BATCH: usize = 256;

/// About what eight separate pins of a small MCU add to a write.
const PINS_NS: u32 = 1_000;

/// When the last byte of a turn should have gone out.
const TURN_END_NS: u32 = 86_500;

/// The commands that bring the cursor to a run.
#[derive(Default)]
struct Prelude {
    /// CSRDIR, CSRW, the address and MWRITE, as far as they are needed.
    bytes: [u8; 5],
    len: u8,
    sent: u8,
    /// Where in them the address lies.
    address_start: u8,
    address_end: u8,
}

/// As many bytes of a prelude as share the level of A0.
struct Piece<'p> {
    a0: bool,
    bytes: &'p [u8],
}

impl Prelude {
    fn push(&mut self, byte: u8) {
        self.bytes[usize::from(self.len)] = byte;
        self.len += 1;
    }

    fn next_write(&mut self) -> Option<Piece<'_>> {
        let (a0, end) = match self.sent {
            sent if sent == self.len => return None,
            sent if sent < self.address_start => (true, self.address_start),
            sent if sent < self.address_end => (false, self.address_end),
            _ => (true, self.len),
        };
        let start = core::mem::replace(&mut self.sent, end);
        let bytes = self.bytes.get(start.into()..end.into())?;
        Some(Piece { a0, bytes })
    }

    /// Makes `run` begin earlier where that is cheaper than a jump.
    fn new(head: &Head, run: &mut Run, stride: u16) -> Self {
        let mut prelude = Self::default();
        if head.direction != Some(run.direction) {
            prelude.push(CSRDIR | run.direction as u8);
        }
        if head.approach(run, stride).jumps {
            prelude.push(CSRW);
            prelude.address_start = prelude.len;
            prelude.push(run.start as u8);
            if head.jump_len(run.start) > 1 {
                prelude.push((run.start >> 8) as u8);
            }
            prelude.address_end = prelude.len;
        } else {
            while head.address != Some(run.start) {
                run.start = run.start.wrapping_sub(run.direction.step(stride));
                run.len += 1;
            }
        }
        if prelude.len > 0 || !head.writing {
            prelude.push(MWRITE);
        }
        prelude
    }
}

impl<B: Bus> Ra8835<'_, B> {
    pub(super) async fn send_picture(&mut self) -> Result<(), Error<B::Error>> {
        only_if!(B::READABLE, self.expect_life());
        let mut planner = Planner::new(self.module.stride() as u16, self.byte_ns());
        loop {
            self.link.room(0, 0).await;
            match planner.step(&self.screen.shadow, &self.known.head) {
                Step::Run(run) => self.write_run(run).await?,
                Step::Searching => {}
                Step::Done => break,
            }
        }
        self.screen.shadow.settle();
        Ok(())
    }

    /// About what a write takes.
    fn byte_ns(&self) -> u32 {
        self.module.timing.cycle_ns() + if B::QUEUES { 0 } else { PINS_NS }
    }

    /// Sends these bytes of the copy.
    pub(super) async fn write_run(&mut self, mut run: Run) -> Result<(), Error<B::Error>> {
        let stride = self.module.stride() as u16;
        let step = run.direction.step(stride);
        let mut prelude = Prelude::new(&self.known.head, &mut run, stride);
        while run.len > 0 {
            let mut len = usize::from(run.len).min(if step == 1 { LONGEST_RUN } else { GATHER });
            let most = self.room(4, prelude.len.into(), len).await;
            while let Some(Piece { a0, bytes }) = prelude.next_write() {
                let result = self.link.start_write(self.access(a0), bytes).await;
                self.link.finish(result)?;
            }
            if let Some(burst) = self.burst() {
                self.known.head = Head::after(&Run { len: 0, ..run }, stride);
                only_if!(B::READABLE, self.await_burst(burst));
                len = len.min(self.known.fitting_burst.into());
            } else {
                len = most;
            }
            let access = self.access(false);
            let start = usize::from(run.start);
            let mut column;
            let bytes = match step {
                1 => &self.screen.shadow.bytes()[start..start + len],
                _ => {
                    column = [0; GATHER];
                    self.screen
                        .shadow
                        .take_column(run.start, step, &mut column[..len])
                }
            };
            let result = self.link.start_write(access, bytes).await;
            self.link.finish(result)?;
            if step == 1 {
                self.screen.shadow.unmark(start..start + len);
            }
            let sent = Run {
                len: len as u16,
                ..run
            };
            self.known.head = Head::after(&sent, stride);
            run.start = run.start.wrapping_add(step.wrapping_mul(len as u16));
            run.len -= len as u16;
            if self.burst().is_some() {
                only_if!(B::QUEUES && B::READABLE, self.link.sent());
            }
        }
        Ok(())
    }

    /// Waits until `least` bytes and one more can be written without holding up other tasks or waiting
    /// for a queue. Says how many more can, of `wanted`.
    pub(super) fn room(
        &mut self,
        writes: usize,
        least: usize,
        wanted: usize,
    ) -> impl Future<Output = usize> {
        let mut has_waited = false;
        poll_fn(move |context| {
            if B::QUEUES || self.link.bus.wiring().batched {
                return pin!(self.link.room(writes, least + wanted))
                    .poll(context)
                    .map(|()| {
                        if B::QUEUES {
                            wanted
                        } else {
                            wanted.min(LONGEST_BATCH)
                        }
                    });
            }
            let clock = &mut self.link.clock;
            let spent_ns = if has_waited {
                clock.begin_turn();
                0
            } else {
                clock.turn_length(clock.now())
            };
            let left = (TURN_END_NS.saturating_sub(spent_ns)
                * u32::from(self.module.bytes_per_unit))
                >> 20;
            let more = (left as usize).saturating_sub(least);
            // A piece of a few bytes is not worth its cost.
            if has_waited || more >= wanted.min(4) && more > 0 {
                return Poll::Ready(more.max(1).min(wanted));
            }
            has_waited = true;
            clock.note_shared();
            context.waker().wake_by_ref();
            Poll::Pending
        })
    }
}
