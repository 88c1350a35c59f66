//! A text in edit, and what it takes to get the old one back.
//!
//! A text of up to 64 bytes is kept whole. Of a longer one only the stretch that has been changed
//! is kept, so that the memory does not grow with the capacity.

use heapless::Vec;
use heapless::string::StringView;

use super::alphabet::Alphabet;
use crate::decimal::spell_narrow;
use crate::editors::refusal::{MAX, TOO_LONG};
use crate::editors::{Edit, Reply};
use crate::fingerprint::mix_text;

const MOST_OLD_BYTES: usize = 64;

/// Places in the text are kept in 16 bits.
const LONGEST: usize = u16::MAX as usize;

pub(super) struct Draft<'t> {
    text: &'t mut StringView,
    /// The bytes at the start and at the end that are still the old text's.
    head: usize,
    tail: usize,
    /// What lay between them.
    old: Vec<u8, MOST_OLD_BYTES>,
    /// The character that stood at the cursor when it came there.
    pub(super) found: Option<char>,
    /// The program has written to the text since the last key.
    pub(super) is_disturbed: bool,
}

/// The edit's cursor, on a boundary of `text` whatever has happened to that.
pub(super) fn cursor(text: &str, edit: &Edit) -> usize {
    text.floor_char_boundary(edit.part())
}

impl<'t> Draft<'t> {
    pub(super) fn new(text: &'t mut StringView) -> Self {
        let whole = Vec::from_slice(text.as_bytes()).ok();
        Self {
            head: if whole.is_some() { 0 } else { text.len() },
            tail: 0,
            old: whole.unwrap_or_default(),
            found: None,
            is_disturbed: true,
            text,
        }
    }

    pub(super) fn load(text: &'t mut StringView, edit: &Edit) -> Self {
        let mut kept = edit.kept_values();
        let head = usize::from(u16::from_le_bytes(kept.take()));
        let tail = usize::from(u16::from_le_bytes(kept.take()));
        let [old_length] = kept.take();
        // Three bytes hold any character, and all three set are none.
        let [low, middle, high] = kept.take();
        let found = char::from_u32(u32::from_le_bytes([low, middle, high, 0]));
        let is_disturbed = mix_text(0, text) != u32::from_le_bytes(kept.take());
        if is_disturbed && head + tail > 0 {
            // The rest of the old text has gone, so the program's takes its place.
            return Self::new(text);
        }
        Self {
            text,
            head,
            tail,
            old: kept
                .rest
                .iter()
                .copied()
                .take(usize::from(old_length).min(MOST_OLD_BYTES))
                .collect(),
            found,
            is_disturbed,
        }
    }

    /// Stores a new draft, and says whether its text can be edited.
    pub(super) fn begin(&self, edit: &mut Edit) -> Reply {
        self.store(edit);
        if self.is_editable() {
            Reply::Unchanged
        } else {
            Reply::ReadOnly
        }
    }

    pub(super) fn store(&self, edit: &mut Edit) {
        let found = self.found.map_or(u32::MAX, u32::from).to_le_bytes();
        edit.keep_all(&[
            &(self.head.min(LONGEST) as u16).to_le_bytes(),
            &(self.tail as u16).to_le_bytes(),
            &[self.old.len() as u8],
            &found[..3],
            &mix_text(0, self.text).to_le_bytes(),
            &self.old,
        ]);
    }

    pub(super) fn text(&self) -> &str {
        self.text
    }

    fn is_editable(&self) -> bool {
        self.text.len() <= LONGEST
    }

    /// Whether `new` fits in place of `gone`.
    pub(super) fn has_room(&self, gone: Option<char>, new: Option<char>) -> bool {
        self.text.len() + bytes(new) <= self.text.capacity().min(LONGEST) + bytes(gone)
    }

    /// Puts `new` in place of `gone`, which stands `at` a boundary. It is refused if there is no
    /// room, or if the old text could not be had back.
    pub(super) fn replace(
        &mut self,
        edit: &mut Edit,
        at: usize,
        gone: Option<char>,
        new: Option<char>,
    ) -> Reply {
        if gone == new {
            return Reply::Unchanged;
        }
        if !self.is_editable() || !self.has_room(gone, new) {
            return self.refuse_as_full(edit);
        }
        if !self.keep(at, at + bytes(gone)) {
            return edit.refuse_for(TOO_LONG);
        }
        if gone.is_some() {
            self.text.remove(at);
        }
        if let Some(new) = new {
            let _ = self.text.insert(at, new);
        }
        Reply::Changed
    }

    fn refuse_as_full(&self, edit: &mut Edit) -> Reply {
        edit.refuse_for(MAX);
        let characters = self.text.chars().count() as u32;
        spell_narrow(characters, false, 0, &mut |digit| edit.push_typed(digit));
        Reply::Refuse
    }

    /// Puts `letter` in place of `gone` at the cursor, and goes past it.
    pub(super) fn type_in(
        &mut self,
        edit: &mut Edit,
        alphabet: Alphabet,
        gone: Option<char>,
        letter: char,
    ) -> Reply {
        let at = cursor(self.text, edit);
        if !alphabet.letters().any(|offered| offered == letter) {
            return Reply::Refuse;
        }
        let reply = self.replace(edit, at, gone, Some(letter));
        if reply != Reply::Refuse {
            edit.set_part(at + letter.len_utf8());
        }
        reply
    }

    /// Takes away the character before the cursor.
    pub(super) fn erase(&mut self, edit: &mut Edit) -> Reply {
        let at = cursor(self.text, edit);
        let gone = self.text[..at].chars().next_back();
        let reply = self.replace(edit, at - bytes(gone), gone, None);
        if reply == Reply::Changed {
            edit.set_part(at - bytes(gone));
        }
        reply
    }

    /// Widens the kept stretch to hold `start..end`, if it can.
    fn keep(&mut self, start: usize, end: usize) -> bool {
        let text = self.text.as_bytes();
        if self.old.is_empty() && self.head + self.tail == text.len() {
            self.head = start;
            self.tail = text.len() - start;
        }
        let before = text.get(start..self.head).unwrap_or(&[]);
        let after = text
            .get(text.len().saturating_sub(self.tail)..end)
            .unwrap_or(&[]);
        if before.len() + self.old.len() + after.len() > MOST_OLD_BYTES {
            return false;
        }
        self.old = [before, &self.old, after]
            .into_iter()
            .flatten()
            .copied()
            .collect();
        self.head -= before.len();
        self.tail -= after.len();
        true
    }

    /// Ends the text `at` a boundary. There is no way back from this.
    pub(super) fn truncate(self, at: usize) {
        self.text.truncate(at);
    }

    pub(super) fn restore(self) {
        if !self.is_editable() && self.head + self.tail > 0 {
            return;
        }
        let changed = self.head..self.text.len().saturating_sub(self.tail);
        if let (Some(_), Ok(old)) = (
            self.text.get(changed.clone()),
            core::str::from_utf8(&self.old),
        ) {
            self.text.drain(changed);
            let _ = self.text.insert_str(self.head, old);
        }
    }
}

pub(super) fn bytes(character: Option<char>) -> usize {
    character.map_or(0, char::len_utf8)
}
