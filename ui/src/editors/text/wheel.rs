//! Text entry in one row, by turning a wheel of characters.

use super::Text;
use super::alphabet::Alphabet;
use super::draft::{Draft, bytes, cursor};
use crate::editors::edit::turned;
use crate::editors::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// Edits a text in its row, a character at a time. Keys turn a wheel, and Enter takes what it shows:
///
/// | On the wheel | Enter |
/// |---|---|
/// | a character | goes on to the next |
/// | `↵`, where each new character starts | ends the text there and commits it |
/// | `←`, one step down from `↵` | takes away the character before |
/// | `abc`, `012`, `.-_`, further down | jumps to that group of the alphabet |
///
/// Left and Right move along the text. A keypad's characters are typed if the alphabet has them.
///
/// One edit can change a stretch of up to 64 bytes of the old text, and add any amount. A key that
/// goes beyond that is [refused](Reply::Refuse), as it could not be undone: commit, and edit again.
/// Texts of up to 65,535 bytes can be edited.
pub struct TextEditor<S> {
    field: Field<S, dyn Text>,
    alphabet: Alphabet,
}

plain_editor!(TextEditor);

/// A place on the wheel, in the order of turning up. The edit's draft is its number.
#[derive(Clone, Copy, PartialEq)]
enum Stop {
    End,
    /// The character that was there, if the alphabet lacks it.
    Found,
    Letter(char),
    Jump(usize),
    Erase,
}

const END: usize = 0;
const FOUND: usize = 1;
const FIRST_LETTER: usize = 2;

impl<S> TextEditor<S> {
    /// Edits `field` with the 95 characters of printable ASCII.
    pub const fn new(field: Field<S, dyn Text>) -> Self {
        Self {
            field,
            alphabet: Alphabet::ASCII,
        }
    }

    /// Offers only these characters, in groups: `&["ABCDEF", "0123456789"]`. Any other that the text
    /// already has can be kept.
    #[must_use]
    pub const fn with_alphabet(mut self, groups: &'static [&'static str]) -> Self {
        self.alphabet = Alphabet(groups);
        self
    }

    /// The first group lies next to the end mark, and needs no jump.
    fn stops(&self) -> usize {
        let jumps = self.alphabet.0.len().saturating_sub(1);
        FIRST_LETTER + self.alphabet.letters().count() + jumps + 1
    }

    fn stop(&self, number: usize) -> Stop {
        match number {
            END => Stop::End,
            FOUND => Stop::Found,
            _ => match self.alphabet.letters().nth(number - FIRST_LETTER) {
                Some(letter) => Stop::Letter(letter),
                None => match self.stops().saturating_sub(number + 1) {
                    0 => Stop::Erase,
                    group => Stop::Jump(group),
                },
            },
        }
    }

    /// Sets the wheel to the character at the cursor.
    fn arrive(&self, draft: &mut Draft<'_>, edit: &mut Edit) {
        draft.found = at_cursor(draft, edit);
        let number = draft.found.map_or(END, |found| {
            let place = self.alphabet.letters().position(|letter| letter == found);
            place.map_or(FOUND, |place| FIRST_LETTER + place)
        });
        edit.set_draft(number as u32);
    }

    fn open<'s>(&self, state: &'s mut S, edit: &mut Edit) -> Draft<'s> {
        let mut draft = Draft::load(self.field.get_mut(state).view_mut(), edit);
        if draft.is_disturbed {
            self.arrive(&mut draft, edit);
        }
        draft
    }

    fn is_offered(&self, stop: Stop, draft: &Draft<'_>, edit: &Edit) -> bool {
        let fits = |letter| draft.has_room(at_cursor(draft, edit), letter);
        match stop {
            Stop::Found => draft
                .found
                .is_some_and(|found| self.alphabet.letters().all(|letter| letter != found)),
            Stop::Letter(letter) => fits(Some(letter)),
            Stop::Jump(group) => self
                .alphabet
                .group(group)
                .chars()
                .next()
                .is_some_and(|first| fits(Some(first))),
            Stop::End | Stop::Erase => true,
        }
    }

    /// Takes a key that is no turn of the wheel.
    fn take_keypad(&self, draft: &mut Draft<'_>, edit: &mut Edit, key: Key) -> Reply {
        let at = cursor(draft.text(), edit);
        let here = at_cursor(draft, edit);
        let mut reply = Reply::Unchanged;
        match (key, key.character()) {
            (Key::Left, _) => edit.set_part(at - bytes(draft.text()[..at].chars().next_back())),
            (Key::Right, _) => edit.set_part(at + bytes(here)),
            (Key::Erase, _) => reply = draft.erase(edit),
            (_, Some(typed)) => reply = draft.type_in(edit, self.alphabet, here, typed),
            _ => return reply,
        }
        self.arrive(draft, edit);
        reply
    }

    /// Off the letters, the text has what was found at the cursor.
    fn turn_to(&self, number: usize, draft: &mut Draft<'_>, edit: &mut Edit) -> Reply {
        let new = match self.stop(number) {
            Stop::Letter(letter) => Some(letter),
            _ => draft.found,
        };
        let reply = draft.replace(
            edit,
            cursor(draft.text(), edit),
            at_cursor(draft, edit),
            new,
        );
        if reply != Reply::Refuse {
            edit.set_draft(number as u32);
        }
        reply
    }
}

fn at_cursor(draft: &Draft<'_>, edit: &Edit) -> Option<char> {
    draft.text()[cursor(draft.text(), edit)..].chars().next()
}

impl<S> Editor<S> for TextEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let text = self.field.get(state).view().as_str();
        let Some(edit) = edit else {
            return line.text(text);
        };
        let (before, rest) = text.split_at(cursor(text, edit));
        let (here, after) = rest.split_at(bytes(rest.chars().next()));
        line.text(before);
        let mut shown_after = rest;
        line.part(true, |line| match self.stop(edit.draft() as usize) {
            Stop::Erase => line.symbol('←'),
            Stop::Jump(group) => line.text(self.alphabet.name(group)),
            Stop::Letter(_) | Stop::Found if !here.is_empty() => {
                line.text(here);
                shown_after = after;
            }
            _ => {
                line.symbol('↵');
                shown_after = "";
            }
        });
        line.text(shown_after);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let mut draft = Draft::new(self.field.get_mut(state).view_mut());
        self.arrive(&mut draft, edit);
        draft.begin(edit)
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        let mut draft = self.open(state, edit);
        let stops = self.stops();
        if !matches!(key, Key::Up | Key::Down | Key::Next | Key::Previous) {
            let reply = self.take_keypad(&mut draft, edit, key);
            draft.store(edit);
            return reply;
        }
        let from = edit.draft() as usize;
        let mut to = turned(from, stops, key.value_step());
        while to != from && !self.is_offered(self.stop(to), &draft, edit) {
            to = turned(to, stops, key.value_step());
        }
        // Turning up for a letter that has no room must not end on the eraser.
        let is_full = from == END && key.value_step() > 0 && to == stops - 1;
        let reply = self.turn_to(if is_full { END } else { to }, &mut draft, edit);
        draft.store(edit);
        reply
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let mut draft = self.open(state, edit);
        let at = cursor(draft.text(), edit);
        let reply = match self.stop(edit.draft() as usize) {
            Stop::End => {
                draft.truncate(at);
                return Reply::Commit;
            }
            Stop::Erase => draft.erase(edit),
            Stop::Jump(group) => self.turn_to(
                FIRST_LETTER + self.alphabet.start_of(group),
                &mut draft,
                edit,
            ),
            Stop::Letter(_) | Stop::Found => {
                edit.set_part(at + bytes(at_cursor(&draft, edit)));
                self.arrive(&mut draft, edit);
                Reply::Unchanged
            }
        };
        draft.store(edit);
        reply
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        Draft::load(self.field.get_mut(state).view_mut(), edit).restore();
    }

    #[cfg(feature = "store")]
    fn restore_after(&self, work: &mut dyn crate::editors::Interlude<S>) -> bool {
        super::restore_after(self.field, work)
    }
}
