//! One bit for each dot of the glass.

use std::fmt::{self, Write};

/// The dots of a panel. A set dot is one that the controller drives, whether it looks dark or bright.
///
/// It prints as rows of `#` and `.`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Picture {
    width: usize,
    height: usize,
    /// Rows of whole bytes, the leftmost dot in bit 7, with spare bits clear.
    bytes: Vec<u8>,
}

impl Picture {
    /// A picture with no dot set.
    pub fn blank(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            bytes: vec![0; width.div_ceil(8) * height],
        }
    }

    /// A picture whose dot at `(x, y)` is `dot(x, y)`.
    pub fn from_fn(width: usize, height: usize, mut dot: impl FnMut(usize, usize) -> bool) -> Self {
        let mut picture = Self::blank(width, height);
        for y in 0..height {
            for x in 0..width {
                picture.set(x, y, dot(x, y));
            }
        }
        picture
    }

    /// Width and height.
    pub fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    #[inline]
    fn locate(&self, x: usize, y: usize) -> Option<(usize, u8)> {
        (x < self.width && y < self.height)
            .then(|| (y * self.width.div_ceil(8) + x / 8, 0x80 >> (x % 8)))
    }

    /// Whether a dot is set. None outside the picture is.
    #[inline]
    pub fn get(&self, x: usize, y: usize) -> bool {
        self.locate(x, y)
            .is_some_and(|(index, bit)| self.bytes[index] & bit != 0)
    }

    /// Sets or clears a dot, unless it is outside the picture.
    #[inline]
    pub fn set(&mut self, x: usize, y: usize, set: bool) {
        if let Some((index, bit)) = self.locate(x, y) {
            self.bytes[index] = self.bytes[index] & !bit | if set { bit } else { 0 };
        }
    }

    /// Fills row `y` from bytes of eight dots.
    pub(crate) fn set_row(&mut self, y: usize, byte_at: impl Fn(usize) -> u8) {
        let stride = self.width.div_ceil(8);
        let row = &mut self.bytes[y * stride..][..stride];
        for (index, byte) in row.iter_mut().enumerate() {
            *byte = byte_at(index);
        }
        if let Some(last) = row.last_mut() {
            *last &= 0xFF << (stride * 8 - self.width);
        }
    }

    /// How many dots are set.
    pub fn count_set(&self) -> usize {
        self.bytes
            .iter()
            .map(|byte| byte.count_ones() as usize)
            .sum()
    }

    /// Describes how this picture differs from `expected`, with a map of the place, if it does.
    pub fn difference(&self, expected: &Self) -> Option<String> {
        const MARGIN: usize = 4;
        const MOST_COLUMNS: usize = 128;
        const MOST_ROWS: usize = 64;
        if self.size() != expected.size() {
            return Some(format!(
                "the picture is {}x{} dots, but {}x{} was expected",
                self.width, self.height, expected.width, expected.height
            ));
        } else if self == expected {
            return None;
        }
        let dots = (0..self.height).flat_map(|y| (0..self.width).map(move |x| (x, y)));
        let wrong: Vec<_> = dots
            .filter(|&(x, y)| self.get(x, y) != expected.get(x, y))
            .collect();
        let top = wrong.first()?.1;
        let bottom = wrong.last()?.1;
        let columns = wrong.iter().map(|dot| dot.0);
        let left = columns.clone().min()?;
        let right = columns.max()?;

        let mut text = format!(
            "{} dots differ, from ({left}, {top}) to ({right}, {bottom}); \
             + is set but should be clear, - is clear but should be set\n",
            wrong.len()
        );
        let around = |first: usize, last: usize, size: usize| {
            first.saturating_sub(MARGIN)..size.min(last + 1 + MARGIN)
        };
        for y in around(top, bottom, self.height).take(MOST_ROWS) {
            let columns = around(left, right, self.width).take(MOST_COLUMNS);
            let row = columns.map(|x| match (self.get(x, y), expected.get(x, y)) {
                (true, true) => '#',
                (true, false) => '+',
                (false, true) => '-',
                (false, false) => '.',
            });
            text += &format!("{y:4} {}\n", row.collect::<String>());
        }
        Some(text)
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for y in 0..self.height {
            for x in 0..self.width {
                f.write_char(if self.get(x, y) { '#' } else { '.' })?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture {}x{}\n{self}", self.width, self.height)
    }
}
