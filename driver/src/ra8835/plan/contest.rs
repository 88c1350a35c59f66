//! Prices the ways over an area one after another, and keeps the cheapest.

use super::grid::{Area, Columns, Grid};
use super::price::{DEAREST_APPROACH, Price, Pricing};
use super::route::Route;
use crate::ra8835::head::{Direction, Head};

/// A way over an area. Of two that cost the same, the earlier one here wins.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Way {
    /// All along the rows.
    Across,
    /// All down the columns.
    Down,
    /// Some regions down, and the rest across.
    #[default]
    Mixed,
}

/// What the routes need to know besides their area.
pub(super) struct Terrain<'t> {
    /// No mark lies outside these.
    pub(super) columns: &'t Columns,
    /// The regions that [`Way::Mixed`] goes down. With none it is not priced.
    pub(super) regions: &'t [Area],
    /// [`Way::Across`] takes at least so many writes.
    pub(super) least_across: i32,
}

#[derive(Default)]
pub(super) struct Contest {
    /// The ways in the order of pricing, and how many of them are still to be priced.
    entrants: [Way; 3],
    left: u8,
    winner: Way,
    head: Head,
    area: Area,
    /// That of the winner so far.
    pub(super) price: Price,
    pricing: Pricing,
}

impl Contest {
    /// Begins afresh. `is_ragged` only decides what is priced first: many short runs are slow to price
    /// across and seldom cheapest so, and a way that comes later can be given up early.
    pub(super) fn begin(&mut self, area: Area, head: Head, is_ragged: bool) {
        self.entrants = if is_ragged {
            [Way::Mixed, Way::Down, Way::Across]
        } else {
            [Way::Across, Way::Mixed, Way::Down]
        };
        self.left = 3;
        self.head = head;
        self.area = area;
        self.price.writes = i32::MAX / 2;
    }

    /// The way that the next step prices, or `None` once the winner is known.
    pub(super) fn entrant(&self) -> Option<Way> {
        self.entrants.get(3 - usize::from(self.left)).copied()
    }

    pub(super) fn winner(&self) -> Way {
        self.winner
    }

    pub(super) fn area(&self) -> Area {
        self.area
    }

    pub(super) fn winning_route<'r>(&'r self, terrain: &Terrain<'r>) -> Route<'r> {
        route(self.winner, &self.area, terrain)
    }

    pub(super) fn step(&mut self, grid: &Grid<'_>, terrain: &Terrain<'_>) {
        let Some(way) = self.entrant() else {
            return;
        };
        let is_pointless = match way {
            Way::Across => terrain.least_across > self.price.writes,
            Way::Down => false,
            Way::Mixed => terrain.regions.is_empty(),
        };
        if is_pointless {
            self.left -= 1;
            return;
        }
        let route = route(way, &self.area, terrain);
        let limit = self.price.writes + i32::from(way < self.winner);
        let Some(price) = self.pricing.step(&route, grid, &self.head, limit) else {
            return;
        };
        self.left -= 1;
        if price.writes < limit {
            self.winner = way;
            self.price = *price;
            // Nothing beats a single long run.
            let is_one_run = price.writes <= price.bytes + DEAREST_APPROACH && price.bytes >= 3;
            if way == Way::Across && is_one_run && grid.stride > 1 {
                self.left = 0;
            }
        }
        self.pricing = Pricing::default();
    }
}

fn route<'r>(way: Way, area: &'r Area, terrain: &Terrain<'r>) -> Route<'r> {
    let across = Route::over(area, Direction::Right, terrain.columns);
    match way {
        Way::Across => across,
        Way::Down => Route::over(area, Direction::Down, terrain.columns),
        Way::Mixed => Route {
            down: terrain.regions,
            ..across
        },
    }
}
