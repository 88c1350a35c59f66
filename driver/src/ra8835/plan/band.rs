//! A band is some rows with marks, one after another.

use super::grid::{Area, Columns, Grid};

/// Rows that are looked at in one step.
const ROWS_A_STEP: usize = 8;

#[derive(Default)]
pub(super) struct Band {
    /// It is as wide as the grid.
    pub(super) area: Area,
    /// Those that have a mark in it.
    pub(super) columns: Columns,
}

impl Band {
    /// Begins afresh, with no rows yet, at the row that holds `index`.
    pub(super) fn begin(&mut self, grid: &Grid<'_>, index: usize) {
        let row = index / grid.stride;
        self.area = Area::new(0..grid.stride, row..row);
        self.columns = Columns::default();
    }

    /// Takes in a few more rows, up to `most_rows` in all. Says whether the band is complete.
    pub(super) fn grow(&mut self, grid: &Grid<'_>, most_rows: usize) -> bool {
        for _ in 0..ROWS_A_STEP {
            if self.area.height() == most_rows || !self.add_row(grid) {
                return true;
            }
        }
        false
    }

    /// Takes in the next row if it has a mark, and says whether it has.
    fn add_row(&mut self, grid: &Grid<'_>) -> bool {
        let start = self.area.bottom() * grid.stride;
        let row = start..grid.bounds.end.min(start + grid.stride);
        let has_marks = self.columns.add_row(grid.marks, row);
        if has_marks {
            self.area.add_row();
        }
        has_marks
    }
}
