//! A sign that work goes on.

use embassy_time::{Duration, Instant};
use embedded_graphics::geometry::Size;
use lcdkit::font::Glyph;

use super::icon::{glyph_size, paint_glyph};
use crate::paint::{Surface, Theme};
use crate::scene::{Node, Tick, Widget};

/// Longer than the glass takes to answer.
const STEP: Duration = Duration::from_millis(300);

const FRAMES: [(Glyph, char); 4] = [
    (Glyph::from_columns([0x00, 0x00, 0x3E, 0x00, 0x00]), '|'),
    (Glyph::from_columns([0x20, 0x10, 0x08, 0x04, 0x02]), '/'),
    (Glyph::from_columns([0x08, 0x08, 0x08, 0x08, 0x08]), '-'),
    (Glyph::from_columns([0x02, 0x04, 0x08, 0x10, 0x20]), '*'),
];

/// One character that turns while it is visible. Hide it, and the display task can sleep.
#[derive(Debug, Default)]
pub struct Spinner {
    node: Node,
    frame: u8,
    due: Option<Instant>,
}

impl Spinner {
    /// A spinner.
    pub const fn new() -> Self {
        Self {
            node: Node::new(),
            frame: 0,
            due: None,
        }
    }
}

impl Widget for Spinner {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        glyph_size(theme)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let (glyph, fallback) = FRAMES[usize::from(self.frame) % FRAMES.len()];
        paint_glyph(surface, glyph, fallback);
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        if tick.area.is_empty() {
            return;
        }
        let due = self.due.get_or_insert(tick.now + STEP);
        if tick.now >= *due {
            *due = tick.now + STEP;
            self.frame = self.frame.wrapping_add(1);
            self.node.repaint();
        }
        tick.wake_at(*due);
    }
}
