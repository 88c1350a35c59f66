//! One row of a menu's table.

use core::fmt;
use core::ops::RangeInclusive;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::Menu;
use crate::editors::{
    Choice, ChoiceEditor, Editor, Field, Guard, Number, NumberEditor, Question, Readout,
    SliderEditor, Text, TextEditor, Time, TimeEditor, ToggleEditor,
};
use crate::linked::{Conditions, Linked, Prompts};

/// Where Enter leads, once the row's editor, if it has one, has committed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Value,
    Action,
    Submenu,
    Back,
}

type Condition<S> = Option<fn(&S) -> bool>;

/// Room for the editor of a shorthand such as [`Item::number`], as a `const fn` cannot lend what it
/// has made. Only constructors and options look inside.
pub(super) enum Held<S: 'static> {
    Nothing,
    Lent(&'static dyn Editor<S>),
    Toggle(ToggleEditor<S>),
    Number(SliderEditor<S>),
    Choice(ChoiceEditor<S>),
    Text(TextEditor<S>),
    Time(TimeEditor<S>),
    Readout(Readout<S>),
    Question(Question),
    Lock(Guard<S>),
}

/// Finds the editor in a [`Held`]. Each kind has its own, so that only those in use are linked.
type Lend<S> = fn(&Held<S>) -> Option<&dyn Editor<S>>;

macro_rules! lend {
    ($held:pat => $editor:expr) => {
        |held| match held {
            $held => Some($editor),
            _ => None,
        }
    };
}

pub(super) use lend;

/// A row of a [`Menu`] over settings `S`, with actions and tags of type `A`.
///
/// An option that means nothing for a kind of item is refused. In a `static` that is a compile error,
/// and in a table that is built at run time it is a panic.
pub struct Item<S: 'static, A: 'static = ()> {
    pub(super) held: Held<S>,
    pub(super) lend: Lend<S>,
    pub(super) label: &'static str,
    pub(super) submenu: Option<&'static Menu<S, A>>,
    pub(super) visible: Condition<S>,
    pub(super) enabled: Condition<S>,
    /// Whether it has either. A constant table cannot make a [`Linked`], so this and the next are functions.
    pub(super) conditions: fn() -> Linked<Conditions>,
    /// Whether its editor may have a prompt or a sheet.
    pub(super) prompts: fn() -> Linked<Prompts>,
    pub(super) role: Role,
    pub(super) tag: Option<A>,
}

impl<S, A: Copy> Item<S, A> {
    const fn holding(label: &'static str, held: Held<S>, lend: Lend<S>) -> Self {
        Self {
            held,
            lend,
            label,
            role: Role::Value,
            submenu: None,
            conditions: || Linked::NONE,
            prompts: || Linked::NONE,
            visible: None,
            enabled: None,
            tag: None,
        }
    }

    const fn leading(label: &'static str, role: Role, held: Held<S>) -> Self {
        Self {
            role,
            ..Self::holding(label, held, |_| None)
        }
    }

    pub(super) const fn prompting(mut self) -> Self {
        self.prompts = || Linked::some(());
        self
    }

    /// A value of any kind: one of the [`editors`](crate::editors), or your own.
    pub const fn new(label: &'static str, editor: &'static dyn Editor<S>) -> Self {
        Self::holding(
            label,
            Held::Lent(editor),
            lend!(Held::Lent(editor) => *editor),
        )
        .prompting()
    }

    /// A `bool`, which Enter flips and commits.
    pub const fn toggle(label: &'static str, field: Field<S, bool>) -> Self {
        let held = Held::Toggle(ToggleEditor::new(field));
        Self::holding(label, held, lend!(Held::Toggle(editor) => editor))
    }

    /// An integer, edited within `range` and the limits of its type. See [`NumberEditor`].
    pub const fn number(
        label: &'static str,
        range: RangeInclusive<i64>,
        field: Field<S, dyn Number>,
    ) -> Self {
        let held = Held::Number(SliderEditor::new(NumberEditor::new(range, field)));
        Self::holding(label, held, lend!(Held::Number(slider) => &slider.0))
    }

    /// A [number](Self::number) with a bar beside it.
    pub const fn slider(
        label: &'static str,
        range: RangeInclusive<i64>,
        field: Field<S, dyn Number>,
    ) -> Self {
        let held = Held::Number(SliderEditor::new(NumberEditor::new(range, field)));
        Self::holding(label, held, lend!(Held::Number(slider) => slider))
    }

    /// An enum whose variants are named with [`choices!`](crate::choices).
    pub const fn choice(label: &'static str, field: Field<S, dyn Choice>) -> Self {
        let held = Held::Choice(ChoiceEditor::new(field));
        Self::holding(label, held, lend!(Held::Choice(editor) => editor))
    }

    /// A `heapless::String`, edited a character at a time. See [`TextEditor`].
    pub const fn text(label: &'static str, field: Field<S, dyn Text>) -> Self {
        let held = Held::Text(TextEditor::new(field));
        Self::holding(label, held, lend!(Held::Text(editor) => editor))
    }

    /// A time of day: first the hour, then the minute.
    pub const fn time(label: &'static str, field: Field<S, Time>) -> Self {
        let held = Held::Time(TimeEditor::new(field));
        Self::holding(label, held, lend!(Held::Time(editor) => editor))
    }

    /// A value that is only shown, as written by `|state, out| write!(out, ..)`.
    pub const fn live(
        label: &'static str,
        write: fn(&S, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        let held = Held::Readout(Readout::new(write));
        Self::holding(label, held, lend!(Held::Readout(editor) => editor))
    }

    /// Opens another menu.
    pub const fn submenu(label: &'static str, menu: &'static Menu<S, A>) -> Self {
        Self {
            submenu: Some(menu),
            ..Self::leading(label, Role::Submenu, Held::Nothing)
        }
    }

    /// Returns [`Event::Action`](super::Event::Action).
    pub const fn action(label: &'static str, action: A) -> Self {
        Self::leading(label, Role::Action, Held::Question(Question::UNASKED)).with_tag(action)
    }

    /// Does what the Back key does.
    pub const fn back(label: &'static str) -> Self {
        Self::leading(label, Role::Back, Held::Nothing)
    }
}

impl<S, A> Item<S, A> {
    pub(super) fn editor(&self) -> Option<&dyn Editor<S>> {
        (self.lend)(&self.held)
    }

    /// What the row shows in place of a value.
    pub(super) fn sign(&self) -> Option<char> {
        match self.role {
            Role::Value => None,
            Role::Action => Some('↵'),
            Role::Submenu => Some('›'),
            Role::Back => Some('←'),
        }
    }

    pub(super) fn is_locked(&self) -> bool {
        matches!(self.held, Held::Lock(_))
    }

    /// Something if the item has this `condition`, and it does not hold.
    fn fails(&self, condition: Condition<S>, state: &S) -> Linked<Conditions> {
        let conditions = (self.conditions)();
        if conditions.is_some() && condition.is_some_and(|holds| !holds(state)) {
            conditions
        } else {
            Linked::NONE
        }
    }

    pub(super) fn is_visible(&self, state: &S) -> bool {
        !self.fails(self.visible, state).is_some()
    }

    pub(super) fn is_disabled(&self, state: &S) -> Linked<Conditions> {
        self.fails(self.enabled, state)
    }

    pub(super) fn is_usable(&self, state: &S) -> bool {
        self.is_visible(state) && !self.is_disabled(state).is_some()
    }
}

// A table is constant, so no panic can leave it half changed.
impl<S, A: UnwindSafe + RefUnwindSafe> UnwindSafe for Item<S, A> {}
impl<S, A: RefUnwindSafe> RefUnwindSafe for Item<S, A> {}

impl<S, A> fmt::Debug for Item<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Item")
            .field("label", &self.label)
            .finish_non_exhaustive()
    }
}
