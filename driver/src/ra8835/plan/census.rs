//! Decides whether there is time to plan a change exactly.

use super::grid::{Grid, STRETCH};
use super::rough::RUN_NS;

/// About what the CPU of a small MCU spends on pricing a run in every route.
const PLANNING_NS: u32 = 12_000;

/// So much is always allowed, which on a small panel is more than a whole frame.
const LEAST_NS: u32 = 2_000_000;

/// The set bits of each four.
static COUNTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/// Which planner a change goes to.
pub(super) enum Verdict {
    /// It is still being counted.
    Open,
    Exact,
    Rough,
}

/// Counts a change a stretch at a time. It is planned exactly if it then takes less time than a whole
/// frame, and changes under half the bytes.
pub(super) struct Census {
    /// The bytes of marks that have been looked at.
    counted: usize,
    runs: u32,
    bytes: u32,
}

impl Census {
    pub(super) const START: Self = Self {
        counted: 0,
        runs: 0,
        bytes: 0,
    };

    /// `byte_ns` is about what a write takes.
    pub(super) fn step(&mut self, grid: &Grid<'_>, byte_ns: u32) -> Verdict {
        let start = grid.bounds.start / 8 + self.counted;
        let left = grid
            .marks
            .get(start..grid.bounds.end.div_ceil(8))
            .unwrap_or_default();
        let bytes_before = self.bytes;
        let mut carry = 0;
        for &marks in left.iter().take(STRETCH / 8) {
            if marks != 0 {
                self.bytes += count(marks);
                self.runs += count(marks & !(marks << 1 | carry));
            }
            carry = marks >> 7;
        }
        self.counted += STRETCH / 8;

        // A whole frame shows itself at once, and should begin without delay.
        let is_solid = self.bytes - bytes_before == STRETCH as u32;
        if is_solid || self.is_too_large(grid.shadow.len() as u32, byte_ns) {
            Verdict::Rough
        } else if left.len() <= STRETCH / 8 {
            Verdict::Exact
        } else {
            Verdict::Open
        }
    }

    /// Whether the change is many short runs.
    pub(super) fn is_ragged(&self) -> bool {
        self.runs > 16 && 4 * self.runs > self.bytes
    }

    fn is_too_large(&self, frame_bytes: u32, byte_ns: u32) -> bool {
        // Times are in units of 64 ns, which cannot overflow.
        let byte_time = byte_ns / 64;
        let run_time = (PLANNING_NS + RUN_NS + 2 * byte_ns) / 64;
        let time = self.bytes * byte_time + self.runs * run_time;
        time > LEAST_NS / 64 && (time > frame_bytes * byte_time || 2 * self.bytes > frame_bytes)
    }
}

fn count(bits: u8) -> u32 {
    u32::from(COUNTS[usize::from(bits & 15)] + COUNTS[usize::from(bits >> 4)])
}
