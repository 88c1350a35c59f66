//! Puts the plan on the bus.

use super::Nt7108;
use super::module::MAX_CHIPS;
use super::plan::{Next, Planner};
use super::write::Write;
use crate::bus::{Access, Bus};
use crate::clock::{Deadline, LEAD_NS};
use crate::error::Error;
use crate::link::only_if;

pub(super) const BUSY: u8 = 0x80;
pub(super) const DISPLAY_OFF: u8 = 0x20;
pub(super) const IN_RESET: u8 = 0x10;

/// At a microsecond or more each, over a hundred times the longest busy time.
pub(super) const MOST_POLLS: u16 = 8_000;

/// Status reads between two looks at the clock.
const POLLS_A_LOOK: u16 = 4;

impl<'a, B: Bus> Nt7108<'a, B> {
    /// Brings the panel up to date with the copy and the modes.
    pub(super) async fn send(&mut self) -> Result<(), Error<B::Error>> {
        if self.link.is_cold() {
            self.forget();
        }
        self.link.begin(self.module.start_up_ms).await?;
        let mut planner = Planner::default();
        self.plan(&mut planner);
        self.link.clock.end_turn();
        only_if!(B::READABLE, self.send_polled(&mut planner));
        if B::QUEUES {
            return self.send_queued(&mut planner).await;
        }
        while !B::READABLE
            && let Some(Next { chips, write }) = planner.next()
        {
            self.make_time_for(write);
            let is_shared = chips != 1 << planner.turn();
            // For several chips the last write to any is late enough.
            let chip = if is_shared {
                self.last_chip
            } else {
                planner.turn()
            };
            let lead_ns = if B::KEEPS_DEADLINES { LEAD_NS } else { 0 };
            self.link.hold_from(
                self.written[usize::from(chip) % MAX_CHIPS],
                self.module.timing.busy_ns - lead_ns,
            );
            if !(B::KEEPS_DEADLINES && self.link.clock.is_near(self.deadline())) {
                self.link.held().await;
            }
            let access = Access {
                deadline: B::KEEPS_DEADLINES.then_some(self.deadline()),
                ..self.access(chips, write.is_data())
            };
            let result = self.link.start_write(access, &[write.byte()]).await;
            self.link.finish(result)?;
            self.record(&mut planner, chips, write);
        }
        Ok(())
    }

    /// The loop is one function, as each further level of `async` costs a tenth of a byte's time.
    async fn send_polled(&mut self, planner: &mut Planner) -> Result<(), Error<B::Error>> {
        // A queue would go on through a reset, and be slow to give up on a dead panel. So it only
        // begins once every chip is ready.
        let all = (!planner.is_done()).then_some(Next {
            chips: (1 << self.module.chips()) - 1,
            write: Write::NONE,
        });
        while let Some(Next { chips, write }) = if B::QUEUES { all } else { planner.next() } {
            let mut waiting = chips;
            let mut polls = 0;
            self.make_time_for(write);
            while waiting != 0 {
                let chip = waiting & waiting.wrapping_neg();
                polls += 1u16;
                if polls % POLLS_A_LOOK == 1 {
                    self.link.clock.share().await;
                }
                let status = self.link.start_read(self.access(chip, false)).await;
                if is_ready(self.link.finish(status)?) {
                    waiting ^= chip;
                } else if polls >= MOST_POLLS {
                    return Err(self.link.timed_out());
                }
            }
            if B::QUEUES {
                break;
            }
            let result = self
                .link
                .start_write(self.access(chips, write.is_data()), &[write.byte()])
                .await;
            self.link.finish(result)?;
            self.record(planner, chips, write);
        }
        Ok(())
    }

    /// The planning of a new page can take most of a turn.
    fn make_time_for(&mut self, write: Write) {
        if write.page_set().is_some() {
            self.link.clock.end_turn();
        }
    }

    fn deadline(&self) -> Deadline {
        self.link.deadline(self.module.busy_ticks)
    }

    fn forget(&mut self) {
        self.registers = Default::default();
        self.screen.shadow.mark_all();
    }

    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn plan(&self, planner: &mut Planner) {
        let line = self.screen.picture.top() as u8 * 8 + self.start_line;
        let modes = [Write::start_line(line), Write::display_on(self.on)];
        let chips = &self.registers[..self.module.chips().min(MAX_CHIPS)];
        planner.start(
            &self.screen.shadow,
            chips,
            modes,
            self.module.shares_writes(),
        );
    }

    pub(super) fn access(&self, chips: u8, data: bool) -> Access<'a> {
        Access {
            selects: self.module.levels(chips),
            ..Access::new(&self.module.timing, data)
        }
    }

    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    pub(super) fn record(&mut self, planner: &mut Planner, mut chips: u8, write: Write) {
        let now = if B::READABLE || B::QUEUES {
            None
        } else {
            Some(self.link.clock.now())
        };
        while chips != 0 {
            let chip = index(chips & chips.wrapping_neg());
            chips &= chips - 1;
            if let Some(now) = now {
                self.written[chip] = now;
                self.last_chip = chip as u8;
            }
            planner.advance(
                &mut self.screen.shadow,
                chip,
                &mut self.registers[chip],
                write,
            );
        }
    }
}

pub(super) fn is_ready(status: u8) -> bool {
    status & (BUSY | IN_RESET) == 0
}

/// The index of the one chip in a set.
fn index(chip: u8) -> usize {
    usize::from((chip >> 1) - (chip >> 3)) % MAX_CHIPS
}
