//! The cells of a character module.

use super::{font, rom};
use crate::chip::{St7066u, St7066uCore};
use crate::module::clocks;
use crate::time::Ns;
use crate::{Module, Picture, Sim};

const BLINK_CLOCKS: u64 = 102_400;

/// One cell of the glass, and what its chip shows there.
pub(super) struct Cell<'a> {
    chip: &'a St7066u,
    module: Module,
    address: u8,
    /// The glyph row on the cell's top line of dots. In one-line mode the second line of the
    /// glass carries on from the first.
    first_row: usize,
    glyph_rows: usize,
}

impl<'a> Cell<'a> {
    pub fn at(module: &Module, chips: &'a [St7066u], column: usize, row: usize) -> Self {
        let (chip, line, place) = match (module.split_row, chips.len()) {
            (true, _) => (0, column / 8, column % 8),
            (false, 1) => (0, row % 2, column + row / 2 * module.columns),
            (false, _) => (row / 2, row % 2, column),
        };
        let chip = &chips[chip];
        let registers = &chip.core.registers;
        let place = place + usize::from(registers.shift);
        let (address, first_row, glyph_rows) = match (registers.two_lines, registers.tall_font) {
            (true, _) => (line * 0x40 + place % 40, 0, 8),
            (false, false) => (place % 80, line * 8, 8),
            (false, true) => (place % 80, line * 8, 11),
        };
        Self {
            chip,
            module: *module,
            address: address as u8,
            first_row,
            glyph_rows,
        }
    }

    fn core(&self) -> &St7066uCore {
        &self.chip.core
    }

    pub fn code(&self) -> u8 {
        self.core().ddram[usize::from(self.address)]
    }

    fn glyph_row(&self, row: usize) -> u8 {
        let code = usize::from(self.code());
        match code {
            0..16 if self.glyph_rows == 11 => self.core().cgram[(code >> 1 & 3) * 16 + row] & 0x1F,
            0..16 => self.core().cgram[(code & 7) * 8 + row] & 0x1F,
            _ => rom::shape(&self.module, self.code())
                .1
                .get(row)
                .copied()
                .unwrap_or(0),
        }
    }

    pub fn character(&self) -> char {
        match self.code() {
            _ if !self.core().registers.display_on || self.first_row != 0 => ' ',
            0..16 => font::recognise(std::array::from_fn(|row| self.glyph_row(row)))
                .unwrap_or(Sim::UNKNOWN_GLYPH),
            code => rom::shape(&self.module, code).0,
        }
    }

    fn dots(&self, y: usize, blink_phase: bool) -> u8 {
        let registers = &self.core().registers;
        let row = self.first_row + y;
        let at_cursor = !registers.in_cgram && registers.address == self.address;
        let underline = registers.cursor_on && row + 1 == self.glyph_rows;
        if !registers.display_on || row >= self.glyph_rows {
            0
        } else if at_cursor && (underline || registers.blink_on && blink_phase) {
            0x1F
        } else {
            self.glyph_row(row)
        }
    }
}

pub(super) fn draw(module: &Module, chips: &[St7066u], now: Ns, picture: &mut Picture) {
    let half_period = clocks(BLINK_CLOCKS, module.oscillator_hz());
    for row in 0..module.rows {
        for column in 0..module.columns {
            let cell = Cell::at(module, chips, column, row);
            let blink_phase = (now - cell.chip.powered_at) / half_period % 2 == 1;
            for y in 0..module.cell_height {
                let dots = cell.dots(y, blink_phase);
                for x in 0..5 {
                    picture.set(
                        column * 5 + x,
                        row * module.cell_height + y,
                        dots << x & 0x10 != 0,
                    );
                }
            }
        }
    }
}
