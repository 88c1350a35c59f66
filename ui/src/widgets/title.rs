//! The heading of a screen.

use core::fmt::Display;

use embedded_graphics::geometry::Size;
use heapless::String;

use crate::area::length;
use crate::paint::{Ink, Surface, Theme, text};
use crate::scene::{Node, Widget};

/// A title on the left and a status on the right, each of up to `N` bytes. On a graphic panel they
/// stand on an inverted band.
#[derive(Debug, Default)]
pub struct TitleBar<const N: usize = 20> {
    node: Node,
    title: String<N>,
    status: String<N>,
}

impl<const N: usize> TitleBar<N> {
    /// A title with no status.
    pub fn new(title: impl Display) -> Self {
        Self {
            node: Node::new(),
            title: text::clipped(&title),
            status: String::new(),
        }
    }

    /// Shows another title.
    pub fn set_title(&mut self, title: impl Display) {
        self.node.set(&mut self.title, text::clipped(&title));
    }

    /// Shows a status, such as the time. The title gives way to it.
    pub fn set_status(&mut self, status: impl Display) {
        self.node.set(&mut self.status, text::clipped(&status));
    }
}

impl<const N: usize> Widget for TitleBar<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        Size::new(room.width, title_height(theme) as u32)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        paint_title(surface, &self.title, &self.status);
    }
}

fn band_height(theme: &Theme) -> i32 {
    length(theme.font.height()) + theme.stroke() * (2 + 2 * theme.stroke())
}

/// The band and the space under it, in whole pages.
pub(crate) fn title_height(theme: &Theme) -> i32 {
    if theme.is_cells() {
        1
    } else {
        (band_height(theme) + 8) & !7
    }
}

pub(crate) fn paint_title(surface: &mut Surface<'_>, title: &str, status: &str) {
    let (theme, width) = (surface.theme(), surface.width());
    let (font, height, margin) = (theme.font, band_height(theme), 3 * theme.stroke());
    if !surface.shows(0, 0, width, height) {
        return;
    }
    let mut band = surface.within(0, 0, width, height);
    let mut right = width - margin;
    if !status.is_empty() {
        right -= text::width(font, status) - theme.stroke();
        band.print(font, right.max(margin), band.middle(font), status);
        right -= theme.space().0;
    }
    band.print_until(font, margin, right, title);
    band.pill(0, 0, width, height, Ink::Invert);
}
