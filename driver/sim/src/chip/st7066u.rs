//! The ST7066U's bus interface: nibbles, busy times and start-up.

use super::st7066u_core::Core;
use super::{Access, Chip, LONG_AGO};
use crate::random::Random;
use crate::time::{Ns, to_ns};
use crate::{Module, Rule, Start};

const POWER_UP: Ns = 40_000_000;
const INTERNAL_RESET: Ns = 10_000_000;
const BEFORE_BUSY_FLAG: Ns = 80_000;

/// The state in which an earlier program left an ST7066U's interface.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interface {
    /// 8-bit mode.
    EightBit,
    /// 4-bit mode, between bytes.
    FourBit,
    /// 4-bit mode, with this high nibble (0 to 15) received.
    HalfByte(u8),
}

#[derive(Debug)]
pub(crate) struct St7066u {
    pub core: Core,
    pub powered_at: Ns,
    instruction_time: Ns,
    clear_time: Ns,
    /// tADD: from the fall of BF to the step of the address counter.
    address_time: Ns,
    hitachi_start: bool,
    cgram_reads_bit_6: bool,
    /// Function sets since power-on, until start-up is over.
    function_sets: Option<u8>,

    high_nibble: u8,
    /// What the pending half is a half of, if it came over the bus.
    first_half: Option<Transfer>,
    read_accepted: bool,

    began: Ns,
    busy_for: Ns,
    /// `busy_for`, plus tADD after data.
    working_for: Ns,
    former_address: u8,
    last_write: Ns,
}

/// What a byte on the bus is.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Transfer {
    Instruction,
    StatusRead,
    DataWrite,
    DataRead,
}

impl Transfer {
    fn of(rs: bool, read: bool) -> Self {
        match (rs, read) {
            (false, false) => Self::Instruction,
            (false, true) => Self::StatusRead,
            (true, false) => Self::DataWrite,
            (true, true) => Self::DataRead,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Instruction => "an instruction",
            Self::StatusRead => "a status read",
            Self::DataWrite => "a data write",
            Self::DataRead => "a data read",
        }
    }
}

impl St7066u {
    pub fn new(module: &Module, now: Ns, random: &mut Random) -> Self {
        let hz = Ns::from(module.oscillator_hz());
        let scaled = |at_270_khz: Ns| at_270_khz * 270_000 / hz;
        Self {
            core: Core::new(random),
            powered_at: now,
            instruction_time: scaled(37_000),
            clear_time: module
                .clear_time
                .map_or(scaled(1_520_000), |time| to_ns(time) as Ns),
            address_time: 1_500_000_000 / hz,
            hitachi_start: module.strictest,
            cgram_reads_bit_6: module.cgram_reads_bit_6,
            function_sets: Some(0),
            high_nibble: 0,
            first_half: None,
            read_accepted: false,
            began: now,
            busy_for: INTERNAL_RESET,
            working_for: INTERNAL_RESET,
            former_address: 0,
            last_write: LONG_AGO,
        }
    }

    /// Makes the chip one that has been running for long.
    pub fn leave_in(&mut self, interface: Interface) {
        self.finish_work();
        self.powered_at = LONG_AGO;
        self.function_sets = None;
        self.first_half = None;
        self.core.registers.eight_bit = interface == Interface::EightBit;
        self.core.registers.half_byte_pending = matches!(interface, Interface::HalfByte(_));
        if let Interface::HalfByte(nibble) = interface {
            self.high_nibble = nibble << 4;
        }
    }

    fn check_power(&self, access: &mut Access) -> bool {
        let since = access.start - self.powered_at;
        access.log.at_least(
            Rule::PowerUp,
            "power-on to the first access",
            POWER_UP,
            since,
        )
    }

    fn accepts(&self, access: &mut Access) -> bool {
        let waited = access.start - self.began;
        if access.busy_stuck {
            access
                .log
                .report(Rule::Busy, "access while the chip is stuck busy");
            false
        } else if self.check_power(access) {
            let what = "wait after the last instruction";
            access
                .log
                .at_least(Rule::Busy, what, self.working_for, waited)
        } else {
            waited >= self.working_for
        }
    }

    /// Follows the function sets that must come first. Anything else ends the start-up.
    fn check_start_up(&mut self, access: &mut Access, is_function_set: bool) {
        let Some(done) = self.function_sets else {
            return;
        };
        let needed = if self.hitachi_start { 3 } else { 2 };
        self.function_sets = Some(done + 1).filter(|&done| is_function_set && done < needed);
        if !is_function_set {
            access.log.report(
                Rule::StartUp,
                format_args!("{needed} function sets must follow power-on, but {done} did"),
            );
        } else if self.hitachi_start && done > 0 {
            let wait = if done == 1 { 4_100_000 } else { 100_000 };
            let what = "wait between the first function sets";
            access
                .log
                .at_least(Rule::StartUp, what, wait, access.start - self.began);
        }
    }

    /// Counts one strobe, and says whether it completes a transfer.
    fn completes(&mut self, access: &mut Access, read: bool, lines: u8) -> bool {
        let registers = &mut self.core.registers;
        if registers.eight_bit {
            return true;
        }
        let kind = Transfer::of(access.rs, read);
        registers.half_byte_pending ^= true;
        if registers.half_byte_pending {
            self.first_half = Some(kind);
            return false;
        }
        // Nibble 3 as an instruction is the sheet's way out of any half transfer.
        let resynchronising = kind == Transfer::Instruction && lines >> 4 == 3;
        if let Some(first) = self
            .first_half
            .filter(|&first| first != kind && !resynchronising)
        {
            access.log.report(
                Rule::NibbleOrder,
                format_args!(
                    "half of {} was followed by half of {}",
                    first.name(),
                    kind.name()
                ),
            );
        }
        true
    }

    fn begin_work(&mut self, access: &Access, time: Ns) {
        self.began = access.now;
        self.busy_for = time;
        self.working_for = time + if access.rs { self.address_time } else { 0 };
        self.former_address = self.core.registers.address;
    }
}

impl Chip for St7066u {
    fn write(&mut self, access: &mut Access, lines: u8) -> Option<u8> {
        if !self.accepts(access) {
            return self.core.registers.eight_bit.then_some(lines);
        }
        if !self.completes(access, false, lines) {
            self.high_nibble = lines & 0xF0;
            return None;
        }
        let byte = if self.core.registers.eight_bit {
            lines
        } else {
            self.high_nibble | lines >> 4
        };
        self.check_start_up(access, !access.rs && byte >> 5 == 1);
        let slow = !access.rs && (1..=3).contains(&byte);
        self.begin_work(
            access,
            if slow {
                self.clear_time
            } else {
                self.instruction_time
            },
        );
        self.last_write = access.now;
        if access.rs {
            self.core.write_data(access, byte);
        } else {
            self.core.execute(access, byte);
            self.former_address = self.core.registers.address;
        }
        Some(byte)
    }

    fn begin_read(&mut self, access: &mut Access) {
        if access.rs {
            self.read_accepted = self.accepts(access);
        } else {
            self.read_accepted = true;
            self.check_power(access);
            let what = "write to status read";
            let waited = access.start - self.last_write;
            access
                .log
                .at_least(Rule::EarlyBusyFlag, what, BEFORE_BUSY_FLAG, waited);
        }
        self.check_start_up(access, false);
    }

    fn output(&self, rs: bool, now: Ns, busy_stuck: bool) -> u8 {
        let elapsed = now - self.began;
        let bit_6 = u8::from(self.cgram_reads_bit_6 && self.core.registers.in_cgram) << 6;
        let byte = if rs {
            self.core.fetched
        } else if elapsed < self.working_for {
            u8::from(busy_stuck || elapsed < self.busy_for) << 7 | bit_6 | self.former_address
        } else {
            u8::from(busy_stuck) << 7 | bit_6 | self.core.registers.address
        };
        if self.core.registers.half_byte_pending {
            byte << 4
        } else {
            byte
        }
    }

    fn end_read(&mut self, access: &mut Access) {
        if self.read_accepted && self.completes(access, true, 0) && access.rs {
            self.begin_work(access, self.instruction_time);
            self.core.finish_data_read(access);
        }
    }

    fn hear(&mut self, rs: bool, lines: u8) -> Option<u8> {
        let registers = self.core.registers;
        if registers.half_byte_pending {
            return Some(self.high_nibble | lines >> 4);
        }
        if !rs && lines & 0x80 == 0 {
            self.finish_work();
        }
        self.high_nibble = lines & 0xF0;
        registers.eight_bit.then_some(lines)
    }

    fn assume(&mut self, module: &Module, start: Start) {
        self.leave_in(match start {
            Start::RunningFourBit => Interface::FourBit,
            _ => Interface::EightBit,
        });
        let core = &mut self.core;
        core.ddram = [b' '; 128];
        core.cgram = [0; 64];
        core.fetch_valid = true;
        core.registers.display_on = start.is_running();
        core.registers.two_lines = start.is_running() && (module.rows > 1 || module.split_row);
    }

    fn data_lines(&self) -> u8 {
        if self.core.registers.eight_bit {
            0xFF
        } else {
            0xF0
        }
    }

    fn finish_work(&mut self) {
        self.began = LONG_AGO;
    }

    fn ram(&mut self) -> &mut [u8] {
        &mut self.core.ddram
    }
}
