//! Turns the marks of the copy into runs of bytes to write. Knows no bus.
//!
//! A [census](census) first counts the change. Where there is time, the [exact] planner then finds the
//! route with the fewest writes. A large or scattered change goes to the [rough] planner instead. Both
//! find [bands](band) in the same way, and both send by walking a [route].
//!
//! Nothing here is `async`. Each part has a `step` that does a bounded piece of work, and the driver
//! lets other tasks run between steps. That takes far less flash than a future for each part. So does
//! beginning from constants that are all zeros, as one call then clears a whole part.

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
pub(super) struct Planner {
    band: Band,
    stage: Stage,
}

#[allow(clippy::large_enum_variant, reason = "there is no heap to box it on")]
// Saves flash: the tag is a word of its own, so that each part is cleared a word at a time.
#[repr(u32)]
enum Stage {
    Counting(Census),
    Exact(Exact),
    Rough(Rough),
}

impl Planner {
    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    pub(super) fn new() -> Self {
        Self {
            band: Band::START,
            stage: Stage::Counting(Census::START),
        }
    }

    /// Plans a little further. `head` is the controller's cursor as it stands, and `byte_ns` about what a
    /// write takes.
    pub(super) fn step(&mut self, grid: &Grid<'_>, head: &Head, byte_ns: u32) -> Step {
        match &mut self.stage {
            Stage::Exact(exact) => exact.step(grid, &mut self.band, head),
            Stage::Rough(rough) => rough.step(grid, &mut self.band, byte_ns),
            Stage::Counting(census) => {
                match census.step(grid, byte_ns) {
                    Verdict::Open => {}
                    Verdict::Rough => self.stage = Stage::Rough(Rough::START),
                    Verdict::Exact => {
                        let is_ragged = census.is_ragged();
                        self.stage = Stage::Exact(Exact::START);
                        if let Stage::Exact(exact) = &mut self.stage {
                            exact.begin(grid, is_ragged);
                        }
                    }
                }
                Step::Searching
            }
        }
    }
}
