//! The changed columns of one page of one chip, as runs on a ring of 64.
//!
//! Each run costs one move of the column, unless the cursor already stands at its start. A change
//! of page keeps the column, so the run written last decides what the next page costs. A *goal* is
//! the set of columns at which it is cheapest to arrive there.

pub(super) const ANY_COLUMN: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub(super) struct Runs(pub(super) u64);

/// `trailing_zeros`, for which a small core would link a table and a multiplication twice over.
pub(super) fn lowest_bit(bits: u64) -> u8 {
    let (mut half, mut place) = match bits as u32 {
        0 => ((bits >> 32) as u32, 32),
        low => (low, 0),
    };
    while half & 0x3F == 0 && place < 58 {
        half >>= 6;
        place += 6;
    }
    while half & 1 == 0 && place < 64 {
        half >>= 1;
        place += 1;
    }
    place
}

impl Runs {
    fn starts(self) -> u64 {
        self.0 & !self.0.rotate_left(1)
    }

    /// Where the cursor stands after each run.
    fn ends(self) -> u64 {
        !self.0 & self.0.rotate_left(1)
    }

    /// Whether writing from the column `bit` onwards now would use up the last run that ends in
    /// `goal`, with others still to come.
    fn spoils(self, bit: u64, goal: u64) -> bool {
        // Adding the bit carries through its run; a carry out of the top goes on from column 0.
        let (sum, wrapped) = self.0.overflowing_add(bit);
        let rest = self.0 & sum;
        let rest = Self(if wrapped {
            rest & rest.wrapping_add(1)
        } else {
            rest
        });
        rest.0 != 0 && rest.ends() & goal == 0 && self.ends() & goal != 0
    }

    /// The starts of the runs that may be written first.
    fn harmless_starts(self, goal: u64) -> u64 {
        let starts = self.starts();
        let good_ends = self.ends() & goal;
        // With two runs that end well, either can be kept for last.
        let mut left = if good_ends & good_ends.wrapping_sub(1) == 0 {
            starts
        } else {
            0
        };
        while left != 0 {
            let bit = left & left.wrapping_neg();
            if self.spoils(bit, goal) {
                // Only one run can be the last to end well.
                return starts ^ bit;
            }
            left ^= bit;
        }
        starts
    }

    /// The goal of the page before this one.
    pub(super) fn best_entries(self, goal: u64) -> u64 {
        if self.ends() & goal == 0 {
            // A run entered in its middle can be left there too.
            self.starts() | self.0 & goal
        } else {
            self.harmless_starts(goal)
        }
    }

    /// The column to write next, which is `cursor` wherever that costs nothing later.
    pub(super) fn next_column(self, cursor: Option<u8>, goal: u64) -> u8 {
        if let Some(column) = cursor {
            // A shift of 64 bits would link a routine of its own.
            let mut halves = [0; 2];
            halves[usize::from(column / 32 % 2)] = 1u32 << (column % 32);
            let bit = u64::from(halves[1]) << 32 | u64::from(halves[0]);
            if self.starts() & bit != 0 || self.0 & bit != 0 && !self.spoils(bit, goal) {
                return column;
            }
        }
        let choice = match self.starts() {
            // A full page ends where it begins.
            0 => goal,
            starts if self.spoils(starts & starts.wrapping_neg(), goal) => starts & (starts - 1),
            starts => starts,
        };
        lowest_bit(choice)
    }
}
