//! What one controller needs next, from what it is known to hold. Knows no bus.
//!
//! Glyphs go before the cells that show them. Each run of changed bytes then costs one address,
//! or none if the counter stands in it, which is the least possible.

use core::ops::Range;

use super::Module;
use super::module::CGRAM_LEN;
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
const CURSOR_LEFT: u8 = 0x10;
const CURSOR_RIGHT: u8 = 0x14;
const DISPLAY_LEFT: u8 = 0x18;
const DISPLAY_RIGHT: u8 = 0x1C;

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

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Write {
    /// A step of bringing the chip into step, during which its busy flag means nothing.
    Sync {
        byte: u8,
        half: bool,
        first: bool,
    },
    Instruction(u8),
    /// These bytes of the copy.
    Data(Range<u16>),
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
    /// The cell at which to leave the address counter.
    pub(super) park: Option<usize>,
}

/// What a controller is known to hold besides its RAM. Zero stands for unknown.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Known {
    pub(super) script: u16,
    /// The instruction that would set the address counter to what it is.
    pub(super) address: u8,
    entry: u8,
    control: u8,
    shift: u8,
}

pub(super) fn function_set(module: &Module, four_lines: bool) -> u8 {
    0x20 | u8::from(!four_lines) << 4
        | u8::from(module.two_lines()) << 3
        | u8::from(module.tall) << 2
}

/// The instruction that addresses byte `offset` of a chip's part of the copy.
pub(super) fn address_of(module: &Module, offset: usize) -> u8 {
    match offset.checked_sub(CGRAM_LEN) {
        None => SET_CGRAM | offset as u8,
        Some(cell) if cell < module.line_len() => SET_DDRAM | cell as u8,
        Some(cell) => SET_DDRAM | 0x40 | (cell - module.line_len()) as u8,
    }
}

/// The inverse of [`address_of`], where the copy has that byte.
fn offset_of(module: &Module, address: u8) -> Option<usize> {
    let (line, cell) = match address {
        ..SET_CGRAM => return None,
        SET_CGRAM..SET_DDRAM => return Some((address - SET_CGRAM).into()),
        0xC0.. if module.two_lines() => (1, usize::from(address - 0xC0)),
        _ => (0, usize::from(address - SET_DDRAM)),
    };
    (cell < module.line_len()).then(|| CGRAM_LEN + line * module.line_len() + cell)
}

/// The counter after a byte, or zero where no data sheet says how it wraps.
fn stepped(module: &Module, address: u8, up: bool) -> u8 {
    match (address, up, module.two_lines()) {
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
            let sync = match (four_lines, module.two_lines()) {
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

    pub(super) fn next(&self, goal: &Goal<'_>, shadow: &Shadow<'_>) -> Option<Write> {
        let (module, modes) = (goal.module, goal.modes);
        if self.script != 0 {
            return Some(self.next_step(goal));
        }
        if self.entry != modes.entry {
            return Some(Write::Instruction(modes.entry));
        }
        if let Some(write) = [0..CGRAM_LEN, CGRAM_LEN..module.bank_len()]
            .into_iter()
            .find_map(|ram| self.next_in(ram, goal, shadow))
        {
            return Some(write);
        }
        let park = goal.park.map(|cell| address_of(module, CGRAM_LEN + cell));
        let control = if park.is_some() {
            modes.control
        } else {
            modes.control & !CURSOR_BITS
        };
        let to_the_left = (modes.shift + module.ring_len() - self.shift) % module.ring_len();
        Some(Write::Instruction(match park {
            _ if to_the_left > module.ring_len() / 2 => DISPLAY_RIGHT,
            _ if to_the_left > 0 => DISPLAY_LEFT,
            Some(place) if place == stepped(module, self.address, true) => CURSOR_RIGHT,
            Some(place) if place == stepped(module, self.address, false) => CURSOR_LEFT,
            Some(place) if place != self.address => place,
            _ if control != self.control => control,
            _ => return None,
        }))
    }

    fn next_step(&self, goal: &Goal<'_>) -> Write {
        let step = self.script.trailing_zeros() as usize;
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

    /// The next write towards the marked bytes of CGRAM or of DDRAM.
    fn next_in(&self, ram: Range<usize>, goal: &Goal<'_>, shadow: &Shadow<'_>) -> Option<Write> {
        let (module, up) = (goal.module, self.entry & COUNT_UP != 0);
        let here = offset_of(module, self.address)
            .filter(|offset| ram.contains(offset) && shadow.is_marked(goal.bank + offset));
        if let Some(start) = here {
            let mut end = start + 1;
            while goal.batched
                && up
                && end < ram.end
                && shadow.is_marked(goal.bank + end)
                && stepped(module, address_of(module, end - 1), up) == address_of(module, end)
            {
                end += 1;
            }
            return Some(Write::Data(
                (goal.bank + start) as u16..(goal.bank + end) as u16,
            ));
        }
        let end = goal.bank + ram.end;
        let lowest =
            Some(shadow.find(goal.bank + ram.start..end, true)).filter(|&index| index < end)?;
        let first = if up {
            lowest
        } else {
            (lowest..end).rfind(|&index| shadow.is_marked(index))?
        };
        Some(Write::Instruction(address_of(module, first - goal.bank)))
    }

    /// Records a write that has gone out.
    pub(super) fn follow(&mut self, write: &Write, goal: &Goal<'_>, shadow: &mut Shadow<'_>) {
        let module = goal.module;
        self.script &= self.script.wrapping_sub(1);
        match *write {
            Write::Sync { .. } => {}
            Write::Data(ref range) => {
                let up = self.entry & COUNT_UP != 0;
                shadow.unmark(range.start.into()..range.end.into());
                for _ in range.clone() {
                    if self.entry & SHIFT_ON_WRITE != 0 && self.address & SET_DDRAM != 0 {
                        self.shift = shifted(module, self.shift, up);
                    }
                    self.address = stepped(module, self.address, up);
                }
            }
            Write::Instruction(CLEAR) => {
                (self.address, self.shift, self.entry) = (SET_DDRAM, 0, 0);
                for index in goal.bank + CGRAM_LEN..goal.bank + module.bank_len() {
                    shadow.unmark_one(index);
                    if shadow.get(index) != b' ' {
                        shadow.mark(index..index + 1);
                    }
                }
            }
            Write::Instruction(HOME) => (self.address, self.shift) = (SET_DDRAM, 0),
            Write::Instruction(byte @ ENTRY_MODE..CONTROL) => self.entry = byte,
            Write::Instruction(byte @ CONTROL..CURSOR_LEFT) => self.control = byte,
            Write::Instruction(byte @ (CURSOR_LEFT | CURSOR_RIGHT)) => {
                self.address = stepped(module, self.address, byte == CURSOR_RIGHT);
            }
            Write::Instruction(byte @ (DISPLAY_LEFT | DISPLAY_RIGHT)) => {
                self.shift = shifted(module, self.shift, byte == DISPLAY_LEFT);
            }
            Write::Instruction(address) => self.address = address,
        }
    }
}

pub(super) fn shifted(module: &Module, shift: u8, left: bool) -> u8 {
    (shift + if left { 1 } else { module.ring_len() - 1 }) % module.ring_len()
}
