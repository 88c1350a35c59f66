//! Edits that need more than a row.

use core::fmt;

use super::Edit;
use crate::language::{Language, Words};
use crate::paint::Surface;
use crate::scene::Tick;

/// Covers the whole menu during an edit, as a keyboard does. [`Editor::sheet`](super::Editor::sheet)
/// offers one. Keys still go to the editor.
pub trait Sheet<S> {
    /// Comes before each frame. Says whether the sheet is to be shown in place of the rows.
    fn tick(&self, edit: &mut Edit, heading: &Heading<'_>, tick: &mut Tick<'_>) -> bool;

    /// Paints it.
    fn paint(&self, state: &S, edit: &Edit, heading: &Heading<'_>, surface: &mut Surface<'_>);
}

/// What a [`Sheet`] is told of the row that it stands for.
pub struct Heading<'a> {
    pub(crate) label: &'static str,
    pub(crate) words: &'a dyn Words,
    pub(crate) language: &'a Language,
    /// For the label and the value together, if they share a line.
    pub(crate) room: i32,
    pub(crate) shares_line: bool,
}

impl Heading<'_> {
    /// The row's label or prompt, translated.
    pub fn label(&self) -> &'static str {
        self.word(self.label)
    }

    /// A fixed text of the program, translated.
    pub fn word(&self, word: &'static str) -> &'static str {
        self.language.translate_after(Some(self.words), word)
    }

    /// The width that the row has for its label beside a value of `value_width`.
    pub(super) fn label_room(&self, value_width: i32) -> i32 {
        self.room
            .saturating_sub(if self.shares_line { value_width } else { 0 })
    }
}

impl fmt::Debug for Heading<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Heading")
            .field("label", &self.label)
            .finish_non_exhaustive()
    }
}
