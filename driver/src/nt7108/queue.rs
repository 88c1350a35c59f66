//! Puts the plan in the queue of a bus that keeps the busy times itself.

use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, ready};

use super::Nt7108;
use super::module::MAX_CHIPS;
use super::plan::Planner;
use crate::bus::{Access, Bus};
use crate::error::Error;

/// What a bus can be asked to have room for.
const MOST_WRITES: usize = 32;

/// Spreads the writes evenly. Time passes in slots, as many to a busy time as there are chips, and
/// each write takes one.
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
    #[inline(always)]
    fn gap_ns(&mut self, chips: u8) -> u32 {
        let (mut period_ns, wanted) = (self.slot_ns, u32::from(chips) * 0x0101_0101);
        while self.recent & self.busy & wanted != 0 {
            (self.recent, period_ns) = (self.recent << 8, period_ns + self.slot_ns);
        }
        self.recent = self.recent << 8 | u32::from(chips);
        period_ns.saturating_sub(self.pulse_ns)
    }
}

impl<B: Bus> Nt7108<'_, B> {
    /// It is no `async fn`, whose state would take RAM on every kind of bus.
    pub(super) fn send_queued(&mut self, planner: &mut Planner) -> impl Future<Output = Result<(), Error<B::Error>>> {
        let mut recent = u32::MAX;
        poll_fn(move |context| match B::QUEUES {
            true => self.poll_queued(context, planner, &mut recent),
            false => Poll::Ready(Ok(())),
        })
    }

    fn poll_queued(&mut self, context: &mut Context<'_>, planner: &mut Planner, recent: &mut u32) -> Poll<Result<(), Error<B::Error>>> {
        let (timing, count) = (&self.module.timing, self.module.chips().min(MAX_CHIPS));
        let mut pace = Pace {
            slot_ns: self.module.slot_ns,
            pulse_ns: timing.pulse_ns(),
            recent: *recent,
            busy: !(u32::MAX << (8 * (count - 1))),
        };
        let most_rounds = (MOST_WRITES >> usize::from(self.polls_in_queue()) >> usize::from(count > 2)) / 2;
        while !planner.is_done() {
            ready!(pin!(self.link.room(MOST_WRITES, MOST_WRITES)).poll(context));
            let (shadow, registers) = (&self.screen.shadow, &self.registers[..count]);
            if let Some((chips, rounds)) = planner.streak(shadow, registers, most_rounds as u32) {
                self.queue_streak(planner, &mut pace, chips, rounds)?;
            } else if let Some((chips, write)) = planner.next() {
                self.queue(&mut pace, chips, write.is_data(), write.byte())?;
                self.record(planner, chips, write);
            } else {
                break;
            }
            *recent = pace.recent;
        }
        pin!(self.link.sent()).poll(context)
    }

    /// Queues the next `rounds` bytes of each of `chips`, with no planning in between.
    #[inline(never)]
    fn queue_streak(&mut self, planner: &mut Planner, pace: &mut Pace, chips: u8, rounds: usize) -> Result<(), Error<B::Error>> {
        let (mut starts, mut count) = ([(0, 0); MAX_CHIPS], 0);
        for chip in planner.in_turn().filter(|chip| chips >> chip & 1 != 0) {
            let index = self.registers[chip].index(chip, &self.screen.shadow);
            (starts[count], count) = ((1 << chip, index.unwrap_or(0)), count + 1);
        }
        let (starts, shares) = (&starts[..count], self.module.shares_writes());
        for round in 0..rounds {
            let mut left = chips;
            for (place, &(mut takers, start)) in starts.iter().enumerate() {
                if left & takers == 0 {
                    continue;
                }
                let byte = self.screen.shadow.get(start + round);
                for &(other, start) in &starts[place + 1..] {
                    if shares && self.screen.shadow.get(start + round) == byte {
                        takers |= other;
                    }
                }
                left &= !takers;
                self.queue(pace, takers, true, byte)?;
            }
        }
        for chip in (0..MAX_CHIPS).filter(|chip| chips >> chip & 1 != 0) {
            planner.skip(&mut self.screen.shadow, chip, &mut self.registers[chip], rounds);
        }
        Ok(())
    }

    /// Whether the queue awaits the busy flags, and not the longest busy time.
    fn polls_in_queue(&self) -> bool {
        B::READABLE && !self.module.oscillator_is_known()
    }

    /// Queues a write that waits until `chips` are ready.
    #[inline(always)]
    fn queue(&mut self, pace: &mut Pace, chips: u8, is_data: bool, byte: u8) -> Result<(), Error<B::Error>> {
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
