//! An editor's value at the right of its room, shortened round the part in edit if it must be.

use core::ops::Range;

use super::{Line, Surface, Writing};

/// The two cells that mark what is in edit.
pub(crate) const BRACKETS: i32 = 2;

pub(crate) struct Value<'v, 'l> {
    pub(crate) measured: &'v Line<'l>,
    pub(crate) brackets: bool,
    /// Where its room ends. That begins at 0.
    pub(crate) right: i32,
}

impl Value<'_, '_> {
    /// Where it would begin to end with its room.
    fn flush_right(&self) -> i32 {
        self.right - self.measured.x - if self.brackets { BRACKETS } else { 0 }
    }

    /// Where it begins. Too long a value begins at `start`, or moves left until its part shows.
    pub(crate) fn left(&self, start: i32) -> i32 {
        let x = self.flush_right();
        let after_part = self.measured.x - self.measured.part_right;
        match (x, self.measured.has_part()) {
            (0.., _) => x,
            (_, true) => {
                (x + (after_part - self.measured.style().sizes().symbol_width()).max(0)).min(0)
            }
            (_, false) => start,
        }
    }

    /// Paints `text` from `x`, with an ellipsis at each end that is cut, unless it `moves`. Returns
    /// the columns of what is in edit.
    pub(crate) fn paint(
        &self,
        surface: &mut Surface<'_>,
        x: i32,
        text: &(impl Writing + ?Sized),
        moves: bool,
    ) -> Range<i32> {
        let mut line = Line::new(surface.style());
        let has_part = self.measured.has_part();
        line.paint_on(surface);
        if has_part && x < 0 {
            line.symbol('…');
            line.start = line.x;
        }
        let is_cut = x > self.flush_right() && !moves;
        if is_cut {
            line.limit = self.right - self.measured.style().sizes().symbol_width();
        }
        line.x = x;
        line.brackets = self.brackets;
        // With no part of its own, the whole value is the part.
        if !has_part {
            line.begin_part();
        }
        text.write(&mut line);
        if is_cut {
            line.end_in_ellipsis();
        }
        if !has_part {
            line.end_part();
        }
        line.part_left..line.part_right
    }
}
