//! The options of an item.

use core::ops::RangeInclusive;

use super::Item;
use super::item::{Held, Role, lend};
use super::used::CONDITIONS;
use crate::editors::{Guard, PinLock, Question};

/// Passes an option on to the editor of one kind of item.
macro_rules! forward {
    ($(#[$doc:meta])* $held:pat => $editor:expr, $option:ident($($argument:ident: $type:ty),*)) => {
        $(#[$doc])*
        #[must_use]
        pub const fn $option(mut self $(, $argument: $type)*) -> Self {
            if let $held = &mut self.held {
                $editor = $editor.$option($($argument),*);
            }
            self
        }
    };
}

impl<S, A: Copy> Item<S, A> {
    /// Has an action ask `question` first. One that is too long for its row covers the menu.
    #[must_use]
    pub const fn confirm(mut self, question: &'static str) -> Self {
        match &mut self.held {
            Held::Question(held) => {
                held.text = question;
                self.lend = lend!(prompting Held::Question(editor) => editor);
            }
            Held::Lock(guard) if matches!(self.role, Role::Action) => {
                guard.question.text = question;
                self.lend = lend!(prompting Held::Lock(guard) => guard);
            }
            _ => {}
        }
        self
    }

    /// Has a submenu ask for a PIN of 1 to 9 `digits` each time that it is opened, or an action
    /// ask for one before any question. `pin` gives it as a number: 0042 is 42.
    ///
    /// A timeout leaves the page and all under it, even those that would
    /// [stay open](super::Menu::stay_open). Each wrong try gives
    /// [`Event::Refused`](super::Event::Refused); tries are not limited.
    ///
    /// Any other item would be left unguarded, so a menu with one does not compile:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::{field, menu::Item};
    /// static GAIN: Item<u8> = Item::number("Gain", 0..=9, field!(u8, self)).behind_pin(4, |_| 1234);
    /// ```
    #[must_use]
    pub const fn behind_pin(mut self, digits: u8, pin: fn(&S) -> u32) -> Self {
        let question = match (&self.held, self.role) {
            (Held::Question(question) | Held::Lock(Guard { question, .. }), _) => *question,
            (_, Role::Submenu) => Question::UNASKED,
            _ => panic!(
                "only a submenu or an action can be behind a PIN; put this item in a submenu"
            ),
        };
        let lock = PinLock::new(digits, pin);
        self.held = Held::Lock(Guard { lock, question });
        self.lend = lend!(prompting Held::Lock(guard) => &guard.lock);
        if !question.text.is_empty() {
            return self.confirm(question.text);
        }
        self
    }

    /// Sets the words for off and on of a toggle, or for no and yes of a question.
    #[must_use]
    pub const fn words(mut self, words: &'static [&'static str; 2]) -> Self {
        match &mut self.held {
            Held::Toggle(toggle) => *toggle = toggle.words(words),
            Held::Question(question) | Held::Lock(Guard { question, .. }) => {
                question.answers = words
            }
            _ => {}
        }
        self
    }

    forward! {
        /// Shows `unit` after a number.
        Held::Number(number) => number.0, unit(unit: &'static str)
    }

    forward! {
        /// Changes a number by `step` for each key, counted from the start of its range.
        Held::Number(number) => number.0, step(step: u32)
    }

    forward! {
        /// Takes a number's step from the state at each key.
        Held::Number(number) => number.0, step_from(step: fn(&S) -> u32)
    }

    forward! {
        /// Takes a number's range from the state at each key, in place of the fixed one.
        Held::Number(number) => number.0, range_from(range: fn(&S) -> RangeInclusive<i64>)
    }

    forward! {
        /// Shows a number's last `decimals` digits after a point, so that 215 reads 21.5.
        Held::Number(number) => number.0, decimals(decimals: u8)
    }

    forward! {
        /// Lets a number go on from one end of its range to the other.
        Held::Number(number) => number.0, wrapping()
    }

    forward! {
        /// Lengthens a number's stride on quick keys. See
        /// [`NumberEditor::accelerated`](crate::editors::NumberEditor::accelerated).
        Held::Number(number) => number.0, accelerated()
    }

    forward! {
        /// Offers only these groups of characters for a text.
        Held::Text(text) => *text, alphabet(groups: &'static [&'static str])
    }

    /// Marks this item's [events](super::Event), to tell them from those of other items.
    #[must_use]
    pub const fn tag(mut self, tag: A) -> Self {
        self.tag = Some(tag);
        self
    }

    /// Shows the item only while `condition` holds.
    #[must_use]
    pub const fn visible_if(mut self, condition: fn(&S) -> bool) -> Self {
        self.visible = Some(condition);
        self.holds = holds;
        self
    }

    /// Lets the item be used only while `condition` holds. Otherwise it is shown in brackets.
    #[must_use]
    pub const fn enabled_if(mut self, condition: fn(&S) -> bool) -> Self {
        self.enabled = Some(condition);
        self.holds = holds;
        self
    }
}

fn holds<S>(condition: Option<fn(&S) -> bool>, state: &S) -> bool {
    CONDITIONS.set();
    condition.is_none_or(|condition| condition(state))
}
