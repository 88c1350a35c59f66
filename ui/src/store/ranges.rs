//! Brings loaded values into the ranges of their editors, a few at a time.
//!
//! An editor's path, its range and its row's conditions are the program's code, which may use a loaded
//! value as an index. So the work goes in rounds, each of which runs more of that code than the last.

use super::slot::Pass;
use super::{Glance, Saved, Slot};
use crate::editors::{Editor, RangeCheck, RangeStage};
use crate::menu::{Rows, Visit};

#[derive(Clone, Copy)]
struct Round {
    stage: RangeStage,
    rows: Rows,
}

const fn round(stage: RangeStage, rows: Rows) -> Round {
    Round { stage, rows }
}

/// An editor of this round runs none of the program's code unless it is asked about its own value.
const FOLLOWING: Round = round(RangeStage::Following, Rows::Unconditional);

const ROUNDS: [Round; 6] = [
    round(RangeStage::Fixed, Rows::All),
    round(RangeStage::Index, Rows::Unconditional),
    round(RangeStage::Index, Rows::Shown),
    FOLLOWING,
    round(RangeStage::Following, Rows::Shown),
    round(RangeStage::Last, Rows::Shown),
];

/// A round that has mended something is done again, as a range may follow a value that comes later.
const MOST_REPEATS: u8 = 3;

/// The checks of a poll. Each poll passes over those that are done, so their number grows with that.
const LEAST_CHECKS: usize = 32;

/// Calls a function with each editor of some rows.
pub(super) type Editors<'a, S> = &'a dyn Fn(&mut S, Rows, Visit<'_, S>);

/// How far the work has come.
#[derive(Default)]
pub(super) struct Mending {
    round: usize,
    repeats: u8,
    has_mended: bool,
    /// The editors of this round that have been checked, and those that this poll has come by.
    done: usize,
    met: usize,
    checks_left: usize,
}

impl Mending {
    pub(super) fn is_done(&self) -> bool {
        self.round >= ROUNDS.len()
    }

    /// Does the work of one poll.
    pub(super) fn step(&mut self, settings: &mut impl Saved) {
        self.met = 0;
        self.checks_left = LEAST_CHECKS.max(self.done / 4);
        settings.exchange(&mut Slot::new(Pass::Mend(self)));
        if self.met <= self.done {
            self.done = 0;
            if core::mem::take(&mut self.has_mended) && self.repeats < MOST_REPEATS {
                self.repeats += 1;
            } else {
                self.repeats = 0;
                self.round += 1;
            }
        }
    }

    /// Checks those of the `editors` whose turn it is. A value stays if any of the `others` accepts it.
    pub(super) fn check<S: Saved>(
        &mut self,
        state: &mut S,
        editors: Editors<'_, S>,
        others: Editors<'_, S>,
    ) {
        let Some(round) = ROUNDS.get(self.round) else {
            return;
        };
        editors(state, round.rows, &mut |editor, state| {
            if editor.range_stage() != round.stage {
                return;
            }
            self.met += 1;
            if self.met > self.done && self.checks_left > 0 {
                self.done += 1;
                self.checks_left -= 1;
                self.mend(editor, others, state);
            }
        });
    }

    fn mend<S: Saved>(&mut self, editor: &dyn Editor<S>, others: Editors<'_, S>, state: &mut S) {
        // This comes first, as the others may use the value as an index.
        let Some(mended) = RangeCheck::mend(editor, state) else {
            return;
        };
        self.checks_left = 0;
        let mut is_accepted = false;
        for round in ROUNDS.iter().take(self.round + 1).chain([&FOLLOWING]) {
            others(state, round.rows, &mut |other, state| {
                is_accepted |=
                    other.range_stage() == round.stage && mended.is_accepted_by(other, state);
            });
        }
        let within = Glance::at(state).fingerprint;
        mended.undo(state);
        // A live value may lie outside its range.
        let is_saved = Glance::at(state).fingerprint != within;
        if is_saved && !is_accepted {
            mended.redo(state);
            self.has_mended = true;
        }
    }
}
