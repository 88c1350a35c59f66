//! Plans a large or scattered change band by band while it is being sent, for the least time.
//!
//! Pricing every route would make it slower than a whole frame. So each band goes across or down by
//! an estimate, and a gap is written through wherever that is quicker than a jump.

use super::Step;
use super::band::Band;
use super::estimate::Estimate;
use super::grid::Grid;
use super::route::{Place, Route};
use crate::divide::divide;
use crate::ra8835::head::{Direction, Run};

/// About what the CPU of a small MCU spends on a run, besides its bytes.
pub(super) const RUN_NS: u32 = 8_000;

/// The longest run. The next goes on from it at no cost.
pub(in crate::ra8835) const LONGEST_RUN: usize = 920;

const MOST_BAND_ROWS: usize = 48;

#[derive(Clone, Copy)]
enum Task {
    FindBand,
    GrowBand,
    Estimate,
    Send,
}

pub(super) struct Rough {
    task: Task,
    direction: Direction,
    /// The longest gap to write through.
    gap: u16,
    place: Place,
    estimate: Estimate,
}

impl Rough {
    pub(super) const START: Self = Self {
        task: Task::FindBand,
        direction: Direction::Right,
        gap: 0,
        place: Place::START,
        estimate: Estimate::START,
    };

    /// `byte_ns` is about what a write takes.
    pub(super) fn step(&mut self, grid: &Grid<'_>, band: &mut Band, byte_ns: u32) -> Step {
        match self.task {
            Task::FindBand => return self.find_band(grid, band),
            Task::GrowBand => {
                if band.grow(grid, MOST_BAND_ROWS) {
                    self.task = Task::Estimate;
                }
            }
            Task::Estimate => {
                if let Some(direction) = self.estimate.step(grid, &band.area, byte_ns) {
                    self.direction = direction;
                    self.gap = 2 + divide(RUN_NS, byte_ns) as u16;
                    self.task = Task::Send;
                }
            }
            Task::Send => {
                let route = Route {
                    gap: self.gap.into(),
                    ..Route::over(&band.area, self.direction, &band.columns)
                };
                match route.step(grid, &mut self.place) {
                    Step::Done => *self = Self::START,
                    step => return step,
                }
            }
        }
        Step::Searching
    }

    fn find_band(&mut self, grid: &Grid<'_>, band: &mut Band) -> Step {
        if band.is_last(grid) {
            return Step::Done;
        }
        if !band.seek(grid) {
            return Step::Searching;
        }
        // Nothing beats a long run, so a whole frame needs no estimate.
        let start = band.next;
        let far = grid.bounds.end.min(start + LONGEST_RUN);
        let len = grid.find(start..far, false) - start;
        if len > (4 * grid.stride).min(LONGEST_RUN / 2) {
            band.next += len;
            return Step::Run(Run::new(start, len, Direction::Right));
        }
        self.task = Task::GrowBand;
        Step::Searching
    }
}
