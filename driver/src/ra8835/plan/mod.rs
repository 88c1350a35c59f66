//! Turns the marks of the copy into runs of bytes to write. Knows no bus.
//!
//! A [census](census) first counts the change. Where there is time, the [exact] planner then finds the
//! route with the fewest writes. A large or scattered change goes to the [rough] planner instead. Both
//! find [bands](band) in the same way, and both send by walking a [route].
//!
//! Nothing here is `async`. Each part has a `step` that does a bounded piece of work, and the driver
//! lets other tasks run between steps. That takes far less flash than a future for each part. So does
//! beginning from constants that are all zeros, as one call then clears the whole planner.

mod band;
mod bounds;
mod census;
mod contest;
mod estimate;
mod exact;
mod grid;
mod price;
mod rough;
mod route;
mod survey;

use super::head::{Head, Run};
use band::Band;
use census::{Census, Verdict};
use exact::Exact;
use rough::Rough;

pub(super) use grid::Grid;
pub(super) use rough::LONGEST_RUN;

/// What a step of planning has come to.
pub(super) enum Step {
    /// These bytes are to be sent, and unmarked, before the next step.
    Run(Run),
    /// Nothing yet; ask again.
    Searching,
    Done,
}

/// The plan of one flush.
#[repr(C)]
pub(super) struct Planner {
    verdict: Verdict,
    census: Census,
    band: Band,
    rough: Rough,
    exact: Exact,
}

impl Planner {
    pub(super) const START: Self = Self {
        verdict: Verdict::Open,
        census: Census::START,
        band: Band::START,
        rough: Rough::START,
        exact: Exact::START,
    };

    /// Plans a little further. `head` is the controller's cursor as it stands, and `byte_ns` about what a
    /// write takes.
    pub(super) fn step(&mut self, grid: &Grid<'_>, head: &Head, byte_ns: u32) -> Step {
        match self.verdict {
            Verdict::Exact => self.exact.step(grid, &mut self.band, head),
            Verdict::Rough => self.rough.step(grid, &mut self.band, byte_ns),
            Verdict::Open => {
                self.verdict = self.census.step(grid, byte_ns);
                if self.verdict == Verdict::Exact {
                    self.exact.begin(grid, self.census.is_ragged());
                }
                Step::Searching
            }
        }
    }
}
