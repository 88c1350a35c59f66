//! The options of an item. One that would do nothing stops the compiler, as tables are constants.

use core::ops::RangeInclusive;

use super::Item;
use super::item::{Held, Role, lend};
use crate::editors::{Guard, NumberEditor, PinLock, Question};
use crate::linked::Linked;

/// Options for any item.
impl<S, A: Copy> Item<S, A> {
    /// Marks this item's [events](super::Event), to tell them from those of other items.
    #[must_use]
    pub const fn with_tag(mut self, tag: A) -> Self {
        self.tag = Some(tag);
        self
    }

    /// Shows the item only while `condition` holds.
    #[must_use]
    pub const fn with_visible_if(mut self, condition: fn(&S) -> bool) -> Self {
        self.visible = Some(condition);
        self.conditions = || Linked::some(());
        self
    }

    /// Lets the item be used only while `condition` holds. Otherwise it is shown in brackets.
    #[must_use]
    pub const fn with_enabled_if(mut self, condition: fn(&S) -> bool) -> Self {
        self.enabled = Some(condition);
        self.conditions = || Linked::some(());
        self
    }
}

/// Options for some kinds of item. On any other kind they do not compile.
impl<S, A: Copy> Item<S, A> {
    /// Has an action ask `question` first. One that is too long for its row covers the menu.
    ///
    /// No other item can ask:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::{field, menu::Item};
    /// static HEAT: Item<bool> = Item::toggle("Heat", field!(bool, self)).with_confirmation("Sure?");
    /// ```
    #[must_use]
    pub const fn with_confirmation(mut self, question: &'static str) -> Self {
        match &mut self.held {
            Held::Question(held) => {
                held.text = question;
                self.lend = lend!(Held::Question(editor) => editor);
            }
            Held::Lock(guard) if matches!(self.role, Role::Action) => {
                guard.question.text = question;
                self.lend = lend!(Held::Lock(guard) => guard);
            }
            _ => panic!(
                "only an action can ask for confirmation; make this item an `Item::action`, and change the value on its event"
            ),
        }
        self.prompting()
    }

    /// Has a submenu ask for a PIN of 1 to 9 `digits` each time that it is opened, or an action
    /// ask for one before any question. `pin` gives it as a number: 0042 is 42.
    ///
    /// A timeout leaves the page and all under it, even those that have
    /// [no timeout](super::Menu::without_timeout) of their own. Each wrong try gives
    /// [`Event::Refused`](super::Event::Refused); tries are not limited.
    ///
    /// Any other item would be left unguarded:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::{field, menu::Item};
    /// static GAIN: Item<u8> = Item::number("Gain", 0..=9, field!(u8, self)).with_pin(4, |_| 1234);
    /// ```
    #[must_use]
    pub const fn with_pin(mut self, digits: u8, pin: fn(&S) -> u32) -> Self {
        let question = match (&self.held, self.role) {
            (Held::Question(question) | Held::Lock(Guard { question, .. }), _) => *question,
            (_, Role::Submenu) => Question::UNASKED,
            _ => panic!(
                "only a submenu or an action can be behind a PIN; put this item in a submenu"
            ),
        };
        let lock = PinLock::new(digits, pin);
        self.held = Held::Lock(Guard { lock, question });
        self.lend = lend!(Held::Lock(guard) => &guard.lock);
        if !question.text.is_empty() {
            return self.with_confirmation(question.text);
        }
        self.prompting()
    }

    /// Sets the words for off and on of a toggle, or for no and yes of an action's question.
    ///
    /// An action that asks nothing has no use for them:
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::menu::{Item, Menu};
    /// static ROOT: Menu<()> = Menu::new("", &[Item::action("Erase", ()).with_words(&["Keep", "Go"])]);
    /// ```
    #[must_use]
    pub const fn with_words(mut self, words: &'static [&'static str; 2]) -> Self {
        match (&mut self.held, self.role) {
            (Held::Toggle(toggle), _) => *toggle = toggle.with_words(words),
            (Held::Question(question) | Held::Lock(Guard { question, .. }), Role::Action) => {
                question.own_answers = Some(words);
            }
            _ => panic!("only a toggle or an action's question has words; remove `with_words`"),
        }
        self
    }

    /// Offers only these groups of characters for a text.
    ///
    /// ```compile_fail,E0080
    /// # use lcdkit_ui::{field, menu::Item};
    /// static GAIN: Item<u8> = Item::number("Gain", 0..=9, field!(u8, self)).with_alphabet(&["AB"]);
    /// ```
    #[must_use]
    pub const fn with_alphabet(mut self, groups: &'static [&'static str]) -> Self {
        let Held::Text(text) = &mut self.held else {
            panic!("only `Item::text` has an alphabet; with `Item::new`, give it to the editor");
        };
        *text = text.with_alphabet(groups);
        self
    }

    /// What can be judged only once an item has all its options.
    pub(super) const fn check_options(&self) {
        if let Held::Question(question) | Held::Lock(Guard { question, .. }) = &self.held {
            assert!(
                question.own_answers.is_none() || !question.text.is_empty(),
                "an action has words but no question; add `with_confirmation`"
            );
        }
    }
}

/// Options for [`Item::number`] and [`Item::slider`]. On any other kind they do not compile:
///
/// ```compile_fail,E0080
/// # use lcdkit_ui::{field, menu::Item};
/// static HEAT: Item<bool> = Item::toggle("Heat", field!(bool, self)).with_unit("%");
/// ```
impl<S, A: Copy> Item<S, A> {
    /// Shows `unit` after the number.
    #[must_use]
    pub const fn with_unit(mut self, unit: &'static str) -> Self {
        let number = self.number_editor();
        *number = number.with_unit(unit);
        self
    }

    /// Changes the number by `step` for each key, counted from the start of its range.
    #[must_use]
    pub const fn with_step(mut self, step: u32) -> Self {
        let number = self.number_editor();
        *number = number.with_step(step);
        self
    }

    /// Takes the number's step from the state at each key.
    #[must_use]
    pub const fn with_step_from(mut self, step: fn(&S) -> u32) -> Self {
        let number = self.number_editor();
        *number = number.with_step_from(step);
        self
    }

    /// Takes the number's range from the state at each key, in place of the fixed one.
    #[must_use]
    pub const fn with_range_from(mut self, range: fn(&S) -> RangeInclusive<i64>) -> Self {
        let number = self.number_editor();
        *number = number.with_range_from(range);
        self
    }

    /// Shows the number's last `decimals` digits after a point, so that 215 reads 21.5.
    #[must_use]
    pub const fn with_decimals(mut self, decimals: u8) -> Self {
        let number = self.number_editor();
        *number = number.with_decimals(decimals);
        self
    }

    /// Lets the number go on from one end of its range to the other.
    #[must_use]
    pub const fn with_wrap_around(mut self) -> Self {
        let number = self.number_editor();
        *number = number.with_wrap_around();
        self
    }

    /// Lengthens the number's stride on quick keys. See [`NumberEditor::with_acceleration`].
    #[must_use]
    pub const fn with_acceleration(mut self) -> Self {
        let number = self.number_editor();
        *number = number.with_acceleration();
        self
    }

    const fn number_editor(&mut self) -> &mut NumberEditor<S> {
        let Held::Number(slider) = &mut self.held else {
            panic!(
                "only `Item::number` and `Item::slider` have this option; with `Item::new`, give it to the editor"
            );
        };
        &mut slider.0
    }
}
