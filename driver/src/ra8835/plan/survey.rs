//! Finds the changed columns, and the regions that are cheaper down than across.
//!
//! A region is a group of changed bytes with clear rows and columns round it.

use super::band::Band;
use super::bounds::Bounds;
use super::contest::{Contest, Terrain, Way};
use super::grid::{Area, Columns, Grid};
use crate::ra8835::head::Head;

/// Across a gap of this many columns a jump is as cheap as writing through.
const REGION_GAP: usize = 3;

/// How many separate regions of one flush can go down their columns.
const MOST_REGIONS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Task {
    FindBand,
    GrowBand,
    FindRegion,
    BoundRegion,
    PriceRegion,
    Done,
}

// Saves flash: in this order the small fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub(super) struct Survey {
    task: Task,
    has_found_region: bool,
    /// How many regions go down.
    downs: u8,
    /// The first column of the band that is in no region yet.
    column: u16,
    /// Going across takes at least so many writes.
    least_across: i32,
    bounds: Bounds,
    /// It also holds the region that is being looked at.
    contest: Contest,
    columns: Columns,
    down: [Area; MOST_REGIONS],
}

impl Survey {
    pub(super) const START: Self = Self {
        task: Task::FindBand,
        has_found_region: false,
        downs: 0,
        column: 0,
        least_across: 0,
        bounds: Bounds::START,
        contest: Contest::START,
        columns: Columns::EMPTY,
        down: [Area::EMPTY; MOST_REGIONS],
    };

    pub(super) fn is_done(&self) -> bool {
        self.task == Task::Done
    }

    /// What has been found so far.
    pub(super) fn terrain(&self) -> Terrain<'_> {
        Terrain {
            columns: &self.columns,
            regions: self.down.get(..self.downs.into()).unwrap_or(&self.down),
            least_across: self.least_across,
        }
    }

    // Saves flash: its fields then lie within reach of a small core's shortest instructions.
    #[inline(never)]
    pub(super) fn step(&mut self, grid: &Grid<'_>, band: &mut Band, is_ragged: bool) {
        match self.task {
            Task::FindBand => self.find_band(grid, band),
            Task::GrowBand => self.grow_band(grid, band),
            Task::FindRegion => self.find_region(grid, band, is_ragged),
            Task::BoundRegion => self.bound_region(grid),
            Task::PriceRegion => self.price_region(grid, band),
            Task::Done => {}
        }
    }

    fn find_band(&mut self, grid: &Grid<'_>, band: &mut Band) {
        if band.seek(grid) {
            self.task = Task::GrowBand;
        } else if band.is_last(grid) {
            self.task = Task::Done;
        }
    }

    fn grow_band(&mut self, grid: &Grid<'_>, band: &mut Band) {
        if band.grow(grid, usize::MAX) {
            self.columns.add_all(&band.columns);
            self.column = 0;
            self.task = Task::FindRegion;
        }
    }

    fn find_region(&mut self, grid: &Grid<'_>, band: &Band, is_ragged: bool) {
        let next_marked = |column| band.columns.find(column..grid.stride);
        let left = next_marked(self.column.into());
        if left == grid.stride {
            self.task = Task::FindBand;
            return;
        }
        let mut right = left;
        let mut next = left;
        while next < grid.stride && next < right + REGION_GAP {
            right = next + 1;
            next = next_marked(right);
        }
        self.column = next as u16;

        // The only region is priced as the whole change, and a single row is never cheaper down.
        let is_last = next == grid.stride && band.is_last(grid);
        let is_alone = is_last && !self.has_found_region;
        self.has_found_region = true;
        if !is_alone && band.area.height() > 1 {
            let region = Area::new(left..right, band.area.rows());
            self.contest.begin(region, is_ragged);
            self.bounds = Bounds::START;
            self.task = if is_ragged {
                Task::BoundRegion
            } else {
                Task::PriceRegion
            };
        }
    }

    /// Many short runs are slow to price, and the bounds often decide.
    fn bound_region(&mut self, grid: &Grid<'_>) {
        if self.bounds.step(grid, &self.contest.area()) {
            self.least_across += self.bounds.least_across();
            if self.bounds.most_down() < self.bounds.least_across() {
                self.end_region(Way::Down);
            } else {
                self.task = Task::PriceRegion;
            }
        }
    }

    fn price_region(&mut self, grid: &Grid<'_>, band: &Band) {
        let terrain = Terrain {
            columns: &band.columns,
            regions: &[],
            least_across: self.bounds.least_across(),
        };
        self.contest.step(grid, &terrain, &Head::UNKNOWN);
        if self.contest.entrant().is_none() {
            self.end_region(self.contest.winner());
        }
    }

    fn end_region(&mut self, way: Way) {
        if way == Way::Down
            && let Some(slot) = self.down.get_mut(usize::from(self.downs))
        {
            *slot = self.contest.area();
            self.downs += 1;
        }
        self.task = Task::FindRegion;
    }
}
