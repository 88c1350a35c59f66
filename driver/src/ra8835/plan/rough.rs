//! Plans a large or scattered change band by band while it is being sent, for the least time.
//!
//! Pricing every route would make it slower than a whole frame. So each band goes across or down by
//! an estimate, and a gap is written through wherever that is quicker than a jump.

use super::Step;
use super::band::Band;
use super::estimate::Estimate;
use super::grid::Grid;
use super::route::{Place, Route};
use crate::ra8835::head::{Direction, Run};

/// About what the CPU of a small MCU spends on a run, besides its bytes.
pub(super) const RUN_NS: u32 = 8_000;

/// The longest run. The next goes on from it at no cost.
pub(in crate::ra8835) const LONGEST_RUN: usize = 920;

const MOST_BAND_ROWS: usize = 48;

#[derive(Default)]
enum Task {
    #[default]
    FindBand,
    GrowBand,
    Estimate(Estimate),
    Send {
        direction: Direction,
        /// The longest gap to write through.
        gap: usize,
        place: Place,
    },
}

#[derive(Default)]
pub(super) struct Rough {
    task: Task,
    /// The first index that is neither sent nor in the band.
    index: usize,
    band: Band,
}

impl Rough {
    /// `byte_ns` is about what a write takes.
    pub(super) fn step(&mut self, grid: &Grid<'_>, byte_ns: u32) -> Step {
        match &mut self.task {
            Task::FindBand => return self.find_band(grid),
            Task::GrowBand => {
                if self.band.grow(grid, MOST_BAND_ROWS) {
                    self.index = grid.end_of(&self.band.area);
                    self.task = Task::Estimate(Estimate::default());
                }
            }
            Task::Estimate(estimate) => {
                if let Some(direction) = estimate.step(grid, &self.band.area, byte_ns) {
                    self.task = Task::Send {
                        direction,
                        gap: 2 + (RUN_NS / byte_ns) as usize,
                        place: Place::default(),
                    };
                }
            }
            Task::Send {
                direction,
                gap,
                place,
            } => {
                let route = Route {
                    gap: *gap,
                    ..Route::over(&self.band.area, *direction, &self.band.columns)
                };
                match route.step(grid, place) {
                    Step::Done => self.task = Task::FindBand,
                    step => return step,
                }
            }
        }
        Step::Searching
    }

    fn find_band(&mut self, grid: &Grid<'_>) -> Step {
        if self.index >= grid.bounds.end {
            return Step::Done;
        }
        if !grid.skip_to_mark(&mut self.index) {
            return Step::Searching;
        }
        // Nothing beats a long run, so a whole frame needs no estimate.
        let start = self.index;
        let far = grid.bounds.end.min(start + LONGEST_RUN);
        let len = grid.shadow.find(start..far, false) - start;
        if len > (4 * grid.stride).min(LONGEST_RUN / 2) {
            self.index += len;
            return Step::Run(Run::new(start, len, Direction::Right));
        }
        self.band.begin(grid, start);
        self.task = Task::GrowBand;
        Step::Searching
    }
}
