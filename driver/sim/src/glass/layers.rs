//! The RA8835's scan: blocks, layers, text and the cursor.

use super::rom;
use crate::chip::Ra8835;
use crate::time::Ns;
use crate::{Picture, Ra8835Registers, Rom};

/// The part of a screen block that one line of a layer shows.
#[derive(Clone, Copy)]
struct Source {
    /// The address of the line's first byte.
    address: u16,
    /// For text, the row within the glyphs.
    glyph_row: Option<usize>,
    enabled: bool,
    /// Enabled, and not in the dark phase of a flash.
    lit: bool,
}

struct Scan<'a> {
    chip: &'a Ra8835,
    registers: &'a Ra8835Registers,
    frame: u64,
}

pub(super) fn draw(chip: &Ra8835, now: Ns, picture: &mut Picture) {
    let registers = &chip.registers;
    // With too short a line the real picture is unsteady or blank.
    if !chip.is_driving_glass() || registers.line_slots() < registers.shown_slots() + 4 {
        return;
    }
    let scan = Scan {
        chip,
        registers,
        frame: chip.frame(now),
    };
    let (width, height) = picture.size();
    let cell = registers.cell_width();
    let scroll = usize::from(registers.dot_scroll);
    for y in 0..height.min(registers.lines()) {
        let cells = scan.line(y);
        if cell == 8 {
            let byte = |index: usize| cells.get(index).map_or(0, |&dots| dots >> 8);
            picture.set_row(y, |index| {
                ((byte(index) << 8 | byte(index + 1)) << scroll >> 8) as u8
            });
            continue;
        }
        for x in 0..width {
            let index = (x + scroll) / cell;
            let dot = (x + scroll) % cell;
            picture.set(
                x,
                y,
                cells
                    .get(index)
                    .is_some_and(|dots| dots << dot & 0x8000 != 0),
            );
        }
    }
}

impl Scan<'_> {
    /// The dots of each cell of line `y`, leftmost in bit 15.
    fn line(&self, y: usize) -> Vec<u16> {
        let layers = self.layers(y);
        let mut cells: Vec<u16> = (0..self.registers.shown_slots() as u16)
            .map(|column| u16::from(self.mix(&layers, column)) << 8)
            .collect();
        if let Some(source) = layers[if self.three_layers() { 2 } else { 0 }] {
            self.add_cursor(source, &mut cells);
        }
        cells
    }

    fn three_layers(&self) -> bool {
        self.registers.overlay & 0x10 != 0
    }

    fn layers(&self, y: usize) -> [Option<Source>; 3] {
        let [first, second] = self
            .registers
            .block_lines
            .map(|lines| usize::from(lines) + 1);
        let is_text = |mode_bit: u8| !self.three_layers() && self.registers.overlay & mode_bit == 0;
        let mut layers = [None; 3];
        if y < first {
            layers[0] = self.source(0, y, is_text(0x04));
        }
        if y < second {
            layers[1] = self.source(1, y, false);
        }
        if self.three_layers() {
            layers[2] = self.source(2, y, false);
        } else if first <= second && y >= first {
            layers[0] = self.source(2, y - first, is_text(0x08));
        } else if second < first && y >= second {
            layers[1] = self.source(2, y - second, false);
        }
        layers
    }

    fn source(&self, block: usize, line: usize, text: bool) -> Option<Source> {
        let registers = self.registers;
        let (row, glyph_row) = if text {
            let moved_down = registers.system[0] & 0x20 == 0;
            let line = line.checked_sub(moved_down.into())?;
            (
                line / registers.cell_height(),
                Some(line % registers.cell_height()),
            )
        } else {
            (line, None)
        };
        let attribute = registers.attributes >> (2 + 2 * block) & 3;
        let offset = registers.pitch().wrapping_mul(row as u16);
        Some(Source {
            address: registers.block_start[block].wrapping_add(offset),
            glyph_row,
            enabled: attribute != 0,
            lit: [false, true, self.frame % 32 < 16, self.frame % 4 < 2][usize::from(attribute)],
        })
    }

    fn mix(&self, layers: &[Option<Source>; 3], column: u16) -> u8 {
        let mut stored = [0; 3];
        let mut lit = [0; 3];
        for (index, source) in layers.iter().enumerate() {
            if let Some(source) = source.filter(|source| source.enabled) {
                let byte = self.chip.peek(source.address.wrapping_add(column));
                stored[index] = source.glyph_row.map_or(byte, |row| self.glyph(byte, row));
                lit[index] = if source.lit { stored[index] } else { 0 };
            }
        }
        match self.registers.overlay & 3 {
            0 => lit[0] | lit[1] | lit[2],
            1 => (lit[0] ^ lit[1]) | lit[2],
            2 => (lit[0] & lit[1]) | lit[2],
            // Priority is taken to mean that a dot hides those behind it even while flashed off.
            _ => lit[0] | !stored[0] & (lit[1] | !stored[1] & lit[2]),
        }
    }

    fn glyph(&self, code: u8, row: usize) -> u8 {
        let mode = self.registers.system[0];
        let external_rom = mode & 1 != 0;
        let second_bank = mode & 2 != 0;
        let stored_rows = if mode & 4 != 0 { 16 } else { 8 };
        let user = |code: u8| {
            let offset = usize::from(code) * stored_rows + row;
            self.chip
                .peek(self.registers.cgram_start.wrapping_add(offset as u16))
        };
        match code {
            0x80..=0x9F if row < stored_rows => user(code),
            0xE0..=0xFF if row < stored_rows && second_bank => user(code & !0x40),
            _ if external_rom || row >= 8 => 0,
            0x10..=0x1F => 0xFC,
            0x7C if row == 3 => 0,
            0x20..=0x7F | 0xA0..=0xDF if row < 7 => {
                rom::glyphs(Rom::A00)[usize::from(code)].1[row] << 3
            }
            _ => 0,
        }
    }

    fn add_cursor(&self, source: Source, cells: &mut [u16]) {
        let registers = self.registers;
        let phases = [false, true, self.frame % 32 < 22, self.frame % 64 < 45];
        if !phases[usize::from(registers.attributes & 3)] {
            return;
        }
        let [width, form] = registers.cursor_form;
        let block = form & 0x80 != 0;
        let last_row = u16::from(form & 0x0F);
        for row in if block { 0 } else { last_row }..=last_row {
            // On a graphics layer the cursor hangs down from the byte that it addresses.
            let start = match source.glyph_row {
                Some(glyph_row) if glyph_row != usize::from(row) => continue,
                Some(_) => source.address,
                None => source
                    .address
                    .wrapping_sub(registers.pitch().wrapping_mul(row)),
            };
            if let Some(cell) = cells.get_mut(usize::from(registers.cursor.wrapping_sub(start))) {
                *cell |= 0xFFFF << (15 - (width & 0x0F));
            }
        }
    }
}
