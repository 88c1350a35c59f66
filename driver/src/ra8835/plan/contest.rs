//! Prices the ways over an area one after another, and keeps the cheapest.

use super::grid::{Area, Columns, Grid};
use super::price::{DEAREST_APPROACH, Price, Pricing};
use super::route::Route;
use crate::ra8835::head::{Direction, Head};

/// A way over an area. Of two that cost the same, the earlier one here wins.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Way {
    /// All along the rows.
    Across,
    /// All down the columns.
    Down,
    /// Some regions down, and the rest across.
    Mixed,
}

const WAYS: u8 = 3;

/// What the routes need to know besides their area.
pub(super) struct Terrain<'t> {
    /// No mark lies outside these.
    pub(super) columns: &'t Columns,
    /// The regions that [`Way::Mixed`] goes down. With none it is not priced.
    pub(super) regions: &'t [Area],
    /// [`Way::Across`] takes at least so many writes.
    pub(super) least_across: i32,
}

pub(super) struct Contest {
    is_ragged: bool,
    /// How many of the ways are done with.
    priced: u8,
    winner: Way,
    area: Area,
    /// That of the winner so far.
    pub(super) price: Price,
    pricing: Pricing,
}

impl Contest {
    pub(super) const START: Self = Self {
        is_ragged: false,
        priced: 0,
        winner: Way::Across,
        area: Area::EMPTY,
        price: Price::NOTHING,
        pricing: Pricing::START,
    };

    /// Begins afresh. `is_ragged` only decides what is priced first: many short runs are slow to price
    /// across and seldom cheapest so, and a way that comes later can be given up early.
    pub(super) fn begin(&mut self, area: Area, is_ragged: bool) {
        self.is_ragged = is_ragged;
        self.priced = 0;
        self.area = area;
        self.price.writes = i32::MAX / 2;
    }

    pub(super) fn is_ragged(&self) -> bool {
        self.is_ragged
    }

    /// The way that the next step prices, or `None` once the winner is known.
    pub(super) fn entrant(&self) -> Option<Way> {
        static ORDERS: [[Way; WAYS as usize]; 2] = [
            [Way::Across, Way::Mixed, Way::Down],
            [Way::Mixed, Way::Down, Way::Across],
        ];
        ORDERS[usize::from(self.is_ragged)]
            .get(usize::from(self.priced))
            .copied()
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

    pub(super) fn step(&mut self, grid: &Grid<'_>, terrain: &Terrain<'_>, head: &Head) {
        let Some(way) = self.entrant() else {
            return;
        };
        let is_pointless = match way {
            Way::Across => terrain.least_across > self.price.writes,
            Way::Down => false,
            Way::Mixed => terrain.regions.is_empty(),
        };
        if is_pointless {
            self.priced += 1;
            return;
        }
        let route = route(way, &self.area, terrain);
        let limit = self.price.writes + i32::from(way < self.winner);
        let Some(price) = self.pricing.step(&route, grid, head, limit) else {
            return;
        };
        self.priced += 1;
        if price.writes < limit {
            self.winner = way;
            self.price = *price;
            // Nothing beats a single long run.
            let is_one_run = price.writes <= price.bytes + DEAREST_APPROACH && price.bytes >= 3;
            if way == Way::Across && is_one_run && grid.stride > 1 {
                self.priced = WAYS;
            }
        }
        self.pricing = Pricing::START;
    }
}

// Saves flash: it has two callers.
#[inline(never)]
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
