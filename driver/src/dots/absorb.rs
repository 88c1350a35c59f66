//! Takes what was drawn on the canvas into the copy, scrolling first if that is cheaper.

use super::{Canvas, Layout, Screen, shift};
use crate::clock::Clock;

/// Bytes to compare between two looks at the clock, at most one row more.
pub(super) const STRETCH: usize = 160;

impl<L: Layout> Screen<'_, L> {
    /// Makes the canvas show what the copy does.
    #[cold]
    pub(super) fn begin_drawing(&mut self) {
        self.take_drawing = Some(|screen| screen.absorb_at_once());
        if core::mem::take(&mut self.canvas_is_stale)
            && let Some(mut canvas) = Canvas::<L>::new(self.spare, self.picture.size())
        {
            for row in 0..self.picture.rows() {
                self.picture.read_row(&self.shadow, row, canvas.row_mut(row));
            }
        }
    }

    fn absorb_at_once(&mut self) {
        let Some(mut canvas) = Canvas::<L>::new(self.spare, self.picture.size()) else {
            return;
        };
        for band in 0..canvas.bands() {
            for row in Canvas::<L>::rows_of(band).filter(|_| canvas.is_drawn(band)) {
                self.picture.put_line(&mut self.shadow, canvas.line(row));
            }
            canvas.set_drawn(band, false);
        }
    }

    pub(crate) async fn absorb(&mut self, clock: &mut Clock) {
        let Self {
            shadow,
            picture,
            spare,
            scrolls,
            ..
        } = self;
        let Some(mut canvas) = Canvas::<L>::new(spare, picture.size()) else {
            return;
        };
        clock.open();
        if *scrolls && let Some(top) = shift::better_top(&mut canvas, picture, shadow, clock).await {
            picture.set_top(top);
            (0..canvas.bands()).for_each(|band| canvas.set_drawn(band, true));
        }
        let mut compared = 0;
        for band in 0..canvas.bands() {
            if !canvas.is_drawn(band) {
                continue;
            }
            for row in Canvas::<L>::rows_of(band) {
                if compared >= STRETCH {
                    compared = 0;
                    clock.share().await;
                }
                picture.put_line(shadow, canvas.line(row));
                compared += picture.stride();
            }
            canvas.set_drawn(band, false);
        }
        // The bus takes over this turn, and gets no fresh one.
        clock.keep_turn();
    }
}
