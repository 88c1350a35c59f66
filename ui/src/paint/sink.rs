//! The two kinds of glass behind a surface. Coordinates are the panel's, and already clipped.

use lcdkit::font::Glyph;
use lcdkit::panel::{Block, Panel};

use super::Ink;
use crate::area::Area;

/// The width of a tile. It bounds both the stack used and the time between two yields.
pub(crate) const TILE_BLOCKS: usize = 16;

pub(crate) trait Sink {
    fn fill(&mut self, area: Area, ink: Ink);

    /// Sets the dots of `columns`, whose top left is at (`x`, `y`), that lie within `clip`.
    fn columns(&mut self, _x: i32, _y: i32, _columns: &[u8], _clip: Area) {}

    fn cell(&mut self, _x: i32, _y: i32, _character: char, _glyph: Option<Glyph>) {}
}

/// Eight rows of dots in RAM.
pub(crate) struct TileSink {
    pub(crate) blocks: [Block; TILE_BLOCKS],
    pub(crate) area: Area,
}

impl TileSink {
    /// The tile's bytes under `area`, and the bits of each that lie in it.
    fn bytes(&mut self, area: Area) -> (&mut [u8], u8) {
        let (left, top) = (self.area.left(), self.area.top());
        let bits = (1u32 << (area.bottom() - top)) - (1 << (area.top() - top));
        let range = (area.left() - left) as usize..(area.right() - left) as usize;
        (
            self.blocks
                .as_flattened_mut()
                .get_mut(range)
                .unwrap_or_default(),
            bits as u8,
        )
    }
}

impl Sink for TileSink {
    fn fill(&mut self, area: Area, ink: Ink) {
        let (bytes, bits) = self.bytes(area);
        let keep = if ink == Ink::Invert { 0xFF } else { !bits };
        let flip = if ink == Ink::Off { 0 } else { bits };
        for byte in bytes {
            *byte = *byte & keep ^ flip;
        }
    }

    fn columns(&mut self, x: i32, y: i32, columns: &[u8], clip: Area) {
        // Between 1 and 15, as the columns reach into the tile.
        let lift = 8 + self.area.top() - y;
        let (bytes, bits) = self.bytes(clip);
        for (byte, &column) in bytes
            .iter_mut()
            .zip(columns.iter().skip((clip.left() - x) as usize))
        {
            *byte |= (u32::from(column) << 8 >> lift) as u8 & bits;
        }
    }
}

/// The cells of a character panel.
pub(crate) struct CellSink<'p, P>(pub(crate) &'p mut P);

impl<P: Panel> Sink for CellSink<'_, P> {
    fn fill(&mut self, area: Area, ink: Ink) {
        let character = match ink {
            Ink::On => '█',
            Ink::Off => ' ',
            Ink::Invert => return,
        };
        for y in area.top()..area.bottom() {
            for x in area.left()..area.right() {
                self.cell(x, y, character, None);
            }
        }
    }

    fn cell(&mut self, x: i32, y: i32, character: char, glyph: Option<Glyph>) {
        self.0.put_cell(x as usize, y as usize, character, glyph);
    }
}
