//! The two kinds of glass behind a surface. Coordinates are the panel's, and already clipped.

use lcdkit::font::Glyph;
use lcdkit::panel::Panel;

use super::Ink;
use crate::linked::{Glyphs, Linked};

/// The width of a tile. It bounds both the stack used and the time between two yields.
pub(crate) const TILE_BLOCKS: usize = 20;

/// The edges of what may be painted.
#[derive(Clone, Copy)]
pub(crate) struct Clip {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) right: i32,
    pub(super) bottom: i32,
}

pub(crate) trait Sink {
    fn fill(&mut self, clip: &Clip, ink: Ink);

    /// Sets the dots of `columns`, which begin at the clip's left and have their top at `y`.
    fn columns(&mut self, _clip: &Clip, _y: i32, _columns: &[u8]) {}

    fn cell(&mut self, _clip: &Clip, _character: char, _glyph: Linked<Glyphs, &Glyph>) {}

    /// One cell, with a picture of `character` for a panel that lacks it.
    fn letter(&mut self, _clip: &Clip, _character: char, _glyph: Linked<Glyphs, &Glyph>) {}
}

/// Eight rows of dots in RAM.
pub(crate) struct TileSink {
    /// The first dot's distance from the panel's left.
    pub(crate) left: i32,
    pub(crate) columns: [u8; 8 * TILE_BLOCKS],
}

impl TileSink {
    /// The tile's bytes under `clip`, and the bits of each that lie in it.
    fn bytes(&mut self, clip: &Clip) -> (&mut [u8], u8) {
        let bits = ((1u32 << (clip.bottom - clip.top)) - 1) << (clip.top & 7);
        let range = (clip.left - self.left) as usize..(clip.right - self.left) as usize;
        (self.columns.get_mut(range).unwrap_or_default(), bits as u8)
    }
}

impl Sink for TileSink {
    fn fill(&mut self, clip: &Clip, ink: Ink) {
        let (bytes, bits) = self.bytes(clip);
        let keep = if ink == Ink::Invert { 0xFF } else { !bits };
        let flip = if ink == Ink::Off { 0 } else { bits };
        for byte in bytes {
            *byte = *byte & keep ^ flip;
        }
    }

    fn columns(&mut self, clip: &Clip, y: i32, columns: &[u8]) {
        // Between 1 and 15, as the columns reach into the tile.
        let lift = 8 + (clip.top & !7) - y;
        let (bytes, bits) = self.bytes(clip);
        for (byte, &column) in bytes.iter_mut().zip(columns) {
            *byte |= (u32::from(column) << 8 >> lift) as u8 & bits;
        }
    }
}

/// The cells of a character panel.
pub(crate) struct CellSink<'p, P>(pub(crate) &'p mut P);

impl<P: Panel> Sink for CellSink<'_, P> {
    fn fill(&mut self, clip: &Clip, ink: Ink) {
        match ink {
            Ink::On => self.cell(clip, '█', Linked::NONE),
            Ink::Off => self.cell(clip, ' ', Linked::NONE),
            Ink::Invert => {}
        }
    }

    fn cell(&mut self, clip: &Clip, character: char, glyph: Linked<Glyphs, &Glyph>) {
        for y in clip.top..clip.bottom {
            for x in clip.left..clip.right {
                self.0
                    .put_cell(x as usize, y as usize, character, glyph.get().copied());
            }
        }
    }

    fn letter(&mut self, clip: &Clip, character: char, glyph: Linked<Glyphs, &Glyph>) {
        if let Some(glyph) = glyph.get() {
            self.0
                .put_letter(clip.left as usize, clip.top as usize, character, *glyph);
        }
    }
}
