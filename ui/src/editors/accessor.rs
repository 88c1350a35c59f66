//! A value that is no plain field.

use core::fmt;

use super::{Edit, Editor, Heading, Reply, Sheet};
use crate::input::Key;
use crate::paint::{Line, Surface};
use crate::scene::Tick;

/// Lets any editor work on a value that is reached by a getter and a setter. The setter is called
/// only when the value changes: for a preview, and to put the old one back. If the
/// getter rounds, it is that rounded value which comes back.
///
/// ```
/// use lcdkit_ui::editors::{Accessor, NumberEditor};
/// use lcdkit_ui::{field, menu::Item};
///
/// struct Motor { register: u16 }
///
/// static SPEED: Item<Motor> = Item::new("Speed", &Accessor::new(
///     |motor: &Motor| motor.register >> 4,
///     |motor, speed| motor.register = speed << 4 | motor.register & 15,
///     NumberEditor::new(0..=4095, field!(u16, self)),
/// ));
/// ```
///
/// The inner editor's state is what the getter returns. For a range or a step that follows
/// something else, return that too, in a tuple.
pub struct Accessor<S, T, E> {
    get: fn(&S) -> T,
    set: fn(&mut S, T),
    editor: E,
}

impl<S, T: PartialEq, E: Editor<T>> Accessor<S, T, E> {
    /// Edits what `get` returns with `editor`, and hands each change to `set`.
    pub const fn new(get: fn(&S) -> T, set: fn(&mut S, T), editor: E) -> Self {
        Self { get, set, editor }
    }

    fn change<R>(&self, state: &mut S, change: impl FnOnce(&mut T) -> R) -> R {
        let mut value = (self.get)(state);
        let result = change(&mut value);
        if value != (self.get)(state) {
            (self.set)(state, value);
        }
        result
    }
}

impl<S, T: PartialEq, E: Editor<T>> Editor<S> for Accessor<S, T, E> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        self.editor.show(&(self.get)(state), edit, line);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.change(state, |value| self.editor.begin(value, edit))
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        self.change(state, |value| self.editor.turn(value, edit, key))
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.change(state, |value| self.editor.enter(value, edit))
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        self.change(state, |value| self.editor.constrain(value, check));
        // The inner editor has seen only a copy.
        check.address = core::ptr::from_ref(self).addr();
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.change(state, |value| self.editor.cancel(value, edit));
    }

    fn takes_digits(&self) -> bool {
        self.editor.takes_digits()
    }

    fn prompt(&self, edit: &Edit) -> Option<&'static str> {
        self.editor.prompt(edit)
    }

    fn sheet(&self) -> Option<&dyn Sheet<S>> {
        self.editor.sheet().map(|_| self as _)
    }
}

impl<S, T, E: Editor<T>> Sheet<S> for Accessor<S, T, E> {
    fn tick(&self, edit: &mut Edit, heading: &Heading<'_>, tick: &mut Tick<'_>) -> bool {
        self.editor
            .sheet()
            .is_some_and(|sheet| sheet.tick(edit, heading, tick))
    }

    fn paint(&self, state: &S, edit: &Edit, heading: &Heading<'_>, surface: &mut Surface<'_>) {
        if let Some(sheet) = self.editor.sheet() {
            sheet.paint(&(self.get)(state), edit, heading, surface);
        }
    }
}

impl<S, T, E> fmt::Debug for Accessor<S, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Accessor").finish_non_exhaustive()
    }
}
