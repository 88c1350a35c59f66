//! Plans a large or scattered change band by band while it is being sent, for the least time. Knows no bus.
//!
//! Pricing every route would make it slower than a whole frame. A band is some rows with
//! marks, one after another. It goes across or down by an estimate, and a gap is written through
//! wherever that is quicker than a jump.

use super::head::{Direction, Run};
use super::sweep::Step;
use crate::shadow::Shadow;

/// About what the CPU of a small MCU spends on a run, besides its bytes.
pub(super) const RUN_NS: u32 = 8_000;
/// About what it spends on each byte of a band that goes down.
const DOWN_NS: u32 = 300;

const MOST_BAND_ROWS: usize = 48;
/// Columns and rows that are estimated in one step.
const STRIP: usize = 24;
const ROWS_A_STEP: usize = 12;
/// Bytes that are searched in one step.
pub(super) const STRETCH: usize = 1024;
/// The longest run. The next goes on from it at no cost.
pub(super) const LONGEST_RUN: usize = 920;
/// The same for one with gaps, which take longer to find.
const LONGEST_BROKEN_RUN: usize = 10 * STRIP;

#[derive(Clone, Copy, Debug)]
enum Task {
    FindBand,
    /// Finds the band's last row.
    Measure,
    /// Prices the strip that begins at this column.
    Estimate {
        column: u16,
    },
    Across,
    Down {
        column: u16,
    },
}

#[derive(Debug)]
pub(super) struct Rough {
    task: Task,
    /// The first index that is still to be looked at.
    index: usize,
    /// The band's first index, and the one after its last.
    start: usize,
    end: usize,
    byte_ns: u32,
    /// The longest gap to write through.
    gap: u8,
    /// The band's estimated writes.
    across: u32,
    down: u32,
    /// The number of the strip that is being estimated.
    strip: u8,
    /// The marks of the strip's last four rows, the latest first.
    above: [u32; 4],
    /// The band's marked columns, a strip in each word.
    columns: [u32; 256usize.div_ceil(STRIP)],
}

impl Rough {
    /// `byte_ns` is about what a write takes.
    pub(super) fn new(shadow: &Shadow<'_>, byte_ns: u32) -> Self {
        Self {
            task: Task::FindBand,
            index: shadow.bounds().start,
            start: 0,
            end: 0,
            byte_ns,
            gap: 2 + (RUN_NS / byte_ns) as u8,
            across: 0,
            down: 0,
            strip: 0,
            above: [0; 4],
            columns: Default::default(),
        }
    }

    fn gap(&self) -> usize {
        self.gap.into()
    }

    /// The next piece of the plan.
    pub(super) fn step(&mut self, shadow: &Shadow<'_>, stride: usize) -> Step {
        match self.task {
            Task::FindBand => return self.find_band(shadow, stride),
            Task::Measure => self.measure(shadow, stride),
            Task::Estimate { column } => self.estimate(shadow, stride, column.into()),
            Task::Across => return self.across(shadow),
            Task::Down { column } => return self.down(shadow, stride, column.into()),
        }
        Step::Searching
    }

    fn find_band(&mut self, shadow: &Shadow<'_>, stride: usize) -> Step {
        let end = shadow.bounds().end.min(self.index + STRETCH);
        if self.index >= end {
            return Step::Done;
        }
        self.index = shadow.find(self.index..end, true);
        if self.index < end {
            // Nothing beats a long run, so a whole frame needs no estimate.
            let far = shadow.len().min(self.index + LONGEST_RUN);
            let stop = shadow.find(self.index..far, false);
            if stop - self.index > (4 * stride).min(LONGEST_RUN / 2) {
                return self.run_to(stop, self.index);
            }
            self.start = self.index - self.index % stride;
            (self.end, self.task) = (self.start + stride, Task::Measure);
        }
        Step::Searching
    }

    fn measure(&mut self, shadow: &Shadow<'_>, stride: usize) {
        let last = shadow.len().min(self.start + MOST_BAND_ROWS * stride);
        for _ in 0..8 {
            let row = self.end..last.min(self.end + stride);
            if shadow.find(row.clone(), true) >= row.end {
                (self.across, self.down) = (0, 0);
                return self.begin_strip(0);
            }
            self.end = row.end;
        }
    }

    /// Each mark costs its byte and the next four that have none, which is what a jump does at most.
    fn estimate(&mut self, shadow: &Shadow<'_>, stride: usize, column: usize) {
        let count = STRIP.min(stride - column);
        for _ in 0..ROWS_A_STEP {
            if self.index >= self.end {
                return self.end_strip(stride, column + count);
            }
            let (marks, [a, b, c, d]) = (shadow.mark_bits(self.index, count), self.above);
            let pairs = marks | marks << 1;
            if marks != 0 {
                self.across +=
                    ((pairs | pairs << 2 | marks << 4) & !(u32::MAX << (count + 2))).count_ones();
                self.columns[usize::from(self.strip)] |= marks;
            }
            self.down += (marks | a | b | c | d).count_ones();
            (self.above, self.index) = ([marks, a, b, c], self.index + stride);
        }
    }

    fn begin_strip(&mut self, column: usize) {
        (self.index, self.above, self.strip) =
            (self.start + column, [0; 4], (column / STRIP) as u8);
        (self.columns[usize::from(self.strip)], self.task) = (
            0,
            Task::Estimate {
                column: column as u16,
            },
        );
    }

    fn end_strip(&mut self, stride: usize, next: usize) {
        let [a, b, c, _] = self.above;
        self.down += 2 * ((a | b | c).count_ones() + a.count_ones());
        if next < stride {
            return self.begin_strip(next);
        }
        // In units of 64 ns, which cannot overflow.
        let (byte, down) = (self.byte_ns / 64, (self.byte_ns + DOWN_NS) / 64);
        self.index = self.start;
        self.task = if self.down * down < self.across * byte {
            Task::Down { column: 0 }
        } else {
            Task::Across
        };
    }

    fn across(&mut self, shadow: &Shadow<'_>) -> Step {
        let searched = self.end.min(self.index + STRETCH);
        let start = shadow.find(self.index..searched, true);
        if start >= searched {
            self.index = searched;
            if searched == self.end {
                self.task = Task::FindBand;
            }
            return Step::Searching;
        }
        let far = self.end.min(start + LONGEST_BROKEN_RUN);
        // After the last mark that belongs to the run, and after the last that has been looked at.
        let (mut stop, mut seen) = (start, start);
        while seen < far && seen - stop <= self.gap() {
            let count = STRIP.min(far - seen);
            let (mut marks, mut place) = (shadow.mark_bits(seen, count), seen);
            seen += count;
            // The first mark, if it is near enough.
            while marks != 0 && marks & 1 == 0 {
                (marks, place) = (marks >> 1, place + 1);
            }
            if place - stop > self.gap() {
                break;
            }
            // With each mark smeared over the gap that it bridges, the run ends at the first zero.
            let (mut bridged, mut smeared) = (marks, 0);
            while smeared < self.gap() {
                let step = (smeared + 1).min(self.gap() - smeared);
                (bridged, smeared) = (bridged | bridged << step.min(31), smeared + step);
            }
            let joined = marks & (bridged ^ bridged.wrapping_add(1));
            if joined != 0 {
                stop = place + joined.ilog2() as usize + 1;
            }
            if joined != marks {
                break;
            }
        }
        self.run_to(stop, start)
    }

    fn run_to(&mut self, stop: usize, start: usize) -> Step {
        self.index = stop;
        Step::Run(Run {
            start: start as u16,
            len: (stop - start) as u16,
            direction: Direction::Right,
        })
    }

    fn down(&mut self, shadow: &Shadow<'_>, stride: usize, mut column: usize) -> Step {
        let (mut strip, mut bit) = (0, column);
        while bit >= STRIP {
            (strip, bit) = (strip + 1, bit - STRIP);
        }
        let mut later = self.columns[strip] >> bit;
        if column >= stride {
            (self.index, self.task) = (self.end, Task::FindBand);
            return Step::Searching;
        } else if later & 1 == 0 {
            column += if later == 0 { STRIP - bit } else { 0 };
            while later != 0 && later & 1 == 0 {
                (column, later) = (column + 1, later >> 1);
            }
            return self.go_to_column(column.min(stride), Step::Searching);
        }
        let (marks, mut index) = (shadow.marks(), self.index);
        let (mut run, mut unmarked) = (None::<Run>, 0);
        while index < self.end && unmarked <= self.gap() {
            let is_marked = marks[index / 8] >> (index % 8) & 1 != 0;
            match &mut run {
                Some(run) if is_marked => (run.len, unmarked) = (run.len + unmarked as u16 + 1, 0),
                Some(_) => unmarked += 1,
                None if is_marked => {
                    run = Some(Run {
                        start: index as u16,
                        len: 1,
                        direction: Direction::Down,
                    });
                }
                None => {}
            }
            index += stride;
        }
        let step = run.map_or(Step::Searching, Step::Run);
        if index >= self.end {
            return self.go_to_column(column + 1, step);
        }
        self.index = index;
        step
    }

    fn go_to_column(&mut self, column: usize, step: Step) -> Step {
        (self.index, self.task) = (
            self.start + column,
            Task::Down {
                column: column as u16,
            },
        );
        step
    }
}
