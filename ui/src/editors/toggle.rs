//! On or off.

use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// Flips a `bool` and commits it at once.
pub struct ToggleEditor<S> {
    field: Field<S, bool>,
    words: Option<&'static [&'static str; 2]>,
}

plain_editor!(ToggleEditor);

impl<S> ToggleEditor<S> {
    /// Shows `field` as a switch, or on a character panel as `Off` or `On`.
    pub const fn new(field: Field<S, bool>) -> Self {
        Self { field, words: None }
    }

    /// Shows these words for off and on, on every panel.
    #[must_use]
    pub const fn with_words(mut self, words: &'static [&'static str; 2]) -> Self {
        self.words = Some(words);
        self
    }
}

impl<S> Editor<S> for ToggleEditor<S> {
    fn show(&self, state: &S, _: Option<&Edit>, line: &mut Line<'_>) {
        let on = *self.field.get(state);
        line.word(self.words.unwrap_or(&["Off", "On"])[usize::from(on)]);
        line.switch = self.words.is_none().then_some(on);
    }

    fn begin(&self, state: &mut S, _: &mut Edit) -> Reply {
        *self.field.get_mut(state) ^= true;
        Reply::Commit
    }

    fn turn(&self, _: &mut S, _: &mut Edit, _: Key) -> Reply {
        Reply::Unchanged
    }

    fn cancel(&self, _: &mut S, _: &Edit) {}
}
