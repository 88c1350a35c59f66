//! Cuts an area into tiles.

use super::TILE_BLOCKS;
use crate::area::Area;

/// The tiles that cover an area, row by row.
pub(crate) struct Strips {
    area: Area,
    x: i16,
    y: i16,
}

impl Strips {
    pub(crate) fn new(area: Area) -> Self {
        Self {
            area,
            x: area.left() as i16 & !7,
            y: area.top() as i16 & !7,
        }
    }
}

impl Iterator for Strips {
    type Item = Area;

    fn next(&mut self) -> Option<Area> {
        let (x, y) = (i32::from(self.x), i32::from(self.y));
        if self.area.is_empty() || y >= self.area.bottom() {
            return None;
        }
        let width = ((self.area.right() - x + 7) & !7).min(8 * TILE_BLOCKS as i32);
        self.x += width as i16;
        if i32::from(self.x) >= self.area.right() {
            (self.x, self.y) = (self.area.left() as i16 & !7, self.y + 8);
        }
        Some(Area::new(x, y, width, 8))
    }
}
