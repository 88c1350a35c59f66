//! Walks over the marked bytes of the copy as runs, a bounded piece of work at a time.

use core::ops::Range;

use super::head::{Direction, Run};
use super::rough::STRETCH;
use crate::shadow::Shadow;

/// How many separate regions of one flush can go down their columns.
const MOST_AREAS: usize = 8;

/// A rectangle of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Area {
    pub(super) left: u8,
    pub(super) right: u8,
    pub(super) top: u16,
    pub(super) bottom: u16,
}

impl Area {
    fn contains(&self, column: usize, row: usize) -> bool {
        (self.left..self.right).contains(&(column as u8))
            && (self.top..self.bottom).contains(&(row as u16))
    }
}

/// A set of byte columns.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Columns([u32; 8]);

impl Columns {
    pub(super) fn add(&mut self, mut columns: Range<usize>) {
        while !columns.is_empty() {
            let (first, count) = (
                columns.start % 32,
                columns.len().min(32 - columns.start % 32),
            );
            self.0[columns.start / 32 % 8] |= u32::MAX >> (32 - count) << first;
            columns.start += count;
        }
    }

    pub(super) fn has(&self, column: usize) -> bool {
        self.0[column / 32 % 8] >> (column % 32) & 1 != 0
    }
}

/// The copy as rows of `stride` bytes.
pub(super) struct Grid<'g, 'a> {
    pub(super) shadow: &'g Shadow<'a>,
    pub(super) stride: usize,
    /// No mark lies outside these.
    pub(super) columns: &'g Columns,
}

/// An order of writing: some areas down their columns, then the rest of one area along its rows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Route {
    down: [Area; MOST_AREAS],
    downs: u8,
    across: Area,
}

/// A place on a route.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Place {
    area: u8,
    /// From the area's left edge.
    column: u8,
    /// The first index that is still to be looked at.
    index: u16,
}

pub(super) enum Step {
    Run(Run),
    /// Nothing yet; ask again.
    Searching,
    Done,
}

impl Route {
    pub(super) fn new(area: Area, direction: Direction) -> Self {
        let mut route = Self::default();
        if direction == Direction::Down {
            route.add_down(area);
        } else {
            route.across = area;
        }
        route
    }

    /// Has `area` written downwards, if there is room to note that.
    pub(super) fn add_down(&mut self, area: Area) {
        if let Some(slot) = self.down.get_mut(usize::from(self.downs)) {
            *slot = area;
            self.downs += 1;
        }
    }

    pub(super) fn goes_down(&self) -> bool {
        self.downs > 0
    }

    pub(super) fn step(&self, grid: &Grid<'_, '_>, place: &mut Place) -> Step {
        match self.down[..self.downs.into()].get(usize::from(place.area)) {
            Some(area) => step_down(area, grid, place),
            None => self.step_across(grid, place),
        }
    }

    fn step_across(&self, grid: &Grid<'_, '_>, place: &mut Place) -> Step {
        let Grid { shadow, stride, .. } = *grid;
        let Area {
            left,
            right,
            top,
            bottom,
        } = self.across;
        let (left, right) = (usize::from(left), usize::from(right));
        let end = (usize::from(bottom) * stride).min(shadow.len());
        let from = usize::from(place.index).max(usize::from(top) * stride);
        let searched = end.min(from + STRETCH);
        let start = shadow.find(from..searched, true);
        if start >= end {
            return Step::Done;
        } else if start >= searched {
            place.index = searched as u16;
            return Step::Searching;
        }
        let mut limit = end;
        // A run may go on in the next row only where every column takes part.
        if right - left < stride || self.goes_down() {
            let (row, column) = (start / stride, start % stride);
            let taken = self.down[..self.downs.into()]
                .iter()
                .find(|area| area.contains(column, row));
            let resume = match taken {
                Some(area) => Some(area.right.into()),
                None if column < left => Some(left),
                None if column >= right => Some(stride),
                None => None,
            };
            if let Some(column) = resume {
                place.index = (row * stride + column) as u16;
                return Step::Searching;
            }
            limit = end.min(row * stride + right);
        }
        let stop = shadow.find(start..limit, false);
        place.index = stop as u16;
        Step::Run(Run {
            start: start as u16,
            len: (stop - start) as u16,
            direction: Direction::Right,
        })
    }
}

fn step_down(area: &Area, grid: &Grid<'_, '_>, place: &mut Place) -> Step {
    let Grid {
        shadow,
        stride,
        columns,
    } = *grid;
    let mut column = usize::from(area.left) + usize::from(place.column);
    while column < area.right.into() && !columns.has(column) {
        (column, place.column) = (column + 1, place.column + 1);
    }
    if column >= area.right.into() {
        *place = Place {
            area: place.area + 1,
            ..Place::default()
        };
        return Step::Searching;
    }
    let end = (usize::from(area.bottom) * stride).min(shadow.len());
    let mut index = usize::from(place.index).max(usize::from(area.top) * stride + column);
    while index < end && !shadow.is_marked(index) {
        index += stride;
    }
    let mut run = Run {
        start: index as u16,
        len: 0,
        direction: Direction::Down,
    };
    while index < end && shadow.is_marked(index) {
        index += stride;
        run.len += 1;
    }
    *place = if index < end {
        Place {
            index: index as u16,
            ..*place
        }
    } else {
        Place {
            column: place.column + 1,
            index: 0,
            ..*place
        }
    };
    if run.len == 0 {
        Step::Searching
    } else {
        Step::Run(run)
    }
}
