//! Taking a preview out of the state for a moment, so that the store sees only what is committed.

use super::{Edit, Editor, Session};

/// Work that changes the value in edit, for [`Editor::restore_after`].
pub trait Interlude<S> {
    /// The state, before the work or after it.
    fn state(&mut self) -> &mut S;

    /// Does the work.
    fn run(&mut self);
}

/// Lends `work` the `owner` of a state, with the edit undone.
struct Lender<'a, O, S> {
    editor: &'a dyn Editor<S>,
    edit: &'a Edit,
    owner: &'a mut O,
    state_of: fn(&mut O) -> &mut S,
    work: &'a mut dyn FnMut(&mut O),
}

impl<O, S> Interlude<S> for Lender<'_, O, S> {
    fn state(&mut self) -> &mut S {
        (self.state_of)(self.owner)
    }

    fn run(&mut self) {
        self.editor.cancel((self.state_of)(self.owner), self.edit);
        (self.work)(self.owner);
    }
}

impl<S> Session<S> {
    /// Lends `work` the `owner` of the state without the preview, and then puts that back.
    pub(crate) fn without_preview<O>(
        &mut self,
        owner: &mut O,
        state_of: fn(&mut O) -> &mut S,
        work: &mut dyn FnMut(&mut O),
    ) {
        let Some(editor) = self.editor else {
            return work(owner);
        };
        self.follow_program(state_of(owner));
        let mut lender = Lender {
            editor,
            edit: &self.edit,
            owner,
            state_of,
            work,
        };
        if !editor.restore_after(&mut lender) {
            let mut preview = Edit::new();
            let is_kept = preview.take_snapshot(editor, lender.state());
            lender.run();
            if is_kept {
                editor.cancel(lender.state(), &preview);
            }
        }
    }

    /// Whether a value has been committed since the last call.
    pub(crate) fn take_commit(&mut self) -> bool {
        core::mem::take(&mut self.has_committed)
    }
}
