//! Bounds on the prices of an area, which are far quicker to find than the prices.

use super::grid::{Area, Grid, count};
use super::price::DEAREST_APPROACH;

/// Columns and rows that are looked at together.
const STRIP: usize = 24;
const ROWS_A_STEP: usize = 8;

pub(super) struct Bounds {
    /// Each mark, with up to three gaps after it.
    across: u32,
    /// Each mark, and a whole jump for each run down.
    down: u32,
    /// The rows that are done.
    rows: u16,
}

impl Bounds {
    pub(super) const START: Self = Self {
        across: 0,
        down: 0,
        rows: 0,
    };

    pub(super) fn least_across(&self) -> i32 {
        // The last run has no gap, and beginning in the middle saves another.
        (self.across as i32 - 2 * DEAREST_APPROACH).max(0)
    }

    pub(super) fn most_down(&self) -> i32 {
        self.down as i32 + DEAREST_APPROACH
    }

    /// Takes in a few more rows of `area`, and says whether they were the last.
    pub(super) fn step(&mut self, grid: &Grid<'_>, area: &Area) -> bool {
        let top = area.top() + usize::from(self.rows);
        let bottom = area.bottom().min(top + ROWS_A_STEP);
        let mut column = area.left();
        while column < area.right() {
            let width = STRIP.min(area.right() - column);
            let mut reach = width;
            if column + width == area.right() {
                reach += (grid.stride - area.right()).min(3);
            }
            let mut above = 0;
            // It begins a row early, to learn which runs come from above.
            for row in top - usize::from(self.rows > 0)..bottom {
                let marks = grid.shadow.mark_bits(row * grid.stride + column, width);
                if marks != 0 && row >= top {
                    let pairs = marks | marks << 1;
                    self.across += count((pairs | pairs << 2) & !(u32::MAX << reach));
                    self.down += count(marks) + 4 * count(marks & !above);
                }
                above = marks;
            }
            column += width;
        }
        self.rows += ROWS_A_STEP as u16;
        bottom == area.bottom()
    }
}
