//! Chooses the route that takes the fewest writes, for a small change. Knows no bus.
//!
//! Three routes are priced exactly: all along the rows, all down the columns, and each region in
//! its own cheaper direction. Each may begin at any of its runs and wrap round, which lets it start
//! where the cursor stands. A region is a group of changed bytes with clear rows and columns round it.

use super::head::{Direction, Head, Run};
use super::rough::STRETCH;
use super::sweep::{Area, Columns, Grid, Place, Route, Step};
use crate::clock::Clock;
use crate::shadow::Shadow;

/// Across a gap of this many columns a jump is as cheap as writing through.
const REGION_GAP: usize = 3;

/// CSRDIR, CSRW with both bytes, and MWRITE.
const DEAREST_APPROACH: u32 = 5;

#[derive(Debug, Default)]
pub(super) struct Plan {
    route: Route,
    columns: Columns,
    place: Place,
    /// The route was begun in its middle, and its beginning is still to do.
    wraps: bool,
}

#[derive(Clone, Copy)]
struct Price {
    writes: u32,
    bytes: u32,
    begin: Place,
}

impl Plan {
    /// Plans a flush. The clock only decides when other tasks get a turn.
    pub(super) async fn make(
        &mut self,
        shadow: &Shadow<'_>,
        stride: usize,
        head: Head,
        clock: &mut Clock,
    ) {
        let bounds = shadow.bounds();
        let whole = Area {
            left: 0,
            right: stride as u8,
            top: (bounds.start / stride) as u16,
            bottom: bounds.end.div_ceil(stride) as u16,
        };
        self.route = Route::new(whole, Direction::Right);
        let mut best = price(
            &self.route,
            &Grid {
                shadow,
                stride,
                columns: &self.columns,
            },
            head,
            u32::MAX,
            clock,
        )
        .await;
        // Nothing beats a single long run.
        if best.writes > best.bytes + DEAREST_APPROACH || best.bytes < 3 || stride == 1 {
            let mixed = self.survey(shadow, stride, whole, clock).await;
            let grid = Grid {
                shadow,
                stride,
                columns: &self.columns,
            };
            for route in [Some(Route::new(whole, Direction::Down)), mixed]
                .into_iter()
                .flatten()
            {
                let other = price(&route, &grid, head, best.writes, clock).await;
                if other.writes < best.writes {
                    (best, self.route) = (other, route);
                }
            }
        }
        (self.place, self.wraps) = (best.begin, best.begin != Place::default());
    }

    /// Notes the changed columns, and returns the mixed route if it differs from the other two.
    async fn survey(
        &mut self,
        shadow: &Shadow<'_>,
        stride: usize,
        whole: Area,
        clock: &mut Clock,
    ) -> Option<Route> {
        let mut mixed = Route::new(whole, Direction::Right);
        let (mut index, end) = (shadow.bounds().start, shadow.bounds().end);
        let mut regions = 0;
        loop {
            clock.share().await;
            let searched = end.min(index + STRETCH);
            index = shadow.find(index..searched, true);
            if index == end {
                return (regions > 1 && mixed.goes_down()).then_some(mixed);
            } else if index == searched {
                continue;
            }
            // A band: rows with marks, one after another.
            let (top, mut band) = (index / stride, Columns::default());
            let mut row = top;
            while self.add_row(shadow, row * stride..end.min((row + 1) * stride), &mut band) {
                row += 1;
                clock.share().await;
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
                if !is_alone
                    && row - top > 1
                    && prefers_down(
                        area,
                        &Grid {
                            shadow,
                            stride,
                            columns: &band,
                        },
                        clock,
                    )
                    .await
                {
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
        let mut stop = row.start;
        loop {
            let start = shadow.find(stop..row.end, true);
            if start >= row.end {
                return stop != row.start;
            }
            stop = shadow.find(start..row.end, false);
            band.add(start - row.start..stop - row.start);
            self.columns.add(start - row.start..stop - row.start);
        }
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
    let across = price(
        &Route::new(area, Direction::Right),
        grid,
        Head::default(),
        u32::MAX,
        clock,
    )
    .await
    .writes;
    price(
        &Route::new(area, Direction::Down),
        grid,
        Head::default(),
        across,
        clock,
    )
    .await
    .writes
        < across
}

/// What `route` costs from `head`, begun at its best run. Gives up once that must reach `limit`.
async fn price(
    route: &Route,
    grid: &Grid<'_, '_>,
    head: Head,
    limit: u32,
    clock: &mut Clock,
) -> Price {
    let stride = grid.stride as u16;
    let cost = |head: Head, run: Run| i32::from(head.approach(run, stride).1);
    let mut price = Price {
        writes: 0,
        bytes: 0,
        begin: Place::default(),
    };
    let (mut place, mut ends) = (Place::default(), None);
    // The least that beginning at a later run adds, before the way back to the first.
    let mut best_later = i32::MAX / 2;
    while price.writes < limit.saturating_add(DEAREST_APPROACH) {
        let before = place;
        match route.step(grid, &mut place) {
            Step::Done => break,
            Step::Searching => {}
            Step::Run(run) => {
                let (first, last) = ends.get_or_insert((run, head));
                if *first != run {
                    let gap = cost(*last, run);
                    price.writes += gap as u32;
                    if cost(head, run) - gap < best_later {
                        (best_later, price.begin) = (cost(head, run) - gap, before);
                    }
                }
                *last = Head::after(run, stride);
                price.writes += u32::from(run.len);
                price.bytes += u32::from(run.len);
            }
        }
        clock.share().await;
    }
    if let Some((first, last)) = ends {
        let (plain, wrapped) = (cost(head, first), best_later + cost(last, first));
        if plain <= wrapped {
            price.begin = Place::default();
        }
        price.writes = price.writes.saturating_add_signed(plain.min(wrapped));
    }
    price
}
