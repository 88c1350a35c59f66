//! Puts the plan on the bus.

use super::St7066u;
use super::plan::{CLEAR, Goal, HOME, Known, Write};
use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::only_if;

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
        while let Some(write) = self.next_write() {
            self.write(write).await?;
        }
        only_if!(B::QUEUES, self.link.sent());
        Ok(())
    }

    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn prepare(&mut self) {
        self.link.clock.open();
        self.chip = 0;
        self.must_poll = [true; 2];
        let module = self.module;
        let four_lines = self.link.bus.wiring().four_lines;
        for chip in 0..module.geometry.chips() {
            self.slots[chip % 2].resolve(module, chip, &self.frame, &mut self.shadow);
            if self.link.is_cold() {
                self.known[chip % 2] = Known::cold(four_lines);
                self.slots[chip % 2].resend(
                    module,
                    chip * module.geometry.bank_len(),
                    &mut self.shadow,
                    0xFF,
                );
            }
        }
    }

    fn goal(&self, chip: usize) -> Goal<'a> {
        let wiring = self.link.bus.wiring();
        Goal {
            module: self.module,
            modes: self.modes,
            four_lines: wiring.four_lines,
            batched: wiring.batched,
            bank: chip * self.module.geometry.bank_len(),
        }
    }

    /// Finishes one controller, then the next.
    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn next_write(&mut self) -> Option<Write> {
        while usize::from(self.chip) < self.module.geometry.chips() {
            let known = &self.known[self.chip()];
            let write = known
                .next(&self.goal(self.chip()), &self.shadow)
                .or_else(|| self.closing_instruction(known).map(Write::Instruction));
            if write.is_some() {
                return write;
            }
            self.chip += 1;
        }
        self.position.is_wanted = false;
        None
    }

    /// What a controller still needs once it holds all its glyphs and cells.
    fn closing_instruction(&self, known: &Known) -> Option<u8> {
        match self.moves {
            Some(moves) => {
                (moves.next)(known, self.module, self.chip(), &self.modes, &self.position)
            }
            None => (known.control != self.modes.control).then_some(self.modes.control),
        }
    }

    fn chip(&self) -> usize {
        usize::from(self.chip) % 2
    }

    pub(super) fn access(&self, chip: u8, data: bool) -> Access<'a> {
        Access {
            second_enable: chip == 1,
            ..Access::new(&self.module.timing, data)
        }
    }

    /// Waits until the controller takes an instruction or data.
    pub(super) async fn await_flag(&mut self) -> Result<(), Error<B::Error>> {
        let mut was_busy = false;
        self.link.hold_longer(BUSY_FLAG_DELAY_NS);
        for _ in 0..MOST_POLLS {
            self.link.held().await;
            let status = self.link.start_read(self.access(self.chip, false)).await;
            let busy = self.link.finish(status)? & BUSY != 0;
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
    pub(super) fn started(&mut self, mut ns: u32) {
        if B::READABLE {
            // The flag comes too late to shorten an ordinary wait, so a known oscillator is trusted.
            let ordinary = self.module.timing.busy_ns;
            self.must_poll[self.chip()] = ns > ordinary || !self.module.oscillator_is_known;
            ns = ns.min(ordinary);
        }
        // It began as the strobe ended.
        self.link
            .hold(ns.saturating_sub(self.module.timing.rest_ns()));
    }

    pub(super) async fn write(&mut self, write: Write) -> Result<(), Error<B::Error>> {
        if B::READABLE && self.must_poll[self.chip()] && !matches!(write, Write::Sync { .. }) {
            only_if!(B::READABLE, self.await_flag());
        } else if self.queued_hold().is_none() {
            self.link.held().await;
        }
        only_if!(B::QUEUES, self.room_for(write));
        let result = self.start_write(&write).await;
        self.link.finish(result)?;
        self.record(write);
        Ok(())
    }

    /// A queue keeps the short waits itself, unless it may have to change to the other strobe.
    fn queued_hold(&self) -> Option<u32> {
        let hold = self.link.queued_hold(&self.module.timing)?;
        (self.module.geometry.chips() == 1).then_some(hold)
    }

    async fn room_for(&mut self, write: Write) -> Result<(), Error<B::Error>> {
        let len = match write {
            Write::Data { len, .. } => len.into(),
            _ => 1,
        };
        self.link.room(1, len).await;
        Ok(())
    }

    fn bank(&self) -> usize {
        self.chip() * self.module.geometry.bank_len()
    }

    fn start_write<'w>(
        &'w mut self,
        write: &'w Write,
    ) -> impl Future<Output = Result<(), B::Error>> {
        let access = Access {
            high_half_only: matches!(write, Write::Sync { half: true, .. }),
            gap_ns: self.queued_hold().unwrap_or(0),
            ..self.access(self.chip, matches!(write, Write::Data { .. }))
        };
        let bytes = match write {
            Write::Sync { byte, .. } | Write::Instruction(byte) => core::slice::from_ref(byte),
            &Write::Data { offset, len } => {
                let start = self.bank() + usize::from(offset);
                &self.shadow.bytes()[start..start + usize::from(len)]
            }
        };
        self.link.start_write(access, bytes)
    }

    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn record(&mut self, write: Write) {
        let module = self.module;
        let chip = self.chip();
        let bank = self.bank();
        match write {
            // The first may complete a stray instruction, at worst a home.
            Write::Sync { first: true, .. } => self.link.hold(FIRST_SYNC_NS.max(module.clear_ns)),
            Write::Sync { .. } => self.link.hold(LATER_SYNC_NS.max(module.instruction_ns)),
            Write::Instruction(CLEAR | HOME) => self.started(module.clear_ns),
            Write::Instruction(_) => self.started(module.instruction_ns),
            Write::Data { .. } => self.started(module.timing.busy_ns),
        }
        let known = &mut self.known[chip];
        match self.moves {
            Some(moves) => (moves.follow)(known, write, module, bank, &mut self.shadow),
            None => known.follow(write, module, bank, &mut self.shadow),
        }
    }
}
