//! A value that is no plain field.

use core::fmt;

use super::{Edit, Editor, Heading, Reply, Sheet};
use crate::input::Key;
use crate::paint::{Line, Surface};
use crate::scene::Tick;

/// Lets any editor work on a value that is reached by a getter and a setter.
///
/// The setter is called when a changed value is committed. Until then the edit holds the value
/// itself, so the two may round: steps do not stick, and a cancel leaves every bit of the state.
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
/// something else, return that too, in a tuple. A text of over 64 bytes is more than an edit can
/// hold, so it is always [previewed](Self::with_previews).
pub struct Accessor<S, T, E> {
    get: fn(&S) -> T,
    set: fn(&mut S, T),
    previews: bool,
    editor: E,
}

/// An accessor's part of an [`Edit`].
#[derive(Debug)]
pub(super) struct Withheld {
    /// The setter has been called, so a cancel has something to undo.
    pub(super) has_reached_state: bool,
    /// The value that the person has come to, as the inner editor keeps one.
    value: Option<[u8; Edit::CAPACITY]>,
}

impl Withheld {
    pub(super) const NOTHING: Self = Self {
        has_reached_state: false,
        value: None,
    };
}

/// Equality, but for a NaN, which is the same as another.
#[expect(clippy::eq_op, reason = "only a NaN differs from itself")]
fn is_same<T: PartialEq>(one: &T, other: &T) -> bool {
    one == other || one != one && other != other
}

impl<S, T: PartialEq, E: Editor<T>> Accessor<S, T, E> {
    /// Edits what `get` returns with `editor`, and hands the result to `set`.
    pub const fn new(get: fn(&S) -> T, set: fn(&mut S, T), editor: E) -> Self {
        Self {
            get,
            set,
            previews: false,
            editor,
        }
    }

    /// Hands the setter each step of an edit, so that the state holds a preview. A cancel then hands it
    /// what the getter first gave, so choose this only if that restores the state exactly.
    #[must_use]
    pub const fn with_previews(mut self) -> Self {
        self.previews = true;
        self
    }

    /// Calls the setter if `value` is a change, and says whether it was.
    fn store(&self, state: &mut S, value: T) -> bool {
        let is_changed = !is_same(&value, &(self.get)(state));
        if is_changed {
            (self.set)(state, value);
        }
        is_changed
    }

    fn take_key(
        &self,
        state: &mut S,
        edit: &mut Edit,
        take: impl FnOnce(&mut T, &mut Edit) -> Reply,
    ) -> Reply {
        let before = self.shown(state, edit);
        let mut value = self.shown(state, edit);
        let reply = take(&mut value, edit);
        if reply == Reply::Commit {
            self.store(state, value);
        } else if !is_same(&value, &before) {
            let is_withheld = self.withhold(state, &mut value, edit);
            if self.previews || !is_withheld {
                edit.withheld.has_reached_state |= self.store(state, value);
            }
        }
        reply
    }

    /// Has the edit hold `value`, and says whether it can.
    fn withhold(&self, state: &S, value: &mut T, edit: &mut Edit) -> bool {
        let mut snapshot = Edit::new();
        snapshot.take_snapshot(&self.editor, value);
        edit.withheld.value = Some(snapshot.kept());
        let is_whole = is_same(value, &self.shown(state, edit));
        if !is_whole {
            edit.withheld.value = None;
        }
        is_whole
    }
}

impl<S, T, E: Editor<T>> Accessor<S, T, E> {
    /// What the getter gives, with the person's change.
    fn shown(&self, state: &S, edit: &Edit) -> T {
        let mut value = (self.get)(state);
        if let Some(withheld) = edit.withheld.value {
            let mut snapshot = Edit::new();
            snapshot.keep(withheld);
            self.editor.cancel(&mut value, &snapshot);
        }
        value
    }
}

impl<S, T: PartialEq, E: Editor<T>> Editor<S> for Accessor<S, T, E> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let value = edit.map_or_else(|| (self.get)(state), |edit| self.shown(state, edit));
        self.editor.show(&value, edit, line);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.withheld = Withheld::NOTHING;
        self.take_key(state, edit, |value, edit| self.editor.begin(value, edit))
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        self.take_key(state, edit, |value, edit| {
            self.editor.turn(value, edit, key)
        })
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.take_key(state, edit, |value, edit| self.editor.enter(value, edit))
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        if self.previews || edit.withheld.has_reached_state {
            let mut value = self.shown(state, edit);
            self.editor.cancel(&mut value, edit);
            self.store(state, value);
        }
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

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        if !check.is_about(self) {
            return;
        }
        // The inner editor sees only a copy, so this stands for the value.
        let only = check.only.take();
        let mut value = (self.get)(state);
        self.editor.constrain(&mut value, check);
        self.store(state, value);
        check.only = only;
        check.address = core::ptr::from_ref(self).addr();
    }

    #[cfg(feature = "store")]
    fn restore_after(&self, work: &mut dyn super::Interlude<S>) -> bool {
        let value = (self.get)(work.state());
        work.run();
        self.store(work.state(), value);
        true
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
            sheet.paint(&self.shown(state, edit), edit, heading, surface);
        }
    }
}

impl<S, T, E> fmt::Debug for Accessor<S, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Accessor").finish_non_exhaustive()
    }
}
