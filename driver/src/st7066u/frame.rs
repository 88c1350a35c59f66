//! What each cell is meant to show, before glyph slots are given out.

use super::Module;
use crate::font::Glyph;

/// A ROM code, and the columns of a glyph that is better, or zeros.
pub(super) const CELL_SIZE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cell {
    pub(super) code: u8,
    glyph: Glyph,
}

impl Cell {
    pub(super) const fn code(code: u8) -> Self {
        Self {
            code,
            glyph: Glyph::from_columns([0; 5]),
        }
    }

    pub(super) fn character(module: &Module, character: char) -> Self {
        match module.rom.matching(character) {
            Some((code, whole)) if whole || module.tall => Self::code(code),
            _ => {
                let glyph = (module.font)(character).filter(|_| !character.is_control());
                Self {
                    code: module.rom.nearest(character),
                    glyph: glyph.unwrap_or_default(),
                }
            }
        }
    }

    /// `glyph`, with `fallback` for when no slot is free.
    pub(super) fn bitmap(module: &Module, glyph: Glyph, fallback: char) -> Self {
        let in_rom = match glyph.columns() {
            [0, 0, 0, 0, 0] => Some(b' '),
            [0xFF, 0xFF, 0xFF, 0xFF, 0xFF] => module.rom.code('█'),
            _ => None,
        };
        in_rom.map_or_else(
            || Self {
                code: module.rom.nearest(fallback),
                glyph,
            },
            Self::code,
        )
    }

    pub(super) fn glyph(self) -> Option<Glyph> {
        (self.glyph != Glyph::default()).then_some(self.glyph)
    }
}

/// The cells of the first controller, then those of the second.
#[derive(Debug)]
pub(super) struct Frame<'a> {
    cells: &'a mut [[u8; CELL_SIZE]],
}

impl<'a> Frame<'a> {
    pub(super) fn new(memory: &'a mut [u8]) -> Self {
        let mut frame = Self {
            cells: memory.as_chunks_mut().0,
        };
        frame.clear();
        frame
    }

    pub(super) fn clear(&mut self) {
        self.cells.fill([b' ', 0, 0, 0, 0, 0]);
    }

    pub(super) fn get(&self, index: usize) -> Cell {
        let [code, columns @ ..] = self.cells[index];
        Cell {
            code,
            glyph: Glyph::from_columns(columns),
        }
    }

    /// Ignores a place that the module does not have.
    pub(super) fn put(&mut self, module: &Module, column: usize, row: usize, cell: Cell) {
        if let Some((chip, index)) = module.locate(column, row) {
            let [code, columns @ ..] = &mut self.cells[chip * module.cells() + index];
            (*code, *columns) = (cell.code, cell.glyph.columns());
        }
    }
}
