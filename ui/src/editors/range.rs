//! Bringing a loaded value into its editor's range.

use super::field::Path;
use super::{Edit, Editor};

/// The order in which values are brought into range. The program's own code may use one value as an
/// index for another, so the editors that run the least of that code come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum RangeStage {
    /// A plain field with a fixed range, which is safe to check in any state.
    Fixed,
    /// The index of a pick, or an element at a fixed index.
    Index,
    /// A plain field whose range follows the state.
    Following,
    /// Any other.
    Last,
}

impl RangeStage {
    pub(super) fn of(path: Path, follows_state: bool) -> Self {
        match (path, follows_state) {
            (Path::Names, false) => Self::Fixed,
            (Path::Indexed, false) => Self::Index,
            (Path::Names, true) => Self::Following,
            _ => Self::Last,
        }
    }
}

/// Asks an editor whether its value is within its range. See [`Editor::constrain`].
#[derive(Debug)]
pub struct RangeCheck {
    mends: bool,
    is_outside: bool,
    /// The address of the only value that is asked about, if it is just one.
    pub(super) only: Option<usize>,
    /// Tells one value from another. It is 0 until an editor answers.
    pub(super) address: usize,
}

impl RangeCheck {
    fn run<S>(editor: &dyn Editor<S>, state: &mut S, mends: bool, only: Option<usize>) -> Self {
        let mut check = Self {
            mends,
            is_outside: false,
            only,
            address: 0,
        };
        editor.constrain(state, &mut check);
        check
    }

    /// Brings the value of `editor` into its range, if it was outside.
    pub(crate) fn mend<'e, S>(editor: &'e dyn Editor<S>, state: &mut S) -> Option<Mended<'e, S>> {
        let check = Self::run(editor, state, false, None);
        if !check.is_outside {
            return None;
        }
        let mut old = Edit::new();
        old.take_snapshot(editor, state);
        old.withheld.has_reached_state = true;
        Self::run(editor, state, true, None);
        Some(Mended {
            editor,
            address: check.address,
            old,
        })
    }

    /// Names the `nearest` to `value` that is within the range. The store decides whether it becomes that.
    pub fn offer<T: PartialEq>(&mut self, value: &mut T, nearest: T) {
        if self.wants_mended(value, *value != nearest) {
            *value = nearest;
        }
    }

    /// An editor asks this before it runs any code of the program's to find its range.
    pub(super) fn is_about<T: ?Sized>(&self, value: &T) -> bool {
        self.only
            .is_none_or(|only| only == core::ptr::from_ref(value).addr())
    }

    pub(super) fn wants_mended<T: ?Sized>(&mut self, value: &T, is_outside: bool) -> bool {
        self.address = core::ptr::from_ref(value).addr();
        self.is_outside = is_outside;
        self.mends && is_outside
    }
}

/// A value that has been brought into its range, and can still be put back.
pub(crate) struct Mended<'e, S> {
    editor: &'e dyn Editor<S>,
    address: usize,
    old: Edit,
}

impl<S> Mended<'_, S> {
    /// Whether `other` edits the same value, and has the old one within its range.
    pub(crate) fn is_accepted_by(&self, other: &dyn Editor<S>, state: &mut S) -> bool {
        let only = Some(self.address);
        if RangeCheck::run(other, state, false, only).address != self.address {
            return false;
        }
        self.undo(state);
        let is_outside = RangeCheck::run(other, state, false, only).is_outside;
        self.redo(state);
        !is_outside
    }

    pub(crate) fn undo(&self, state: &mut S) {
        self.editor.cancel(state, &self.old);
    }

    pub(crate) fn redo(&self, state: &mut S) {
        RangeCheck::run(self.editor, state, true, None);
    }
}
