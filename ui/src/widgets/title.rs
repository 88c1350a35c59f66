//! The heading of a screen.

use core::fmt::Display;

use embedded_graphics::geometry::Size;
use heapless::String;

use crate::paint::{Ink, Look, Style, Surface, Theme, Writing, text};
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
            title: text::shortened(&title),
            status: String::new(),
        }
    }

    /// Shows another title.
    pub fn set_title(&mut self, title: impl Display) {
        self.node.set(&mut self.title, text::shortened(&title));
    }

    /// Shows a status, such as the time. The title gives way to it.
    pub fn set_status(&mut self, status: impl Display) {
        self.node.set(&mut self.status, text::shortened(&status));
    }
}

impl<const N: usize> Widget for TitleBar<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        Size::new(
            room.width,
            title_height(&Style::for_measuring(theme)) as u32,
        )
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let mut right = surface.width();
        let status = theme.translate(&self.status);
        if !status.is_empty() {
            let margin = band_margin(theme);
            let height = if theme.is_cells() {
                1
            } else {
                band_height(surface.style())
            };
            let mut band = surface.within(0, 0, right, height);
            right -= text::width(theme.font, status) - theme.stroke();
            let x = (right - margin).max(margin);
            band.write_until(x, band.width() - margin + theme.stroke(), status);
            right -= theme.gap_across();
        }
        paint_title(surface, theme.translate(&self.title), right);
    }
}

pub(crate) fn band_height(style: &Style) -> i32 {
    style.dot_font_height() + style.dot_sizes().dots(4, 12)
}

/// The band and the space under it, in whole pages.
pub(crate) fn title_height(style: &Style) -> i32 {
    if style.theme.is_cells() {
        1
    } else {
        (band_height(style) + 8) & !7
    }
}

/// Paints the title from the left to `right`, and with the dot look the band under it.
pub(crate) fn paint_title(surface: &mut Surface<'_>, title: &(impl Writing + ?Sized), right: i32) {
    let style = surface.style();
    let width = surface.width();
    match style.look() {
        Look::Cells => surface.within(0, 0, width, 1).write_until(0, right, title),
        Look::Dots => {
            let height = band_height(style);
            let margin = band_margin(style.dot_sizes());
            let mut band = surface.within(0, 0, width, height);
            if band.is_shown() {
                band.write_until(margin, right - margin, title);
                band.pill(0, 0, width, height, Ink::Invert);
            }
        }
        Look::None => {}
    }
}

fn band_margin(theme: &Theme) -> i32 {
    3 * theme.stroke()
}
