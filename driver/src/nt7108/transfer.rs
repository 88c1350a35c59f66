//! Puts the plan on the bus.

use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll};

use super::Nt7108;
use super::module::MAX_CHIPS;
use super::plan::Planner;
use super::write::Write;
use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::if_readable;

pub(super) const BUSY: u8 = 0x80;
pub(super) const DISPLAY_OFF: u8 = 0x20;
pub(super) const IN_RESET: u8 = 0x10;

/// At a microsecond or more each, over a hundred times the longest busy time.
pub(super) const MOST_POLLS: u16 = 8_000;

/// Status reads between two looks at the clock.
const POLLS_A_LOOK: u8 = 8;

impl<'a, B: Bus> Nt7108<'a, B> {
    /// Brings the panel up to date with the copy and the modes.
    pub(super) async fn send(&mut self) -> Result<(), Error<B::Error>> {
        if self.link.is_cold() {
            self.forget();
        }
        self.link.begin(self.module.start_up_ms).await?;
        let mut planner = Planner::default();
        self.plan(&mut planner);
        if B::READABLE {
            if_readable::<B>(pin!(self.send_polled(&mut planner))).await?;
        }
        while !B::READABLE
            && let Some((chips, write)) = planner.next()
        {
            let mut waiting = chips;
            poll_fn(|context| self.poll_rested(context, &mut waiting)).await;
            let result = self
                .link
                .start_write(self.access(chips, write.is_data()), &[write.byte()])
                .await;
            self.link.finish(result)?;
            self.record(&mut planner, chips, write);
        }
        self.screen.shadow.settle();
        Ok(())
    }

    /// The loop is one function, as each further level of `async` costs a tenth of a byte's time.
    async fn send_polled(&mut self, planner: &mut Planner) -> Result<(), Error<B::Error>> {
        let mut reads = 0u8;
        while let Some((chips, write)) = planner.next() {
            let (mut waiting, mut polls) = (chips, 0);
            while waiting != 0 {
                let chip = waiting & waiting.wrapping_neg();
                (reads, polls) = (reads.wrapping_add(1), polls + 1);
                if reads.is_multiple_of(POLLS_A_LOOK) {
                    self.link.clock.share().await;
                }
                let status = self.link.start_read(self.access(chip, false)).await;
                if is_ready(self.link.finish(status)?) {
                    waiting ^= chip;
                } else if polls >= MOST_POLLS {
                    return Err(self.link.timed_out());
                }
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

    /// Waits until each chip of a set has had its busy time, and takes those that have out of it.
    fn poll_rested(&mut self, context: &mut Context<'_>, chips: &mut u8) -> Poll<()> {
        while *chips != 0 {
            let since = self.written[index(*chips & chips.wrapping_neg())];
            core::task::ready!(
                self.link
                    .poll_wait(context, since, self.module.timing.busy_ns)
            );
            *chips &= *chips - 1;
        }
        Poll::Ready(())
    }

    fn forget(&mut self) {
        self.registers = Default::default();
        self.screen.shadow.mark_all();
    }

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

    #[inline]
    pub(super) fn access(&self, chips: u8, data: bool) -> Access<'a> {
        Access {
            selects: self.module.levels(chips),
            ..Access::new(&self.module.timing, data)
        }
    }

    #[inline(never)]
    fn record(&mut self, planner: &mut Planner, mut chips: u8, write: Write) {
        let now = if B::READABLE {
            None
        } else {
            Some(self.link.clock.now())
        };
        while chips != 0 {
            let chip = index(chips & chips.wrapping_neg());
            chips &= chips - 1;
            if let Some(now) = now {
                self.written[chip] = now;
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
