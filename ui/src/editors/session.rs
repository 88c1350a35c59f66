//! One edit, from its first key to its last. A menu's row and a scene's field both edit through it.

use core::fmt;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::{Edit, Editor, Heading, Reply, Sheet};
use crate::input::{Event, Key};
use crate::linked::{Linked, Prompts};
use crate::paint::Surface;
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
    editor: Option<&'static dyn Editor<S>>,
    /// That editor may have a prompt or a sheet.
    prompts: Linked<Prompts>,
    /// The last frame showed the editor's sheet.
    is_sheet: bool,
    /// Holds the old value.
    edit: Edit,
}

impl<S> Session<S> {
    pub(crate) const fn new() -> Self {
        Self {
            editor: None,
            prompts: Linked::NONE,
            is_sheet: false,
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
        let reply = match key {
            Key::Back => Reply::Cancel,
            Key::Enter => editor.enter(state, &mut self.edit),
            _ => editor.turn(state, &mut self.edit, key),
        };
        self.follow(reply, state)
    }

    fn follow(&mut self, reply: Reply, state: &mut S) -> Outcome {
        if matches!(reply, Reply::Commit | Reply::ReadOnly) {
            self.editor = None;
        }
        match reply {
            Reply::Unchanged | Reply::ReadOnly => Outcome::Nothing,
            Reply::Changed => Outcome::Previewed,
            Reply::Refuse => Outcome::Refused,
            Reply::Cancel => self.cancel(state),
            Reply::Commit => Outcome::Committed,
        }
    }

    /// Ends any edit, with the old value back in `state`.
    pub(crate) fn cancel(&mut self, state: &mut S) -> Outcome {
        self.undo_preview(state);
        match self.editor.take() {
            Some(_) => Outcome::Cancelled,
            None => Outcome::Nothing,
        }
    }

    /// Puts the old value back in a copy of the state. The edit goes on.
    #[inline(never)] // Saves flash.
    pub(crate) fn undo_preview(&self, copy: &mut S) {
        if let Some(editor) = self.editor {
            editor.cancel(copy, &self.edit);
        }
    }

    /// What the editor shows in place of the label, or else `label`.
    pub(crate) fn prompt_or(&self, label: &'static str) -> &'static str {
        let prompt = self
            .prompting_editor()
            .and_then(|editor| editor.prompt(&self.edit));
        prompt.unwrap_or(label)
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
