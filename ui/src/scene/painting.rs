//! The pass that paints one tile, or one row of cells.

use super::rows::Rows;
use super::widget::covers_panel;
use super::{Screen, Widget};
use crate::area::Area;
use crate::paint::{Ink, Sink, Surface};

pub(super) struct Painting<'a> {
    pub(super) rows: Rows,
    /// A control covers the panel, so only that and the overlays are painted.
    pub(super) is_covered: bool,
    /// The part of the glass that `sink` stands for.
    pub(super) clip: Area,
    pub(super) sink: &'a mut dyn Sink,
}

impl Painting<'_> {
    pub(super) fn add(&mut self, screen: &Screen, widget: &mut dyn Widget) {
        if self.rows.is_skipping() {
            return;
        }
        let node = widget.node();
        if node.hidden {
            return;
        }
        let area = node.area;
        self.rows.judge(area, || {
            area.bottom() <= self.clip.top() || area.top() >= self.clip.bottom()
        });
        if area.overlaps(self.clip) || !node.has_been_seen() {
            self.visit(screen, widget);
        }
    }

    pub(super) fn visit(&mut self, screen: &Screen, widget: &mut dyn Widget) {
        if !self.is_covered || covers_panel(widget) {
            self.paint(screen, widget, false);
        }
    }

    pub(super) fn overlay(&mut self, screen: &Screen, widget: &mut dyn Widget) {
        self.paint(screen, widget, true);
    }

    fn paint(&mut self, screen: &Screen, widget: &mut dyn Widget, is_opaque: bool) {
        let node = widget.node();
        debug_assert!(
            node.has_been_seen(),
            "a widget was made inside `Scene::view`; store it in the scene"
        );
        let mut glass = Surface::new(self.sink, &screen.style, screen.area, self.clip);
        let mut surface = glass.at(node.area);
        if surface.is_shown() {
            if is_opaque {
                surface.rect(0, 0, surface.width(), surface.height(), Ink::Off);
            }
            widget.paint(&mut surface);
        }
    }
}
