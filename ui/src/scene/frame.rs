//! A border round a group.

use super::{Node, Widget};
use crate::paint::{Look, Surface};

/// A border round a group, for [`View::framed`](crate::View::framed). On a character panel it is a
/// pair of brackets. Hiding it hides the group too.
#[derive(Debug, Default)]
pub struct Frame {
    node: Node,
}

impl Frame {
    /// A frame.
    pub const fn new() -> Self {
        Self { node: Node::new() }
    }
}

impl Widget for Frame {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let width = surface.width();
        let height = surface.height();
        match surface.look() {
            Look::Cells => (0..height).for_each(|y| {
                surface.cell(0, y, '[');
                surface.cell(width - 1, y, ']');
            }),
            Look::Dots => surface.outline(0, 0, width, height),
            Look::None => {}
        }
    }
}
