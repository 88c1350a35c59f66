//! How the children of a group are measured and placed.

use embedded_graphics::geometry::Size;

use super::grid::GRIDS;
use super::layout::{Layout, Role};
use super::pass::{Pass, Row, covers_panel};
use super::{Group, Length, View, Widget};
use crate::area::{Area, length};

/// Stands in a scene's signature after a group.
const END_OF_GROUP: u32 = u32::MAX - 1;

/// What a group has for its next child.
struct Offer {
    /// To measure it in.
    room: Size,
    /// Its length along the group, unless that depends on it or on the others.
    fixed: Option<i32>,
    shares: Option<u8>,
    /// What it would like can have an effect. Measuring is most of a layout's time.
    heeds_size: bool,
}

impl View<'_> {
    #[inline(never)]
    pub(super) fn lay_out_child(&mut self, widget: &mut dyn Widget, length: Length) {
        if widget.node().hidden {
            if let Some(offer) = self.column().and_then(|_| self.offer(Length::Fit)) {
                self.allot(Size::zero(), &offer);
            }
            return;
        }
        let Some(offer) = self.offer(length) else {
            return;
        };
        let mut size = Size::zero();
        if offer.heeds_size {
            size = widget.measure(self.stage.theme, offer.room);
        }
        if let Some(area) = self.allot(size, &offer) {
            let area = if covers_panel(widget) {
                self.stage.screen
            } else {
                area
            };
            self.settle(widget, area);
        }
    }

    /// The next child's column, if it is in a row of a grid.
    fn column(&self) -> Option<u16> {
        let layout = self.layout.as_ref()?;
        (GRIDS.get() && layout.role == Role::RowOfGrid).then_some(layout.next)
    }

    /// There is one only in a pass that lays anything out.
    fn offer(&self, length: Length) -> Option<Offer> {
        let layout = self.layout.as_ref()?;
        let of_column = self.column().and_then(|column| self.columns.width(column));
        let fixed = of_column.or_else(|| length.fixed(self.stage.theme, layout.group.is_row));
        let room = layout.offer();
        let shares = length.shares().filter(|_| fixed.is_none());
        Some(Offer {
            room: fixed.map_or(room, |fixed| layout.with_length(room, fixed)),
            fixed,
            shares,
            heeds_size: !layout.is_for_placing
                || self.pass == Pass::Place && layout.group.align.is_some()
                || shares.is_none() && fixed.is_none(),
        })
    }

    /// Counts a child in, or returns its place.
    fn allot(&mut self, mut size: Size, offer: &Offer) -> Option<Area> {
        if let Some(fixed) = offer.fixed {
            size = self.layout.as_ref()?.with_length(size, fixed);
        }
        if let Some(column) = self.column() {
            self.columns.learn(column, length(size.width));
        }
        let layout = self.layout.as_mut()?;
        if let Pass::Place = self.pass {
            return Some(layout.place(size, offer.shares));
        }
        layout.count(size, offer.shares);
        None
    }

    /// Visits the children of a group, which with `columns` is a grid. Returns its place, if this pass
    /// gives it one.
    pub(super) fn nest(
        &mut self,
        group: Group,
        inset: (i32, i32),
        columns: Option<&[Length]>,
        children: &mut dyn FnMut(&mut View<'_>),
    ) -> Option<Area> {
        if self.layout.is_some() {
            return self.lay_out_group(group, inset, columns, children);
        }
        if self.pass == Pass::Survey {
            let outer = core::mem::replace(&mut self.is_nested, true);
            self.sign(group.fingerprint());
            children(self);
            self.sign(END_OF_GROUP);
            self.is_nested = outer;
        } else if self.row != Row::Passed {
            let is_banded = matches!(self.pass, Pass::Paint | Pass::FindDamage) && !self.has_strays;
            let is_even = is_banded && group.is_row && group.align.is_none();
            let outer = core::mem::replace(
                &mut self.row,
                if is_even { Row::Begun } else { Row::Visited },
            );
            children(self);
            self.row = outer;
        }
        None
    }

    #[inline(never)]
    fn lay_out_group(
        &mut self,
        group: Group,
        inset: (i32, i32),
        columns: Option<&[Length]>,
        children: &mut dyn FnMut(&mut View<'_>),
    ) -> Option<Area> {
        let role = match (columns, self.layout?.role) {
            (Some(_), _) => Role::Grid,
            (None, Role::Grid) if group.is_row => Role::RowOfGrid,
            _ => Role::Plain,
        };
        let grid = columns
            .filter(|_| GRIDS.get())
            .map(|columns| (group, columns));
        let (across, down) = self.stage.theme.space();
        let x = inset.0 + across * i32::from(group.padding);
        let y = inset.1 + down * i32::from(group.padding);
        let offer = self.offer(group.length)?;
        let Size { width, height } = offer.room;
        let room = Area::new(0, 0, length(width), length(height)).inset(x, y);
        let mut wanted = Size::zero();
        if offer.heeds_size {
            let outer = grid.map(|grid| self.enter_grid(grid, room, false, children));
            wanted = self.measure(group, role, room, children).wanted();
            self.columns = outer.unwrap_or(self.columns);
        }

        let margins = Size::new(2 * x as u32, 2 * y as u32);
        let area = self.allot(wanted.saturating_add(margins), &offer)?;
        let outer = grid.map(|grid| self.enter_grid(grid, area.inset(x, y), true, children));
        self.place(group, role, area.inset(x, y), children);
        self.columns = outer.unwrap_or(self.columns);
        Some(area)
    }

    pub(super) fn measure(
        &mut self,
        group: Group,
        role: Role,
        area: Area,
        children: &mut dyn FnMut(&mut View<'_>),
    ) -> Layout {
        self.count(Layout::new(group, role, self.stage.theme, area), children)
    }

    fn count(&mut self, mut layout: Layout, children: &mut dyn FnMut(&mut View<'_>)) -> Layout {
        if GRIDS.get() && layout.role == Role::RowOfGrid {
            layout.gap = self.columns.gap(layout.gap);
        }
        let outer = (
            core::mem::replace(&mut self.pass, Pass::Measure),
            self.layout.replace(layout),
        );
        children(self);
        let counted = self.layout.unwrap_or(layout);
        (self.pass, self.layout) = outer;
        counted
    }

    pub(super) fn place(
        &mut self,
        group: Group,
        role: Role,
        area: Area,
        children: &mut dyn FnMut(&mut View<'_>),
    ) {
        let mut layout = Layout::new(group, role, self.stage.theme, area);
        layout.is_for_placing = true;
        layout = self.count(layout, children);
        layout.share_out();
        let outer = self.layout.replace(layout);
        children(self);
        self.layout = outer;
    }

    pub(super) fn settle(&mut self, widget: &mut dyn Widget, area: Area) {
        let node = widget.node();
        if node.area != area {
            self.stage.damage.include(&node.area);
            self.stage.damage.include(&area);
            node.area = area;
        }
    }
}
