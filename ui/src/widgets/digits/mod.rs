//! A reading to be seen from across the room.

mod look;
mod spacing;

use core::fmt::Display;

use embedded_graphics::geometry::Size;
use heapless::String;

use crate::align::Align;
use crate::paint::fonts::Font;
use crate::paint::{Surface, Theme, text};
use crate::scene::{Node, SizeGroup, Tick, Widget};
use look::Reading;
use spacing::{fits_in, is_alike};

/// Up to `N` bytes of text, as large as its room allows.
///
/// A number that gets shorter keeps its size, and its point and unit keep their place. So that it can
/// grow as well, pad it, as `{:5}` and `{:05}` do, or say how wide it may be [`with_widest`](Self::with_widest).
///
/// On a character panel each digit is three cells by two, and together they use four glyph slots.
/// Where that does not fit, it is plain text.
#[derive(Debug, Default)]
pub struct Digits<const N: usize = 12> {
    node: Node,
    text: String<N>,
    /// The text whose room is kept: the one that was given, or else the widest of this kind so far.
    widest: String<N>,
    is_widest_given: bool,
    align: Align,
    font: Option<&'static dyn Font>,
    /// Its group, and the size that this has agreed on.
    shared: Option<(SizeGroup, u8)>,
}

impl<const N: usize> Digits<N> {
    /// Shows `value`.
    pub fn new(value: impl Display) -> Self {
        let mut digits = Self::default();
        digits.set(value);
        digits
    }

    /// Sets where the text sits in wider room.
    #[must_use]
    pub fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Keeps the room for a text such as `"-88.88V"` from the start, and shows each value at its right.
    #[must_use]
    pub fn with_widest(self, widest: impl Display) -> Self {
        Self {
            widest: text::shortened(&widest),
            is_widest_given: true,
            ..self
        }
    }

    /// Uses `font` on a graphic panel, with all digits of one width. Where that does not fit, it is the
    /// built-in type again.
    #[must_use]
    pub fn with_font(self, font: &'static dyn Font) -> Self {
        Self {
            font: Some(font),
            ..self
        }
    }

    /// Makes it of one size with the scene's other readouts in `group`: the largest that suits them all.
    #[must_use]
    pub fn with_shared_size(self, group: SizeGroup) -> Self {
        Self {
            shared: Some((group, u8::MAX)),
            ..self
        }
    }

    /// Shows another value.
    pub fn set(&mut self, value: impl Display) {
        let text: String<N> = text::shortened(&value);
        if text == self.text {
            return;
        }
        let is_within = |text: &str| is_alike(text, &self.widest) && fits_in(text, &self.widest);
        if is_within(&text) && is_within(&self.text) {
            self.node.repaint();
        } else {
            self.node.resize();
        }
        if !self.is_widest_given && !is_within(&text) {
            self.widest = text.clone();
        }
        self.text = text;
    }

    fn reading(&self) -> Reading<'_> {
        Reading {
            text: &self.text,
            widest: &self.widest,
            font: self.font,
            align: self.align,
        }
    }
}

impl<const N: usize> Widget for Digits<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let (width, height) = self.reading().wanted(theme);
        Size::new(width as u32, height as u32)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.reading()
            .paint(surface, self.shared.map_or(u8::MAX, |(_, size)| size));
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        if let Some((group, _)) = self.shared.filter(|_| !tick.area.is_empty()) {
            let largest =
                self.reading()
                    .largest(tick.theme(), tick.area.width(), tick.area.height());
            if let Some(size) = tick.share_size(group, largest) {
                self.node.set(&mut self.shared, Some((group, size)));
            }
        }
    }
}
