//! How a scene lists its widgets, and what each pass does with them.

use core::fmt;

use embassy_time::Instant;
use embedded_graphics::geometry::Size;

use super::layout::Layout;
use super::{Frame, Group, Tick, Widget};
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::{Ink, Sink, Surface, Theme};

pub(super) enum Pass<'a> {
    /// Looks for a change of structure or size.
    Survey {
        signature: u32,
        moved: bool,
        resized: bool,
        scrolled: i16,
    },
    Measure,
    Place,
    Tick {
        now: Instant,
        wake: Instant,
    },
    /// Forgets damage that lies in `painted`, and takes the first that does not.
    TakeDamage {
        painted: Area,
    },
    Paint {
        sink: &'a mut dyn Sink,
        clip: Area,
    },
}

/// A row or column that is being filled in [`Scene::view`](crate::Scene::view).
///
/// Children get their room in order, those that fill share what is left, and whatever does not fit
/// is clipped.
pub struct View<'a> {
    pub(super) pass: Pass<'a>,
    pub(super) theme: &'a Theme,
    pub(super) screen: Area,
    /// What has to be painted.
    pub(super) damage: Area,
    pub(super) layout: Option<Layout>,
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
            if let Some(area) = self.nest(group, Frame::inset(self.theme), &mut children) {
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
        match &mut self.pass {
            Pass::Place => {
                let size = widget.measure(self.theme, self.screen.size());
                let (width, height) = (length(size.width), length(size.height));
                let (x, y) = (
                    Align::Center.offset(self.screen.width() - width),
                    Align::Center.offset(self.screen.height() - height),
                );
                self.settle(
                    widget,
                    Area::new(x, y, width, height).intersection(self.screen),
                );
            }
            Pass::Paint { sink, clip } => {
                let area = widget.node().area;
                Surface::new(*sink, self.theme, area, *clip).rect(
                    0,
                    0,
                    area.width(),
                    area.height(),
                    Ink::Off,
                );
            }
            _ => self.sign(2),
        }
        self.visit(widget);
    }

    /// The theme in use, for a scene that differs by kind of panel.
    pub fn theme(&self) -> &Theme {
        self.theme
    }

    /// The size of the whole panel.
    pub fn panel_size(&self) -> Size {
        self.screen.size()
    }

    /// Visits the widget that is the whole scene. Unlike [`Self::fill`] it links no layout code.
    pub(super) fn alone(&mut self, widget: &mut dyn Widget) {
        if !widget.node().hidden {
            if let Pass::Place = self.pass {
                self.settle(widget, self.screen);
            }
            self.visit(widget);
        }
    }

    /// Visits the children of the column that is the whole scene.
    pub(super) fn root(&mut self, children: &mut dyn FnMut(&mut View<'_>)) {
        match self.pass {
            Pass::Place => self.place(Group::column(), self.screen, children),
            _ => children(self),
        }
    }

    fn child(&mut self, widget: &mut dyn Widget, fills: bool) {
        if widget.node().hidden {
            return;
        }
        self.sign(fills.into());
        if let Some(layout) = &self.layout {
            let size = widget.measure(self.theme, layout.offer());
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
            self.sign(3);
            return None;
        };
        let (across, down) = self.theme.space();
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
        let layout = Layout::new(group, self.theme, area);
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
            self.damage.include(node.area);
            self.damage.include(area);
            node.area = area;
        }
    }

    fn sign(&mut self, value: u32) {
        if let Pass::Survey { signature, .. } = &mut self.pass {
            *signature = crate::fingerprint::mix(*signature, value);
        }
    }

    /// What the passes other than layout do.
    fn visit(&mut self, widget: &mut dyn Widget) {
        let node = widget.node();
        let (area, home) = (node.area, core::ptr::from_ref(node).addr() as u32);
        self.sign(home);
        match &mut self.pass {
            Pass::Survey {
                moved,
                resized,
                scrolled,
                ..
            } => {
                *moved |= core::mem::replace(&mut node.home, home) != home;
                *resized |= core::mem::take(&mut node.resized);
                if node.scrolled != 0 {
                    *scrolled = core::mem::take(&mut node.scrolled);
                }
            }
            Pass::Tick { now, wake } => widget.tick(&mut Tick {
                theme: self.theme,
                now: *now,
                area,
                wake,
            }),
            Pass::TakeDamage { painted } => {
                let damage = node
                    .damage
                    .moved(area.left(), area.top())
                    .intersection(area);
                if damage.is_empty() || damage.intersection(*painted) == damage {
                    node.damage = Area::EMPTY;
                } else if self.damage.is_empty() {
                    (self.damage, node.damage) = (damage, Area::EMPTY);
                }
            }
            Pass::Paint { .. } if node.home == 0 => {
                debug_assert!(
                    false,
                    "a widget was made inside `Scene::view`; store it in the scene"
                );
            }
            Pass::Paint { sink, clip } if !area.intersection(*clip).is_empty() => {
                widget.paint(&mut Surface::new(*sink, self.theme, area, *clip));
            }
            Pass::Paint { .. } | Pass::Measure | Pass::Place => {}
        }
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("screen", &self.screen)
            .finish_non_exhaustive()
    }
}
