//! The two ways in which controllers pack dots into bytes.

use crate::panel::Block;

/// Blocks that are turned into rows in one go.
const BATCH: usize = 20;

pub(crate) trait Layout: Clone {
    /// Dots that a byte covers across and down.
    const BYTE_WIDTH: usize;
    const BYTE_HEIGHT: usize;

    /// Gives `visit` the lines of bytes that make up a row of `blocks`, each after its distance in
    /// bytes from their left and from their top.
    fn each_line(blocks: &[Block], visit: impl FnMut(usize, usize, &[u8]));

    /// The bit of a dot within its byte.
    fn bit(x: usize, y: usize) -> u8;

    /// The bits of a byte for its dots `from..to`, counted from the top or the left.
    fn bits(from: usize, to: usize) -> u8;
}

/// A byte is eight dots of a column, bit 0 on top.
#[derive(Clone, Debug)]
pub(crate) struct Pages;

/// A byte is eight dots of a row, bit 7 leftmost.
#[derive(Clone, Debug)]
pub(crate) struct Rows;

impl Layout for Pages {
    const BYTE_WIDTH: usize = 1;
    const BYTE_HEIGHT: usize = 8;

    fn each_line(blocks: &[Block], mut visit: impl FnMut(usize, usize, &[u8])) {
        visit(0, 0, blocks.as_flattened());
    }

    fn bit(_: usize, y: usize) -> u8 {
        1 << (y % 8)
    }

    fn bits(from: usize, to: usize) -> u8 {
        ((1u32 << to) - (1 << from)) as u8
    }
}

impl Layout for Rows {
    const BYTE_WIDTH: usize = 8;
    const BYTE_HEIGHT: usize = 1;

    fn each_line(blocks: &[Block], mut visit: impl FnMut(usize, usize, &[u8])) {
        for (batch, blocks) in blocks.chunks(BATCH).enumerate() {
            let lines = &mut Lines([[0; BATCH]; 8]).0;
            turn_into_lines(blocks, lines);
            for (row, line) in lines.iter().enumerate() {
                visit(batch * BATCH, row, &line[..blocks.len()]);
            }
        }
    }

    fn bit(x: usize, _: usize) -> u8 {
        0x80 >> (x % 8)
    }

    fn bits(from: usize, to: usize) -> u8 {
        ((0x100u32 >> from) - (0x100 >> to)) as u8
    }
}

/// Aligned, so that it is cleared a word at a time.
#[repr(align(4))]
struct Lines([[u8; BATCH]; 8]);

/// `lines` must be blank, as most blocks are.
fn turn_into_lines(blocks: &[Block], lines: &mut [[u8; BATCH]; 8]) {
    for (column, block @ &[a, b, c, d, e, f, g, h]) in (0..BATCH).zip(blocks) {
        if a | b | c | d | e | f | g | h != 0 {
            // Written out, as opt-level `s` unrolls no loop.
            let rows = rows_of(block);
            lines[0][column] = rows[0];
            lines[1][column] = rows[1];
            lines[2][column] = rows[2];
            lines[3][column] = rows[3];
            lines[4][column] = rows[4];
            lines[5][column] = rows[5];
            lines[6][column] = rows[6];
            lines[7][column] = rows[7];
        }
    }
}

/// A block's rows from the top, bit 7 leftmost. It swaps ever larger squares, in 32-bit halves for
/// small cores.
pub(crate) fn rows_of(&[a, b, c, d, e, f, g, h]: &Block) -> [u8; 8] {
    let within = |mut half: u32| {
        let swap = (half ^ half >> 7) & 0x00AA_00AA;
        half ^= swap ^ swap << 7;
        let swap = (half ^ half >> 14) & 0x0000_CCCC;
        half ^ swap ^ swap << 14
    };
    let left = within(u32::from_be_bytes([a, b, c, d]));
    let right = within(u32::from_be_bytes([e, f, g, h]));
    let [a, b, c, d] = (left << 4 & 0xF0F0_F0F0 | right & 0x0F0F_0F0F).to_le_bytes();
    let [e, f, g, h] = (left & 0xF0F0_F0F0 | right >> 4 & 0x0F0F_0F0F).to_le_bytes();
    [a, b, c, d, e, f, g, h]
}
