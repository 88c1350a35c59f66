//! The RA8835's registers, and the parameters that set them.

use crate::random::Random;
use crate::violation::Log;
use crate::{Module, Rule};

/// The registers of an RA8835, mostly as their parameter bytes. They are random after a reset.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ra8835Registers {
    /// P1 to P8 of SYSTEM SET.
    pub system: [u8; 8],
    /// SAD1 to SAD4: where each block starts.
    pub block_start: [u16; 4],
    /// SL1 and SL2: lines less one.
    pub block_lines: [u8; 2],
    /// The parameter of OVLAY.
    pub overlay: u8,
    /// Whether the display is on.
    pub display_on: bool,
    /// The parameter of DISP ON or DISP OFF.
    pub attributes: u8,
    /// The parameters of CSRFORM.
    pub cursor_form: [u8; 2],
    /// The cursor address.
    pub cursor: u16,
    /// The low bits of CSRDIR: 0 right, 1 left, 2 up, 3 down.
    pub direction: u8,
    /// The parameter of HDOT SCR.
    pub dot_scroll: u8,
    /// SAG: where the user character with code 0 would be.
    pub cgram_start: u16,
    /// Whether the chip sleeps.
    pub asleep: bool,
}

/// The commands that take parameters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    System,
    Scroll,
    Display,
    CursorForm,
    CgramStart,
    DotScroll,
    Overlay,
    Cursor,
}

impl Setting {
    pub fn parameters(self) -> usize {
        match self {
            Self::Scroll => 10,
            Self::System => 8,
            Self::CursorForm | Self::CgramStart | Self::Cursor => 2,
            Self::Display | Self::DotScroll | Self::Overlay => 1,
        }
    }
}

impl Ra8835Registers {
    pub(super) fn after_reset(module: &Module, random: &mut Random) -> Self {
        let mut system = [0; 8];
        random.fill(&mut system);
        // A full cell width, so that parameters are never refused on account of noise.
        system[1] |= 0x0F;
        Self {
            system,
            block_start: std::array::from_fn(|_| random.word()),
            block_lines: [random.byte(), random.byte()],
            overlay: random.byte() & 0x1F,
            display_on: module.on_at_reset,
            attributes: random.byte(),
            cursor_form: [random.byte() & 0x0F, random.byte() & 0x8F],
            cursor: random.word(),
            direction: if module.rightwards_at_reset {
                0
            } else {
                1 + random.byte() % 3
            },
            dot_scroll: 1 + random.byte() % 7,
            cgram_start: random.word(),
            asleep: false,
        }
    }

    /// One graphics layer at address 0, which is shown.
    pub(super) fn usual(module: &Module) -> Self {
        let bytes = module.columns.div_ceil(8) as u8;
        let last_line = (module.rows - 1) as u8;
        Self {
            system: [0x30, 0x87, 7, bytes - 1, bytes + 17, last_line, bytes, 0],
            block_start: [0; 4],
            block_lines: [last_line; 2],
            overlay: 0x0C,
            display_on: true,
            attributes: 0x04,
            cursor_form: [0x04, 0x86],
            cursor: 0,
            direction: 0,
            dot_scroll: 0,
            cgram_start: 0,
            asleep: false,
        }
    }

    pub(crate) fn cell_width(&self) -> usize {
        usize::from(self.system[1] & 0x0F) + 1
    }

    pub(crate) fn cell_height(&self) -> usize {
        usize::from(self.system[2] & 0x0F) + 1
    }

    /// Byte slots of a line spent fetching.
    pub(crate) fn shown_slots(&self) -> u64 {
        u64::from(self.system[3]) + 1
    }

    /// Byte slots of a line, with its pause.
    pub(crate) fn line_slots(&self) -> u64 {
        u64::from(self.system[4]) + 1
    }

    pub(crate) fn lines(&self) -> usize {
        usize::from(self.system[5]) + 1
    }

    pub(crate) fn pitch(&self) -> u16 {
        u16::from_le_bytes([self.system[6], self.system[7]])
    }

    /// What each RAM access adds to the cursor.
    pub(super) fn cursor_step(&self) -> u16 {
        match self.direction {
            0 => 1,
            1 => u16::MAX,
            2 => self.pitch().wrapping_neg(),
            _ => self.pitch(),
        }
    }

    /// Takes parameter `index`. `previous` is the byte before it, the low half of an address.
    pub(super) fn set(&mut self, setting: Setting, index: usize, previous: u8, byte: u8) {
        let address = u16::from_le_bytes([previous, byte]);
        match (setting, index) {
            (Setting::System, _) => self.system[index] = byte,
            (Setting::Scroll, 1 | 4 | 7 | 9) => self.block_start[index / 3] = address,
            (Setting::Scroll, 2 | 5) => self.block_lines[index / 3] = byte,
            (Setting::CgramStart, 1) => self.cgram_start = address,
            (Setting::Scroll | Setting::CgramStart, _) => {}
            (Setting::Display, _) => self.attributes = byte,
            (Setting::CursorForm, _) => self.cursor_form[index] = byte,
            (Setting::DotScroll, _) => self.dot_scroll = byte & 7,
            (Setting::Overlay, _) => self.overlay = byte,
            (Setting::Cursor, 0) => self.cursor = self.cursor & 0xFF00 | u16::from(byte),
            (Setting::Cursor, _) => self.cursor = self.cursor & 0x00FF | u16::from(byte) << 8,
        }
    }

    /// Reports a parameter that the sheet forbids.
    pub(super) fn check(&self, setting: Setting, index: usize, byte: u8, log: &mut Log) {
        let demand = match (setting, index) {
            (Setting::System, 0) if byte & 0xD0 != 0x10 => "P1 must have the form 00x1xxxx",
            (Setting::System, 0) if byte & 0x08 != 0 => "W/S must be 0 on a single panel",
            (Setting::System, 1) if byte & 0x70 != 0 => "P2 must have the form x000xxxx",
            (Setting::System, 2) if byte > 15 => "FY must be at most 15",
            (Setting::System, 3) if byte > 239 => "C/R must be at most 239",
            (Setting::System, 4) if u64::from(byte) < self.shown_slots() + 3 => {
                let least = self.shown_slots() + 3;
                &format!("TC/R must be at least C/R + 4 = {least:#04X}")
            }
            (Setting::CursorForm, 0) if usize::from(byte) >= self.cell_width() => {
                "CRX must be at most FX"
            }
            (Setting::CursorForm, 1) if byte & 0x70 != 0 || byte & 0x0F == 0 => {
                "CRY must be 1 to 15"
            }
            (Setting::DotScroll, _) if byte > 7 => "HDOT SCR must be at most 7",
            (Setting::Overlay, _) if !matches!(byte >> 2, 0b000 | 0b011 | 0b111) => {
                "OVLAY needs DM1 equal to DM2, and graphics for three layers"
            }
            _ => return,
        };
        log.report(
            Rule::Parameter,
            format_args!("{demand}, but the byte is {byte:#04X}"),
        );
    }
}
