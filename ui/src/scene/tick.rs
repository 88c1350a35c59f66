//! What a widget is told before each frame.

use core::num::NonZeroU8;

use embassy_time::Instant;
use embedded_graphics::geometry::Size;
use lcdkit::Used;

use crate::area::Area;
use crate::paint::{TILE_BLOCKS, Theme};

/// Some widget limits the width of tiles.
pub(crate) static NARROW_TILES: Used = Used::new();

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
    pub(super) least: [Option<u8>; 4],
    /// The widget at hand has offered a size.
    pub(super) is_offered: bool,
    pub(super) is_agreed: bool,
}

/// What a widget is told in [`Widget::tick`](super::Widget::tick).
#[derive(Debug)]
pub struct Tick<'a> {
    pub(crate) theme: &'a Theme,
    pub(crate) now: Instant,
    pub(crate) area: Area,
    pub(crate) screen: Area,
    pub(crate) wake: &'a mut Instant,
    pub(super) tile_blocks: &'a mut Option<NonZeroU8>,
    pub(super) sizes: Option<&'a mut Sizes>,
}

impl<'a> Tick<'a> {
    /// The theme in use.
    pub fn theme(&self) -> &'a Theme {
        self.theme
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
        *self.wake = time.min(*self.wake);
    }

    /// Has the frame painted in tiles of at most `dots`, lest this widget hold up other tasks.
    pub(crate) fn limit_tiles(&mut self, dots: i32) {
        NARROW_TILES.set();
        let blocks = NonZeroU8::new((dots / 8).clamp(1, TILE_BLOCKS as i32) as u8);
        if !self.area.is_empty() {
            *self.tile_blocks = blocks.min(*self.tile_blocks).or(blocks);
        }
    }

    /// The same for a widget that covers the panel.
    pub(crate) fn of_screen(&mut self) -> Tick<'_> {
        Tick {
            area: self.screen,
            wake: self.wake,
            tile_blocks: self.tile_blocks,
            sizes: None,
            ..*self
        }
    }

    /// Offers the `largest` size that the widget has room for. Once all have, a second tick returns the
    /// size that they share.
    pub(crate) fn share_size(&mut self, group: SizeGroup, largest: u8) -> Option<u8> {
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
