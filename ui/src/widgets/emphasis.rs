//! Inverting and blinking.

use embassy_time::{Duration, Instant};
use lcdkit::Used;

use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Node, Tick};

/// On, and then off. The glass needs about 200 ms for each change.
const PHASE: Duration = Duration::from_millis(500);

static INVERTS: Used = Used::new();
static BLINKS: Used = Used::new();

#[derive(Debug, Default)]
pub(super) struct Emphasis {
    has_margins: bool,
    is_inverted: bool,
    is_blinking: bool,
    /// It is in the off phase.
    is_dark: bool,
}

impl Emphasis {
    pub(super) fn set_inverted(&mut self, is_inverted: bool, node: &mut Node) {
        INVERTS.set();
        node.set(&mut self.is_inverted, is_inverted);
        if !core::mem::replace(&mut self.has_margins, true) {
            node.resize();
        }
    }

    pub(super) fn set_blinking(&mut self, is_blinking: bool) {
        BLINKS.set();
        self.is_blinking = is_blinking;
    }

    /// At each side, and at the top.
    pub(super) fn margins(&self, theme: &Theme) -> (i32, i32) {
        match INVERTS.get() && self.has_margins {
            true => ((2 * theme.stroke()).max(1), theme.stroke()),
            false => (0, 0),
        }
    }

    pub(super) fn tick(&mut self, tick: &mut Tick<'_>, node: &mut Node) {
        if BLINKS.get() {
            let blinks = self.is_blinking && !tick.area.is_empty();
            let phases = if blinks {
                tick.now.as_ticks() / PHASE.as_ticks()
            } else {
                0
            };
            node.set(&mut self.is_dark, phases % 2 == 1);
            if blinks {
                tick.wake_at(Instant::from_ticks(
                    (phases + 1).saturating_mul(PHASE.as_ticks()),
                ));
            }
        }
    }

    pub(super) fn paint(
        &self,
        surface: &mut Surface<'_>,
        paint_text: impl FnOnce(&mut Surface<'_>),
    ) {
        let theme = surface.theme();
        let width = surface.width();
        let height = surface.height();
        let (side, _) = self.margins(theme);
        if !self.is_dark || self.is_inverted {
            paint_text(&mut surface.within(side, 0, width - 2 * side, height));
        }
        if !INVERTS.get() || !self.is_inverted || self.is_dark {
            return;
        }
        if theme.look() == Look::Cells {
            surface.rect(0, 0, 1, height, Ink::On);
            surface.rect(width - 1, 0, 1, height, Ink::On);
        } else {
            surface.pill(0, 0, width, height, Ink::Invert);
        }
    }
}
