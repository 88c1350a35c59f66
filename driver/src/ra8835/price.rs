//! What a route costs in writes.

use core::ops::Range;

use super::head::{Head, Run};
use super::sweep::{Area, Grid, Place, Route, Step};
use crate::clock::Clock;

/// CSRDIR, CSRW with both bytes, and MWRITE.
pub(super) const DEAREST_APPROACH: u32 = 5;

#[derive(Clone, Copy)]
pub(super) struct Price {
    pub(super) writes: u32,
    pub(super) bytes: u32,
    pub(super) begin: Place,
}

impl Price {
    pub(super) const DEAREST: Self = Self {
        writes: u32::MAX / 2,
        bytes: 0,
        begin: Place::START,
    };
}

/// What `route` costs from `head`, begun at its best run. Gives up once that must reach `limit`.
pub(super) async fn price(
    route: &Route,
    grid: &Grid<'_, '_>,
    head: Head,
    limit: u32,
    clock: &mut Clock,
) -> Price {
    let mut pricing = Pricing {
        price: Price {
            writes: 0,
            bytes: 0,
            begin: Place::default(),
        },
        place: Place::default(),
        ends: None,
        best_later: i32::MAX / 2,
    };
    while pricing.advance(route, grid, head, limit) {
        clock.share().await;
    }
    pricing.finish(head, grid.stride as u16)
}

struct Pricing {
    price: Price,
    place: Place,
    /// The first run, and the cursor after the last.
    ends: Option<(Run, Head)>,
    /// The least that beginning at a later run adds, before the way back to the first.
    best_later: i32,
}

#[inline(always)]
fn cost(head: Head, run: Run, stride: u16) -> i32 {
    head.approach(run, stride).1.into()
}

impl Pricing {
    /// Prices a few more runs, and says whether there may be more.
    #[inline(never)]
    fn advance(&mut self, route: &Route, grid: &Grid<'_, '_>, head: Head, limit: u32) -> bool {
        let (stride, price) = (grid.stride as u16, &mut self.price);
        for _ in 0..if route.tallest_down() > 64 { 2 } else { 4 } {
            let before = self.place;
            if price.writes >= limit.saturating_add(DEAREST_APPROACH) {
                return false;
            }
            let run = match route.step(grid, &mut self.place) {
                Step::Done => return false,
                Step::Searching => continue,
                Step::Run(run) => run,
            };
            let after = Head::after(run, stride);
            if let Some((_, last)) = &mut self.ends {
                let gap = cost(core::mem::replace(last, after), run, stride);
                price.writes += gap as u32;
                // No approach costs less than nothing.
                if -gap < self.best_later && cost(head, run, stride) - gap < self.best_later {
                    (self.best_later, price.begin) = (cost(head, run, stride) - gap, before);
                }
            } else {
                self.ends = Some((run, after));
            }
            price.writes += u32::from(run.len);
            price.bytes += u32::from(run.len);
        }
        true
    }

    fn finish(self, head: Head, stride: u16) -> Price {
        let mut price = self.price;
        if let Some((first, last)) = self.ends {
            let (plain, wrapped) = (
                cost(head, first, stride),
                self.best_later + cost(last, first, stride),
            );
            if plain <= wrapped {
                price.begin = Place::default();
            }
            price.writes = price.writes.saturating_add_signed(plain.min(wrapped));
        }
        price
    }
}

/// Bounds on the prices of an area, which are far quicker to find than the prices.
pub(super) struct Bounds {
    /// Each mark, with up to three gaps after it.
    across: u32,
    /// Each mark, and a whole jump for each run down.
    down: u32,
}

impl Bounds {
    pub(super) async fn of(area: Area, grid: &Grid<'_, '_>, clock: &mut Clock) -> Self {
        let mut bounds = Self { across: 0, down: 0 };
        for top in (area.top..area.bottom).step_by(8) {
            bounds.add(area, top..area.bottom.min(top + 8), grid);
            clock.share().await;
        }
        bounds
    }

    pub(super) fn least_across(&self) -> u32 {
        // The last run has no gap, and beginning in the middle saves another.
        self.across.saturating_sub(2 * DEAREST_APPROACH)
    }

    pub(super) fn most_down(&self) -> u32 {
        self.down + DEAREST_APPROACH
    }

    #[inline(never)]
    fn add(&mut self, area: Area, rows: Range<u16>, grid: &Grid<'_, '_>) {
        for column in (area.left..area.right).step_by(24).map(usize::from) {
            let count = (usize::from(area.right) - column).min(24);
            let is_last = column + count == area.right.into();
            let reach = !(u32::MAX
                << (count
                    + if is_last {
                        (grid.stride - column - count).min(3)
                    } else {
                        0
                    }));
            let marks_of = |row: u16| {
                grid.shadow
                    .mark_bits(usize::from(row) * grid.stride + column, count)
            };
            let mut above = if rows.start > area.top {
                marks_of(rows.start - 1)
            } else {
                0
            };
            for marks in rows.clone().map(marks_of) {
                if marks != 0 {
                    let pairs = marks | marks << 1;
                    self.across += ((pairs | pairs << 2) & reach).count_ones();
                    self.down += marks.count_ones() + 4 * (marks & !above).count_ones();
                }
                above = marks;
            }
        }
    }
}
