//! What a route costs in writes.

use super::Step;
use super::grid::Grid;
use super::route::{Place, Route};
use crate::ra8835::head::{Direction, Head, Run};

/// CSRDIR, CSRW with both bytes, and MWRITE.
pub(super) const DEAREST_APPROACH: i32 = 5;

/// A search down a taller area than this takes a step to itself.
const TALL: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Price {
    pub(super) writes: i32,
    /// Those of the writes that are changed bytes.
    pub(super) bytes: i32,
    /// Where it is cheapest to begin, if that is in the middle. The beginning then comes last.
    pub(super) begin: Option<Place>,
}

impl Price {
    pub(super) const NOTHING: Self = Self {
        writes: 0,
        bytes: 0,
        begin: None,
    };
}

/// The pricing of a route, as far as it has come.
pub(super) struct Pricing {
    /// It lacks the way to the first run until the end.
    price: Price,
    place: Place,
    /// Empty until there is one.
    first: Run,
    /// The cursor after the latest run.
    last: Head,
    /// What it adds to begin at `price.begin`, before the way back to the first run.
    surcharge: i32,
}

impl Pricing {
    pub(super) const START: Self = Self {
        price: Price::NOTHING,
        place: Place::START,
        first: Run::new(0, 0, Direction::Right),
        last: Head::UNKNOWN,
        surcharge: 0,
    };

    /// Prices a few more runs, and at the end gives what `route` costs from `head`. It gives up early,
    /// with a price of at least `limit`, once the whole must reach that.
    pub(super) fn step(
        &mut self,
        route: &Route<'_>,
        grid: &Grid<'_>,
        head: &Head,
        limit: i32,
    ) -> Option<&Price> {
        let is_tall = route.down.iter().any(|area| area.height() > TALL);
        for _ in 0..if is_tall { 2 } else { 4 } {
            // Beginning in the middle can save one approach.
            if self.price.writes - DEAREST_APPROACH >= limit {
                return Some(&self.price);
            }
            let before = self.place;
            match route.step(grid, &mut self.place) {
                Step::Run(run) => self.add(&run, before, head, grid.stride as u16),
                Step::Searching => {}
                Step::Done => return Some(self.finish(head, grid.stride as u16)),
            }
        }
        None
    }

    /// Adds `run`, which was found from `place`.
    fn add(&mut self, run: &Run, place: Place, head: &Head, stride: u16) {
        if self.first.len == 0 {
            self.first = *run;
            self.surcharge = i32::MAX / 2;
        } else {
            let from_last = cost(&self.last, run, stride);
            self.price.writes += from_last;
            // No approach costs less than nothing, so most runs need no second look.
            if -from_last < self.surcharge {
                let surcharge = cost(head, run, stride) - from_last;
                if surcharge < self.surcharge {
                    self.surcharge = surcharge;
                    self.price.begin = Some(place);
                }
            }
        }
        self.last = Head::after(run, stride);
        self.price.writes += i32::from(run.len);
        self.price.bytes += i32::from(run.len);
    }

    fn finish(&mut self, head: &Head, stride: u16) -> &Price {
        let first = &self.first;
        if first.len > 0 {
            let plain = cost(head, first, stride);
            let wrapped = self.surcharge + cost(&self.last, first, stride);
            if plain <= wrapped {
                self.price.begin = None;
            }
            self.price.writes += plain.min(wrapped);
        }
        &self.price
    }
}

fn cost(head: &Head, run: &Run, stride: u16) -> i32 {
    head.approach(run, stride).writes as i32
}
