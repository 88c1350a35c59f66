//! Turns the marks of the copy into runs of bytes to write. Knows no bus.
//!
//! A [census](census) first counts the change. Where there is time, the [exact] planner then finds the
//! route with the fewest writes. A large or scattered change goes to the [rough] planner instead. Both
//! find [bands](band) in the same way, and both send by walking a [route].
//!
//! Nothing here is `async`. Each part has a `step` that does a bounded piece of work, and the driver
//! lets other tasks run between steps. That takes far less flash than a future for each part.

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
use crate::shadow::Shadow;
use census::{Census, Verdict};
use exact::Exact;
use grid::Grid;
use rough::Rough;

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
    stride: u16,
    /// About what a write takes.
    byte_ns: u32,
    stage: Stage,
}

#[allow(clippy::large_enum_variant, reason = "there is no heap to box it on")]
enum Stage {
    Counting(Census),
    Exact(Exact),
    Rough(Rough),
}

impl Planner {
    pub(super) fn new(stride: u16, byte_ns: u32) -> Self {
        Self {
            stride,
            byte_ns,
            stage: Stage::Counting(Census::default()),
        }
    }

    /// Plans a little further. `head` is the controller's cursor as it stands.
    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    pub(super) fn step(&mut self, shadow: &Shadow<'_>, head: &Head) -> Step {
        let grid = Grid::new(shadow, self.stride.into());
        match &mut self.stage {
            Stage::Exact(exact) => exact.step(&grid),
            Stage::Rough(rough) => rough.step(&grid, self.byte_ns),
            Stage::Counting(census) => {
                match census.step(shadow, self.byte_ns) {
                    Some(Verdict::Exact { is_ragged }) => {
                        self.stage = Stage::Exact(Exact::new(&grid, *head, is_ragged));
                    }
                    Some(Verdict::Rough) => self.stage = Stage::Rough(Rough::default()),
                    None => {}
                }
                Step::Searching
            }
        }
    }
}
