//! The controller's cursor, and what it costs to bring it to a run.

use super::registers::CSRDIR;

/// Where the cursor moves after each byte: CSRDIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// To the next address.
    Right = 0,
    /// To the address before.
    Left = 1,
    /// To the row above.
    Up = 2,
    /// To the row below.
    Down = 3,
}

impl Direction {
    /// What is added to the address, which wraps at 16 bits.
    pub(super) fn step(self, stride: u16) -> u16 {
        let size = if self as u8 & 2 == 0 { 1 } else { stride };
        match self {
            Self::Right | Self::Down => size,
            Self::Left | Self::Up => size.wrapping_neg(),
        }
    }

    /// The CSRDIR that sets it.
    pub(super) fn command(self) -> u8 {
        CSRDIR | self as u8
    }
}

/// Bytes that one MWRITE can send.
#[derive(Clone, Copy, Debug, PartialEq)]
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
pub(super) struct Run {
    pub(super) start: u16,
    pub(super) len: u16,
    pub(super) direction: Direction,
}

impl Run {
    /// Indices and lengths in the copy always fit in 16 bits.
    pub(super) const fn new(start: usize, len: usize, direction: Direction) -> Self {
        Self {
            start: start as u16,
            len: len as u16,
            direction,
        }
    }
}

/// The cheapest way to a run.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    /// The writes that it takes before the run's first byte.
    pub(super) writes: u32,
    /// It needs CSRW. Otherwise the cursor gets there by writing the few unchanged bytes on the way.
    pub(super) jumps: bool,
}

/// What is known of the cursor.
#[derive(Clone, Copy, Debug, PartialEq)]
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
pub(super) struct Head {
    pub(super) address: Option<u16>,
    /// The last [`Direction::command`], or 0.
    pub(super) csrdir: u8,
    /// MWRITE was the last command, so data may follow at once.
    pub(super) writing: bool,
}

impl Head {
    pub(super) const UNKNOWN: Self = Self {
        address: None,
        csrdir: 0,
        writing: false,
    };

    /// Ready for the first byte of `run`.
    pub(super) fn before(run: &Run) -> Self {
        Self {
            address: Some(run.start),
            csrdir: run.direction.command(),
            writing: true,
        }
    }

    pub(super) fn after(run: &Run, stride: u16) -> Self {
        let distance = run.len.wrapping_mul(run.direction.step(stride));
        Self {
            address: Some(run.start.wrapping_add(distance)),
            ..Self::before(run)
        }
    }

    /// The parameters that a CSRW to `target` needs. The high byte is left out if it stands.
    pub(super) fn jump_len(&self, target: u16) -> u8 {
        if self
            .address
            .is_some_and(|address| address >> 8 == target >> 8)
        {
            1
        } else {
            2
        }
    }

    // Saves flash: it has several callers.
    #[inline(never)]
    pub(super) fn approach(&self, run: &Run, stride: u16) -> Approach {
        let turn = u32::from(self.csrdir != run.direction.command());
        // CSRW, its parameters and MWRITE.
        let jump = 1 + u32::from(self.jump_len(run.start)) + 1;
        // It goes only forwards, where every byte on the way lies in the copy.
        if let Some(distance) = self
            .address
            .and_then(|address| run.start.checked_sub(address))
        {
            let step = run.direction.step(stride);
            let mut left = i32::from(distance);
            // It begins with MWRITE, unless that still stands.
            let mut writes = u32::from(turn == 1 || !self.writing);
            if left <= 3 * i32::from(step) {
                while left > 0 {
                    left -= i32::from(step);
                    writes += 1;
                }
                if left == 0 && writes < jump {
                    return Approach {
                        writes: turn + writes,
                        jumps: false,
                    };
                }
            }
        }
        Approach {
            writes: turn + jump,
            jumps: true,
        }
    }
}
