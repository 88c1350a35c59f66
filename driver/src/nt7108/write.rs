//! The chip's instructions, and what each does to its registers.

use super::module::{COLUMNS, PAGES};
use crate::shadow::Shadow;

const DISPLAY: u8 = 0x3E;
const COLUMN: u8 = 0x40;
const PAGE: u8 = 0xB8;
const START_LINE: u8 = 0xC0;
const DATA: u16 = 0x100;

/// A byte and the level of D/I, in one word: the planner compares them for every byte sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Write(u16);

impl Write {
    pub(super) const NONE: Self = Self(0);

    pub(super) fn data(byte: u8) -> Self {
        Self(DATA | u16::from(byte))
    }

    pub(super) fn display_on(on: bool) -> Self {
        Self((DISPLAY | u8::from(on)).into())
    }

    /// These three wrap their argument.
    pub(super) fn column(column: u8) -> Self {
        Self((COLUMN | (column % 64)).into())
    }

    pub(super) fn page(page: u8) -> Self {
        Self((PAGE | (page % 8)).into())
    }

    pub(super) fn start_line(line: u8) -> Self {
        Self((START_LINE | (line % 64)).into())
    }

    pub(super) fn byte(self) -> u8 {
        self.0 as u8
    }

    pub(super) fn is_data(self) -> bool {
        self.0 >= DATA
    }

    /// Whether it is data or a column: work within a page.
    pub(super) fn draws(self) -> bool {
        self.is_data() || self.byte() & !63 == COLUMN
    }

    pub(super) fn page_set(self) -> Option<u8> {
        (self.0 & !7 == PAGE.into()).then_some(self.byte() % 8)
    }
}

/// What a chip is known to hold: for each register, the instruction that sets it so, or zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Registers {
    page: u8,
    column: u8,
    start_line: u8,
    display: u8,
}

impl Registers {
    pub(super) fn page(self) -> Option<usize> {
        (self.page != 0).then_some(usize::from(self.page % 8))
    }

    pub(super) fn column(self) -> Option<u8> {
        (self.column != 0).then_some(self.column % 64)
    }

    pub(super) fn forget_column(&mut self) {
        self.column = 0;
    }

    /// The place in the copy at which `chip`'s cursor stands.
    pub(super) fn index(self, chip: usize, shadow: &Shadow<'_>) -> Option<usize> {
        Some(self.page()? * (shadow.len() / PAGES) + chip * COLUMNS + usize::from(self.column()?))
    }

    /// Whichever of a start line and a display state it does not hold.
    pub(super) fn first_lacking(self, [start_line, display]: [Write; 2]) -> Write {
        if self.start_line != start_line.byte() {
            start_line
        } else if self.display != display.byte() {
            display
        } else {
            Write::NONE
        }
    }

    /// Follows a byte of data at `index`, and returns the index of the next.
    pub(super) fn step(&mut self, index: usize) -> usize {
        self.column = COLUMN | ((self.column + 1) % 64);
        index & !(COLUMNS - 1) | usize::from(self.column % 64)
    }

    /// Follows an instruction.
    pub(super) fn follow(&mut self, write: Write) {
        match write.byte() {
            byte @ START_LINE.. => self.start_line = byte,
            byte @ PAGE.. => self.page = byte,
            byte @ COLUMN.. => self.column = byte,
            byte => self.display = byte,
        }
    }
}
