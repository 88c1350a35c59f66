//! The RA8835's command interpreter, RAM and line timing.

use super::ra8835_registers::{Ra8835Registers, Setting};
use super::{Access, Chip, LONG_AGO};
use crate::random::Random;
use crate::time::Ns;
use crate::{Module, Rule, Start};

const AFTER_RESET: Ns = 3_000_000;
const CLOCKS_PER_SLOT: u128 = 9;

/// What the last command made of the bytes that follow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Expecting {
    Nothing,
    /// The command was refused and reported, which covers its parameters too.
    Ignored,
    Parameters(Setting),
    MemoryWrite,
    MemoryRead,
    CursorRead,
}

#[derive(Debug)]
pub(crate) struct Ra8835 {
    pub registers: Ra8835Registers,
    module: Module,
    ram: Vec<u8>,
    expecting: Expecting,
    /// Bytes transferred since the command.
    index: usize,
    previous: u8,
    in_reset: bool,
    reset_ended: Ns,
    starting: bool,
    /// SYSTEM SET has ended a sleep, and its first parameter will start the oscillator.
    waking: bool,
    woke_at: Option<Ns>,
    scan_began: Ns,
    read_accepted: bool,
}

impl Ra8835 {
    pub fn new(module: &Module, now: Ns, random: &mut Random) -> Self {
        let mut ram = vec![0; module.ram_bytes];
        random.fill(&mut ram);
        Self {
            registers: Ra8835Registers::after_reset(module, random),
            module: *module,
            ram,
            expecting: Expecting::Nothing,
            index: 0,
            previous: 0,
            in_reset: false,
            reset_ended: now,
            starting: true,
            waking: false,
            woke_at: None,
            scan_began: now,
            read_accepted: false,
        }
    }

    #[inline]
    fn locate(&self, address: u16) -> Option<usize> {
        match usize::from(address) {
            address if address < self.ram.len() => Some(address),
            address => self.module.ram_mirrored.then(|| address % self.ram.len()),
        }
    }

    #[inline]
    pub fn peek(&self, address: u16) -> u8 {
        self.locate(address).map_or(0xFF, |index| self.ram[index])
    }

    /// Byte slots since the scan began.
    fn slots(&self, time: Ns) -> u64 {
        let clock_ns = (time - self.scan_began).max(0) as u128;
        let hz = u128::from(self.module.oscillator_hz());
        (clock_ns * hz / (CLOCKS_PER_SLOT * 1_000_000_000)) as u64
    }

    pub fn frame(&self, now: Ns) -> u64 {
        self.slots(now) / (self.registers.line_slots() * self.registers.lines() as u64)
    }

    pub fn is_driving_glass(&self) -> bool {
        self.registers.display_on && !self.registers.asleep && !self.in_reset
    }

    fn accepts(&self, access: &mut Access) -> bool {
        if self.in_reset {
            access
                .log
                .report(Rule::Busy, "access while the chip is in reset");
            return false;
        }
        let wake_time = self.module.wake_time.as_nanos() as Ns;
        if let Some(since) = self.woke_at.filter(|_| wake_time > 0)
            && !access.log.at_least(
                Rule::PowerUp,
                "waking to the next access",
                wake_time,
                access.start - since,
            )
        {
            return false;
        }
        let what = "power-on or reset to the first access";
        let since = self.reset_ended;
        access
            .log
            .at_least(Rule::PowerUp, what, AFTER_RESET, access.start - since)
    }

    fn command(&mut self, access: &mut Access, code: u8) {
        let registers = &mut self.registers;
        self.index = 0;
        self.expecting = Expecting::Ignored;
        if registers.asleep && code != 0x40 && code != 0x53 {
            let detail = format_args!("command {code:#04X} before SYSTEM SET ended the sleep");
            return access.log.report(Rule::Asleep, detail);
        }
        if std::mem::take(&mut self.starting) && code != 0x40 {
            let detail = format_args!("the first command must be SYSTEM SET, not {code:#04X}");
            access.log.report(Rule::StartUp, detail);
        }
        self.expecting = match code {
            0x40 => {
                self.waking = registers.asleep;
                registers.display_on = false;
                registers.asleep = false;
                self.scan_began = access.now;
                access.counts.blanks += 1;
                Expecting::Parameters(Setting::System)
            }
            0x42 => Expecting::MemoryWrite,
            0x43 => Expecting::MemoryRead,
            0x44 => Expecting::Parameters(Setting::Scroll),
            0x46 => Expecting::Parameters(Setting::Cursor),
            0x47 => Expecting::CursorRead,
            0x4C..=0x4F => {
                registers.direction = code - 0x4C;
                Expecting::Nothing
            }
            0x53 => {
                access.counts.blanks += u64::from(registers.display_on && !registers.asleep);
                registers.asleep = true;
                Expecting::Nothing
            }
            0x58 | 0x59 => {
                access.counts.blanks += u64::from(registers.display_on && code == 0x58);
                registers.display_on = code == 0x59;
                Expecting::Parameters(Setting::Display)
            }
            0x5A => Expecting::Parameters(Setting::DotScroll),
            0x5B => Expecting::Parameters(Setting::Overlay),
            0x5C => Expecting::Parameters(Setting::CgramStart),
            0x5D => Expecting::Parameters(Setting::CursorForm),
            _ => {
                let detail = format_args!("{code:#04X} is not an RA8835 command");
                return access.log.report(Rule::Instruction, detail);
            }
        };
    }

    fn data(&mut self, access: &mut Access, byte: u8) {
        match self.expecting {
            Expecting::MemoryWrite => {
                if let Some(index) = self.access_ram(access) {
                    self.ram[index] = byte;
                    access.stored = Some(index);
                }
            }
            Expecting::Parameters(setting) if self.index < setting.parameters() => {
                self.registers.check(setting, self.index, byte, access.log);
                self.registers.set(setting, self.index, self.previous, byte);
                if std::mem::take(&mut self.waking) {
                    self.woke_at = Some(access.now);
                }
                self.previous = byte;
                self.index += 1;
            }
            Expecting::Ignored => {}
            _ => access.log.report(
                Rule::Instruction,
                format_args!("no command expects the data byte {byte:#04X}"),
            ),
        }
    }

    /// Accounts for an access at the cursor, which then steps. Returns where in RAM it fell.
    fn access_ram(&mut self, access: &mut Access) -> Option<usize> {
        if self.is_driving_glass() {
            let shown = self.registers.shown_slots();
            let line = self.registers.line_slots();
            let start = self.slots(access.start);
            let first = start % line;
            let last = first + self.slots(access.now) - start;
            access.counts.during_scan += u64::from(first < shown || last >= line);
            // The window opens five slots into the pause and closes two before its end.
            access.counts.outside_clean_window += u64::from(first < shown + 5 || last + 2 >= line);
        }
        let address = self.registers.cursor;
        self.registers.cursor = address.wrapping_add(self.registers.cursor_step());
        let index = self.locate(address);
        if index.is_none() {
            let end = self.ram.len();
            let detail =
                format_args!("RAM ends at {end:#06X}, but the cursor is at {address:#06X}");
            access.log.report(Rule::Address, detail);
        }
        index
    }
}

impl Chip for Ra8835 {
    fn write(&mut self, access: &mut Access, byte: u8) -> Option<u8> {
        match (self.accepts(access), access.rs) {
            (true, true) => self.command(access, byte),
            (true, false) => self.data(access, byte),
            (false, _) => {}
        }
        Some(byte)
    }

    fn begin_read(&mut self, access: &mut Access) {
        self.read_accepted = self.accepts(access) && access.rs;
    }

    fn output(&self, a0: bool, now: Ns, busy_stuck: bool) -> u8 {
        let registers = &self.registers;
        if !a0 {
            let slot = self.slots(now);
            let rests = self.module.d6_rests_while_off && !registers.display_on;
            let stopped = busy_stuck || registers.asleep || rests;
            let pause = !stopped && slot % registers.line_slots() >= registers.shown_slots();
            // The other bits are undefined, so they are made to wander.
            let noise = (slot as u8).wrapping_mul(0x9D) & !0x40;
            return u8::from(pause == self.module.d6_high_in_pause) << 6 | noise;
        }
        match self.expecting {
            Expecting::CursorRead => registers.cursor.to_le_bytes()[self.index.min(1)],
            Expecting::MemoryRead => {
                let cursor_shown = registers.display_on && registers.attributes & 3 != 0;
                let ahead = registers
                    .cursor_step()
                    .wrapping_mul(2 * u16::from(cursor_shown));
                self.peek(registers.cursor.wrapping_add(ahead))
            }
            _ => 0xFF,
        }
    }

    fn end_read(&mut self, access: &mut Access) {
        match self.expecting {
            _ if !self.read_accepted => {}
            Expecting::Ignored => {}
            Expecting::CursorRead if self.index < 2 => self.index += 1,
            Expecting::MemoryRead => _ = self.access_ram(access),
            _ => access.log.report(
                Rule::Instruction,
                "a read with A0 high needs MREAD or CSRR; status is read with A0 low",
            ),
        }
    }

    fn assume(&mut self, module: &Module, start: Start) {
        self.ram.fill(0);
        self.reset_ended = LONG_AGO;
        if start.is_running() {
            self.registers = Ra8835Registers::usual(module);
            self.starting = false;
            self.expecting = Expecting::Ignored;
        }
    }

    fn reset(&mut self, access: &mut Access, asserted: bool, random: &mut Random) {
        if asserted {
            // The sheet promises nothing of RAM or registers after a reset.
            *self = Self::new(&self.module, access.now, random);
            access.counts.blanks += 1;
        }
        self.in_reset = asserted;
        self.reset_ended = access.now;
    }

    fn ram(&mut self) -> &mut [u8] {
        &mut self.ram
    }
}
