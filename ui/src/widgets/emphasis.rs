//! Inverting and blinking.

use embassy_time::{Duration, Instant};

use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Node, Tick};

/// On, and then off. The glass needs about 200 ms for each change.
const PHASE: Duration = Duration::from_millis(500);

#[derive(Debug, Default)]
pub(super) struct Emphasis {
    has_margins: bool,
    is_inverted: bool,
    /// While it blinks. A pointer, so that 64-bit division is linked only for that.
    blink: Option<fn(&mut Tick<'_>) -> bool>,
    /// It is in the off phase.
    is_dark: bool,
}

impl Emphasis {
    pub(super) fn set_inverted(&mut self, is_inverted: bool, node: &mut Node) {
        node.set(&mut self.is_inverted, is_inverted);
        if !core::mem::replace(&mut self.has_margins, true) {
            node.resize();
        }
    }

    pub(super) fn set_blinking(&mut self, is_blinking: bool) {
        self.blink = is_blinking.then_some(blink);
    }

    /// At each side.
    pub(super) fn side_margin(&self, theme: &Theme) -> i32 {
        if self.has_margins {
            (2 * theme.stroke()).max(1)
        } else {
            0
        }
    }

    pub(super) fn top_margin(&self, theme: &Theme) -> i32 {
        if self.has_margins { theme.stroke() } else { 0 }
    }

    pub(super) fn tick(&mut self, tick: &mut Tick<'_>, node: &mut Node) {
        let is_dark = !tick.area.is_empty() && self.blink.is_some_and(|blink| blink(tick));
        node.set(&mut self.is_dark, is_dark);
    }

    pub(super) fn paint(
        &self,
        surface: &mut Surface<'_>,
        paint_text: impl FnOnce(&mut Surface<'_>),
    ) {
        let theme = surface.theme();
        let width = surface.width();
        let height = surface.height();
        let side = self.side_margin(theme);
        if !self.is_dark || self.is_inverted {
            paint_text(&mut surface.within(side, 0, width - 2 * side, height));
        }
        if !self.is_inverted || self.is_dark {
            return;
        }
        if surface.look() == Look::Cells {
            surface.rect(0, 0, 1, height, Ink::On);
            surface.rect(width - 1, 0, 1, height, Ink::On);
        } else {
            surface.pill(0, 0, width, height, Ink::Invert);
        }
    }
}

/// Asks for a frame at the next change, and says whether this is the off phase.
fn blink(tick: &mut Tick<'_>) -> bool {
    let phases = tick.now.as_ticks() / PHASE.as_ticks();
    let next = (phases + 1).saturating_mul(PHASE.as_ticks());
    tick.wake_at(Instant::from_ticks(next));
    phases % 2 == 1
}
