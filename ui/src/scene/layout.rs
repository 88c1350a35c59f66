//! Shares out the room of one row or column. embedded-layout places the rectangles.

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use embedded_layout::align::{Align as _, horizontal, vertical};

use super::Group;
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::Theme;

/// A group's children are first all counted in, and then placed in the same order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) group: Group,

    pub(super) gap: i32,
    /// The next child's place among them.
    pub(super) next: u16,
    /// The room that is not given out yet.
    free: Area,
    /// The length, gaps included, of the children that do not fill.
    fixed: i32,
    /// The length of all children, gaps included.
    wanted_length: i32,
    /// That of the broadest child.
    wanted_breadth: i32,
    /// Those counted so far, and none once the counting has ended.
    children: u16,
    /// The shares of the spare room that are not given out yet.
    shares: u16,
}

impl Layout {
    pub(super) fn new(group: Group, theme: &Theme, area: Area) -> Self {
        let step = if group.is_row {
            theme.gap_across()
        } else {
            theme.gap_down()
        };
        Self {
            group,
            gap: i32::from(group.gap) * step,
            next: 0,
            free: area,
            fixed: 0,
            wanted_length: 0,
            wanted_breadth: 0,
            children: 0,
            shares: 0,
        }
    }

    fn room(&self) -> Size {
        self.free.size()
    }

    /// The room to measure the next child in. In a row it is what the children so far have left,
    /// as a narrower child may be a taller one.
    pub(super) fn offer(&self) -> Size {
        let taken = if self.group.is_row && self.children > 0 {
            self.fixed.saturating_add(self.gap)
        } else {
            0
        };
        Size::new(
            (self.free.width() - taken).max(0) as u32,
            self.free.height() as u32,
        )
    }

    /// Swaps (width, height) to (length, breadth), and back.
    fn turned(&self, (first, second): (i32, i32)) -> (i32, i32) {
        if self.group.is_row {
            (first, second)
        } else {
            (second, first)
        }
    }

    fn sides(&self, size: Size) -> (i32, i32) {
        self.turned((length(size.width), length(size.height)))
    }

    /// `size` with its length along the group replaced.
    pub(super) fn with_length(&self, size: Size, long: i32) -> Size {
        let (width, height) = self.turned((long, self.sides(size).1));
        Size::new(width as u32, height as u32)
    }

    pub(super) fn count(&mut self, size: Size, shares: Option<u8>) {
        let (long, broad) = self.sides(size);
        let gap = if self.children > 0 { self.gap } else { 0 };
        self.children = self.children.saturating_add(1);
        self.next = self.children;
        self.shares = self.shares.saturating_add(shares.unwrap_or(0).into());
        self.fixed = self
            .fixed
            .saturating_add(gap + if shares.is_some() { 0 } else { long });
        self.wanted_length = self.wanted_length.saturating_add(gap + long);
        self.wanted_breadth = self.wanted_breadth.max(broad);
    }

    /// The size that the counted children would like together.
    pub(super) fn wanted(&self) -> Size {
        let (width, height) = self.turned((self.wanted_length, self.wanted_breadth));
        Size::new(width as u32, height as u32)
    }

    /// Ends the counting. From here on `fixed` is the spare room.
    pub(super) fn share_out(&mut self) {
        self.fixed = (self.sides(self.room()).0 - self.fixed).max(0);
        self.children = 0;
        self.next = 0;
    }

    /// The next child's place. What does not fit is cut off.
    pub(super) fn place(&mut self, size: Size, shares: Option<u8>) -> Area {
        let (mut long, mut broad) = self.sides(size);
        let (room_long, room_broad) = self.sides(self.room());
        self.next = self.next.saturating_add(1);
        if let Some(shares) = shares {
            long =
                self.fixed * i32::from(shares) / i32::from(self.shares.max(shares.into()).max(1));
            self.fixed -= long;
            self.shares = self.shares.saturating_sub(shares.into());
        }
        broad = if self.group.align.is_some() {
            broad.min(room_broad)
        } else {
            room_broad
        };
        let (width, height) = self.turned((long.min(room_long), broad));
        let child = Rectangle::new(Point::zero(), Size::new(width as u32, height as u32));
        let free = Rectangle::from(self.free);
        let placed = match (self.group.align.unwrap_or_default(), self.group.is_row) {
            (Align::Start, _) => child.align_to(&free, horizontal::Left, vertical::Top),
            (Align::Center, true) => child.align_to(&free, horizontal::Left, vertical::Center),
            (Align::End, true) => child.align_to(&free, horizontal::Left, vertical::Bottom),
            (Align::Center, false) => child.align_to(&free, horizontal::Center, vertical::Top),
            (Align::End, false) => child.align_to(&free, horizontal::Right, vertical::Top),
        };
        let area = Area::from(placed).intersection(self.free);
        let (x, y) = self.turned((long + self.gap, 0));
        self.free = self.free.moved(x, y).intersection(self.free);
        area
    }
}
