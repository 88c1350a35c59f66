//! A band is some rows with marks, one after another.

use super::grid::{Area, Columns, Grid};

/// Rows that are looked at in one step.
const ROWS_A_STEP: usize = 8;

pub(super) struct Band {
    /// The first index that is in no band yet.
    pub(super) next: usize,
    /// It is as wide as the grid.
    pub(super) area: Area,
    /// Those that have a mark in it.
    pub(super) columns: Columns,
}

impl Band {
    pub(super) const START: Self = Self {
        next: 0,
        area: Area::EMPTY,
        columns: Columns::EMPTY,
    };

    /// Looks a stretch further for a mark. If there is one, it begins afresh at its row, with no rows yet.
    pub(super) fn seek(&mut self, grid: &Grid<'_>) -> bool {
        let is_found = grid.skip_to_mark(&mut self.next);
        if is_found {
            self.area.begin(grid.stride, grid.row_of(self.next));
            self.columns = Columns::EMPTY;
        }
        is_found
    }

    /// Whether no marks are left for another band.
    pub(super) fn is_last(&self, grid: &Grid<'_>) -> bool {
        self.next >= grid.bounds.end
    }

    /// Takes in a few more rows, up to `most_rows` in all. Says whether the band is complete.
    pub(super) fn grow(&mut self, grid: &Grid<'_>, most_rows: usize) -> bool {
        for _ in 0..ROWS_A_STEP {
            if self.area.height() == most_rows || !self.add_row(grid) {
                self.next = grid.end_of(&self.area);
                return true;
            }
        }
        false
    }

    /// Takes in the next row if it has a mark, and says whether it has.
    fn add_row(&mut self, grid: &Grid<'_>) -> bool {
        let start = self.area.bottom() * grid.stride;
        let row = start..grid.bounds.end.min(start + grid.stride);
        let has_marks = self.columns.add_row(grid, row);
        if has_marks {
            self.area.add_row();
        }
        has_marks
    }
}
