//! Walks over the marked bytes of the copy as runs, a bounded piece of work at a time.

use super::head::{Direction, Run};
use super::rough::STRETCH;
use crate::shadow::Shadow;

/// How many separate regions of one flush can go down their columns.
const MOST_AREAS: usize = 8;

/// How often one step passes over what another area sends, which bounds its time.
const MOST_SKIPS: u8 = 12;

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
    /// Adds up to sixteen from `first`, which is a multiple of that.
    pub(super) fn add(&mut self, first: usize, columns: u32) {
        self.0[first / 32 % 8] |= columns << (first % 32);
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
    /// A row that is not below `index`.
    row: u16,
    /// The first index that is still to be looked at.
    index: u16,
}

impl Place {
    pub(super) const START: Self = Self {
        area: 0,
        column: 0,
        row: 0,
        index: 0,
    };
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

    /// The most rows that one step can have to search.
    pub(super) fn tallest_down(&self) -> u16 {
        let down = self.down[..self.downs.into()].iter();
        down.map(|area| area.bottom - area.top).max().unwrap_or(0)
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
        let (marks, is_whole) = (shadow.marks(), right - left == stride && !self.goes_down());
        let mut from = usize::from(place.index).max(usize::from(top) * stride + left);
        let searched = end.min(from + STRETCH / 2);
        let mut row = usize::from(place.row.max(top));
        let mut skips = 0;
        let (start, limit) = loop {
            let start = seek(marks, from, searched, 0);
            skips += 1;
            if start >= searched || skips > MOST_SKIPS {
                (place.index, place.row) = (start.max(from) as u16, row as u16);
                return if start.max(from) >= end {
                    Step::Done
                } else {
                    Step::Searching
                };
            }
            // A run may go on in the next row only where every column takes part.
            if is_whole {
                break (start, end);
            }
            while (row + 1) * stride <= start {
                row += 1;
            }
            let column = start - row * stride;
            let mut down = self.down[..self.downs.into()].iter();
            from = row * stride
                + match down.find(|area| area.contains(column, row)) {
                    Some(area) => area.right.into(),
                    None if column < left => left,
                    None if column >= right => stride + left,
                    None => break (start, end.min(row * stride + right)),
                };
        };
        let stop = seek(marks, start, limit, 0xFF);
        (place.index, place.row) = (stop as u16, row as u16);
        Step::Run(Run {
            start: start as u16,
            len: (stop - start) as u16,
            direction: Direction::Right,
        })
    }
}

/// The first index from `index` on whose mark, flipped by `flip`, is set, or else `end`. It is quicker
/// than [`Shadow::find`] over a few bytes.
#[inline(always)]
fn seek(marks: &[u8], mut index: usize, end: usize, flip: u8) -> usize {
    while index < end {
        let mut bits = (marks[index / 8] ^ flip) >> (index % 8);
        if bits != 0 {
            while bits & 1 == 0 {
                (bits, index) = (bits >> 1, index + 1);
            }
            break;
        }
        index = (index | 7) + 1;
    }
    index.min(end)
}

/// The same down a column, where the result may lie beyond `end`.
#[inline(never)]
fn seek_down(marks: &[u8], mut index: usize, (end, stride): (usize, usize), flip: u8) -> usize {
    if stride % 8 != 0 {
        while index < end && (marks[index / 8] ^ flip) >> (index % 8) & 1 == 0 {
            index += stride;
        }
        return index;
    }
    // The whole column has the same bit, in bytes that are evenly spaced.
    let (bit, mut byte) = (1 << (index % 8), index / 8);
    let (marks, other) = (&marks[..(end + 7 - index % 8) / 8], flip & bit);
    while marks.get(byte).is_some_and(|marks| marks & bit == other) {
        byte += stride / 8;
    }
    8 * byte + index % 8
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
    let start = seek_down(shadow.marks(), index, (end, stride), 0);
    let mut run = Run {
        start: start as u16,
        len: 0,
        direction: Direction::Down,
    };
    index = start;
    if start < end {
        let stop = seek_down(shadow.marks(), start, (end, stride), 0xFF);
        while index < stop {
            (index, run.len) = (index + stride, run.len + 1);
        }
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
