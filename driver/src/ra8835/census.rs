//! Decides whether there is time to plan a change exactly.

use super::rough::{RUN_NS, STRETCH};
use crate::shadow::Shadow;

/// About what the CPU of a small MCU spends on pricing a run in every route.
const PLANNING_NS: u32 = 12_000;

/// So much is always allowed, which on a small panel is more than a whole frame.
const LEAST_NS: u32 = 2_000_000;

/// The set bits of each four.
static COUNTS: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/// Counts a change a stretch at a time. It is planned exactly if it then takes less time than a whole
/// frame, and changes under half the bytes.
pub(super) struct Census {
    counted: usize,
    runs: u32,
    bytes: u32,
    /// What a byte and a run take, in units of 64 ns.
    byte_time: u32,
    run_time: u32,
}

impl Census {
    /// `byte_ns` is about what a write takes.
    pub(super) fn new(byte_ns: u32) -> Self {
        Self {
            counted: 0,
            runs: 0,
            bytes: 0,
            byte_time: byte_ns / 64,
            run_time: (PLANNING_NS + RUN_NS + 2 * byte_ns) / 64,
        }
    }

    /// Whether the change is many short runs.
    pub(super) fn is_ragged(&self) -> bool {
        self.runs > 16 && 4 * self.runs > self.bytes
    }

    /// Whether there is time, once that is known.
    #[inline(never)]
    pub(super) fn step(&mut self, shadow: &Shadow<'_>) -> Option<bool> {
        let all = &shadow.marks()[shadow.bounds().start / 8..shadow.bounds().end.div_ceil(8)];
        let count =
            |bits: u8| u32::from(COUNTS[usize::from(bits & 15)] + COUNTS[usize::from(bits >> 4)]);
        let (mut carry, mut bytes, mut runs) = (0, 0, 0);
        for &marks in all[self.counted..].iter().take(STRETCH / 8) {
            if marks != 0 {
                bytes += count(marks);
                runs += count(marks & !(marks << 1 | carry));
            }
            carry = marks >> 7;
        }
        (self.bytes, self.runs, self.counted) = (
            self.bytes + bytes,
            self.runs + runs,
            self.counted + STRETCH / 8,
        );
        let (time, whole) = (
            self.bytes * self.byte_time + self.runs * self.run_time,
            shadow.len() as u32 * self.byte_time,
        );
        // A whole frame shows itself at once, and should begin without delay.
        let is_solid = bytes == STRETCH as u32;
        if is_solid
            || time > LEAST_NS / 64 && (time > whole || 2 * self.bytes > shadow.len() as u32)
        {
            return Some(false);
        }
        (self.counted >= all.len()).then_some(true)
    }
}
