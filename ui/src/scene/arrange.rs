//! The passes that measure and place the children of a group.

use embedded_graphics::geometry::Size;

use super::grid::GridRole;
use super::layout::Layout;
use super::pass::Pass;
use super::widget::covers_panel;
use super::{Group, Length, Screen, View, Widget};
use crate::align::Align;
use crate::area::{Area, length};

/// Why the children of a group are being visited.
enum Step<'a> {
    /// To find what they would like together, for the group's parent.
    Measure,
    /// To find the room that is left for those that fill.
    FindSpare,
    /// To give each its place. The old and the new place of one that moves become `damage`.
    Place { damage: &'a mut Area },
}

/// Takes the children of one group, for one step.
pub(super) struct Arranger<'a> {
    layout: &'a mut Layout,
    role: GridRole<'a>,
    step: Step<'a>,
}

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

/// What is inside a group or a grid.
pub(super) trait Contents {
    fn measure(&mut self, role: GridRole<'_>, room: Area) -> Size;
    fn place(&mut self, role: GridRole<'_>, area: Area, damage: &mut Area);
}

/// The contents of a plain row or column.
pub(super) struct Children<'c> {
    pub(super) screen: &'c Screen,
    pub(super) group: Group,
    pub(super) view: &'c mut dyn FnMut(&mut View<'_>),
}

impl Children<'_> {
    fn count(&mut self, mut role: GridRole<'_>, area: Area, step: Step<'_>) -> Layout {
        let mut layout = Layout::new(self.group, &self.screen.style.theme, area);
        if let GridRole::Row(columns) = &mut role {
            layout.gap = columns.gap(layout.gap);
        }
        self.visit(&mut layout, role, step);
        layout
    }

    fn visit<'a>(&mut self, layout: &'a mut Layout, role: GridRole<'a>, step: Step<'a>) {
        Pass::Layout(Arranger { layout, role, step }).run(self.screen, &mut *self.view);
    }
}

impl Contents for Children<'_> {
    fn measure(&mut self, role: GridRole<'_>, room: Area) -> Size {
        self.count(role, room, Step::Measure).wanted()
    }

    fn place(&mut self, mut role: GridRole<'_>, area: Area, damage: &mut Area) {
        let mut layout = self.count(role.reborrow(), area, Step::FindSpare);
        layout.share_out();
        self.visit(&mut layout, role, Step::Place { damage });
    }
}

impl Arranger<'_> {
    pub(super) fn add(&mut self, screen: &Screen, widget: &mut dyn Widget, length: Length) {
        if widget.node().hidden {
            // In a grid it leaves its place empty.
            if let GridRole::Row(_) = self.role {
                self.allot(Size::zero(), &self.offer(screen, Length::Fit));
            }
            return;
        }
        let offer = self.offer(screen, length);
        let size = if offer.heeds_size {
            widget.measure(&screen.style.theme, offer.room)
        } else {
            Size::zero()
        };
        if let Some(area) = self.allot(size, &offer) {
            let covers = covers_panel(widget);
            self.settle(widget, if covers { screen.area } else { area });
        }
    }

    /// Takes a child that is a group, and returns its place if this step gives it one. `steps` of the
    /// theme's gap are left free round its contents.
    pub(super) fn nest(
        &mut self,
        screen: &Screen,
        group: Group,
        steps: i32,
        contents: &mut dyn Contents,
    ) -> Option<Area> {
        let x = steps * screen.style.theme.gap_across();
        let y = steps * screen.style.theme.gap_down();
        let offer = self.offer(screen, group.length);
        let mut wanted = Size::zero();
        if offer.heeds_size {
            let room = Area::new(0, 0, length(offer.room.width), length(offer.room.height));
            wanted = contents.measure(self.role.of_child(group), room.inset(x, y));
        }
        let margins = Size::new(2 * x as u32, 2 * y as u32);
        let area = self.allot(wanted.saturating_add(margins), &offer)?;
        if let Step::Place { damage } = &mut self.step {
            contents.place(self.role.of_child(group), area.inset(x, y), damage);
        }
        Some(area)
    }

    /// Places a widget over the middle of the screen.
    pub(super) fn overlay(&mut self, screen: &Screen, widget: &mut dyn Widget) {
        if let Step::Place { .. } = self.step {
            let size = widget.measure(&screen.style.theme, screen.area.size());
            let width = length(size.width);
            let height = length(size.height);
            let x = Align::Center.offset(screen.area.width() - width);
            let y = Align::Center.offset(screen.area.height() - height);
            self.settle(
                widget,
                Area::new(x, y, width, height).intersection(screen.area),
            );
        }
    }

    pub(super) fn settle(&mut self, widget: &mut dyn Widget, area: Area) {
        let node = widget.node();
        if let Step::Place { damage } = &mut self.step
            && node.area != area
        {
            damage.include(&node.area);
            damage.include(&area);
            node.area = area;
        }
    }

    fn offer(&self, screen: &Screen, length: Length) -> Offer {
        let layout = &*self.layout;
        let of_column = match &self.role {
            GridRole::Row(columns) => columns.width(layout.next),
            _ => None,
        };
        let fixed = of_column.or_else(|| length.fixed(&screen.style.theme, layout.group.is_row));
        let room = layout.offer();
        let shares = length.shares().filter(|_| fixed.is_none());
        let sets_own_length = shares.is_none() && fixed.is_none();
        Offer {
            room: fixed.map_or(room, |fixed| layout.with_length(room, fixed)),
            fixed,
            shares,
            heeds_size: match self.step {
                Step::Measure => true,
                Step::FindSpare => sets_own_length,
                Step::Place { .. } => sets_own_length || layout.group.align.is_some(),
            },
        }
    }

    /// Counts a child in, or returns its place.
    fn allot(&mut self, mut size: Size, offer: &Offer) -> Option<Area> {
        if let Some(fixed) = offer.fixed {
            size = self.layout.with_length(size, fixed);
        }
        if let GridRole::Row(columns) = &mut self.role {
            columns.learn(self.layout.next, length(size.width));
        }
        if let Step::Place { .. } = self.step {
            return Some(self.layout.place(size, offer.shares));
        }
        self.layout.count(size, offer.shares);
        None
    }
}
