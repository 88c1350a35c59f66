//! Counts what each flush of a demo costs.

use std::cell::Cell;
use std::rc::Rc;

use lcdkit::font::Glyph;
use lcdkit::panel::{LineTest, Oscillator, Panel, Tile};
use lcdkit_sim::Sim;
use lcdkit_ui::Size;

#[derive(Debug, Default)]
pub struct Readings {
    /// Writes of the last flush that sent anything.
    pub last_flush: Cell<u64>,
    pub is_flushing: Cell<bool>,
}

/// A panel that marks each flush in the trace, and notes its writes.
pub struct Metered<P> {
    pub panel: P,
    pub sim: Sim,
    pub readings: Rc<Readings>,
}

impl<P: Panel> Panel for Metered<P> {
    type Error = P::Error;
    const CELLS: bool = P::CELLS;
    const MAX_HEIGHT: u32 = P::MAX_HEIGHT;

    fn extent(&self) -> Size {
        self.panel.extent()
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        self.panel.put_tile(tile);
    }

    fn put_cell(&mut self, column: usize, row: usize, character: char, glyph: Option<Glyph>) {
        self.panel.put_cell(column, row, character, glyph);
    }

    fn put_letter(&mut self, column: usize, row: usize, character: char, glyph: Glyph) {
        self.panel.put_letter(column, row, character, glyph);
    }

    fn has_script(&self) -> bool {
        self.panel.has_script()
    }

    fn put_code(&mut self, column: usize, row: usize, code: u8) {
        self.panel.put_code(column, row, code);
    }

    fn can_scroll(&self, dots: i32) -> bool {
        self.panel.can_scroll(dots)
    }

    fn scroll_gain(&self, tile: Tile<'_>, dots: i32) -> i32 {
        self.panel.scroll_gain(tile, dots)
    }

    fn scroll(&mut self, dots: i32) {
        self.panel.scroll(dots);
    }

    async fn present(&mut self) -> Result<(), P::Error> {
        self.sim.mark_flush();
        let before = self.sim.counts().writes;
        self.readings.is_flushing.set(true);
        let result = self.panel.present().await;
        self.readings.is_flushing.set(false);
        match self.sim.counts().writes - before {
            0 => {}
            writes => self.readings.last_flush.set(writes),
        }
        result
    }

    async fn heal(&mut self) -> Result<(), P::Error> {
        self.panel.heal().await
    }

    async fn test_lines(&mut self) -> Result<LineTest, P::Error> {
        self.panel.test_lines().await
    }

    async fn measure_clock(&mut self) -> Result<Option<Oscillator>, P::Error> {
        self.panel.measure_clock().await
    }
}
