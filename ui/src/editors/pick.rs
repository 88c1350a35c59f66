//! A choice among values that are known only at run time.

use core::fmt;

use super::edit::turned;
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// Goes round the entries of a list in the state, such as the networks that a scan has found, and
/// stores the index of one.
///
/// An index that has no entry is shown as `-`, and cannot be committed: Enter cancels.
pub struct PickEditor<S> {
    field: Field<S, usize>,
    len: fn(&S) -> usize,
    write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
}

plain_editor!(PickEditor);

impl<S> PickEditor<S> {
    /// `len` counts the entries, and `write` writes one. It is asked only for those below `len`.
    pub const fn new(
        field: Field<S, usize>,
        len: fn(&S) -> usize,
        write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        Self { field, len, write }
    }

    fn entry(&self, state: &S) -> Option<usize> {
        Some(*self.field.get(state)).filter(|&index| index < (self.len)(state))
    }
}

impl<S> Editor<S> for PickEditor<S> {
    fn show(&self, state: &S, _: Option<&Edit>, line: &mut Line<'_>) {
        match self.entry(state) {
            // An error only means that the line is full.
            Some(index) => _ = (self.write)(state, index, line),
            None => line.push('-'),
        }
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.keep(self.field.get(state).to_ne_bytes());
        match (self.len)(state) {
            0 => Reply::ReadOnly,
            _ => Reply::Unchanged,
        }
    }

    fn turn(&self, state: &mut S, _: &mut Edit, key: Key) -> Reply {
        match (self.len)(state) {
            0 => Reply::Unchanged,
            len => self
                .field
                .set(state, turned(*self.field.get(state), len, key.row_step())),
        }
    }

    fn enter(&self, state: &mut S, _: &mut Edit) -> Reply {
        self.entry(state).map_or(Reply::Cancel, |_| Reply::Commit)
    }

    #[cfg(feature = "store")]
    fn range_stage(&self) -> super::RangeStage {
        super::RangeStage::of(self.field.path, false).max(super::RangeStage::Index)
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        // A list may be filled only later, and `usize::MAX` stands for no entry.
        if check.is_about(self.field.get(state))
            && let index @ ..usize::MAX = *self.field.get(state)
            && let Some(last) = (self.len)(state).checked_sub(1)
        {
            check.offer(self.field.get_mut(state), index.min(last));
        }
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.field.set(state, usize::from_ne_bytes(edit.kept()));
    }
}
