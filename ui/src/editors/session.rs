//! One edit, from its first key to its last. A menu's row and a scene's field both edit through it.

use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::refusal::INVALID;
use super::{Edit, Editor, Heading, Reply, Sheet};
use crate::input::{Event, Key};
use crate::linked::{Linked, Prompts};
use crate::paint::{Ink, Line, Surface};
use crate::scene::Tick;

/// What a key has done to an edit.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    Nothing,
    Previewed,
    Refused,
    Cancelled,
    Committed,
}

impl Outcome {
    pub(crate) fn event<A>(self, tag: Option<A>) -> Option<Event<A>> {
        match self {
            Self::Nothing => None,
            Self::Previewed => Some(Event::Previewed(tag)),
            Self::Refused => Some(Event::Refused(tag)),
            Self::Cancelled => Some(Event::Cancelled(tag)),
            Self::Committed => Some(Event::Committed(tag)),
        }
    }
}

pub(crate) struct Session<S: 'static> {
    /// The editor at work, while an edit is open.
    pub(super) editor: Option<&'static dyn Editor<S>>,
    /// That editor may have a prompt or a sheet.
    prompts: Linked<Prompts>,
    /// The last frame showed the editor's sheet.
    is_sheet: bool,
    /// A value has been committed, and the store has yet to hear of that.
    #[cfg(feature = "store")]
    pub(super) has_committed: bool,
    /// The fingerprint of the value as the last key left it. Any other is the program's doing.
    left: u32,
    /// Holds the old value.
    pub(super) edit: Edit,
}

impl<S> Session<S> {
    pub(crate) const fn new() -> Self {
        Self {
            editor: None,
            prompts: Linked::NONE,
            is_sheet: false,
            #[cfg(feature = "store")]
            has_committed: false,
            left: 0,
            edit: Edit::new(),
        }
    }

    pub(crate) const fn is_open(&self) -> bool {
        self.editor.is_some()
    }

    /// For [`Editor::show`].
    pub(crate) fn edit(&self) -> Option<&Edit> {
        self.is_open().then_some(&self.edit)
    }

    /// Whether `key` begins an edit with `editor`: Enter does, and a digit may.
    pub(crate) fn is_begun_by(editor: &dyn Editor<S>, key: Key) -> bool {
        key == Key::Enter || key.character().is_some() && editor.takes_digits()
    }

    /// Opens an edit by a key that [begins](Self::is_begun_by) one.
    pub(crate) fn begin(
        &mut self,
        editor: &'static dyn Editor<S>,
        prompts: Linked<Prompts>,
        state: &mut S,
        key: Key,
    ) -> Outcome {
        self.editor = Some(editor);
        self.prompts = prompts;
        self.is_sheet = false;
        self.edit = Edit::new();
        let reply = editor.begin(state, &mut self.edit);
        let begun = self.follow(reply, state);
        if key == Key::Enter {
            return begun;
        }
        // A digit is also the edit's first key.
        match self.press(state, key) {
            Outcome::Nothing => begun,
            typed => typed,
        }
    }

    /// Takes a key for the edit that is open.
    pub(crate) fn press(&mut self, state: &mut S, key: Key) -> Outcome {
        let Some(editor) = self.editor else {
            return Outcome::Nothing;
        };
        self.follow_program(state);
        let edit = &mut self.edit;
        let reply = if edit.is_spoiled() && key == Key::Enter {
            editor.cancel(state, edit);
            edit.start_over();
            editor.begin(state, edit);
            Reply::Refuse
        } else if edit.is_spoiled() && key.character().is_some() {
            Reply::Refuse
        } else {
            edit.forget_refusal();
            match key {
                Key::Back => Reply::Cancel,
                Key::Enter => editor.enter(state, edit),
                _ => editor.turn(state, edit, key),
            }
        };
        self.follow(reply, state)
    }

    fn follow(&mut self, reply: Reply, state: &mut S) -> Outcome {
        if matches!(reply, Reply::Commit | Reply::ReadOnly) {
            self.editor = None;
        }
        self.left = self.fingerprint(state);
        match reply {
            Reply::Unchanged | Reply::ReadOnly => Outcome::Nothing,
            Reply::Changed => Outcome::Previewed,
            Reply::Refuse => {
                if self.edit.refusal.is_none() && self.prompt().is_none() {
                    self.edit.refuse_for(INVALID);
                }
                Outcome::Refused
            }
            Reply::Cancel => self.cancel(state),
            Reply::Commit => {
                #[cfg(feature = "store")]
                {
                    self.has_committed = true;
                }
                Outcome::Committed
            }
        }
    }

    /// Stands for the value in edit, as it is in `state`.
    #[inline(never)] // Saves flash.
    fn fingerprint(&self, state: &mut S) -> u32 {
        let Some(editor) = self.editor else {
            return self.left;
        };
        let mut snapshot = Edit::new();
        snapshot.take_snapshot(editor, state);
        snapshot.fingerprint()
    }

    /// If the program has written to the value in edit, the edit goes on from that.
    pub(crate) fn follow_program(&mut self, state: &mut S) {
        if let Some(editor) = self.editor
            && self.fingerprint(state) != self.left
        {
            editor.begin(state, &mut self.edit);
            self.left = self.fingerprint(state);
        }
    }

    /// Ends any edit, and undoes what the person has done to `state`.
    pub(crate) fn cancel(&mut self, state: &mut S) -> Outcome {
        self.follow_program(state);
        let Some(editor) = self.editor.take() else {
            return Outcome::Nothing;
        };
        editor.cancel(state, &self.edit);
        Outcome::Cancelled
    }

    /// Undoes that in a copy of the state. The edit goes on.
    pub(crate) fn undo_preview(&self, copy: &mut S) {
        if let Some(editor) = self.editor
            && self.fingerprint(copy) == self.left
        {
            editor.cancel(copy, &self.edit);
        }
    }

    /// Writes the value of `editor`, or the refusal in its place.
    pub(crate) fn show(
        editor: &dyn Editor<S>,
        state: &S,
        edit: Option<&Edit>,
        line: &mut Line<'_>,
    ) {
        match edit.and_then(Edit::refusal) {
            Some(refusal) => refusal.show(line),
            None => editor.show(state, edit, line),
        }
    }

    fn prompt(&self) -> Option<&'static str> {
        self.prompting_editor()?.prompt(&self.edit)
    }

    /// What the editor shows in place of the label, or else `label`.
    pub(crate) fn prompt_or(&self, label: &'static str) -> &'static str {
        self.prompt().unwrap_or(label)
    }

    /// Whether the editor at work has a sheet, which it may ask to show in place of its row.
    pub(crate) fn has_sheet(&self) -> bool {
        self.sheet().is_some()
    }

    /// Whether that sheet is shown.
    pub(crate) fn is_sheet(&self) -> bool {
        self.has_sheet() && self.is_sheet
    }

    /// Asks the editor whether its sheet is to be shown in this frame. `heading` describes its row.
    pub(crate) fn tick_sheet(&mut self, heading: Heading<'_>, tick: &mut Tick<'_>) {
        if let Some(sheet) = self.sheet() {
            let heading = self.prompted(heading);
            self.is_sheet = sheet.tick(&mut self.edit, &heading, tick);
        }
    }

    pub(crate) fn paint_sheet(&self, state: &S, heading: Heading<'_>, surface: &mut Surface<'_>) {
        if let Some(sheet) = self.sheet() {
            sheet.paint(state, &self.edit, &self.prompted(heading), surface);
            if let Some(refusal) = self.edit.refusal() {
                let theme = surface.theme();
                let width = surface.width();
                let mut top_row = surface.within(0, 0, width, theme.row());
                top_row.rect(0, 0, width, theme.row(), Ink::Off);
                top_row.write_until(3 * theme.stroke(), width, &refusal);
                top_row.rect(0, 0, width, theme.row(), Ink::Invert);
            }
        }
    }

    fn prompted<'h>(&self, heading: Heading<'h>) -> Heading<'h> {
        Heading {
            label: self.prompt_or(heading.label),
            ..heading
        }
    }

    fn sheet(&self) -> Option<&'static dyn Sheet<S>> {
        self.prompting_editor()?.sheet()
    }

    fn prompting_editor(&self) -> Option<&'static dyn Editor<S>> {
        self.prompts.get().and(self.editor)
    }
}

// An editor is constant, so no panic can leave it half changed.
impl<S> UnwindSafe for Session<S> {}
impl<S> RefUnwindSafe for Session<S> {}

impl<S> fmt::Debug for Session<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Session").field(&self.edit()).finish()
    }
}
