//! Marks moments on spare pins, and stands in for the bus.

use core::convert::Infallible;
use core::future::poll_fn;
use core::pin::pin;

use embassy_rp::pac::SIO;
use lcdkit::bus::{Access, Bus, Wiring};
use lcdkit::font::Glyph;
use lcdkit::panel::{Panel, Tile};
use lcdkit_ui::Size;

use crate::steps::{POLL_GPIO, PRESENT_GPIO};

/// Sets a marker with one write.
#[inline(always)]
pub fn mark(gpio: u32, high: bool) {
    if high {
        SIO.gpio_out(0).value_set().write_value(1 << gpio);
    } else {
        SIO.gpio_out(0).value_clr().write_value(1 << gpio);
    }
}

/// Runs `task`, and marks each of its polls.
pub async fn mark_polls<T>(task: impl Future<Output = T>) -> T {
    let mut task = pin!(task);
    poll_fn(|context| {
        mark(POLL_GPIO, true);
        let progress = task.as_mut().poll(context);
        mark(POLL_GPIO, false);
        progress
    })
    .await
}

/// A bus whose writes and short waits take no time, which leaves the driver's own work.
pub struct Muted(pub Wiring);

impl Bus for Muted {
    type Error = Infallible;
    const READABLE: bool = false;

    fn wiring(&self) -> Wiring {
        self.0
    }

    async fn idle(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    async fn write(&mut self, access: Access<'_>, bytes: &[u8]) -> Result<(), Infallible> {
        // Lest the optimiser drop the work of choosing them.
        core::hint::black_box((&access, bytes));
        Ok(())
    }

    async fn reset(&mut self, _ns: u32) -> Result<bool, Infallible> {
        Ok(true)
    }

    fn spin(&mut self, _ns: u32) -> bool {
        true
    }
}

/// A panel that marks where painting ends and flushing begins.
pub struct Marked<P>(pub P);

impl<P: Panel> Panel for Marked<P> {
    type Error = P::Error;
    const CELLS: bool = P::CELLS;
    const MAX_HEIGHT: u32 = P::MAX_HEIGHT;

    fn extent(&self) -> Size {
        self.0.extent()
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        self.0.put_tile(tile);
    }

    fn put_cell(&mut self, column: usize, row: usize, character: char, glyph: Option<Glyph>) {
        self.0.put_cell(column, row, character, glyph);
    }

    fn put_letter(&mut self, column: usize, row: usize, character: char, glyph: Glyph) {
        self.0.put_letter(column, row, character, glyph);
    }

    fn has_script(&self) -> bool {
        self.0.has_script()
    }

    fn put_code(&mut self, column: usize, row: usize, code: u8) {
        self.0.put_code(column, row, code);
    }

    fn can_scroll(&self, dots: i32) -> bool {
        self.0.can_scroll(dots)
    }

    fn scroll_gain(&self, tile: Tile<'_>, dots: i32) -> i32 {
        self.0.scroll_gain(tile, dots)
    }

    fn scroll(&mut self, dots: i32) {
        self.0.scroll(dots);
    }

    async fn present(&mut self) -> Result<(), P::Error> {
        mark(PRESENT_GPIO, true);
        let result = self.0.present().await;
        mark(PRESENT_GPIO, false);
        result
    }
}
