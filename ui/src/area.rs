//! A compact rectangle whose arithmetic cannot overflow. What lies left of or above zero is cut off.

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

/// Far beyond any panel, and small enough that sums of many cannot overflow an `i32`.
const LIMIT: i32 = 16_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(4))] // Saves flash: it is copied by words.
pub(crate) struct Area {
    left: u16,
    top: u16,
    right: u16,
    bottom: u16,
}

/// A caller's length as a coordinate.
pub(crate) fn length(value: u32) -> i32 {
    value.min(LIMIT as u32) as i32
}

fn edge(value: i32) -> u16 {
    value.clamp(0, LIMIT) as u16
}

/// A caller's position as a coordinate.
pub(crate) fn position(value: i32) -> i32 {
    value.clamp(-LIMIT, LIMIT)
}

impl Area {
    pub(crate) const EMPTY: Self = Self {
        left: 0,
        top: 0,
        right: 0,
        bottom: 0,
    };
    pub(crate) const EVERYTHING: Self = Self {
        left: 0,
        top: 0,
        right: LIMIT as u16,
        bottom: LIMIT as u16,
    };

    pub(crate) fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self {
            left: edge(x),
            top: edge(y),
            right: edge(x.saturating_add(width.max(0))),
            bottom: edge(y.saturating_add(height.max(0))),
        }
    }

    /// All that is left of `right` between two heights of a widget.
    pub(crate) fn band(top: i32, bottom: i32, right: i32) -> Self {
        Self {
            right: right as u16,
            top: top.max(0) as u16,
            bottom: bottom.min(LIMIT) as u16,
            ..Self::EVERYTHING
        }
    }

    pub(crate) fn left(self) -> i32 {
        self.left.into()
    }

    pub(crate) fn top(self) -> i32 {
        self.top.into()
    }

    pub(crate) fn right(self) -> i32 {
        self.right.into()
    }

    pub(crate) fn bottom(self) -> i32 {
        self.bottom.into()
    }

    pub(crate) fn width(self) -> i32 {
        self.right() - self.left()
    }

    pub(crate) fn height(self) -> i32 {
        self.bottom() - self.top()
    }

    pub(crate) fn size(self) -> Size {
        Size::new(self.width() as u32, self.height() as u32)
    }

    #[inline(never)] // Saves flash.
    pub(crate) fn is_empty(&self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    pub(crate) fn moved(self, x: i32, y: i32) -> Self {
        Self::new(self.left() + x, self.top() + y, self.width(), self.height())
    }

    pub(crate) fn inset(self, x: i32, y: i32) -> Self {
        Self::new(
            self.left() + x,
            self.top() + y,
            self.width() - 2 * x,
            self.height() - 2 * y,
        )
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        let left = self.left.max(other.left);
        let top = self.top.max(other.top);
        Self {
            left,
            top,
            right: self.right.min(other.right).max(left),
            bottom: self.bottom.min(other.bottom).max(top),
        }
    }

    /// The part that lies on a `screen`, whose top left is zero. It may be empty the wrong way round.
    pub(crate) fn on(self, screen: Self) -> Self {
        Self {
            right: self.right.min(screen.right),
            bottom: self.bottom.min(screen.bottom),
            ..self
        }
    }

    /// The part from `y` down.
    pub(crate) fn below(self, y: i32) -> Self {
        Self {
            top: y.max(self.top()).min(self.bottom()) as u16,
            ..self
        }
    }

    /// The part from `x` to the right.
    pub(crate) fn right_of(self, x: i32) -> Self {
        Self {
            left: x.min(self.right()) as u16,
            ..self
        }
    }

    /// The part above `y`.
    pub(crate) fn above(self, y: i32) -> Self {
        Self {
            bottom: y.min(self.bottom()) as u16,
            ..self
        }
    }

    /// The whole blocks of 8x8 dots that hold its top left, at most `width` dots of them.
    pub(crate) fn first_tile(self, width: u16) -> Self {
        let left = self.left & !7;
        let top = self.top & !7;
        Self {
            left,
            top,
            right: ((self.right + 7) & !7).min(left + width),
            bottom: top + 8,
        }
    }

    /// Whether the two may share a dot. An empty area can give a false yes.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.top < other.bottom
            && other.top < self.bottom
            && self.left < other.right
            && other.left < self.right
    }

    /// Grows to hold `other` too.
    pub(crate) fn include(&mut self, other: &Self) {
        if self.is_empty() {
            *self = *other;
        } else if !other.is_empty() {
            self.left = self.left.min(other.left);
            self.top = self.top.min(other.top);
            self.right = self.right.max(other.right);
            self.bottom = self.bottom.max(other.bottom);
        }
    }
}

impl From<Rectangle> for Area {
    fn from(Rectangle { top_left, size }: Rectangle) -> Self {
        let side = |value: u32| value.min(i32::MAX as u32) as i32;
        Self::new(top_left.x, top_left.y, side(size.width), side(size.height))
    }
}

impl From<Area> for Rectangle {
    fn from(area: Area) -> Self {
        Self::new(Point::new(area.left(), area.top()), area.size())
    }
}
