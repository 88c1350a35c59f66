//! The optional second buffer, in which a program may clear and redraw at no cost on the bus.

use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::geometry::Size;

use super::{Layout, Line};

/// The picture in the controller's own layout, and which of its bands were drawn on since the last
/// flush. A band is eight rows of dots.
#[derive(Debug)]
pub(crate) struct Canvas<'a, L> {
    /// Not zero for each band that was drawn on.
    drawn: &'a mut [u8],
    bytes: &'a mut [u8],
    width: usize,
    layout: PhantomData<L>,
}

impl<'a, L: Layout> Canvas<'a, L> {
    /// Rows of bytes in a band.
    const BAND_ROWS: usize = 8 / L::BYTE_HEIGHT;

    /// One byte of each band is spare, as programs may have this size written out.
    pub(crate) const fn memory_size(width: usize, height: usize) -> usize {
        (2 + width) * (height / 8)
    }

    /// A canvas in zeroed `memory`, if that is long enough.
    pub(crate) fn new(memory: &'a mut [u8], size: Size) -> Option<Self> {
        let width = size.width as usize;
        let height = size.height as usize;
        let memory = memory.get_mut(..Self::memory_size(width, height))?;
        let (bytes, drawn) = memory.split_at_mut_checked(width * (height / 8))?;
        Some(Self {
            drawn: drawn.get_mut(..height / 8)?,
            bytes,
            width,
            layout: PhantomData,
        })
    }

    fn stride(&self) -> usize {
        self.width / L::BYTE_WIDTH
    }

    pub(crate) fn bands(&self) -> usize {
        self.drawn.len()
    }

    pub(crate) fn rows_of(band: usize) -> Range<usize> {
        band * Self::BAND_ROWS..(band + 1) * Self::BAND_ROWS
    }

    pub(crate) fn line(&self, row: usize) -> Line<'_> {
        Line {
            column: 0,
            row,
            bytes: &self.bytes[row * self.stride()..][..self.stride()],
        }
    }

    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u8] {
        let stride = self.stride();
        &mut self.bytes[row * stride..][..stride]
    }

    pub(crate) fn is_drawn(&self, band: usize) -> bool {
        self.drawn[band] != 0
    }

    pub(crate) fn set_drawn(&mut self, band: usize, is_drawn: bool) {
        self.drawn[band] = is_drawn.into();
    }

    /// Sets or clears a dot, if it lies on the canvas.
    // A call for each dot would make a page of text 3% slower.
    #[inline(always)]
    pub(crate) fn set_dot(&mut self, x: usize, y: usize, on: bool) {
        let index = (y / L::BYTE_HEIGHT)
            .wrapping_mul(self.stride())
            .wrapping_add(x / L::BYTE_WIDTH);
        if x < self.width
            && let Some(drawn) = self.drawn.get_mut(y / 8)
            && let Some(byte) = self.bytes.get_mut(index)
        {
            *drawn = 1;
            *byte = if on {
                *byte | L::bit(x, y)
            } else {
                *byte & !L::bit(x, y)
            };
        }
    }

    /// Sets or clears a rectangle of dots, which must lie inside the canvas and not be empty.
    pub(crate) fn fill(&mut self, xs: Range<usize>, ys: Range<usize>, on: bool) {
        self.drawn[ys.start / 8..ys.end.div_ceil(8)].fill(1);
        let ink = if on { 0xFF } else { 0 };
        let paint = |bytes: &mut [u8], bits: u8| match bits {
            0xFF => bytes.fill(ink),
            _ => (bytes.iter_mut()).for_each(|byte| *byte = *byte & !bits | ink & bits),
        };
        let bits_of = |byte: usize, dots: &Range<usize>| {
            L::bits(
                dots.start.saturating_sub(8 * byte),
                (dots.end - 8 * byte).min(8),
            )
        };
        if L::BYTE_HEIGHT == 8 {
            for row in ys.start / 8..ys.end.div_ceil(8) {
                paint(&mut self.row_mut(row)[xs.clone()], bits_of(row, &ys));
            }
            return;
        }
        if xs.len() == self.width {
            let stride = self.stride();
            return paint(&mut self.bytes[ys.start * stride..ys.end * stride], 0xFF);
        }
        let first = xs.start / 8;
        let last = (xs.end - 1) / 8;
        let first_bits = bits_of(first, &xs);
        let last_bits = bits_of(last, &xs);
        for row in ys {
            let bytes = self.row_mut(row);
            bytes[first] = bytes[first] & !first_bits | ink & first_bits;
            if last > first {
                bytes[last] = bytes[last] & !last_bits | ink & last_bits;
                paint(&mut bytes[first + 1..last], 0xFF);
            }
        }
    }
}
