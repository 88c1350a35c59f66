//! How a scene lists its widgets, and what each pass does with them.

use core::fmt;
use core::num::NonZeroU8;

use embassy_time::Instant;
use embedded_graphics::geometry::Size;

use super::focus::Visitor;
use super::grid::Columns;
use super::layout::{Layout, Role};
use super::pass::{Pass, Row};
use super::tick::Sizes;
use super::{Frame, Group, Length, Scene, Stage, Widget};
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::{Ink, Sink, Theme};

/// Stands in a scene's signature before an overlay.
const OVERLAY: u32 = u32::MAX;

/// A row or column that is being filled in [`Scene::view`](crate::Scene::view).
///
/// Children get their room in order, those that fill share what is left, and whatever does not fit
/// is clipped.
#[repr(C)]
pub struct View<'a> {
    pub(super) pass: Pass,
    pub(super) row: Row,
    /// Widgets may lie outside their groups, so no row may be passed over.
    pub(super) has_strays: bool,
    /// The survey is inside a group.
    pub(super) is_nested: bool,
    // What the survey finds.
    pub(super) has_moved: bool,
    pub(super) has_resized: bool,
    pub(super) has_controls: bool,
    /// A control covers the panel. While painting: nothing else has to be.
    pub(super) is_covered: bool,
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
    pub(super) sizes: Sizes,
    /// A bit, chosen by its address, for each widget that shares its size. Only those tick twice.
    pub(super) sharers: u32,
    pub(super) tile_blocks: Option<NonZeroU8>,
    pub(super) layout: Option<Layout>,
    pub(super) columns: Columns,
    // For visiting the controls.
    pub(super) visitor: Option<Visitor<'a>>,
    pub(super) controls_met: usize,
    pub(super) has_met_focus: bool,
    /// How far to the right the cards of a deck are thought to lie.
    pub(super) card_shift: i32,
}

impl<'a> View<'a> {
    #[inline(never)]
    pub(super) fn new(stage: &'a mut Stage) -> Self {
        Self {
            pass: Pass::Survey,
            row: Row::Visited,
            has_strays: false,
            is_nested: false,
            has_moved: false,
            has_resized: false,
            has_controls: false,
            is_covered: false,
            scrolled: 0,
            signature: 0,
            stage,
            clip: Area::EMPTY,
            sink: None,
            painted: 0,
            band_height: 0,
            band_bottom: 0,
            now: Instant::MIN,
            sizes: Sizes::default(),
            sharers: 0,
            tile_blocks: None,
            layout: None,
            columns: Columns::default(),
            visitor: None,
            controls_met: 0,
            has_met_focus: false,
            card_shift: 0,
        }
    }
}

impl View<'_> {
    /// Adds a widget at the size that it asks for.
    #[inline]
    pub fn add(&mut self, widget: &mut dyn Widget) {
        self.add_sized(widget, Length::Fit);
    }

    /// Adds a widget that takes an equal share of the spare room.
    #[inline]
    pub fn fill(&mut self, widget: &mut dyn Widget) {
        self.add_sized(widget, Length::Share(1));
    }

    /// Adds a widget at a given width in a row, or height in a column.
    #[inline]
    pub fn add_sized(&mut self, widget: &mut dyn Widget, length: Length) {
        if self.row != Row::Passed {
            self.consider(widget, length);
        }
    }

    /// Adds another scene, whose widgets become the children of `group`.
    pub fn scene(&mut self, group: Group, scene: &mut (impl Scene + ?Sized)) {
        self.group(group, |view| scene.view(view));
    }

    /// Adds emptiness that takes an equal share of the spare room.
    pub fn space(&mut self) {
        self.group(Group::row().with_fill(), |_| {});
    }

    /// Adds a row or a column.
    pub fn group(&mut self, group: Group, mut children: impl FnMut(&mut View<'_>)) {
        self.nest(group, (0, 0), None, &mut children);
    }

    /// Adds a row or a column with a frame round it.
    pub fn framed(
        &mut self,
        frame: &mut Frame,
        group: Group,
        mut children: impl FnMut(&mut View<'_>),
    ) {
        if !frame.node().hidden {
            self.visit_uncovered(frame);
            if let Some(area) =
                self.nest(group, Frame::inset(self.stage.theme), None, &mut children)
            {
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
                let x = Align::Center.offset(self.stage.screen.width() - width);
                let y = Align::Center.offset(self.stage.screen.height() - height);
                self.settle(
                    widget,
                    Area::new(x, y, width, height).intersection(self.stage.screen),
                );
            }
            Pass::Paint => self.paint_at(widget.node().area, |surface| {
                surface.rect(0, 0, surface.width(), surface.height(), Ink::Off);
            }),
            _ => {
                self.has_strays |= self.is_nested;
                self.sign(OVERLAY);
            }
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
            Pass::Place => self.place(Group::column(), Role::Plain, self.stage.screen, children),
            _ => children(self),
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
