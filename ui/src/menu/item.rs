//! One row of a menu's table.

use core::fmt;
use core::ops::RangeInclusive;

use super::kinds::{self, Edit, Show};
use super::{Choice, Field, Menu, Number, Text, Time};

pub(super) enum Target<S: 'static, A: 'static> {
    Toggle(Field<S, bool>),
    Number(Field<S, dyn Number>),
    Choice(Field<S, dyn Choice>),
    Text(Field<S, dyn Text>),
    Time(Field<S, Time>),
    Live(fn(&S, &mut dyn fmt::Write) -> fmt::Result),
    Submenu(&'static Menu<S, A>),
    Action,
    Back,
}

/// A row of a [`Menu`] over settings `S`, with actions and tags of type `A`.
///
/// An option that means nothing for a kind of item is ignored.
pub struct Item<S: 'static, A: 'static = ()> {
    pub(super) label: &'static str,
    pub(super) target: Target<S, A>,
    // Each kind brings its own code, so that a kind that is not used is not linked.
    pub(super) show: Show<S, A>,
    pub(super) edit: Option<Edit<S, A>>,
    pub(super) tag: Option<A>,
    pub(super) visible: Option<fn(&S) -> bool>,
    pub(super) enabled: Option<fn(&S) -> bool>,
    /// A number's unit, or an action's question.
    pub(super) note: &'static str,
    pub(super) words: Option<&'static [&'static str; 2]>,
    pub(super) range: (i64, i64),
    pub(super) step: u32,
    pub(super) decimals: u8,
    pub(super) accelerate: Option<kinds::Accelerate>,
}

impl<S, A: Copy> Item<S, A> {
    const fn new(
        label: &'static str,
        target: Target<S, A>,
        show: Show<S, A>,
        edit: Option<Edit<S, A>>,
    ) -> Self {
        Self {
            label,
            target,
            show,
            edit,
            tag: None,
            visible: None,
            enabled: None,
            note: "",
            words: None,
            range: (0, 0),
            step: 1,
            decimals: 0,
            accelerate: None,
        }
    }

    /// A `bool`, which Enter flips and commits.
    pub const fn toggle(label: &'static str, field: Field<S, bool>) -> Self {
        Self::new(
            label,
            Target::Toggle(field),
            kinds::show_toggle,
            Some(kinds::edit_toggle),
        )
    }

    /// An integer, edited within `range` and the limits of its type.
    pub const fn number(
        label: &'static str,
        range: RangeInclusive<i64>,
        field: Field<S, dyn Number>,
    ) -> Self {
        let (start, end) = (*range.start(), *range.end());
        let range = if start <= end {
            (start, end)
        } else {
            (end, start)
        };
        Self {
            range,
            ..Self::new(
                label,
                Target::Number(field),
                kinds::show_number,
                Some(kinds::edit_number),
            )
        }
    }

    /// A [number](Self::number) with a bar beside it.
    pub const fn slider(
        label: &'static str,
        range: RangeInclusive<i64>,
        field: Field<S, dyn Number>,
    ) -> Self {
        Self {
            show: kinds::show_slider,
            ..Self::number(label, range, field)
        }
    }

    /// An enum whose variants are named with [`choices!`](crate::choices).
    pub const fn choice(label: &'static str, field: Field<S, dyn Choice>) -> Self {
        Self::new(
            label,
            Target::Choice(field),
            kinds::show_choice,
            Some(kinds::edit_choice),
        )
    }

    /// A `heapless::String`, edited a character at a time. Enter moves on, and on `↵` ends the text
    /// there and commits it.
    pub const fn text(label: &'static str, field: Field<S, dyn Text>) -> Self {
        Self::new(
            label,
            Target::Text(field),
            kinds::show_text,
            Some(kinds::edit_text),
        )
    }

    /// A time of day: first the hour, then the minute.
    pub const fn time(label: &'static str, field: Field<S, Time>) -> Self {
        Self::new(
            label,
            Target::Time(field),
            kinds::show_time,
            Some(kinds::edit_time),
        )
    }

    /// A value that is only shown, as written by `|state, out| write!(out, ..)`. The first 40 bytes
    /// count.
    pub const fn live(
        label: &'static str,
        write: fn(&S, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        Self::new(label, Target::Live(write), kinds::show_live, None)
    }

    /// Opens another menu.
    pub const fn submenu(label: &'static str, menu: &'static Menu<S, A>) -> Self {
        Self::new(
            label,
            Target::Submenu(menu),
            |_, _, _, row| row.sign = Some('›'),
            None,
        )
    }

    /// Returns [`Event::Action`](super::Event::Action).
    pub const fn action(label: &'static str, action: A) -> Self {
        Self::new(
            label,
            Target::Action,
            |_, _, _, row| row.sign = Some('↵'),
            None,
        )
        .tag(action)
    }

    /// Does what the Back key does.
    pub const fn back(label: &'static str) -> Self {
        Self::new(
            label,
            Target::Back,
            |_, _, _, row| row.sign = Some('←'),
            None,
        )
    }

    /// Has an action ask `question` first.
    #[must_use]
    pub const fn confirm(self, question: &'static str) -> Self {
        match self.target {
            Target::Action => Self {
                note: question,
                show: kinds::show_confirm,
                edit: Some(kinds::edit_confirm),
                ..self
            },
            _ => self,
        }
    }

    /// Sets the words for off and on of a toggle, or for no and yes of a question.
    #[must_use]
    pub const fn words(self, words: &'static [&'static str; 2]) -> Self {
        Self {
            words: Some(words),
            ..self
        }
    }

    /// Shows `unit` after a number.
    #[must_use]
    pub const fn unit(self, unit: &'static str) -> Self {
        match self.target {
            Target::Number(_) => Self { note: unit, ..self },
            _ => self,
        }
    }

    /// Changes a number by `step` for each key.
    #[must_use]
    pub const fn step(self, step: u32) -> Self {
        Self {
            step: if step == 0 { 1 } else { step },
            ..self
        }
    }

    /// Shows a number's last `decimals` digits after a point, so that 215 reads 21.5.
    #[must_use]
    pub const fn decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// Makes a number's steps ten times larger after each ten quick keys, up to a tenth of its
    /// range. A pause of 200 ms or a change of direction undoes that.
    #[must_use]
    pub const fn accelerated(self) -> Self {
        Self {
            accelerate: Some(kinds::accelerate),
            ..self
        }
    }

    /// Marks this item's [events](super::Event), to tell them from those of other items.
    #[must_use]
    pub const fn tag(self, tag: A) -> Self {
        Self {
            tag: Some(tag),
            ..self
        }
    }

    /// Shows the item only while `condition` holds.
    #[must_use]
    pub const fn visible_if(self, condition: fn(&S) -> bool) -> Self {
        Self {
            visible: Some(condition),
            ..self
        }
    }

    /// Lets the item be used only while `condition` holds. Otherwise it is shown in brackets.
    #[must_use]
    pub const fn enabled_if(self, condition: fn(&S) -> bool) -> Self {
        Self {
            enabled: Some(condition),
            ..self
        }
    }

    pub(super) fn is_visible(&self, state: &S) -> bool {
        self.visible.is_none_or(|visible| visible(state))
    }

    pub(super) fn is_enabled(&self, state: &S) -> bool {
        self.enabled.is_none_or(|enabled| enabled(state))
    }
}

impl<S, A> fmt::Debug for Item<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Item")
            .field("label", &self.label)
            .finish_non_exhaustive()
    }
}
