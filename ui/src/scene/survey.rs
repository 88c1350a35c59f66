//! The pass that looks for a change of structure or size.

use super::{Control, Length, Widget};
use crate::fingerprint::mix;

// These stand in a signature for what has no number of its own.
const OVERLAY: u32 = u32::MAX;
const END_OF_GROUP: u32 = u32::MAX - 1;
const HIDDEN: u32 = u32::MAX - 2;

/// How a scene is built. When this changes, the scene is laid out and painted afresh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Shape {
    /// A hash of which widgets are shown, and of how they are nested.
    pub(super) signature: u32,
    /// A control covers the panel, so nothing else has to be painted.
    pub(super) is_covered: bool,
    /// A widget may lie outside its group, as one that covers the panel or an overlay does.
    pub(super) has_strays: bool,
    /// Some control takes the focus in turn with others.
    pub(super) has_focus: bool,
}

#[derive(Default)]
pub(super) struct Survey {
    pub(super) shape: Shape,
    /// A widget has been moved in memory, or replaced.
    pub(super) has_moved: bool,
    pub(super) has_resized: bool,
    /// How far the content of a widget has scrolled.
    pub(super) scrolled: i16,
    /// How many groups are open.
    depth: u16,
}

impl Survey {
    pub(super) fn sign(&mut self, value: u32) {
        self.shape.signature = mix(self.shape.signature, value);
    }

    pub(super) fn add(&mut self, widget: &mut dyn Widget, length: Length) {
        if widget.node().hidden {
            self.sign(HIDDEN);
            // It may have to give up the focus and an edit, though no other control is shown.
            self.shape.has_focus |= widget.as_control().and_then(Control::focus).is_some();
        } else {
            self.sign(length.fingerprint());
            self.visit(widget);
        }
    }

    pub(super) fn visit(&mut self, widget: &mut dyn Widget) {
        let node = widget.node();
        self.has_moved |= node.note_home();
        self.sign(node.home);
        self.has_resized |= core::mem::take(&mut node.resized);
        if node.scrolled != 0 {
            self.scrolled = core::mem::take(&mut node.scrolled);
        }
        if let Some(control) = widget.as_control() {
            self.shape.has_focus |= control.focus().is_some();
            self.shape.is_covered |= control.covers_panel();
            self.shape.has_strays |= self.shape.is_covered;
        }
    }

    pub(super) fn note_overlay(&mut self) {
        self.shape.has_strays |= self.depth > 0;
        self.sign(OVERLAY);
    }

    pub(super) fn enter_group(&mut self, fingerprint: u32) {
        self.depth += 1;
        self.sign(fingerprint);
    }

    pub(super) fn leave_group(&mut self) {
        self.depth -= 1;
        self.sign(END_OF_GROUP);
    }
}
