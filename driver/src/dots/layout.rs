//! The two ways in which controllers pack dots into bytes.

use crate::panel::Block;

pub(crate) trait Layout {
    /// Dots that a byte covers across and down.
    const BYTE_WIDTH: usize;
    const BYTE_HEIGHT: usize;

    /// A block as the controller stores it, in order of address.
    fn pack(block: Block) -> [u8; 8];

    /// The bits of a byte for its dots `from..to`, counted from the top or the left.
    fn bits(from: usize, to: usize) -> u8;
}

/// A byte is eight dots of a column, bit 0 on top.
#[derive(Debug)]
pub(crate) struct Pages;

/// A byte is eight dots of a row, bit 7 leftmost.
#[derive(Debug)]
pub(crate) struct Rows;

impl Layout for Pages {
    const BYTE_WIDTH: usize = 1;
    const BYTE_HEIGHT: usize = 8;

    fn pack(block: Block) -> [u8; 8] {
        block
    }

    fn bits(from: usize, to: usize) -> u8 {
        ((1u32 << to) - (1 << from)) as u8
    }
}

impl Layout for Rows {
    const BYTE_WIDTH: usize = 8;
    const BYTE_HEIGHT: usize = 1;

    /// Transposes the block by swapping ever larger squares, in 32-bit halves for small cores.
    #[inline]
    fn pack(block: Block) -> [u8; 8] {
        let [a, b, c, d, e, f, g, h] = block;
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

    fn bits(from: usize, to: usize) -> u8 {
        ((0x100u32 >> from) - (0x100 >> to)) as u8
    }
}
