//! Chooses the route that takes the fewest writes, and then follows it.
//!
//! Three routes are priced exactly: all along the rows, all down the columns, and each region in
//! its own cheaper direction. Each may begin at any of its runs and wrap round, which lets it start
//! where the cursor stands.

use super::Step;
use super::contest::{Contest, Way};
use super::grid::Grid;
use super::route::Place;
use super::survey::Survey;
use crate::ra8835::head::Head;

#[derive(Default)]
pub(super) struct Exact {
    is_ragged: bool,
    /// The route was begun in its middle, and its beginning is still to do.
    wraps: bool,
    place: Place,
    contest: Contest,
    survey: Survey,
}

impl Exact {
    pub(super) fn new(grid: &Grid<'_>, head: Head, is_ragged: bool) -> Self {
        let mut exact = Self {
            is_ragged,
            ..Self::default()
        };
        let area = grid.rows_round(&grid.bounds);
        exact.contest.begin(area, head, is_ragged);
        exact
    }

    pub(super) fn step(&mut self, grid: &Grid<'_>) -> Step {
        match self.contest.entrant() {
            // Only the way across needs no survey, and it may win outright.
            Some(Way::Mixed) if !self.survey.is_done() => self.survey.step(grid, self.is_ragged),
            Some(_) => self.contest.step(grid, &self.survey.terrain()),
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
                self.place = Place::default();
                self.wraps = false;
                Step::Searching
            }
            step => step,
        }
    }
}
