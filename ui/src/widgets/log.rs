//! Lines that scroll up.

use core::fmt::Display;

use embedded_graphics::geometry::Size;
use heapless::{Deque, String};

use crate::area::length;
use crate::paint::fonts::Font;
use crate::paint::{Surface, Theme, text};
use crate::scene::{Node, Tick, Widget};

/// The last `LINES` lines of up to `WIDTH` bytes each, the newest at the bottom. When it is full it
/// scrolls, in hardware where that takes fewer writes.
#[derive(Debug, Default)]
pub struct Log<const LINES: usize = 8, const WIDTH: usize = 24> {
    node: Node,
    lines: Deque<String<WIDTH>, LINES>,
    font: Option<&'static dyn Font>,
    /// Lines that were in view at the last frame, and those pushed since.
    since_top: usize,
}

impl<const LINES: usize, const WIDTH: usize> Log<LINES, WIDTH> {
    /// An empty log.
    pub const fn new() -> Self {
        Self {
            node: Node::new(),
            lines: Deque::new(),
            font: None,
            since_top: 0,
        }
    }

    /// Uses `font` on a graphic panel, in place of the theme's.
    #[must_use]
    pub fn with_font(mut self, font: &'static dyn Font) -> Self {
        self.font = Some(font);
        self
    }

    /// Adds a line.
    pub fn push(&mut self, line: impl Display) {
        if self.lines.is_full() {
            self.lines.pop_front();
        }
        let _ = self.lines.push_back(text::clipped(&line));
        self.since_top = self.since_top.saturating_add(1);
        self.node.repaint();
    }

    /// Removes all lines.
    pub fn clear(&mut self) {
        self.lines.clear();
        self.since_top = 0;
        self.node.repaint();
    }

    /// The height of a line, and how many are in view.
    fn rows(&self, theme: &Theme, height: i32) -> (i32, usize) {
        let line = length(theme.font_or(self.font).height()).max(1);
        (line, self.lines.len().min((height / line).max(1) as usize))
    }
}

impl<const LINES: usize, const WIDTH: usize> Widget for Log<LINES, WIDTH> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        Size::new(
            room.width,
            theme
                .font_or(self.font)
                .height()
                .saturating_mul(LINES as u32),
        )
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let (font, (height, rows)) = (
            surface.theme().font_or(self.font),
            self.rows(surface.theme(), surface.height()),
        );
        for (row, line) in (0..).zip(self.lines.iter().skip(self.lines.len() - rows)) {
            if surface.shows(0, row * height, surface.width(), height) {
                surface.print(font, 0, row * height, line);
            }
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let (height, rows) = self.rows(tick.theme, tick.area.height());
        let gone = core::mem::replace(&mut self.since_top, rows).saturating_sub(rows);
        if (1..rows).contains(&gone) {
            self.node.scroll(gone as i32 * height);
        }
    }
}
