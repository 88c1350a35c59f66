//! Takes what was drawn on the canvas into the copy, scrolling first if that is cheaper.

use super::shift::{Pair, Search, Step};
use super::{Canvas, Layout, Screen};
use crate::clock::Clock;

/// Bytes to compare between two looks at the clock, at most one row more.
const STRETCH: usize = 120;

impl<L: Layout> Screen<'_, L> {
    /// Makes the canvas show what the copy does.
    pub(super) fn begin_drawing(&mut self) {
        self.take_drawing = Some(|screen| screen.absorb_at_once());
        if core::mem::take(&mut self.canvas_is_stale)
            && let Some(mut canvas) = Canvas::<L>::new(self.spare, self.picture.size())
        {
            for row in 0..self.picture.rows() {
                self.picture
                    .read_row(&self.shadow, row, canvas.row_mut(row));
            }
        }
    }

    fn absorb_at_once(&mut self) {
        let mut row = 0;
        while self.take_stretch(&mut row) {}
    }

    pub(crate) async fn absorb(&mut self, clock: &mut Clock) {
        if self.canvas().is_none() || self.take_drawing.is_none() {
            return;
        }
        clock.open();
        if self.scrolls {
            let mut search = Search::new();
            while self.search(&mut search) {
                clock.share().await;
            }
        }
        let mut row = 0;
        while self.take_stretch(&mut row) {
            clock.share().await;
        }
        // Planning needs a whole turn.
        clock.keep_turn();
        clock.end_turn();
    }

    fn canvas(&mut self) -> Option<Canvas<'_, L>> {
        Canvas::new(self.spare, self.picture.size())
    }

    /// Goes on with the search, scrolls if it ends in that, and says whether there is more to do.
    fn search(&mut self, search: &mut Search) -> bool {
        let Some(mut canvas) = Canvas::new(self.spare, self.picture.size()) else {
            return false;
        };
        let mut pair = Pair {
            canvas: &mut canvas,
            picture: &self.picture,
            shadow: &self.shadow,
        };
        let Step::Done(better) = search.step(&mut pair) else {
            return true;
        };
        if let Some(top) = better {
            self.picture.set_top(top);
            (0..canvas.bands()).for_each(|band| canvas.set_drawn(band, true));
        }
        false
    }

    /// Takes some drawn rows from `row` on into the copy, and says whether there may be more.
    fn take_stretch(&mut self, row: &mut usize) -> bool {
        let Some(mut canvas) = Canvas::<L>::new(self.spare, self.picture.size()) else {
            return false;
        };
        let mut compared = 0;
        while compared < STRETCH && *row < self.picture.rows() {
            let band = *row * L::BYTE_HEIGHT / 8;
            let end = Canvas::<L>::rows_of(band).end;
            if canvas.is_drawn(band) {
                self.picture.put_line(&mut self.shadow, canvas.line(*row));
                *row += 1;
                compared += self.picture.stride();
                canvas.set_drawn(band, *row < end);
            } else {
                *row = end;
            }
        }
        *row < self.picture.rows()
    }
}
