//! The pass that comes before each frame, and what it tells a widget.

use embassy_time::Instant;
use embedded_graphics::geometry::Size;

use super::{Screen, Widget};
use crate::area::Area;
use crate::fingerprint::mix;
use crate::paint::{Look, Style, TILE_BLOCKS, Theme};

/// Names the [readouts](crate::widgets::Digits::with_shared_size) of a scene that are to be of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SizeGroup {
    /// The first group.
    A,
    /// The second.
    B,
    /// The third.
    C,
    /// The fourth.
    D,
}

#[derive(Debug, Default)]
pub(super) struct Sizes {
    /// For each [`SizeGroup`].
    least: [Option<u8>; 4],
    /// The widget at hand has offered a size.
    is_offered: bool,
    is_agreed: bool,
}

/// What the widgets ask of the frame.
#[derive(Debug)]
pub(super) struct Requests {
    pub(super) next_frame: Instant,
    /// The greatest width of a tile, in blocks of 8 dots.
    pub(super) tile_blocks: u8,
}

impl Requests {
    pub(super) const NONE: Self = Self {
        next_frame: Instant::MAX,
        tile_blocks: TILE_BLOCKS as u8,
    };
}

pub(super) struct Ticking {
    now: Instant,
    pub(super) requests: Requests,
    sizes: Sizes,
    /// A bit, chosen by its address, for each widget that shares its size. Only those tick twice, and
    /// two widgets with the same bit cost only a needless tick.
    sharers: u32,
}

impl Ticking {
    pub(super) fn new() -> Self {
        Self {
            now: Instant::now(),
            requests: Requests::NONE,
            sizes: Sizes::default(),
            sharers: 0,
        }
    }

    pub(super) fn add(&mut self, screen: &Screen, widget: &mut dyn Widget) {
        let node = widget.node();
        let area = node.area;
        let bit = 1 << (mix(0, node.home) >> 27);
        if node.hidden || self.sizes.is_agreed && self.sharers & bit == 0 {
            return;
        }
        widget.tick(&mut Tick {
            screen,
            now: self.now,
            area,
            requests: &mut self.requests,
            sizes: Some(&mut self.sizes),
        });
        if core::mem::take(&mut self.sizes.is_offered) {
            self.sharers |= bit;
        }
    }

    /// Ends the offers, and says whether any widget needs a second tick to hear the result.
    pub(super) fn agree_sizes(&mut self) -> bool {
        self.sizes.is_agreed = true;
        self.sharers != 0
    }
}

/// What a widget is told in [`Widget::tick`].
#[derive(Debug)]
pub struct Tick<'a> {
    pub(super) screen: &'a Screen,
    pub(crate) now: Instant,
    pub(crate) area: Area,
    pub(super) requests: &'a mut Requests,
    pub(super) sizes: Option<&'a mut Sizes>,
}

impl<'a> Tick<'a> {
    /// The theme in use.
    pub fn theme(&self) -> &'a Theme {
        &self.screen.style.theme
    }

    pub(crate) fn style(&self) -> &'a Style {
        &self.screen.style
    }

    pub(crate) fn look(&self) -> Look {
        self.screen.style.look()
    }

    /// The widget's size.
    pub fn size(&self) -> Size {
        self.area.size()
    }

    /// The time of this frame.
    pub fn now(&self) -> Instant {
        self.now
    }

    /// Asks for another frame at `time`. It must be asked for again in each tick until then. The
    /// glass takes about 200 ms to answer, so faster animation only blurs.
    pub fn wake_at(&mut self, time: Instant) {
        self.requests.next_frame = time.min(self.requests.next_frame);
    }

    /// Has the frame painted in tiles that are at most `dots` wide, but no fewer than 8. Other tasks run
    /// between tiles, so a widget that paints slowly then holds them up for less.
    pub fn limit_tiles(&mut self, dots: i32) {
        if !self.area.is_empty() {
            let blocks = (dots / 8).clamp(1, self.requests.tile_blocks.into());
            self.requests.tile_blocks = blocks as u8;
        }
    }

    /// The same for a widget that covers the panel.
    pub(crate) fn of_screen(&mut self) -> Tick<'_> {
        Tick {
            area: self.screen.area,
            requests: self.requests,
            sizes: None,
            ..*self
        }
    }

    /// Offers the `largest` scale of type that the widget has room for. This returns `None` until all
    /// widgets of `group` have made their offers. Each then has a second tick, in which it returns the least.
    pub fn share_size(&mut self, group: SizeGroup, largest: u8) -> Option<u8> {
        let Some(sizes) = &mut self.sizes else {
            return Some(largest);
        };
        let least = &mut sizes.least[group as usize];
        let shared = least.map_or(largest, |least| least.min(largest));
        *least = Some(shared);
        sizes.is_offered = true;
        sizes.is_agreed.then_some(shared)
    }
}
