//! Lets a pass over one band of the glass skip the rows that lie elsewhere.
//!
//! The children of a row are as tall as the row, so the first tells whether any of them can matter.

use super::Group;
use crate::area::Area;

/// What is known of the group that a pass is in.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    /// It is a row, and none of its children has been seen yet.
    Open,
    Matters,
    Skipped,
}

#[derive(Clone, Copy)]
pub(super) struct Rows {
    verdict: Verdict,
    /// Widgets may lie outside their groups, so no row can be skipped.
    has_strays: bool,
}

impl Rows {
    pub(super) fn new(has_strays: bool) -> Self {
        Self {
            verdict: Verdict::Matters,
            has_strays,
        }
    }

    pub(super) fn is_skipping(&self) -> bool {
        self.verdict == Verdict::Skipped
    }

    /// The same for the children of `group`.
    pub(super) fn inside(self, group: Group) -> Self {
        let is_even = group.is_row && group.align.is_none() && !self.has_strays;
        let verdict = if is_even {
            Verdict::Open
        } else {
            Verdict::Matters
        };
        Self { verdict, ..self }
    }

    /// Judges the row by a `child`, if that is its first.
    pub(super) fn judge(&mut self, child: Area, lies_elsewhere: impl FnOnce() -> bool) {
        if self.verdict == Verdict::Open && !child.is_empty() {
            self.verdict = if lies_elsewhere() {
                Verdict::Skipped
            } else {
                Verdict::Matters
            };
        }
    }
}
