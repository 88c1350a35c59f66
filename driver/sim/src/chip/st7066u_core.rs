//! The ST7066U's memories and instructions.

use super::{Access, GLYPH_RAM};
use crate::Rule;
use crate::random::Random;

/// The registers of one ST7066U.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct St7066uRegisters {
    /// DL: the interface is eight bits wide.
    pub eight_bit: bool,
    /// In 4-bit mode, one half of a transfer has been made.
    pub half_byte_pending: bool,
    /// N: two lines.
    pub two_lines: bool,
    /// F: 5 x 11 dots, which counts only in one-line mode.
    pub tall_font: bool,
    /// D: the display is on.
    pub display_on: bool,
    /// C: the underline cursor is on.
    pub cursor_on: bool,
    /// B: the cursor's cell blinks.
    pub blink_on: bool,
    /// I/D: the address counts up.
    pub increment: bool,
    /// S: each write shifts the display.
    pub shift_on_write: bool,
    /// How many places the display is shifted to the left, 0 to 79.
    pub shift: u8,
    /// The address counter.
    pub address: u8,
    /// The address counter points into CGRAM.
    pub in_cgram: bool,
}

#[derive(Debug)]
pub(crate) struct Core {
    pub registers: St7066uRegisters,
    /// Indexed by address, holes included.
    pub ddram: [u8; 128],
    pub cgram: [u8; 64],
    /// What a data read returns.
    pub fetched: u8,
    pub fetch_valid: bool,
}

impl Core {
    /// The internal reset depends on the supply's rise, so its clearing of DDRAM is not granted.
    pub fn new(random: &mut Random) -> Self {
        Self {
            registers: St7066uRegisters {
                eight_bit: true,
                increment: true,
                ..Default::default()
            },
            ddram: std::array::from_fn(|_| random.byte()),
            cgram: std::array::from_fn(|_| random.byte()),
            fetched: random.byte(),
            fetch_valid: false,
        }
    }

    pub fn execute(&mut self, access: &mut Access, byte: u8) {
        let bit = |n: u8| byte >> n & 1 != 0;
        let registers = &mut self.registers;
        match byte {
            0x00 => {}
            0x01..=0x03 => {
                registers.address = 0;
                registers.in_cgram = false;
                registers.shift = 0;
                self.fetch_valid = false;
                if byte == 0x01 {
                    self.ddram.fill(0x20);
                    registers.increment = true;
                    access.counts.blanks += 1;
                }
            }
            0x04..=0x07 => {
                registers.increment = bit(1);
                registers.shift_on_write = bit(0);
            }
            0x08..=0x0F => {
                access.counts.blanks += u64::from(registers.display_on && !bit(2));
                registers.display_on = bit(2);
                registers.cursor_on = bit(1);
                registers.blink_on = bit(0);
            }
            0x10..=0x17 => {
                self.step(bit(2));
                self.fetch();
                self.fetch_valid = !self.registers.in_cgram;
            }
            0x18..=0x1F => self.shift(!bit(2)),
            0x20..=0x3F => {
                registers.eight_bit = bit(4);
                registers.two_lines = bit(3);
                registers.tall_font = bit(2);
            }
            0x40..=0xFF => {
                registers.in_cgram = !bit(7);
                registers.address = byte & if bit(7) { 0x7F } else { 0x3F };
                self.fetch();
            }
        }
    }

    pub fn write_data(&mut self, access: &mut Access, byte: u8) {
        if self.check_address(access) {
            *self.addressed() = byte;
            let first = if self.registers.in_cgram {
                GLYPH_RAM
            } else {
                0
            };
            access.stored = Some(first + usize::from(self.registers.address));
        }
        let registers = self.registers;
        if registers.shift_on_write && !registers.in_cgram {
            self.shift(registers.increment);
        }
        self.step(registers.increment);
        self.fetched = byte;
        self.fetch_valid = false;
    }

    pub fn finish_data_read(&mut self, access: &mut Access) {
        if !self.fetch_valid {
            let detail = "a data read must follow an address set, a cursor move or another read";
            access.log.report(Rule::InvalidRead, detail);
        }
        self.check_address(access);
        self.step(self.registers.increment);
        self.fetch();
    }

    /// Whether the address counter leads to RAM.
    fn check_address(&mut self, access: &mut Access) -> bool {
        let address = self.registers.address;
        let (exists, range) = if self.registers.two_lines {
            (address & 0x3F < 0x28, "0x00-0x27 and 0x40-0x67")
        } else {
            (address < 0x50, "0x00-0x4F")
        };
        let exists = exists || self.registers.in_cgram;
        if !exists {
            access.log.report(
                Rule::Address,
                format_args!("DDRAM is at {range}, but the address is {address:#04X}"),
            );
        }
        // A real module has shown what was written past the first line on the second.
        let runs_on = !exists && self.registers.two_lines && address < 0x40;
        if runs_on {
            self.registers.address += 0x40 - 0x28;
        }
        exists || runs_on
    }

    fn addressed(&mut self) -> &mut u8 {
        let address = usize::from(self.registers.address);
        if self.registers.in_cgram {
            &mut self.cgram[address]
        } else {
            &mut self.ddram[address]
        }
    }

    fn fetch(&mut self) {
        self.fetched = *self.addressed();
        self.fetch_valid = true;
    }

    fn step(&mut self, up: bool) {
        let registers = &mut self.registers;
        let next = registers.address.wrapping_add(if up { 1 } else { 0xFF });
        registers.address = match (registers.two_lines, up, registers.address) {
            _ if registers.in_cgram => next & 0x3F,
            (true, true, 0x27) => 0x40,
            (true, true, 0x67) | (false, true, 0x4F) => 0x00,
            (true, false, 0x40) => 0x27,
            (true, false, 0x00) => 0x67,
            (false, false, 0x00) => 0x4F,
            _ => next & 0x7F,
        };
    }

    fn shift(&mut self, left: bool) {
        self.registers.shift = (self.registers.shift + if left { 1 } else { 79 }) % 80;
    }
}
