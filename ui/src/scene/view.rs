//! How a scene lists its widgets.

use core::fmt;

use embedded_graphics::geometry::Size;

use super::arrange::Children;
use super::pass::Pass;
use super::{Frame, Group, Length, Scene, Screen, Widget};
use crate::paint::Theme;

/// A row or column that is being filled in [`Scene::view`](crate::Scene::view).
///
/// Children get their room in order, those that fill share what is left, and whatever does not fit
/// is clipped.
pub struct View<'a> {
    pub(super) screen: &'a Screen,
    pub(super) pass: Pass<'a>,
}

impl View<'_> {
    /// Adds a widget at the size that it asks for.
    pub fn add(&mut self, widget: &mut dyn Widget) {
        self.add_sized(widget, Length::Fit);
    }

    /// Adds a widget that takes an equal share of the spare room.
    pub fn fill(&mut self, widget: &mut dyn Widget) {
        self.add_sized(widget, Length::Share(1));
    }

    /// Adds a widget at a given width in a row, or height in a column.
    pub fn add_sized(&mut self, widget: &mut dyn Widget, length: Length) {
        self.pass.add(self.screen, widget, length);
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
        self.nest(group, None, &mut children);
    }

    /// Adds a row or a column with a frame round it.
    pub fn framed(
        &mut self,
        frame: &mut Frame,
        group: Group,
        mut children: impl FnMut(&mut View<'_>),
    ) {
        if !frame.node().hidden {
            self.pass.visit(self.screen, frame);
            self.nest(group, Some(frame), &mut children);
        }
    }

    /// Adds a widget that takes no room, but covers the middle of the panel while it is visible.
    /// Add it last.
    pub fn overlay(&mut self, widget: &mut dyn Widget) {
        if widget.node().hidden {
            return;
        }
        match &mut self.pass {
            Pass::Layout(arranger) => arranger.overlay(self.screen, widget),
            Pass::Paint(painting) => painting.overlay(self.screen, widget),
            Pass::Survey(survey) => {
                survey.note_overlay();
                survey.visit(widget);
            }
            pass => pass.visit(self.screen, widget),
        }
    }

    /// The theme in use, for a scene that differs by kind of panel.
    pub fn theme(&self) -> &Theme {
        &self.screen.style.theme
    }

    /// The size of the whole panel.
    pub fn panel_size(&self) -> Size {
        self.screen.area.size()
    }

    /// Visits the children of a group.
    pub(super) fn nest(
        &mut self,
        group: Group,
        frame: Option<&mut dyn Widget>,
        children: &mut dyn FnMut(&mut View<'_>),
    ) {
        let screen = self.screen;
        if let Pass::Layout(arranger) = &mut self.pass {
            // A frame takes the room of one step of padding.
            let steps = i32::from(group.padding) + i32::from(frame.is_some());
            let mut children = Children {
                screen,
                group,
                view: children,
            };
            if let Some(area) = arranger.nest(screen, group, steps, &mut children)
                && let Some(frame) = frame
            {
                arranger.settle(frame, area);
            }
        } else if let Pass::Survey(survey) = &mut self.pass {
            survey.enter_group(group.fingerprint());
            children(self);
            if let Pass::Survey(survey) = &mut self.pass {
                survey.leave_group();
            }
        } else if let Some(rows) = self.pass.rows() {
            if rows.is_skipping() {
                return;
            }
            let outer = core::mem::replace(rows, rows.inside(group));
            children(self);
            if let Some(rows) = self.pass.rows() {
                *rows = outer;
            }
        } else {
            children(self);
        }
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("screen", &self.screen.area)
            .finish_non_exhaustive()
    }
}
