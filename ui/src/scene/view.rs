//! How a scene lists its widgets, and what each pass does with them.

use core::fmt;

use embassy_time::Instant;
use embedded_graphics::geometry::Size;

use super::layout::Layout;
use super::pass::Pass;
use super::{Frame, Group, Stage, Widget};
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::{Ink, Sink, Theme};

/// What a scene's signature is made of, besides its widgets and groups.
enum Part {
    Fitting,
    Filling,
    Overlay,
    EndOfGroup,
}

/// A row or column that is being filled in [`Scene::view`](crate::Scene::view).
///
/// Children get their room in order, those that fill share what is left, and whatever does not fit
/// is clipped.
#[repr(C)]
pub struct View<'a> {
    pub(super) pass: Pass,
    // What the survey finds.
    pub(super) has_moved: bool,
    pub(super) has_resized: bool,
    pub(super) scrolled: i16,
    pub(super) signature: u32,
    pub(super) stage: &'a mut Stage,
    /// What is being painted, or the damage that has been found.
    pub(super) clip: Area,
    pub(super) sink: Option<&'a mut dyn Sink>,
    // For finding damage.
    pub(super) painted: i32,
    pub(super) band_height: i32,
    pub(super) band_bottom: i32,
    pub(super) now: Instant,
    pub(super) layout: Option<Layout>,
}

impl<'a> View<'a> {
    #[inline(never)]
    pub(super) fn new(stage: &'a mut Stage) -> Self {
        Self {
            pass: Pass::Survey,
            has_moved: false,
            has_resized: false,
            scrolled: 0,
            signature: 0,
            stage,
            clip: Area::EMPTY,
            sink: None,
            painted: 0,
            band_height: 0,
            band_bottom: 0,
            now: Instant::MIN,
            layout: None,
        }
    }
}

impl View<'_> {
    /// Adds a widget at the size that it asks for.
    pub fn add(&mut self, widget: &mut dyn Widget) {
        self.child(widget, false);
    }

    /// Adds a widget that takes an equal share of the spare room.
    pub fn fill(&mut self, widget: &mut dyn Widget) {
        self.child(widget, true);
    }

    /// Adds emptiness that takes an equal share of the spare room.
    pub fn space(&mut self) {
        self.group(Group::row().fill(), |_| {});
    }

    /// Adds a row or a column.
    pub fn group(&mut self, group: Group, mut children: impl FnMut(&mut View<'_>)) {
        self.nest(group, (0, 0), &mut children);
    }

    /// Adds a row or a column with a frame round it.
    pub fn framed(
        &mut self,
        frame: &mut Frame,
        group: Group,
        mut children: impl FnMut(&mut View<'_>),
    ) {
        if !frame.node().hidden {
            self.visit(frame);
            if let Some(area) = self.nest(group, Frame::inset(self.stage.theme), &mut children) {
                self.settle(frame, area);
            }
        }
    }

    /// Adds a widget that takes no room, but covers the middle of the panel while it is visible.
    /// Add it last.
    pub fn overlay(&mut self, widget: &mut dyn Widget) {
        if widget.node().hidden {
            return;
        }
        match self.pass {
            Pass::Place => {
                let size = widget.measure(self.stage.theme, self.stage.screen.size());
                let (width, height) = (length(size.width), length(size.height));
                let (x, y) = (
                    Align::Center.offset(self.stage.screen.width() - width),
                    Align::Center.offset(self.stage.screen.height() - height),
                );
                self.settle(
                    widget,
                    Area::new(x, y, width, height).intersection(self.stage.screen),
                );
            }
            Pass::Paint => self.paint_at(widget.node().area, |surface| {
                surface.rect(0, 0, surface.width(), surface.height(), Ink::Off);
            }),
            _ => self.sign(Part::Overlay as u32),
        }
        self.visit(widget);
    }

    /// The theme in use, for a scene that differs by kind of panel.
    pub fn theme(&self) -> &Theme {
        self.stage.theme
    }

    /// The size of the whole panel.
    pub fn panel_size(&self) -> Size {
        self.stage.screen.size()
    }

    /// Visits the children of the column that is the whole scene.
    pub(super) fn root(&mut self, children: &mut dyn FnMut(&mut View<'_>)) {
        match self.pass {
            Pass::Place => self.place(Group::column(), self.stage.screen, children),
            _ => children(self),
        }
    }

    fn child(&mut self, widget: &mut dyn Widget, fills: bool) {
        let node = widget.node();
        // Most walks concern few of the widgets, so those that they do not are passed quickly.
        let is_passed = match self.pass {
            Pass::Paint => node.home != 0 && !node.area.overlaps(self.clip),
            Pass::FindDamage => node.damage.is_empty(),
            _ => false,
        };
        if !node.hidden && !is_passed {
            self.lay_out_and_visit(widget, fills);
        }
    }

    #[inline(never)]
    fn lay_out_and_visit(&mut self, widget: &mut dyn Widget, fills: bool) {
        self.sign(if fills { Part::Filling } else { Part::Fitting } as u32);
        if let Some(layout) = &self.layout {
            let size = widget.measure(self.stage.theme, layout.offer());
            if let Some(area) = self.allot(size, fills) {
                self.settle(widget, area);
            }
        }
        self.visit(widget);
    }

    /// Counts a child in, or returns its place.
    fn allot(&mut self, size: Size, fills: bool) -> Option<Area> {
        let layout = self.layout.as_mut()?;
        if let Pass::Place = self.pass {
            return Some(layout.place(size, fills));
        }
        layout.count(size, fills);
        None
    }

    fn nest(
        &mut self,
        group: Group,
        inset: (i32, i32),
        children: &mut dyn FnMut(&mut View<'_>),
    ) -> Option<Area> {
        let Some(outer) = self.layout else {
            self.sign(group.fingerprint());
            children(self);
            self.sign(Part::EndOfGroup as u32);
            return None;
        };
        let (across, down) = self.stage.theme.space();
        let (x, y) = (
            inset.0 + across * i32::from(group.padding),
            inset.1 + down * i32::from(group.padding),
        );
        let Size { width, height } = outer.offer();
        let room = Area::new(0, 0, length(width), length(height));
        let wanted = self.measure(group, room.inset(x, y), children).wanted();
        let area = self.allot(
            wanted.saturating_add(Size::new(2 * x as u32, 2 * y as u32)),
            group.fills,
        )?;
        self.place(group, area.inset(x, y), children);
        Some(area)
    }

    fn measure(
        &mut self,
        group: Group,
        area: Area,
        children: &mut dyn FnMut(&mut View<'_>),
    ) -> Layout {
        let layout = Layout::new(group, self.stage.theme, area);
        let outer = (
            core::mem::replace(&mut self.pass, Pass::Measure),
            self.layout.replace(layout),
        );
        children(self);
        let counted = self.layout.unwrap_or(layout);
        (self.pass, self.layout) = outer;
        counted
    }

    fn place(&mut self, group: Group, area: Area, children: &mut dyn FnMut(&mut View<'_>)) {
        let mut layout = self.measure(group, area, children);
        layout.share_out();
        let outer = self.layout.replace(layout);
        children(self);
        self.layout = outer;
    }

    fn settle(&mut self, widget: &mut dyn Widget, area: Area) {
        let node = widget.node();
        if node.area != area {
            self.stage.damage.include(&node.area);
            self.stage.damage.include(&area);
            node.area = area;
        }
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("screen", &self.stage.screen)
            .finish_non_exhaustive()
    }
}
