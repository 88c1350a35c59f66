//! Chooses the route that takes the fewest writes, where there is time for that. Knows no bus.
//!
//! Three routes are priced exactly: all along the rows, all down the columns, and each region in
//! its own cheaper direction. Each may begin at any of its runs and wrap round, which lets it start
//! where the cursor stands. A region is a group of changed bytes with clear rows and columns round it.

use super::head::{Direction, Head};
use super::price::{Bounds, DEAREST_APPROACH, Price, price};
use super::rough::STRETCH;
use super::sweep::{Area, Columns, Grid, Place, Route, Step};
use crate::clock::Clock;
use crate::shadow::Shadow;

/// Across a gap of this many columns a jump is as cheap as writing through.
const REGION_GAP: usize = 3;

#[derive(Debug, Default)]
pub(super) struct Plan {
    route: Route,
    columns: Columns,
    place: Place,
    /// The route was begun in its middle, and its beginning is still to do.
    wraps: bool,
    /// Going across takes at least so many writes, by what the survey has seen.
    least_across: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    AcrossFirst,
    Mixed,
    Down,
    AcrossLast,
}

impl Attempt {
    fn next(self) -> Option<Self> {
        match self {
            Self::AcrossFirst => Some(Self::Mixed),
            Self::Mixed => Some(Self::Down),
            Self::Down => Some(Self::AcrossLast),
            Self::AcrossLast => None,
        }
    }
}

impl Plan {
    /// Plans a flush. The clock only decides when other tasks get a turn, and `is_ragged` only what is
    /// priced first: many short runs are slow to price across, and seldom cheapest so.
    pub(super) async fn make(
        &mut self,
        shadow: &Shadow<'_>,
        stride: usize,
        head: Head,
        is_ragged: bool,
        clock: &mut Clock,
    ) {
        let bounds = shadow.bounds();
        let whole = Area {
            left: 0,
            right: stride as u8,
            top: (bounds.start / stride) as u16,
            bottom: bounds.end.div_ceil(stride) as u16,
        };
        let mut best = Price::DEAREST;
        // Across wins a tie, and then down.
        let mut next = Some(Attempt::AcrossFirst);
        while let Some(attempt) = next {
            next = attempt.next();
            let (wins_tie, direction) = match attempt {
                Attempt::AcrossFirst if !is_ragged => (true, Direction::Right),
                Attempt::AcrossLast if is_ragged && self.least_across <= best.writes => {
                    (true, Direction::Right)
                }
                // Nothing beats a single long run.
                Attempt::Mixed
                    if best.writes <= best.bytes + DEAREST_APPROACH
                        && best.bytes >= 3
                        && stride > 1 =>
                {
                    break;
                }
                Attempt::Mixed => (false, Direction::Right),
                Attempt::Down => (self.route.goes_down(), Direction::Down),
                _ => continue,
            };
            let mut route = Route::new(whole, direction);
            if attempt == Attempt::Mixed
                && !self
                    .survey(shadow, stride, &mut route, is_ragged, clock)
                    .await
            {
                continue;
            }
            let (grid, limit) = (
                Grid {
                    shadow,
                    stride,
                    columns: &self.columns,
                },
                best.writes + u32::from(wins_tie),
            );
            let own = price(&route, &grid, head, limit, clock).await;
            if own.writes < limit {
                (best, self.route) = (own, route);
            }
        }
        (self.place, self.wraps) = (best.begin, best.begin != Place::default());
    }

    /// Notes the changed columns, and makes `mixed` go down wherever that is cheaper. Says whether it
    /// then differs from the other two routes.
    async fn survey(
        &mut self,
        shadow: &Shadow<'_>,
        stride: usize,
        mixed: &mut Route,
        is_ragged: bool,
        clock: &mut Clock,
    ) -> bool {
        let (mut index, end) = (shadow.bounds().start, shadow.bounds().end);
        let mut regions = 0;
        loop {
            clock.share().await;
            let searched = end.min(index + STRETCH);
            index = shadow.find(index..searched, true);
            if index == end {
                return regions > 1 && mixed.goes_down();
            } else if index == searched {
                continue;
            }
            // A band: rows with marks, one after another.
            let (top, mut band) = (index / stride, Columns::default());
            let mut row = top;
            while self.add_row(shadow, row * stride..end.min((row + 1) * stride), &mut band) {
                row += 1;
                if row % 8 == 0 {
                    clock.share().await;
                }
            }
            index = row * stride;
            let mut right = 0;
            while let Some(left) = (right..stride).find(|&column| band.has(column)) {
                right = left + 1;
                while let Some(column) =
                    (right..stride.min(right + REGION_GAP)).find(|&column| band.has(column))
                {
                    right = column + 1;
                }
                let area = Area {
                    left: left as u8,
                    right: right as u8,
                    top: top as u16,
                    bottom: row as u16,
                };
                regions += 1;
                clock.share().await;
                let is_alone =
                    regions == 1 && index >= end && !(right..stride).any(|column| band.has(column));
                if is_alone || row - top == 1 {
                    continue;
                }
                let grid = Grid {
                    shadow,
                    stride,
                    columns: &band,
                };
                let is_clear = is_ragged && {
                    let bounds = Bounds::of(area, &grid, clock).await;
                    self.least_across += bounds.least_across();
                    bounds.most_down() < bounds.least_across()
                };
                if is_clear || prefers_down(area, &grid, clock).await {
                    mixed.add_down(area);
                }
            }
        }
    }

    /// Adds the marked columns of a row to `band` and to the plan's, and says if there were any.
    fn add_row(
        &mut self,
        shadow: &Shadow<'_>,
        row: core::ops::Range<usize>,
        band: &mut Columns,
    ) -> bool {
        let mut any = 0;
        for column in (0..row.len()).step_by(16) {
            let marks = shadow.mark_bits(row.start + column, (row.len() - column).min(16));
            band.add(column, marks);
            self.columns.add(column, marks);
            any |= marks;
        }
        any != 0
    }

    /// The next piece of the plan. Runs that have been sent must be unmarked.
    pub(super) fn step(&mut self, shadow: &Shadow<'_>, stride: usize) -> Step {
        match self.route.step(
            &Grid {
                shadow,
                stride,
                columns: &self.columns,
            },
            &mut self.place,
        ) {
            Step::Done if self.wraps => {
                (self.place, self.wraps) = (Place::default(), false);
                Step::Searching
            }
            step => step,
        }
    }
}

async fn prefers_down(area: Area, grid: &Grid<'_, '_>, clock: &mut Clock) -> bool {
    let mut route = Route::new(area, Direction::Right);
    let across = price(&route, grid, Head::default(), u32::MAX, clock)
        .await
        .writes;
    route = Route::new(area, Direction::Down);
    price(&route, grid, Head::default(), across, clock)
        .await
        .writes
        < across
}
