//! A line that divides.

use embedded_graphics::geometry::Size;

use crate::align::Align;
use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Node, Widget};

/// A line across a column, or down a row.
#[derive(Debug, Default)]
pub struct Separator {
    node: Node,
}

impl Separator {
    /// A separator.
    pub const fn new() -> Self {
        Self { node: Node::new() }
    }
}

impl Widget for Separator {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        Size::new_equal(theme.gap_across() as u32)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let width = surface.width();
        let height = surface.height();
        let stroke = surface.theme().stroke();
        let across = width > height;
        let middle = |side: i32| Align::Center.offset(side - stroke.max(1));
        match (surface.look(), across) {
            (Look::Cells, true) => (0..width).for_each(|x| surface.cell(x, middle(height), '-')),
            (Look::Cells, false) => (0..height).for_each(|y| surface.cell(middle(width), y, '|')),
            (Look::Dots, true) => surface.rect(0, middle(height), width, stroke, Ink::On),
            (Look::Dots, false) => surface.rect(middle(width), 0, stroke, height, Ink::On),
            (Look::None, _) => {}
        }
    }
}
