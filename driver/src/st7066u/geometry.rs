//! Where each cell of the glass lies in a controller and in the copy. It is worked out when the
//! module is described, which for a `const` costs no code.

pub(super) const CGRAM_LEN: usize = 64;

/// The controller that shows a place, and the place's cell in it.
#[derive(Clone, Copy)]
pub(super) struct Location {
    pub(super) chip: usize,
    pub(super) cell: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Geometry {
    chips: u8,
    two_lines: bool,
    line_len: u8,
    cells: u8,
    /// The columns that can be written.
    width: u8,
    rows: u8,
    /// The column from which a split row goes on in the second line, and the cells that it skips.
    split_at: u8,
    split_gap: u8,
    /// The first cell of each row, counted through both controllers.
    row_starts: [u8; 4],
}

impl Geometry {
    /// Sizes that no module has give nonsense, and are refused before it is used.
    pub(super) const fn new(columns: u8, rows: u8, split: bool, all_ddram: bool) -> Self {
        let columns = if columns > 40 { 40 } else { columns };
        let chips = if rows == 4 && columns > 20 { 2 } else { 1 };
        let two_lines = rows > 1 || split;
        // Each line of the controller is folded into two rows.
        let folded = rows == 4 && chips == 1;
        let line_len = match (all_ddram, split, folded) {
            (true, ..) if two_lines => 40,
            (true, ..) => 80,
            (_, true, _) => columns / 2,
            (.., true) => columns * 2,
            _ => columns,
        };
        let cells = line_len << two_lines as u32;
        let third_row = if folded { columns } else { cells };
        Self {
            chips,
            two_lines,
            line_len,
            cells,
            width: if split || folded { columns } else { line_len },
            rows,
            split_at: if split { columns / 2 } else { u8::MAX },
            split_gap: line_len - columns / 2,
            row_starts: [0, line_len, third_row, third_row + line_len],
        }
    }

    pub(super) const fn chips(&self) -> usize {
        self.chips as usize
    }

    pub(super) const fn two_lines(&self) -> bool {
        self.two_lines
    }

    /// Cells in one of the controller's lines.
    pub(super) const fn ring_len(&self) -> u8 {
        if self.two_lines { 40 } else { 80 }
    }

    /// Cells of a line that the copy holds.
    pub(super) const fn line_len(&self) -> usize {
        self.line_len as usize
    }

    /// Cells of one controller that the copy holds.
    pub(super) const fn cells(&self) -> usize {
        self.cells as usize
    }

    /// The copy of one controller is its CGRAM and then its cells.
    pub(super) const fn bank_len(&self) -> usize {
        CGRAM_LEN + self.cells()
    }

    /// The cell that shows a place, counted through both controllers.
    pub(super) fn index(&self, column: usize, row: usize) -> Option<usize> {
        if column >= self.width.into() || row >= self.rows.into() {
            return None;
        }
        let gap = if column >= self.split_at.into() {
            self.split_gap
        } else {
            0
        };
        Some(usize::from(self.row_starts[row % 4]) + column + usize::from(gap))
    }

    pub(super) fn locate(&self, column: usize, row: usize) -> Option<Location> {
        let index = self.index(column, row)?;
        let chip = usize::from(index >= self.cells());
        let cell = index - chip * self.cells();
        Some(Location { chip, cell })
    }
}
