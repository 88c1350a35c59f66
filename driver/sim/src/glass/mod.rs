//! What the chips put on the glass.

mod character;
mod font;
mod layers;
mod rom;

use crate::chip::{Chips, Nt7108};
use crate::time::now;
use crate::{Picture, Sim};

impl Sim {
    /// What [`Sim::rows`] gives for a shape that it cannot name.
    pub const UNKNOWN_GLYPH: char = '▒';

    /// The dots on the glass now, with cursors and flashing as they stand at this instant.
    ///
    /// Changes show at once: the wait for the next scan and the slowness of the liquid crystal are
    /// left out. Character cells are 5 dots wide, with nothing between them.
    pub fn picture(&self) -> Picture {
        let board = self.board();
        let (width, height) = board.module.size();
        let mut picture = Picture::blank(width, height);
        match &board.chips {
            _ if board.is_unplugged() => {}
            Chips::St7066u(chips) => character::draw(&board.module, chips, now(), &mut picture),
            Chips::Nt7108(chips) => draw_pages(chips, &mut picture),
            Chips::Ra8835(chip) => layers::draw(chip, now(), &mut picture),
        }
        picture
    }

    /// The text on a character panel, without the cursor; no rows on a graphic one.
    ///
    /// A user glyph reads as the character with the same dots, or as a block element such as `▍`,
    /// `▄` or `█` if it is a plain bar, or else as [`Sim::UNKNOWN_GLYPH`].
    pub fn rows(&self) -> Vec<String> {
        let unplugged = self.board().is_unplugged();
        let rows = self.map_cells(|cell| if unplugged { ' ' } else { cell.character() });
        rows.into_iter().map(String::from_iter).collect()
    }

    /// The character code behind each cell, row by row, even while the display is off.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        self.map_cells(|cell| cell.code())
    }

    fn map_cells<T>(&self, map: impl Fn(character::Cell) -> T) -> Vec<Vec<T>> {
        let board = self.board();
        let module = &board.module;
        let Chips::St7066u(chips) = &board.chips else {
            return Vec::new();
        };
        let cell = |column, row| map(character::Cell::at(module, chips, column, row));
        (0..module.rows)
            .map(|row| {
                (0..module.columns)
                    .map(|column| cell(column, row))
                    .collect()
            })
            .collect()
    }
}

fn draw_pages(chips: &[Nt7108], picture: &mut Picture) {
    for y in 0..64 {
        picture.set_row(y, |index| {
            let chip = &chips[index / 8];
            let line = (y + usize::from(chip.registers.start_line)) % 64;
            let columns = &chip.ram[line / 8 * 64 + index % 8 * 8..][..8];
            let dots = columns
                .iter()
                .fold(0, |dots, byte| dots << 1 | byte >> (line % 8) & 1);
            if chip.registers.display_on { dots } else { 0 }
        });
    }
}
