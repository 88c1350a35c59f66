//! PINs: setting one, and asking for one.

use super::edit::turned;
use super::refusal::TOO_LONG;
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// All that a `u32` can hold.
const MOST_DIGITS: u8 = 9;

/// So many digits, typed into the edit's draft. Its last is the one in edit.
#[derive(Clone, Copy)]
struct Keypad(u8);

impl Keypad {
    const fn new(digits: u8) -> Self {
        Self(match digits {
            0 => 1,
            1..=MOST_DIGITS => digits,
            _ => MOST_DIGITS,
        })
    }

    fn show(self, edit: Option<&Edit>, line: &mut Line<'_>) {
        for place in 0..usize::from(self.0) {
            match edit {
                Some(edit) if place == edit.part() && edit.is_typing() => {
                    line.part(true, |line| line.push('*'));
                }
                Some(edit) if place == edit.part() => {
                    line.part(true, |line| line.number(edit.draft() % 10, 1));
                }
                Some(edit) if place > edit.part() => line.push('-'),
                _ => line.push('*'),
            }
        }
    }

    /// A typed digit goes on to the next place. The last waits there, hidden, for Enter.
    fn turn(self, edit: &mut Edit, key: Key) -> Reply {
        let digit = edit.draft() % 10;
        let is_full = edit.is_typing();
        let before = edit.draft() - digit;
        match (key, key.digit()) {
            (_, Some(_)) if is_full => {
                edit.refuse_for(TOO_LONG);
                return edit.spoil();
            }
            (_, Some(typed)) if edit.part() + 1 == usize::from(self.0) => {
                edit.set_draft(before + u32::from(typed));
                edit.push_typed('*');
            }
            (_, Some(typed)) => {
                edit.set_draft(before + u32::from(typed));
                self.enter(edit);
            }
            (Key::Erase | Key::Left, _) => {
                edit.set_draft(if is_full { before } else { before / 100 * 10 });
                edit.set_part(edit.part().saturating_sub(usize::from(!is_full)));
                edit.forget_typed();
            }
            (Key::Right, _) if edit.part() + 1 < usize::from(self.0) => _ = self.enter(edit),
            (Key::Right, _) => {}
            _ if key.value_step() == 0 => {}
            _ => {
                edit.set_draft(before + turned(digit as usize, 10, key.value_step()) as u32);
                edit.forget_typed();
            }
        }
        Reply::Unchanged
    }

    /// Returns the PIN once it is whole, and leaves no trace of it.
    fn enter(self, edit: &mut Edit) -> Option<u32> {
        let typed = edit.draft();
        if edit.next_part(self.0.into()) == Reply::Commit {
            edit.set_draft(0);
            edit.set_part(0);
            edit.forget_typed();
            return Some(typed);
        }
        edit.set_draft(typed * 10);
        None
    }
}

/// Sets a PIN. It reads `****`, and an edit shows only the digit that is being chosen, each
/// starting from 0, and none that is typed. The state gets the new PIN only when it is whole.
pub struct PinEditor<S> {
    keypad: Keypad,
    asks_twice: bool,
    field: Field<S, u32>,
}

plain_editor!(PinEditor);

impl<S> PinEditor<S> {
    /// Edits a PIN of 1 to 9 `digits`, kept as a number: 0042 is 42.
    pub const fn new(digits: u8, field: Field<S, u32>) -> Self {
        Self {
            keypad: Keypad::new(digits),
            asks_twice: false,
            field,
        }
    }

    /// Asks for the new PIN a second time, under the label `Again`, so that a slip cannot lock the
    /// user out. If the two differ, the glass reads `Mismatch` and the user starts afresh.
    #[must_use]
    pub const fn with_confirmation(mut self) -> Self {
        self.asks_twice = true;
        self
    }
}

/// The PIN that waits to be confirmed. It is kept plus one, so that 0 is none.
fn first_try(edit: &Edit) -> Option<u32> {
    u32::from_ne_bytes(edit.kept()).checked_sub(1)
}

fn keep_first_try(edit: &mut Edit, pin: Option<u32>) {
    edit.keep(pin.map_or(0, |pin| pin + 1).to_ne_bytes());
}

impl<S> Editor<S> for PinEditor<S> {
    fn show(&self, _: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        self.keypad.show(edit, line);
    }

    fn begin(&self, _: &mut S, edit: &mut Edit) -> Reply {
        keep_first_try(edit, None);
        Reply::Unchanged
    }

    fn turn(&self, _: &mut S, edit: &mut Edit, key: Key) -> Reply {
        self.keypad.turn(edit, key)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let Some(pin) = self.keypad.enter(edit) else {
            return Reply::Unchanged;
        };
        match first_try(edit) {
            None if self.asks_twice => {
                keep_first_try(edit, Some(pin));
                Reply::Unchanged
            }
            Some(first) if first != pin => {
                keep_first_try(edit, None);
                edit.refuse_for("Mismatch")
            }
            _ => {
                self.field.set(state, pin);
                Reply::Commit
            }
        }
    }

    fn prompt(&self, edit: &Edit) -> Option<&'static str> {
        first_try(edit).map(|_| "Again")
    }

    fn takes_digits(&self) -> bool {
        true
    }

    fn cancel(&self, _: &mut S, _: &Edit) {}
}

/// Commits only on the right PIN. It keeps whether the last try was wrong.
pub(crate) struct PinLock<S> {
    keypad: Keypad,
    pin: fn(&S) -> u32,
}

plain_editor!(PinLock);

impl<S> PinLock<S> {
    pub(crate) const fn new(digits: u8, pin: fn(&S) -> u32) -> Self {
        let keypad = Keypad::new(digits);
        Self { keypad, pin }
    }
}

impl<S> Editor<S> for PinLock<S> {
    fn show(&self, _: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        self.keypad.show(edit, line);
    }

    fn begin(&self, _: &mut S, _: &mut Edit) -> Reply {
        Reply::Unchanged
    }

    fn turn(&self, _: &mut S, edit: &mut Edit, key: Key) -> Reply {
        edit.keep([false.into()]);
        self.keypad.turn(edit, key)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        // A longer number, as blank memory gives, must not lock the page for good.
        let pin = (self.pin)(state) % 10u32.pow(self.keypad.0.into());
        let reply = match self.keypad.enter(edit) {
            Some(typed) if typed == pin => Reply::Commit,
            Some(_) => Reply::Refuse,
            None => Reply::Unchanged,
        };
        edit.keep([(reply == Reply::Refuse).into()]);
        reply
    }

    fn takes_digits(&self) -> bool {
        true
    }

    fn cancel(&self, _: &mut S, _: &Edit) {}

    fn prompt(&self, edit: &Edit) -> Option<&'static str> {
        Some(if edit.kept() == [0] { "PIN" } else { "Wrong" })
    }
}
