//! A line that divides.

use embedded_graphics::geometry::Size;

use crate::align::Align;
use crate::paint::{Ink, Surface, Theme};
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
        Size::new_equal(theme.space().0 as u32)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let (width, height, stroke) = (surface.width(), surface.height(), surface.theme().stroke());
        let across = width > height;
        if surface.theme().is_cells() {
            for along in 0..width.max(height) {
                let (x, y, character) = if across {
                    (along, (height - 1) / 2, '-')
                } else {
                    ((width - 1) / 2, along, '|')
                };
                surface.cell(x, y, character, None);
            }
        } else if across {
            surface.rect(
                0,
                Align::Center.offset(height - stroke),
                width,
                stroke,
                Ink::On,
            );
        } else {
            surface.rect(
                Align::Center.offset(width - stroke),
                0,
                stroke,
                height,
                Ink::On,
            );
        }
    }
}
