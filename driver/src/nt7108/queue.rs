//! Puts the plan in the queue of a bus that keeps the busy times itself.

use core::future::poll_fn;
use core::ops::Range;
use core::pin::pin;
use core::task::{Context, Poll, ready};

use super::Nt7108;
use super::module::MAX_CHIPS;
use super::plan::{Next, Planner, Streak};
use crate::bus::{Access, Bus};
use crate::error::Error;

/// What a bus can be asked to have room for.
const MOST_WRITES: usize = 124;

/// A shorter streak is planned write by write.
const LEAST_ROUNDS: usize = 4;

/// A streak is looked for on a new page, and after so many bytes of data in a row.
const STEADY: u8 = 12;

/// Spreads the writes evenly. Time passes in slots, as many to a busy time as there are chips, and
/// each write takes one.
#[derive(Clone, Copy)]
struct Pace {
    slot_ns: u32,
    pulse_ns: u32,
    /// The chips written in each of the last slots, the latest in the low byte.
    recent: u32,
    /// The slots whose chips are still busy in the next.
    busy: u32,
}

impl Pace {
    /// The gap before a write to the set `chips`.
    // Runs for every write that is queued, where a call would keep the CPU awake for longer.
    #[inline(always)]
    fn gap_ns(&mut self, chips: u8) -> u32 {
        let mut period_ns = self.slot_ns;
        let wanted = u32::from(chips) * 0x0101_0101;
        while self.recent & self.busy & wanted != 0 {
            self.recent <<= 8;
            period_ns += self.slot_ns;
        }
        self.recent = self.recent << 8 | u32::from(chips);
        period_ns.saturating_sub(self.pulse_ns)
    }
}

/// What is kept from one poll of a flush to the next.
struct Progress {
    /// As [`Pace::recent`].
    recent: u32,
    /// Counts towards [`STEADY`].
    steady: u8,
}

/// One write in each round of a streak.
#[derive(Clone, Copy, Default)]
struct Turn {
    chips: u8,
    /// Where its bytes start in the copy.
    start: usize,
}

impl<B: Bus> Nt7108<'_, B> {
    /// It is no `async fn`, whose state would take RAM on every kind of bus.
    pub(super) fn send_queued(
        &mut self,
        planner: &mut Planner,
    ) -> impl Future<Output = Result<(), Error<B::Error>>> {
        let mut progress = Progress {
            recent: u32::MAX,
            steady: 0,
        };
        poll_fn(move |context| match B::QUEUES {
            true => self.poll_queued(context, planner, &mut progress),
            false => Poll::Ready(Ok(())),
        })
    }

    fn poll_queued(
        &mut self,
        context: &mut Context<'_>,
        planner: &mut Planner,
        progress: &mut Progress,
    ) -> Poll<Result<(), Error<B::Error>>> {
        let timing = &self.module.timing;
        let count = self.module.chips().min(MAX_CHIPS);
        let mut pace = Pace {
            slot_ns: self.module.slot_ns,
            pulse_ns: timing.pulse_ns(),
            recent: progress.recent,
            busy: !(u32::MAX << (8 * (count - 1))),
        };
        while !planner.is_done() {
            let streak = (progress.steady >= STEADY && !self.polls_in_queue())
                .then(|| planner.streak(&self.screen.shadow, &self.registers[..count]));
            if let Some(Some(Streak {
                chips,
                rounds: rounds @ LEAST_ROUNDS..,
            })) = streak
            {
                let most = if count > 2 {
                    MOST_WRITES / MAX_CHIPS
                } else {
                    MOST_WRITES / 2
                };
                let rounds = rounds.min(most);
                let writes = rounds * count;
                ready!(pin!(self.link.room(writes, writes)).poll(context));
                self.queue_streak(planner, &mut pace, chips, rounds)?;
                progress.steady = 0;
            } else {
                // Each chip may need a look at its flag.
                ready!(pin!(self.link.room(1 + count, 1 + count)).poll(context));
                let Some(Next { chips, write }) = planner.next() else {
                    break;
                };
                self.queue(&mut pace, chips, write.is_data(), write.byte())?;
                self.record(planner, chips, write);
                progress.steady = match write.page_set() {
                    Some(_) => STEADY,
                    None if write.is_data() => progress.steady % STEADY + 1,
                    None => 0,
                };
            }
            progress.recent = pace.recent;
        }
        pin!(self.link.sent()).poll(context)
    }

    /// Queues the next `rounds` bytes of each of `chips`, with no planning in between. Chips share
    /// them only if all are equal: it saves no time, as each is busy for as long.
    fn queue_streak(
        &mut self,
        planner: &mut Planner,
        pace: &mut Pace,
        chips: u8,
        rounds: usize,
    ) -> Result<(), Error<B::Error>> {
        let mut turns = [Turn::default(); MAX_CHIPS];
        let mut count = 0;
        for chip in planner.in_turn().filter(|chip| chips >> chip & 1 != 0) {
            let start = self.registers[chip]
                .index(chip, &self.screen.shadow)
                .unwrap_or(0);
            let bytes = |start: usize| &self.screen.shadow.bytes()[start..start + rounds];
            let same = turns[..count]
                .iter()
                .position(|other| bytes(other.start) == bytes(start));
            match same.filter(|_| self.module.shares_writes()) {
                Some(turn) => turns[turn].chips |= 1 << chip,
                None => {
                    turns[count] = Turn {
                        chips: 1 << chip,
                        start,
                    };
                    count += 1;
                }
            }
        }
        for round in 0..rounds {
            // After the first round each has the same gaps.
            if round == 1 && self.queue_rounds(pace, &turns[..count], 1..rounds) {
                break;
            }
            for &Turn { chips, start } in &turns[..count] {
                self.queue(pace, chips, true, self.screen.shadow.get(start + round))?;
            }
        }
        for chip in (0..MAX_CHIPS).filter(|chip| chips >> chip & 1 != 0) {
            planner.skip(
                &mut self.screen.shadow,
                chip,
                &mut self.registers[chip],
                rounds,
            );
        }
        Ok(())
    }

    fn queue_rounds(&mut self, pace: &mut Pace, turns: &[Turn], rounds: Range<usize>) -> bool {
        let mut paced = *pace;
        let mut writes = [(self.access(0, true), &[][..]); MAX_CHIPS];
        for (write, &Turn { chips, start }) in writes.iter_mut().zip(turns) {
            let access = Access {
                gap_ns: paced.gap_ns(chips),
                ..self.access(chips, true)
            };
            *write = (access, &self.screen.shadow.bytes()[start..][rounds.clone()]);
        }
        let is_queued = self.link.bus.queue_turns(&writes[..turns.len()]);
        if is_queued {
            *pace = paced;
        }
        is_queued
    }

    /// Whether the queue awaits the busy flags, and not the longest busy time.
    fn polls_in_queue(&self) -> bool {
        B::READABLE && !self.module.oscillator_is_known()
    }

    /// Queues a write that waits until `chips` are ready.
    // Runs for every write that is queued, where a call would keep the CPU awake for longer.
    #[inline(always)]
    fn queue(
        &mut self,
        pace: &mut Pace,
        chips: u8,
        is_data: bool,
        byte: u8,
    ) -> Result<(), Error<B::Error>> {
        let gap_ns = pace.gap_ns(chips);
        let is_polled = self.polls_in_queue() && self.queue_busy_waits(chips);
        let access = Access {
            gap_ns: if is_polled { 0 } else { gap_ns },
            ..self.access(chips, is_data)
        };
        self.link.write_at_once(access, &[byte])
    }

    fn queue_busy_waits(&mut self, chips: u8) -> bool {
        (0..MAX_CHIPS).all(|chip| {
            let status = self.access(1 << chip, false);
            chips >> chip & 1 == 0 || self.link.bus.queue_busy_wait(status)
        })
    }
}
