//! Digits from a keypad. They are shown as typed, and reach the state only when they are whole.

use super::{Edit, Reply};
use crate::input::Key;
use crate::paint::Line;

/// More than the longest number has.
const MOST_TYPED: usize = 24;

/// The characters that have been typed, and not yet stored.
#[derive(Debug)]
pub(super) struct Typed {
    length: u8,
    characters: [u8; MOST_TYPED],
}

impl Typed {
    pub(super) const NOTHING: Self = Self {
        length: 0,
        characters: [0; MOST_TYPED],
    };
}

impl Edit {
    pub(super) fn typed(&self) -> &[u8] {
        self.typed
            .characters
            .get(..self.typed.length.into())
            .unwrap_or_default()
    }

    pub(super) fn is_typing(&self) -> bool {
        self.typed.length != 0
    }

    pub(super) fn forget_typed(&mut self) {
        self.typed.length = 0;
    }

    /// With no room left, it takes the place of the last.
    pub(super) fn push_typed(&mut self, character: char) {
        let place = usize::from(self.typed.length).min(MOST_TYPED - 1);
        self.typed.characters[place] = character as u8;
        self.typed.length = place as u8 + 1;
    }

    fn erase_typed(&mut self) {
        self.typed.length = self.typed.length.saturating_sub(1);
    }

    /// What has been typed, counted in the last of so many `decimals`, if it is such a number.
    pub(super) fn typed_number(&self, mut decimals: u8) -> Option<i64> {
        let (mut rest, is_negative) = match self.typed() {
            [b'-', rest @ ..] => (rest, true),
            all => (all, false),
        };
        let mut number = 0i64;
        let mut has_point = false;
        loop {
            let digit = match rest.split_off_first() {
                Some(b'.') if !has_point => {
                    has_point = true;
                    continue;
                }
                Some(digit) => digit.checked_sub(b'0')?,
                None if decimals == 0 => return Some(if is_negative { -number } else { number }),
                None => {
                    has_point = true;
                    0
                }
            };
            decimals = decimals.checked_sub(has_point.into())?;
            number = (number >> 59 == 0).then(|| number * 10 + i64::from(digit))?;
        }
    }

    /// Takes a key that types or erases a number. Any other drops what was typed.
    pub(super) fn type_number(&mut self, key: Key, decimals: u8) -> Option<Reply> {
        let mut reply = Reply::Unchanged;
        if let Some(character) = key.character() {
            self.push_typed(character);
            if self.typed_number(decimals).is_some() {
                return Some(reply);
            }
            reply = Reply::Refuse;
        } else if key != Key::Erase {
            self.forget_typed();
            return None;
        }
        self.erase_typed();
        Some(reply)
    }

    /// Takes any key but a step for a value whose parts have so many digits each. `store` is given a
    /// part's place and number once that is full or a point ends it, and may refuse.
    pub(super) fn type_part(
        &mut self,
        key: Key,
        digits: &[usize],
        store: impl FnOnce(usize, u32) -> Reply,
    ) -> Option<Reply> {
        match key {
            Key::Erase => self.erase_typed(),
            Key::Point | Key::Minus => {}
            _ => match key.character() {
                Some(digit) => self.push_typed(digit),
                None => {
                    self.forget_typed();
                    let is_taken = self.steer(key, digits.len()) || key.value_step() == 0;
                    return is_taken.then_some(Reply::Unchanged);
                }
            },
        }
        let is_full = digits.get(self.part()) == Some(&self.typed().len());
        if !self.is_typing() || !is_full && !matches!(key, Key::Point | Key::Minus) {
            return Some(Reply::Unchanged);
        }
        let reply = self.store_part(store);
        if reply != Reply::Refuse {
            self.set_part((self.part() + 1).min(digits.len() - 1));
        }
        Some(reply)
    }

    /// Takes Enter for a value of so many `parts`: stores what is typed of this one, and goes on.
    pub(super) fn enter_part(
        &mut self,
        parts: usize,
        store: impl FnOnce(usize, u32) -> Reply,
    ) -> Reply {
        let reply = self.store_part(store);
        if reply != Reply::Refuse && self.next_part(parts) == Reply::Commit {
            return Reply::Commit;
        }
        reply
    }

    fn store_part(&mut self, store: impl FnOnce(usize, u32) -> Reply) -> Reply {
        let number = self.is_typing().then(|| self.typed_number(0)).flatten();
        self.forget_typed();
        number.map_or(Reply::Unchanged, |number| {
            u32::try_from(number).map_or(Reply::Refuse, |number| store(self.part(), number))
        })
    }
}

/// Writes what is being typed, and says whether anything is.
pub(super) fn show_typed(edit: Option<&Edit>, line: &mut Line<'_>) -> bool {
    let typed = edit.map_or(&[][..], Edit::typed);
    typed.iter().for_each(|&byte| line.push(byte.into()));
    !typed.is_empty()
}

/// Writes part `place` of a value: `number` in so many `digits`, or what is being typed for it.
pub(super) fn show_part(
    edit: Option<&Edit>,
    line: &mut Line<'_>,
    place: usize,
    number: u32,
    digits: u8,
) {
    let edit = edit.filter(|edit| edit.part() == place);
    line.part(edit.is_some(), |line| {
        if !show_typed(edit, line) {
            line.number(number, digits);
        }
    });
}
