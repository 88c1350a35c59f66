//! What each cell is meant to show, before glyph slots are given out.

use super::Module;
use crate::charset::Nearest;
use crate::font::Glyph;

/// A ROM code, and the columns of a glyph that is better, or zeros.
pub(super) const CELL_SIZE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
// Saves flash: a small core then copies it by words.
#[repr(C, align(4))]
pub(super) struct Cell {
    glyph: Glyph,
    code: u8,
}

impl Cell {
    pub(super) const fn code(code: u8) -> Self {
        Self {
            code,
            glyph: Glyph::from_columns([0; 5]),
        }
    }

    // Saves flash: it has several callers.
    #[inline(never)]
    pub(super) fn character(module: &Module, character: char) -> Self {
        let character = (module.rom.adapt)(module.rom, character, module.font);
        Self::letter(module, character, module.font)
    }

    /// The ROM's `character`, or if that is not right, what `font` has for it.
    pub(super) fn letter(
        module: &Module,
        character: char,
        font: impl FnOnce(char) -> Option<Glyph>,
    ) -> Self {
        let Nearest { code, is_right } = module.rom.nearest(character, module.tall);
        let mut cell = Self::code(code);
        if !is_right
            && !character.is_control()
            && let Some(glyph) = font(character)
        {
            cell.glyph = glyph;
        }
        cell
    }

    /// `glyph`, with `fallback` for when no slot is free.
    pub(super) fn bitmap(module: &Module, glyph: Glyph, fallback: char) -> Self {
        let in_rom = match glyph.columns() {
            [0, 0, 0, 0, 0] => Some(b' '),
            [0xFF, 0xFF, 0xFF, 0xFF, 0xFF] => module.rom.code('█'),
            _ => None,
        };
        let code = Self::character(module, fallback).code;
        in_rom.map_or(Self { code, glyph }, Self::code)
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

    /// Each cell's code, and the columns of its glyph or zeros.
    pub(super) fn cells(&self) -> &[[u8; CELL_SIZE]] {
        self.cells
    }

    /// Ignores a place that the module does not have.
    pub(super) fn put(&mut self, module: &Module, column: usize, row: usize, cell: Cell) {
        let index = module.geometry.index(column, row);
        if let Some([code, columns @ ..]) = index.and_then(|index| self.cells.get_mut(index)) {
            *code = cell.code;
            *columns = cell.glyph.columns();
        }
    }
}
