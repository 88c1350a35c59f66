//! Paints one frame on a panel, a tile or a row of cells at a time.

use lcdkit::panel::{Panel, Tile};

use crate::area::Area;
use crate::paint::{CellSink, Ink, Surface, TILE_BLOCKS, TileSink};
use crate::scene::{Preparation, Scene, Stage};

/// What the instructions of a hardware scroll cost at most.
const SCROLL_COST: i16 = 6;

const TILE_HEIGHT: i32 = 8;

/// How far a frame has got.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) has_painted: bool,
    is_prepared: bool,
    gain: i16,
    /// While its `scrolled` is not 0, the tiles are only priced, with and without scrolling by so much.
    frame: Preparation,
    /// What is left of the band that is being painted.
    band: Area,
}

impl Progress {
    /// Does the next piece of work, and says whether there was any.
    pub(super) fn step<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
    ) -> bool {
        let painted = if !self.is_prepared {
            self.is_prepared = stage.prepare(scene, &mut self.frame);
            if !self.is_prepared {
                return true;
            }
            if !P::CELLS && !panel.can_scroll(self.frame.scrolled.into()) {
                self.frame.scrolled = 0;
            }
            0
        } else if self.band.is_empty() {
            return false;
        } else if P::CELLS {
            self.paint_row(panel, stage, scene)
        } else {
            self.paint_tile(panel, stage, scene)
        };
        if P::CELLS {
            self.band = stage.next_band(scene, painted, 1);
        } else if self.band.is_empty() {
            self.next_band(panel, stage, scene, painted);
        }
        true
    }

    fn next_band<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
        mut top: i32,
    ) {
        if self.frame.scrolled != 0 {
            self.band = stage.screen.area.below(top);
            if !self.band.is_empty() {
                return;
            }
            if self.gain > SCROLL_COST {
                panel.scroll(self.frame.scrolled.into());
                stage.damage = stage.screen.area;
            }
            self.frame.scrolled = 0;
            top = 0;
        }
        self.band = stage.next_band(scene, top, TILE_HEIGHT);
    }

    /// Paints the band's first row of cells, and returns its bottom.
    fn paint_row<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
    ) -> i32 {
        let row = self.band.above(self.band.top() + 1);
        let mut sink = CellSink(panel);
        let mut blank = Surface::new(&mut sink, &stage.screen.style, stage.screen.area, row);
        blank.rect(0, 0, blank.width(), blank.height(), Ink::Off);
        stage.paint(scene, &mut sink, row);
        self.has_painted = true;
        row.bottom()
    }

    /// Paints the band's first tile, and returns its bottom. The tile lives only here, on the stack,
    /// and so is no part of any future.
    #[inline(never)] // Saves flash.
    fn paint_tile<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
    ) -> i32 {
        let area = self.band.first_tile(8 * u16::from(self.frame.tile_blocks));
        let mut sink = TileSink {
            left: area.left(),
            columns: [0; 8 * TILE_BLOCKS],
        };
        stage.paint(scene, &mut sink, area);
        let painted = sink
            .columns
            .get(..area.width() as usize)
            .unwrap_or_default();
        let column = area.left() as usize / 8;
        let row = area.top() as usize / 8;
        let tile = Tile::new(column, row, painted.as_chunks().0);
        if self.frame.scrolled != 0 {
            // No frame costs so many writes that this wraps.
            self.gain = self
                .gain
                .wrapping_add(panel.scroll_gain(tile, self.frame.scrolled.into()) as i16);
        } else {
            panel.put_tile(tile);
            self.has_painted = true;
        }
        self.band = self.band.right_of(area.right());
        area.bottom()
    }
}
