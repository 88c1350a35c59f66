//! Puts the plan on the bus.

use super::St7066u;
use super::plan::{CLEAR, CURSOR_BITS, Goal, HOME, Known, Write};
use crate::bus::{Access, Bus};
use crate::error::Error;

pub(super) const BUSY: u8 = 0x80;

/// The ST7066U's busy flag means nothing sooner after an instruction.
pub(super) const BUSY_FLAG_DELAY_NS: u32 = 80_000;
const POLL_PERIOD_NS: u32 = 200_000;
/// About 50 ms, over twenty times the slowest clear.
const MOST_POLLS: u8 = 250;

pub(super) const FIRST_SYNC_NS: u32 = 4_200_000;
const LATER_SYNC_NS: u32 = 110_000;

impl<'a, B: Bus> St7066u<'a, B> {
    /// Brings the panel up to date with the frame and the modes.
    pub(super) async fn send(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare();
        self.link.begin(self.module.start_up_ms).await?;
        self.must_poll = [true; 2];
        while let Some((chip, write)) = self.next_write() {
            self.write(chip, write).await?;
        }
        self.cursor_moved = false;
        Ok(())
    }

    fn prepare(&mut self) {
        let (module, four_lines) = (self.module, self.link.bus.wiring().four_lines);
        for chip in 0..module.chips() {
            self.slots[chip].resolve(module, chip, &self.frame, &mut self.shadow);
            if self.link.is_cold() {
                self.known[chip] = Known::cold(four_lines);
                self.slots[chip].resend(module, chip * module.bank_len(), &mut self.shadow, 0xFF);
            }
        }
    }

    fn goal(&self, chip: usize) -> Goal<'a> {
        let wiring = self.link.bus.wiring();
        let parks = self.cursor_moved || self.modes.control & CURSOR_BITS != 0;
        Goal {
            module: self.module,
            modes: self.modes,
            four_lines: wiring.four_lines,
            batched: wiring.batched,
            bank: chip * self.module.bank_len(),
            park: self
                .cursor_cell()
                .filter(|&(owner, _)| parks && owner == chip)
                .map(|(_, cell)| cell),
        }
    }

    fn next_write(&self) -> Option<(u8, Write)> {
        (0..self.module.chips()).find_map(|chip| {
            Some((
                chip as u8,
                self.known[chip].next(&self.goal(chip), &self.shadow)?,
            ))
        })
    }

    pub(super) fn access(&self, chip: u8, data: bool) -> Access<'a> {
        Access {
            second_enable: chip == 1,
            ..Access::new(&self.module.timing, data)
        }
    }

    /// Waits until `chip` takes an instruction or data.
    pub(super) async fn await_flag(&mut self, chip: u8) -> Result<(), Error<B::Error>> {
        let mut was_busy = false;
        self.link.hold_longer(BUSY_FLAG_DELAY_NS);
        for _ in 0..MOST_POLLS {
            self.link.held().await;
            let busy = self.link.read(self.access(chip, false)).await? & BUSY != 0;
            // The address counter steps a little after the flag has cleared, so look twice.
            if !busy && !was_busy {
                return Ok(());
            }
            was_busy = busy;
            self.link.hold(if busy {
                POLL_PERIOD_NS
            } else {
                self.module.instruction_ns / 4
            });
        }
        Err(self.link.timed_out())
    }

    /// Notes that the chip has begun something that takes `ns`.
    pub(super) fn started(&mut self, chip: u8, ns: u32) {
        // The flag comes too late to shorten an ordinary wait, so a known oscillator is trusted.
        let ordinary = self.module.timing.busy_ns;
        self.must_poll[usize::from(chip)] = ns > ordinary || !self.module.oscillator_is_known;
        let ns = if B::READABLE { ns.min(ordinary) } else { ns };
        // It began as the strobe ended.
        self.link
            .hold(ns.saturating_sub(self.module.timing.rest_ns()));
    }

    pub(super) async fn write(&mut self, chip: u8, write: Write) -> Result<(), Error<B::Error>> {
        let access = Access {
            high_half_only: matches!(write, Write::Sync { half: true, .. }),
            ..self.access(chip, matches!(write, Write::Data(_)))
        };
        if B::READABLE && self.must_poll[usize::from(chip)] && !matches!(write, Write::Sync { .. })
        {
            self.await_flag(chip).await?;
        } else {
            self.link.held().await;
        }
        let bytes = match &write {
            Write::Sync { byte, .. } | Write::Instruction(byte) => core::slice::from_ref(byte),
            Write::Data(range) => &self.shadow.bytes()[range.start.into()..range.end.into()],
        };
        let result = self.link.start_write(access, bytes).await;
        self.link.finish(result)?;
        let module = self.module;
        match write {
            // The first may complete a stray instruction, at worst a home.
            Write::Sync { first: true, .. } => self.link.hold(FIRST_SYNC_NS.max(module.clear_ns)),
            Write::Sync { .. } => self.link.hold(LATER_SYNC_NS.max(module.instruction_ns)),
            Write::Instruction(CLEAR | HOME) => self.started(chip, module.clear_ns),
            Write::Instruction(_) => self.started(chip, module.instruction_ns),
            Write::Data(_) => self.started(chip, module.timing.busy_ns),
        }
        let goal = self.goal(chip.into());
        self.known[usize::from(chip)].follow(&write, &goal, &mut self.shadow);
        Ok(())
    }
}
