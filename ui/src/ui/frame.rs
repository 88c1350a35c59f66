//! Paints one frame on a panel, a tile at a time.

use lcdkit::panel::{Panel, Tile};

use crate::area::Area;
use crate::paint::{CellSink, Ink, Surface, TILE_BLOCKS, TileSink};
use crate::scene::{Scene, Stage};

/// What the instructions of a hardware scroll cost at most.
const SCROLL_COST: i32 = 6;

const TILE_HEIGHT: i32 = 8;

/// Taller than any panel. Cells are few, so all their damage is painted at once.
const ONE_BAND: i32 = 1 << 14;

/// How far a frame has got.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) has_painted: bool,
    /// While this is not 0, the tiles are only priced, with and without scrolling by so much.
    scroll: i16,
    gain: i32,
    /// What is left of the band that is being painted.
    band: Area,
}

impl Progress {
    pub(super) fn begin<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
    ) {
        let scroll = stage.prepare(scene);
        if P::CELLS {
            let damage = stage.next_band(scene, 0, ONE_BAND);
            self.has_painted = !damage.is_empty();
            if self.has_painted {
                let mut sink = CellSink(panel);
                let mut blank = Surface::new(&mut sink, stage.theme, stage.screen, damage);
                blank.rect(0, 0, blank.width(), blank.height(), Ink::Off);
                stage.paint(scene, &mut sink, damage);
                stage.next_band(scene, ONE_BAND, ONE_BAND);
            }
        } else {
            if scroll != 0 && panel.can_scroll(scroll.into()) {
                self.scroll = scroll;
            }
            self.next_band(panel, stage, scene, 0);
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.band.is_empty()
    }

    fn next_band<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
        mut top: i32,
    ) {
        if self.scroll != 0 {
            self.band = stage.screen.below(top);
            if !self.is_done() {
                return;
            }
            if self.gain > SCROLL_COST {
                panel.scroll(self.scroll.into());
                stage.damage = stage.screen;
            }
            (self.scroll, top) = (0, 0);
        }
        self.band = stage.next_band(scene, top, TILE_HEIGHT);
    }

    /// The tile lives only here, on the stack, and so is no part of any future.
    #[inline(never)]
    pub(super) fn paint_tile<P: Panel>(
        &mut self,
        panel: &mut P,
        stage: &mut Stage,
        scene: &mut (impl Scene + ?Sized),
    ) {
        let area = self.band.first_tile(8 * TILE_BLOCKS as u16);
        let mut sink = TileSink {
            left: area.left(),
            columns: [0; 8 * TILE_BLOCKS],
        };
        stage.paint(scene, &mut sink, area);
        let painted = sink
            .columns
            .get(..area.width() as usize)
            .unwrap_or_default();
        let (column, row) = (area.left() as usize / 8, area.top() as usize / 8);
        let tile = Tile::new(column, row, painted.as_chunks().0);
        if self.scroll != 0 {
            self.gain += panel.scroll_gain(tile, self.scroll.into());
        } else {
            panel.put_tile(tile);
            self.has_painted = true;
        }
        self.band = self.band.right_of(area.right());
        if self.is_done() {
            self.next_band(panel, stage, scene, area.bottom());
        }
    }
}
