//! What one controller needs next, from what it is known to hold. Knows no bus.
//!
//! Glyphs go before the cells that show them. Each run of changed bytes then costs one address,
//! or none if the counter stands in it, which is the least possible.

use super::Module;
use super::geometry::CGRAM_LEN;
use crate::shadow::Shadow;

pub(super) const CLEAR: u8 = 0x01;
pub(super) const HOME: u8 = 0x02;
pub(super) const ENTRY_MODE: u8 = 0x04;
pub(super) const COUNT_UP: u8 = 0x02;
pub(super) const SHIFT_ON_WRITE: u8 = 0x01;
pub(super) const CONTROL: u8 = 0x08;
pub(super) const DISPLAY_ON: u8 = 0x04;
pub(super) const CURSOR_BITS: u8 = 0x03;
pub(super) const SET_CGRAM: u8 = 0x40;
pub(super) const SET_DDRAM: u8 = 0x80;
pub(super) const CURSOR_LEFT: u8 = 0x10;
pub(super) const CURSOR_RIGHT: u8 = 0x14;
pub(super) const DISPLAY_LEFT: u8 = 0x18;
pub(super) const DISPLAY_RIGHT: u8 = 0x1C;

/// The half bytes that bring a chip into step. A script is a set of steps: these, then the rest.
const HALVES: [u8; 7] = [0x30, 0x80, 0x80, 0x30, 0x30, 0x80, 0x20];
const FUNCTION_STEP: u16 = 1 << 7;
const OFF_STEP: u16 = 1 << 8;
pub(super) const CLEAR_STEP: u16 = 1 << 9;
pub(super) const HOME_STEP: u16 = 1 << 10;

/// Hitachi's 3, 3, 3, which reaches 8-bit mode from any state.
const TO_EIGHT_BITS: u16 = 0b001_1001;
/// 3, 8, 8, 3, 8 does so too, but a healthy two-line chip never leaves two-line mode on the way.
const TO_EIGHT_BITS_UNSEEN: u16 = 0b010_1111;
const TO_FOUR_BITS: u16 = 0b100_0000;

#[derive(Clone, Copy, Debug, PartialEq)]
// Saves flash: a small core then copies it by words.
#[repr(u8, align(4))]
pub(super) enum Write {
    /// A step of bringing the chip into step, during which its busy flag means nothing.
    Sync {
        byte: u8,
        half: bool,
        first: bool,
    },
    Instruction(u8),
    /// So many bytes of the chip's part of the copy, from this offset.
    Data {
        offset: u8,
        len: u8,
    },
}

/// The modes that the user wants, as their instructions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Modes {
    pub(super) entry: u8,
    pub(super) control: u8,
    /// How far the display is shifted to the left.
    pub(super) shift: u8,
}

pub(super) struct Goal<'a> {
    pub(super) module: &'a Module,
    pub(super) modes: Modes,
    pub(super) four_lines: bool,
    pub(super) batched: bool,
    /// Where this chip's part of the copy starts.
    pub(super) bank: usize,
}

/// What a controller is known to hold besides its RAM. Zero stands for unknown.
#[derive(Clone, Copy, Debug, Default)]
// Saves flash: a small core then copies it by words.
#[repr(align(4))]
pub(super) struct Known {
    pub(super) script: u16,
    /// The instruction that would set the address counter to what it is.
    pub(super) address: u8,
    pub(super) entry: u8,
    pub(super) control: u8,
    pub(super) shift: u8,
}

pub(super) fn function_set(module: &Module, four_lines: bool) -> u8 {
    0x20 | u8::from(!four_lines) << 4
        | u8::from(module.geometry.two_lines()) << 3
        | u8::from(module.tall) << 2
}

/// The instruction that addresses byte `offset` of a chip's part of the copy.
pub(super) fn address_of(module: &Module, offset: usize) -> u8 {
    match offset.checked_sub(CGRAM_LEN) {
        None => SET_CGRAM | offset as u8,
        Some(cell) if cell < module.geometry.line_len() => SET_DDRAM | cell as u8,
        Some(cell) => SET_DDRAM | 0x40 | (cell - module.geometry.line_len()) as u8,
    }
}

/// The counter after a byte, or zero where no data sheet says how it wraps.
pub(super) fn stepped(module: &Module, address: u8, up: bool) -> u8 {
    match (address, up, module.geometry.two_lines()) {
        (0xA7, true, true) => 0xC0,
        (0, ..) | (0x7F | 0xE7, true, _) | (0xCF, true, false) => 0,
        (0x40 | 0x80, false, _) | (0xC0, false, true) => 0,
        (_, true, _) => address + 1,
        (_, false, _) => address - 1,
    }
}

impl Known {
    pub(super) fn cold(four_lines: bool) -> Self {
        let width = if four_lines { TO_FOUR_BITS } else { 0 };
        Self {
            script: TO_EIGHT_BITS | width | FUNCTION_STEP | OFF_STEP | CLEAR_STEP,
            ..Self::default()
        }
    }

    /// Forgets everything, and plans to set it again without a blink.
    pub(super) fn doubt(&mut self, module: &Module, four_lines: bool) {
        if self.script & (OFF_STEP - 1) == 0 {
            let sync = match (four_lines, module.geometry.two_lines()) {
                (true, true) => TO_EIGHT_BITS_UNSEEN | TO_FOUR_BITS,
                (true, false) => TO_EIGHT_BITS | TO_FOUR_BITS,
                (false, _) => TO_EIGHT_BITS,
            };
            // Only home undoes a stray shift.
            *self = Self {
                script: self.script | sync | FUNCTION_STEP | HOME_STEP,
                ..Self::default()
            };
        }
    }

    /// The next write of the start-up, the entry mode, the glyphs or the cells.
    pub(super) fn next(&self, goal: &Goal<'_>, shadow: &Shadow<'_>) -> Option<Write> {
        let module = goal.module;
        let modes = goal.modes;
        if self.script != 0 {
            return Some(self.next_step(goal));
        }
        if self.entry != modes.entry {
            return Some(Write::Instruction(modes.entry));
        }
        self.next_in(0, CGRAM_LEN, goal, shadow)
            .or_else(|| self.next_in(CGRAM_LEN, module.geometry.bank_len(), goal, shadow))
    }

    fn next_step(&self, goal: &Goal<'_>) -> Write {
        let step = (0..HOME_STEP.ilog2())
            .take_while(|step| self.script >> step & 1 == 0)
            .count();
        let function = function_set(goal.module, goal.four_lines);
        match (1 << step, HALVES.get(step)) {
            (OFF_STEP, _) => Write::Instruction(CONTROL),
            (CLEAR_STEP, _) => Write::Instruction(CLEAR),
            (HOME_STEP, _) => Write::Instruction(HOME),
            (_, Some(&byte)) if goal.four_lines => Write::Sync {
                byte,
                half: true,
                first: step == 0,
            },
            _ => Write::Sync {
                byte: function,
                half: false,
                first: step == 0,
            },
        }
    }

    /// The inverse of [`address_of`], and beyond the copy where that lacks the byte.
    fn offset(&self, module: &Module) -> usize {
        let address = usize::from(self.address);
        let line_len = module.geometry.line_len();
        let (first, cell) = match self.address {
            ..SET_DDRAM => return address.wrapping_sub(SET_CGRAM.into()),
            0xC0.. if module.geometry.two_lines() => (CGRAM_LEN + line_len, address - 0xC0),
            _ => (CGRAM_LEN, address - usize::from(SET_DDRAM)),
        };
        if cell < line_len {
            first + cell
        } else {
            usize::MAX
        }
    }

    pub(super) fn counts_up(&self) -> bool {
        self.entry & COUNT_UP != 0
    }

    /// The next write towards the marked bytes of CGRAM or of DDRAM, which lies in `start..end`.
    fn next_in(
        &self,
        start: usize,
        end: usize,
        goal: &Goal<'_>,
        shadow: &Shadow<'_>,
    ) -> Option<Write> {
        let module = goal.module;
        let here = self.offset(goal.module);
        let is_marked = |offset: &usize| shadow.is_marked(goal.bank + offset);
        if !(start..end).contains(&here) || !is_marked(&here) {
            let first = match self.counts_up() {
                true => shadow
                    .first_mark(goal.bank + start..goal.bank + end)
                    .map(|index| index - goal.bank),
                false => (start..end).rfind(is_marked),
            };
            return Some(Write::Instruction(address_of(module, first?)));
        }
        let follows = |offset: &usize| {
            stepped(module, address_of(module, offset - 1), true) == address_of(module, *offset)
        };
        let more = match goal.batched && self.counts_up() {
            true => (here + 1..end)
                .take_while(|offset| is_marked(offset) && follows(offset))
                .count(),
            false => 0,
        };
        Some(Write::Data {
            offset: here as u8,
            len: 1 + more as u8,
        })
    }

    /// Records a write that has gone out, if the counter counts up and nothing is shifted.
    pub(super) fn follow(
        &mut self,
        write: Write,
        module: &Module,
        bank: usize,
        shadow: &mut Shadow<'_>,
    ) {
        self.script &= self.script.wrapping_sub(1);
        match write {
            Write::Sync { .. } => {}
            Write::Data { offset, len } => {
                let start = bank + usize::from(offset);
                for index in start..start + usize::from(len) {
                    shadow.set_mark(index, false);
                    self.address = stepped(module, self.address, true);
                }
            }
            Write::Instruction(CLEAR) => {
                self.address = SET_DDRAM;
                self.shift = 0;
                self.entry = 0;
                for index in bank + CGRAM_LEN..bank + module.geometry.bank_len() {
                    shadow.set_mark(index, shadow.get(index) != b' ');
                }
            }
            Write::Instruction(HOME) => {
                self.address = SET_DDRAM;
                self.shift = 0;
            }
            Write::Instruction(byte @ ..CONTROL) => self.entry = byte,
            Write::Instruction(byte @ ..CURSOR_LEFT) => self.control = byte,
            Write::Instruction(address) => self.address = address,
        }
    }
}
