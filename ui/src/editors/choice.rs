//! One of a few named values.

use super::edit::turned;
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// A type with a few named values. [`choices!`](crate::choices) implements it for an enum.
///
/// ```compile_fail,E0277
/// # use lcdkit_ui::{field, menu::Item};
/// enum Mode { Eco, Fast }
/// struct Settings { mode: Mode }
/// static MODE: Item<Settings> = Item::choice("Mode", field!(Settings, mode));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no names for a menu to show",
    note = "list them: `choices!(Mode {{ Eco => \"Eco\", Fast => \"Fast\" }});`"
)]
pub trait Choice {
    /// The name of each value.
    fn names(&self) -> &'static [&'static str];

    /// The present value's place among the names.
    fn index(&self) -> usize;

    /// Becomes the value at `index`.
    fn select(&mut self, index: usize);

    /// The name of the present value, to show it outside a menu.
    fn shown_name(&self) -> &'static str
    where
        Self: Sized,
    {
        self.names().get(self.index()).copied().unwrap_or_default()
    }

    /// What each value is saved as, in the order of the [names](Self::names).
    fn stored_names(&self) -> &'static [&'static str]
    where
        Self: Sized,
    {
        self.names()
    }
}

/// Names the variants of an enum for [`Item::choice`](crate::menu::Item::choice):
/// `choices!(Mode { Eco => "Eco", Fast => "Fast" });`. Leaving one out is a compile error:
///
/// ```compile_fail,E0004
/// enum Mode { Eco, Fast }
/// lcdkit_ui::choices!(Mode { Eco => "Eco" });
/// ```
///
/// A value is saved as its variant's name. A renamed variant keeps the old one with
/// `Turbo as "Fast" => "Turbo"`. No other can then have that name:
///
/// ```compile_fail,E0080
/// enum Mode { Fast, Turbo }
/// lcdkit_ui::choices!(Mode { Fast => "Fast", Turbo as "Fast" => "Turbo" });
/// ```
#[macro_export]
macro_rules! choices {
    (@stored $variant:ident) => { stringify!($variant) };
    (@stored $variant:ident $stored:literal) => { $stored };
    ($enum:ty { $($variant:ident $(as $stored:literal)? => $name:expr),+ $(,)? }) => {
        const _: () = {
            enum Place { $($variant),+ }

            $crate::check_names("variants", &[$($crate::choices!(@stored $variant $($stored)?)),+]);

            impl $crate::menu::Choice for $enum {
                fn names(&self) -> &'static [&'static str] {
                    &[$($name),+]
                }

                fn index(&self) -> usize {
                    match self { $(Self::$variant => Place::$variant as usize),+ }
                }

                fn select(&mut self, index: usize) {
                    $(if index == Place::$variant as usize { *self = Self::$variant; })+
                }

                fn stored_names(&self) -> &'static [&'static str] {
                    &[$($crate::choices!(@stored $variant $($stored)?)),+]
                }
            }
        };
    };
}

/// Goes round the names of a [`Choice`], which are translated.
pub struct ChoiceEditor<S>(Field<S, dyn Choice>);

plain_editor!(ChoiceEditor);

impl<S> ChoiceEditor<S> {
    /// Edits `field`.
    pub const fn new(field: Field<S, dyn Choice>) -> Self {
        Self(field)
    }
}

impl<S> Editor<S> for ChoiceEditor<S> {
    fn show(&self, state: &S, _: Option<&Edit>, line: &mut Line<'_>) {
        let choice = self.0.get(state);
        line.word(choice.names().get(choice.index()).unwrap_or(&"?"));
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.keep(self.0.get(state).index().to_ne_bytes());
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, _: &mut Edit, key: Key) -> Reply {
        let choice = self.0.get_mut(state);
        let index = choice.index();
        let count = choice.names().len();
        if count > 0 {
            // The names are a list, so Down goes on as it does in one.
            choice.select(turned(index, count, key.row_step()));
        }
        Reply::changed_if(choice.index() != index)
    }

    fn enter(&self, state: &mut S, _: &mut Edit) -> Reply {
        let choice = self.0.get(state);
        // No name is nearer than another to a value that has none.
        if choice.index() < choice.names().len() {
            Reply::Commit
        } else {
            Reply::Cancel
        }
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.0
            .get_mut(state)
            .select(usize::from_ne_bytes(edit.kept()));
    }
}
