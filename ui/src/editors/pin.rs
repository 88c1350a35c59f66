//! PINs: setting one, and asking for one.

use super::edit::turned;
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
                Some(edit) if place == edit.part() => {
                    line.part(true, |line| line.number(edit.draft() % 10, 1));
                }
                Some(edit) if place > edit.part() => line.push('-'),
                _ => line.push('*'),
            }
        }
    }

    fn turn(edit: &mut Edit, key: Key) -> Reply {
        let digit = edit.draft() % 10;
        let next = turned(digit as usize, 10, key.value_step()) as u32;
        edit.set_draft(edit.draft() - digit + next);
        Reply::Unchanged
    }

    /// Returns the PIN once it is whole, and leaves no trace of it.
    fn enter(self, edit: &mut Edit) -> Option<u32> {
        let typed = edit.draft();
        if edit.next_part(self.0.into()) == Reply::Commit {
            edit.set_draft(0);
            edit.set_part(0);
            return Some(typed);
        }
        edit.set_draft(typed * 10);
        None
    }
}

/// Sets a PIN. It reads `****`, and an edit shows only the digit that is being chosen, each
/// starting from 0. The state gets the new PIN only when it is whole.
pub struct PinEditor<S> {
    keypad: Keypad,
    field: Field<S, u32>,
}

plain_editor!(PinEditor);

impl<S> PinEditor<S> {
    /// Edits a PIN of 1 to 9 `digits`, kept as a number: 0042 is 42.
    pub const fn new(digits: u8, field: Field<S, u32>) -> Self {
        let keypad = Keypad::new(digits);
        Self { keypad, field }
    }
}

impl<S> Editor<S> for PinEditor<S> {
    fn show(&self, _: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        self.keypad.show(edit, line);
    }

    fn begin(&self, _: &mut S, _: &mut Edit) -> Reply {
        Reply::Unchanged
    }

    fn turn(&self, _: &mut S, edit: &mut Edit, key: Key) -> Reply {
        Keypad::turn(edit, key)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.keypad.enter(edit).map_or(Reply::Unchanged, |pin| {
            self.field.set(state, pin);
            Reply::Commit
        })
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
        Keypad::turn(edit, key)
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

    fn cancel(&self, _: &mut S, _: &Edit) {}

    fn prompt(&self, edit: &Edit) -> Option<&'static str> {
        Some(if edit.kept() == [0] { "PIN" } else { "Wrong" })
    }
}
