//! Chooses the route that takes the fewest writes, and then follows it.
//!
//! Three routes are priced exactly: all along the rows, all down the columns, and each region in
//! its own cheaper direction. Each may begin at any of its runs and wrap round, which lets it start
//! where the cursor stands.

use super::Step;
use super::band::Band;
use super::contest::{Contest, Way};
use super::grid::Grid;
use super::route::Place;
use super::survey::Survey;
use crate::ra8835::head::Head;

// Saves flash: in this order the small fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub(super) struct Exact {
    /// The route was begun in its middle, and its beginning is still to do.
    wraps: bool,
    place: Place,
    contest: Contest,
    survey: Survey,
}

impl Exact {
    pub(super) const START: Self = Self {
        wraps: false,
        place: Place::START,
        contest: Contest::START,
        survey: Survey::START,
    };

    pub(super) fn begin(&mut self, grid: &Grid<'_>, is_ragged: bool) {
        self.contest.begin(grid.marked_rows(), is_ragged);
    }

    /// `head` must stay as it is until the first run.
    // Saves flash: its fields then lie within reach of a small core's shortest instructions.
    #[inline(never)]
    pub(super) fn step(&mut self, grid: &Grid<'_>, band: &mut Band, head: &Head) -> Step {
        match self.contest.entrant() {
            // Only the way across needs no survey, and it may win outright.
            Some(Way::Mixed) if !self.survey.is_done() => {
                self.survey.step(grid, band, self.contest.is_ragged())
            }
            Some(_) => self.contest.step(grid, &self.survey.terrain(), head),
            None => return self.follow(grid),
        }
        Step::Searching
    }

    fn follow(&mut self, grid: &Grid<'_>) -> Step {
        if let Some(middle) = self.contest.price.begin.take() {
            self.place = middle;
            self.wraps = true;
        }
        let route = self.contest.winning_route(&self.survey.terrain());
        match route.step(grid, &mut self.place) {
            Step::Done if self.wraps => {
                self.place = Place::START;
                self.wraps = false;
                Step::Searching
            }
            step => step,
        }
    }
}
