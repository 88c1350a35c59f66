//! Puts the changed bytes of the copy on the bus, run by run.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use super::Ra8835;
use super::head::{Direction, Head, Run};
use super::plan::{Grid, LONGEST_RUN, Planner, Step};
use super::registers::{CSRW, MWRITE};
use crate::bus::Bus;
use crate::error::Error;
use crate::link::only_if;
use crate::shadow::Shadow;

/// Bytes of a column that are gathered for one write.
const GATHER: usize = 48;

/// The most bytes of one write to a bus that batches.
const LONGEST_BATCH: usize = 256;

/// About what eight separate pins of a small MCU add to a write.
const PINS_NS: u32 = 1_000;

/// When the last byte of a turn should have gone out.
const TURN_END_NS: u32 = 86_500;

/// The commands that bring the cursor to a run.
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
struct Prelude {
    /// CSRDIR, CSRW, the address and MWRITE.
    bytes: [u8; 5],
    /// Those from `next` to `end` are still to be sent.
    next: u8,
    end: u8,
}

/// As many bytes of a prelude as share the level of A0.
struct Piece<'p> {
    a0: bool,
    bytes: &'p [u8],
}

impl Prelude {
    const ADDRESS_START: u8 = 2;

    /// Makes `run` begin earlier where that is cheaper than a jump.
    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn new(head: &Head, run: &mut Run, stride: u16) -> Self {
        let csrdir = run.direction.command();
        let turns = head.csrdir != csrdir;
        let [low, high] = run.start.to_le_bytes();
        let mut bytes = [csrdir, CSRW, low, high, MWRITE];
        let end = if !head.approach(run, stride).jumps {
            let step = run.direction.step(stride);
            while head.address.is_some_and(|address| address != run.start) {
                run.start = run.start.wrapping_sub(step);
                run.len += 1;
            }
            bytes[1] = MWRITE;
            1 + u8::from(turns || !head.writing)
        } else if head.jump_len(run.start) == 1 {
            bytes[3] = MWRITE;
            4
        } else {
            5
        };
        Self {
            bytes,
            next: u8::from(!turns),
            end,
        }
    }

    fn len(&self) -> usize {
        (self.end - self.next).into()
    }

    fn next_write(&mut self) -> Option<Piece<'_>> {
        let start = self.next;
        self.next = match start {
            _ if start == self.end => return None,
            ..Self::ADDRESS_START => Self::ADDRESS_START,
            Self::ADDRESS_START => self.end - 1,
            _ => self.end,
        };
        Some(Piece {
            a0: start != Self::ADDRESS_START,
            bytes: self.bytes.get(start.into()..self.next.into())?,
        })
    }
}

/// Aligned, so that it is cleared a word at a time.
#[repr(align(4))]
struct Gathered([u8; GATHER]);

/// Takes `len` bytes off the front of `run`, and counts them as sent. They must go out at once, or else the
/// panel be restarted.
// Saves flash: code that is inlined into a future is larger.
#[inline(never)]
fn take<'b>(
    shadow: &'b mut Shadow<'_>,
    head: &mut Head,
    run: &mut Run,
    len: usize,
    stride: u16,
    gathered: &'b mut Option<Gathered>,
) -> &'b [u8] {
    let start = run.start;
    let step = run.direction.step(stride);
    run.start = start.wrapping_add(step.wrapping_mul(len as u16));
    run.len -= len as u16;
    *head = Head::before(run);
    if step == 1 {
        let range = start.into()..usize::from(start) + len;
        shadow.unmark(range.clone());
        &shadow.bytes()[range]
    } else {
        let Gathered(bytes) = gathered.insert(Gathered([0; GATHER]));
        shadow.take_column(start, step, &mut bytes[..len])
    }
}

impl<B: Bus> Ra8835<'_, B> {
    pub(super) async fn send_picture(&mut self) -> Result<(), Error<B::Error>> {
        only_if!(B::READABLE, self.expect_life());
        let mut planner = Planner::new();
        loop {
            self.link.room(0, 0).await;
            match self.plan(&mut planner) {
                Step::Run(run) => self.write_run(run).await?,
                Step::Searching => {}
                Step::Done => break,
            }
        }
        self.screen.shadow.settle();
        Ok(())
    }

    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn plan(&self, planner: &mut Planner) -> Step {
        let grid = Grid::new(&self.screen.shadow, self.module.stride());
        let byte_ns = self.module.timing.cycle_ns() + if B::QUEUES { 0 } else { PINS_NS };
        planner.step(&grid, &self.known.head, byte_ns)
    }

    /// Sends these bytes of the copy.
    pub(super) async fn write_run(&mut self, mut run: Run) -> Result<(), Error<B::Error>> {
        let stride = self.module.stride() as u16;
        let mut prelude = Prelude::new(&self.known.head, &mut run, stride);
        while run.len > 0 {
            let longest = match run.direction {
                Direction::Right => LONGEST_RUN,
                _ => GATHER,
            };
            let wanted = usize::from(run.len).min(longest);
            let mut len = self.room(4, prelude.len(), wanted).await;
            while let Some(Piece { a0, bytes }) = prelude.next_write() {
                let result = self.link.start_write(self.access(a0), bytes).await;
                self.link.finish(result)?;
            }
            if let Some(burst) = self.burst() {
                self.known.head = Head::before(&run);
                only_if!(B::READABLE, self.await_burst(burst));
                len = wanted.min(self.known.fitting_burst.into());
            }
            let access = self.access(false);
            let mut gathered = None;
            let head = &mut self.known.head;
            let bytes = take(
                &mut self.screen.shadow,
                head,
                &mut run,
                len,
                stride,
                &mut gathered,
            );
            let result = self.link.start_write(access, bytes).await;
            self.link.finish(result)?;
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
                clock.turn_so_far()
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
