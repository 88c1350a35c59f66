//! Puts the changed bytes of the copy on the bus, run by run.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use super::Ra8835;
use super::census::Census;
use super::head::{Approach, Direction, Head, Run};
use super::plan::Plan;
use super::registers::{CSRDIR, CSRW, MWRITE};
use super::rough::{LONGEST_RUN, Rough};
use super::sweep::Step;
use crate::bus::Bus;
use crate::error::Error;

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
    address: (u8, u8),
}

impl Prelude {
    fn push(&mut self, byte: u8) {
        self.bytes[usize::from(self.len)] = byte;
        self.len += 1;
    }

    /// The level of A0, and as many bytes as share it.
    #[inline]
    fn next_write(&mut self) -> Option<(bool, &[u8])> {
        let (a0, end) = match self.sent {
            sent if sent == self.len => return None,
            sent if sent < self.address.0 => (true, self.address.0),
            sent if sent < self.address.1 => (false, self.address.1),
            _ => (true, self.len),
        };
        let start = core::mem::replace(&mut self.sent, end);
        Some((a0, self.bytes.get(start.into()..end.into())?))
    }

    /// Makes `run` begin earlier where that is cheaper than a jump.
    fn new(head: Head, run: &mut Run, stride: u16) -> Self {
        let mut prelude = Self::default();
        if head.direction != Some(run.direction) {
            prelude.push(CSRDIR | run.direction as u8);
        }
        match head.approach(*run, stride).0 {
            Approach::WriteThrough(gap)
                if gap == 0 || matches!(run.direction, Direction::Right | Direction::Down) =>
            {
                run.start -= gap * run.direction.step(stride);
                run.len += gap;
            }
            _ => {
                prelude.push(CSRW);
                prelude.address.0 = prelude.len;
                prelude.push(run.start as u8);
                if head.jump_len(run.start) > 1 {
                    prelude.push((run.start >> 8) as u8);
                }
                prelude.address.1 = prelude.len;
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
        self.expect_life().await?;
        let stride = self.module.stride();
        // Whether it is ragged, if there is time to plan it exactly.
        let exact = {
            let mut census = Census::new(self.byte_ns());
            loop {
                match census.step(&self.screen.shadow) {
                    Some(has_time) => break has_time.then(|| census.is_ragged()),
                    None => self.link.room(0, 0).await,
                }
            }
        };
        let mut plan = match exact {
            Some(_) => Planner::Exact(Plan::default()),
            None => Planner::Rough(Rough::new(&self.screen.shadow, self.byte_ns())),
        };
        if let (Planner::Exact(plan), Some(is_ragged)) = (&mut plan, exact) {
            plan.make(
                &self.screen.shadow,
                stride,
                self.known.head,
                is_ragged,
                &mut self.link.clock,
            )
            .await;
        }
        loop {
            self.link.room(0, 0).await;
            let step = match &mut plan {
                Planner::Exact(plan) => plan.step(&self.screen.shadow, stride),
                Planner::Rough(plan) => plan.step(&self.screen.shadow, stride),
            };
            match step {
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
        let mut prelude = Prelude::new(self.known.head, &mut run, stride);
        while run.len > 0 {
            let mut len = usize::from(run.len).min(if step == 1 { LONGEST_RUN } else { GATHER });
            let most = self.room(4, prelude.len.into(), len).await;
            while let Some((a0, bytes)) = prelude.next_write() {
                let result = self.link.start_write(self.access(a0), bytes).await;
                self.link.finish(result)?;
            }
            if let Some(burst) = self.burst() {
                self.known.head = Head::after(Run { len: 0, ..run }, stride);
                len = len.min(self.fit_burst(burst).await?.into());
                self.await_pause().await?;
            } else {
                len = most;
            }
            let (access, start) = (self.access(false), usize::from(run.start));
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
            self.known.head = Head::after(
                Run {
                    len: len as u16,
                    ..run
                },
                stride,
            );
            run.start = run.start.wrapping_add(step.wrapping_mul(len as u16));
            run.len -= len as u16;
            if B::QUEUES && self.burst().is_some() {
                self.link.sent().await?;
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

enum Planner {
    Exact(Plan),
    Rough(Rough),
}
