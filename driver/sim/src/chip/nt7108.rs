//! One NT7108: 64 columns of eight pages.

use super::{Access, Chip, LONG_AGO};
use crate::module::clocks;
use crate::random::Random;
use crate::time::Ns;
use crate::{Module, Rule, Start};

/// The registers of one NT7108. All are random at power-on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Nt7108Registers {
    /// Whether the display is on.
    pub display_on: bool,
    /// The page ("X address"), 0 to 7.
    pub page: u8,
    /// The column ("Y address"), 0 to 63.
    pub column: u8,
    /// The RAM row shown at the top ("Z address"), 0 to 63.
    pub start_line: u8,
}

#[derive(Debug)]
pub(crate) struct Nt7108 {
    pub registers: Nt7108Registers,
    pub ram: [u8; 512],
    output: u8,
    /// The longest that the sheet allows: three clocks.
    busy_time: Ns,
    busy_since: Ns,
    in_reset: bool,
    reset_ended: Ns,
    read_accepted: bool,
}

impl Nt7108 {
    pub fn new(module: &Module, random: &mut Random) -> Self {
        Self {
            registers: Nt7108Registers {
                display_on: random.byte() & 1 != 0,
                page: random.byte() % 8,
                column: random.byte() % 64,
                start_line: random.byte() % 64,
            },
            ram: std::array::from_fn(|_| random.byte()),
            output: random.byte(),
            busy_time: clocks(3, module.oscillator_hz()),
            busy_since: LONG_AGO,
            in_reset: false,
            reset_ended: LONG_AGO,
            read_accepted: false,
        }
    }

    fn accepts(&self, access: &mut Access) -> bool {
        if self.in_reset || access.busy_stuck {
            let why = if self.in_reset {
                "in reset"
            } else {
                "stuck busy"
            };
            access
                .log
                .report(Rule::Busy, format_args!("access while the chip is {why}"));
            return false;
        }
        let (rule, what, since) = if self.reset_ended > self.busy_since {
            (
                Rule::PowerUp,
                "end of reset to the first access",
                self.reset_ended,
            )
        } else {
            (Rule::Busy, "wait after the last access", self.busy_since)
        };
        access
            .log
            .at_least(rule, what, self.busy_time, access.start - since)
    }

    /// The addressed byte. The column then steps.
    fn next_byte(&mut self) -> &mut u8 {
        let address = self.address();
        self.registers.column = (self.registers.column + 1) % 64;
        &mut self.ram[address]
    }

    fn address(&self) -> usize {
        usize::from(self.registers.page) * 64 + usize::from(self.registers.column)
    }

    fn execute(&mut self, access: &mut Access, byte: u8) {
        let registers = &mut self.registers;
        match byte {
            0x3E => {
                access.counts.blanks += u64::from(registers.display_on);
                registers.display_on = false;
            }
            0x3F => registers.display_on = true,
            0x40..=0x7F => registers.column = byte - 0x40,
            0xB8..=0xBF => registers.page = byte - 0xB8,
            0xC0..=0xFF => registers.start_line = byte - 0xC0,
            _ => access.log.report(
                Rule::Instruction,
                format_args!("{byte:#04X} is not an NT7108 instruction"),
            ),
        }
    }
}

impl Chip for Nt7108 {
    fn write(&mut self, access: &mut Access, byte: u8) -> Option<u8> {
        if self.accepts(access) {
            self.busy_since = access.now;
            if access.rs {
                access.stored = Some(self.address());
                *self.next_byte() = byte;
            } else {
                self.execute(access, byte);
            }
        }
        Some(byte)
    }

    fn begin_read(&mut self, access: &mut Access) {
        self.read_accepted = access.rs && self.accepts(access);
    }

    fn output(&self, rs: bool, now: Ns, busy_stuck: bool) -> u8 {
        if rs {
            return self.output;
        }
        // The sheet gives no length for the internal reset; it is taken to be one busy time.
        let resetting = self.in_reset || now - self.reset_ended < self.busy_time;
        let busy = busy_stuck || now - self.busy_since < self.busy_time;
        u8::from(busy) << 7 | u8::from(!self.registers.display_on) << 5 | u8::from(resetting) << 4
    }

    fn end_read(&mut self, access: &mut Access) {
        if self.read_accepted {
            self.output = *self.next_byte();
            self.busy_since = access.now;
        }
    }

    fn hear(&mut self, rs: bool, lines: u8) -> Option<u8> {
        // It is neither busy nor in reset.
        if !rs && lines & 0x90 == 0 {
            self.busy_since = LONG_AGO;
            self.reset_ended = LONG_AGO;
        }
        Some(lines)
    }

    fn assume(&mut self, _: &Module, start: Start) {
        self.ram = [0; 512];
        self.registers = Nt7108Registers {
            display_on: start.is_running(),
            page: 0,
            column: 0,
            start_line: 0,
        };
    }

    fn reset(&mut self, access: &mut Access, asserted: bool, _: &mut Random) {
        self.in_reset = asserted;
        if asserted {
            self.registers.display_on = false;
            self.registers.start_line = 0;
            access.counts.blanks += 1;
        } else {
            self.reset_ended = access.now;
        }
    }

    fn finish_work(&mut self) {
        self.busy_since = LONG_AGO;
    }

    fn ram(&mut self) -> &mut [u8] {
        &mut self.ram
    }
}
