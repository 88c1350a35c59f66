//! Guesses which way a band is quicker to send, from whole strips of marks at a time.

use super::grid::{Area, Grid, count};
use crate::ra8835::head::Direction;

/// About what the CPU of a small MCU spends on each byte of a band that goes down.
const DOWN_NS: u32 = 300;

/// Columns and rows that are estimated in one step.
const STRIP: usize = 24;
const ROWS_A_STEP: usize = 12;

/// Each mark costs its byte and the next four that have none, which is what a jump does at most.
pub(super) struct Estimate {
    /// The strip's first column.
    column: usize,
    /// The rows of the strip that are done.
    rows: usize,
    /// The marks of its last four rows, the latest first.
    above: [u32; 4],
    /// The writes so far, each way.
    across: u32,
    down: u32,
}

impl Estimate {
    pub(super) const START: Self = Self {
        column: 0,
        rows: 0,
        above: [0; 4],
        across: 0,
        down: 0,
    };

    /// Gives the quicker direction once that is known. `byte_ns` is about what a write takes.
    pub(super) fn step(&mut self, grid: &Grid<'_>, band: &Area, byte_ns: u32) -> Option<Direction> {
        if self.column >= grid.stride {
            // In units of 64 ns, which cannot overflow.
            let across = self.across * (byte_ns / 64);
            let down = self.down * ((byte_ns + DOWN_NS) / 64);
            return Some(if down < across {
                Direction::Down
            } else {
                Direction::Right
            });
        }
        let width = STRIP.min(grid.stride - self.column);
        for _ in 0..ROWS_A_STEP {
            if self.rows == band.height() {
                self.end_strip();
                break;
            }
            let start = (band.top() + self.rows) * grid.stride + self.column;
            self.add_row(grid.shadow.mark_bits(start, width), width);
        }
        None
    }

    fn add_row(&mut self, marks: u32, width: usize) {
        let [a, b, c, d] = self.above;
        if marks != 0 {
            let pairs = marks | marks << 1;
            let fives = pairs | pairs << 2 | marks << 4;
            self.across += count(fives & !(u32::MAX << (width + 2)));
        }
        self.down += count(marks | a | b | c | d);
        self.above = [marks, a, b, c];
        self.rows += 1;
    }

    fn end_strip(&mut self) {
        // The jumps from the runs that end in the last rows.
        let [a, b, c, _] = self.above;
        self.down += 2 * (count(a | b | c) + count(a));
        self.above = [0; 4];
        self.rows = 0;
        self.column += STRIP;
    }
}
