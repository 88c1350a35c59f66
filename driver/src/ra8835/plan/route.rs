//! Walks over the marked bytes of the copy as runs.

use core::slice;

use super::Step;
use super::grid::{Area, Columns, Grid, STRETCH};
use crate::ra8835::head::{Direction, Run};

/// How often one step passes over what another area sends, which bounds its time.
const MOST_SKIPS: usize = 12;

/// The longest run across that has gaps, which take longer to find.
const LONGEST_BROKEN_RUN: usize = 240;

/// An order of writing: some areas down their columns, then the rest of one area along its rows.
pub(super) struct Route<'r> {
    pub(super) down: &'r [Area],
    pub(super) across: Option<&'r Area>,
    /// No mark of an area that goes down lies outside these.
    pub(super) columns: &'r Columns,
    /// The most unmarked bytes that a run takes in between two marks.
    pub(super) gap: usize,
}

/// A place on a route.
#[derive(Clone, Copy)]
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
pub(super) struct Place {
    /// How many of the areas that go down are done.
    area: u16,
    /// Going down, the first column that is not done. Going across, a row that is not below `index`.
    line: u16,
    /// The first index that is still to be looked at.
    index: u16,
}

impl Place {
    pub(super) const START: Self = Self {
        area: 0,
        line: 0,
        index: 0,
    };

    /// Lines and indices always fit in 16 bits, as the copy ends over a row before they would not.
    fn move_to(&mut self, line: usize, index: usize) {
        self.line = line as u16;
        self.index = index as u16;
    }
}

impl<'r> Route<'r> {
    /// All of `area` in one direction, which is down or to the right.
    pub(super) fn over(area: &'r Area, direction: Direction, columns: &'r Columns) -> Self {
        let goes_down = direction == Direction::Down;
        Self {
            down: if goes_down {
                slice::from_ref(area)
            } else {
                &[]
            },
            across: (!goes_down).then_some(area),
            columns,
            gap: 0,
        }
    }

    /// Looks for the next run after `place`, and moves that on.
    pub(super) fn step(&self, grid: &Grid<'_>, place: &mut Place) -> Step {
        match (self.down.get(usize::from(place.area)), self.across) {
            (Some(area), _) => self.step_down(area, grid, place),
            (None, Some(area)) => self.step_across(area, grid, place),
            (None, None) => Step::Done,
        }
    }

    fn step_down(&self, area: &Area, grid: &Grid<'_>, place: &mut Place) -> Step {
        let first_column = area.left().max(place.line.into());
        let column = self.columns.find(first_column..area.right());
        if column == area.right() {
            place.area += 1;
            place.move_to(0, 0);
            return Step::Searching;
        }
        let end = grid.end_of(area);
        let top = area.top() * grid.stride + column;
        let start = grid.find_down(top.max(place.index.into()), end);
        place.move_to(column + 1, 0);
        if start >= end {
            return Step::Searching;
        }
        let len = grid.run_len(start..end, grid.stride, self.gap);
        let after = start + len * grid.stride;
        if after < end {
            place.move_to(column, after);
        }
        Step::Run(Run::new(start, len, Direction::Down))
    }

    fn step_across(&self, area: &Area, grid: &Grid<'_>, place: &mut Place) -> Step {
        let stride = grid.stride;
        let end = grid.end_of(area);
        let mut row = area.top().max(place.line.into());
        let mut index = (area.top() * stride + area.left()).max(place.index.into());
        let searched = end.min(index + STRETCH / 2);
        for _ in 0..MOST_SKIPS {
            if index >= end {
                return Step::Done;
            }
            let start = grid.find_near(index..searched, true);
            index = index.max(start);
            if start >= searched {
                break;
            }
            // A run may go on in the next row only where every column takes part.
            let mut limit = end;
            if area.right() - area.left() < stride || !self.down.is_empty() {
                while (row + 1) * stride <= start {
                    row += 1;
                }
                let row_start = row * stride;
                if let Some(column) = self.detour(area, start - row_start, row, stride) {
                    index = row_start + column;
                    continue;
                }
                limit = end.min(row_start + area.right());
            }
            let len = match self.gap {
                0 => grid.find_near(start..limit, false) - start,
                gap => grid.run_len(start..limit.min(start + LONGEST_BROKEN_RUN), 1, gap),
            };
            place.move_to(row, start + len);
            return Step::Run(Run::new(start, len, Direction::Right));
        }
        place.move_to(row, index);
        Step::Searching
    }

    /// If a byte is not to be sent across `area`, the column from which to look further. That may be
    /// counted on into the next row.
    fn detour(&self, area: &Area, column: usize, row: usize, stride: usize) -> Option<usize> {
        match self.down.iter().find(|down| down.contains(column, row)) {
            Some(down) => Some(down.right()),
            None if column < area.left() => Some(area.left()),
            None if column >= area.right() => Some(stride + area.left()),
            None => None,
        }
    }
}
