//! Slanted lines.

use embedded_graphics::geometry::Point;

use crate::paint::{Ink, Surface};

/// How a line is broken, to tell it from others in one colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pattern {
    /// Not at all.
    #[default]
    Solid,
    /// Into dots.
    Dotted,
    /// Into dashes.
    Dashed,
    /// Into dashes and dots in turn.
    DashDot,
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    /// 1 or 2.
    pub(super) width: i32,
    pub(super) pattern: Pattern,
}

impl Pen {
    /// The pattern is fixed to the surface, so that a line that grows does not change where it has been.
    fn is_down(self, along: i32) -> bool {
        let bits: u8 = match self.pattern {
            Pattern::Solid => 0xFF,
            Pattern::Dotted => 0b0101_0101,
            Pattern::Dashed => 0b0001_1111,
            Pattern::DashDot => 0b0010_1111,
        };
        along & (self.width - 1) == 0 && bits >> (along >> (self.width - 1) & 7) & 1 != 0
    }

    pub(super) fn dot(self, surface: &mut Surface<'_>, x: i32, y: i32) {
        surface.rect(x, y, self.width, self.width, Ink::On);
    }

    pub(super) fn line(self, surface: &mut Surface<'_>, from: Point, to: Point) {
        let (from, to) = if from.x <= to.x {
            (from, to)
        } else {
            (to, from)
        };
        let window = surface.window();
        let run = to.x - from.x;
        let rows = |a: i32, b: i32| {
            a.min(b).max(window.top() + 1 - self.width)..(a.max(b) + 1).min(window.bottom())
        };
        if rows(from.y, to.y).is_empty() {
            return;
        }
        // In 256ths of a dot for each column.
        let slope = if run > 1 {
            ((to.y - from.y) << 8) / run
        } else {
            (to.y - from.y) << 8
        };
        let is_steep = slope.abs() > 256 || run == 0;
        let level = |halves: i32| match halves {
            ..=0 => from.y,
            _ if halves >= 2 * run => to.y,
            _ => from.y + ((slope * halves + 256) >> 9),
        };
        for x in from.x.max(window.left() + 1 - self.width)..(to.x + 1).min(window.right()) {
            let halves = 2 * (x - from.x);
            // A steep line fills its column up to where it leaves for the next.
            let rows = match is_steep {
                true if x == to.x => rows(level(halves - 1), to.y),
                true => rows(level(halves - 1), level(halves + 1) - slope.signum()),
                false => rows(level(halves), level(halves)),
            };
            if self.pattern == Pattern::Solid && !rows.is_empty() {
                surface.rect(
                    x,
                    rows.start,
                    self.width,
                    rows.end - rows.start + self.width - 1,
                    Ink::On,
                );
                continue;
            }
            // The tip of a peak is never left out.
            let is_tip = |y: i32| is_steep && (x, y) == (to.x, to.y) && slope.abs() > 1024;
            for y in rows.filter(|&y| self.is_down(if is_steep { y } else { x }) || is_tip(y)) {
                self.dot(surface, x, y);
            }
        }
    }
}
