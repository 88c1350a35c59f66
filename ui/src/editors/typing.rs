//! Digits from a keypad. They are shown as typed, and reach the state only when they are whole.

use core::ops::RangeInclusive;

use super::refusal::{INVALID, MAX, MIN, STEP, TOO_LONG};
use super::{Edit, Reply};
use crate::decimal::spell_narrow;
use crate::input::Key;
use crate::paint::Line;

/// More than the longest number has.
const MOST_TYPED: usize = 24;

/// The characters that have been typed, and not yet stored.
#[derive(Debug)]
pub(super) struct Typed {
    length: u8,
    run: Run,
    characters: [u8; MOST_TYPED],
}

/// How far a run of typed characters has come.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Run {
    Open,
    /// A full part has led on to the next by itself, so the Enter that may follow it has been done.
    LedOn,
    /// The last part of the value is stored, so no digit can follow.
    Ended,
    /// A character has been refused. What follows it would be misread, so it is refused too.
    Spoiled,
}

impl Typed {
    pub(super) const NOTHING: Self = Self {
        length: 0,
        run: Run::Open,
        characters: [0; MOST_TYPED],
    };
}

/// A value in parts, such as a time, whose parts can be typed.
pub(super) trait Parts<S> {
    /// What `part` can be, as the other parts are now.
    fn range(&self, state: &S, part: usize) -> RangeInclusive<u32>;

    /// Takes a `number` within that range.
    fn store(&self, state: &mut S, part: usize, number: u32) -> Reply;

    /// Spells the `limit` of a part that a number has passed, on the side that it `is_above`.
    fn spell_limit(&self, limit: u32, _is_above: bool, put: &mut dyn FnMut(char)) {
        spell_narrow(limit, false, 0, put);
    }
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
        self.typed.run = Run::Open;
    }

    /// With no room left, it takes the place of the last.
    pub(super) fn push_typed(&mut self, character: char) {
        let place = usize::from(self.typed.length).min(MOST_TYPED - 1);
        self.typed.characters[place] = character as u8;
        self.typed.length = place as u8 + 1;
    }

    fn erase_typed(&mut self) {
        self.typed.length = self.typed.length.saturating_sub(1);
        self.typed.run = Run::Open;
    }

    pub(super) fn is_spoiled(&self) -> bool {
        self.typed.run == Run::Spoiled
    }

    /// Follows the refusal of a character.
    pub(super) fn spoil(&mut self) -> Reply {
        self.typed.run = Run::Spoiled;
        Reply::Refuse
    }

    /// Follows the Enter that ends a spoiled run. Only the refusal stays.
    pub(super) fn start_over(&mut self) {
        self.typed.run = Run::Open;
        self.set_part(0);
        self.set_draft(0);
    }

    /// What has been typed, counted in the last of so many `decimals`, if it is the start of such a number.
    fn typed_so_far(&self, mut decimals: u8) -> Option<i64> {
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

    /// The same, if it has a digit.
    pub(super) fn typed_number(&self, decimals: u8) -> Option<i64> {
        let has_digit = self.typed().iter().any(u8::is_ascii_digit);
        self.typed_so_far(decimals).filter(|_| has_digit)
    }

    /// Takes a key that types or erases a number. Any other drops what was typed.
    pub(super) fn type_number(&mut self, key: Key, decimals: u8) -> Option<Reply> {
        let Some(character) = key.character() else {
            if key == Key::Erase {
                self.erase_typed();
                return Some(Reply::Unchanged);
            }
            self.forget_typed();
            return None;
        };
        self.push_typed(character);
        if self.typed().len() == MOST_TYPED {
            self.refuse_for(TOO_LONG);
        } else if self.typed_so_far(decimals).is_some() {
            return Some(Reply::Unchanged);
        } else if self.typed_so_far(decimals.wrapping_add(1)).is_some() {
            self.refuse_for(STEP);
            spell_narrow(1, false, decimals, &mut |digit| self.push_typed(digit));
        } else {
            self.refuse_for(INVALID);
        }
        Some(self.spoil())
    }

    /// Takes any key but a step for a `value` whose parts have so many `digits` each. A part is stored
    /// once it is full or a point ends it.
    pub(super) fn type_part<S>(
        &mut self,
        key: Key,
        digits: &[usize],
        value: &impl Parts<S>,
        state: &mut S,
    ) -> Option<Reply> {
        match (key, key.character()) {
            (Key::Erase, _) => self.erase_typed(),
            (Key::Point | Key::Minus, _) => {}
            (_, Some(_)) if self.typed.run == Run::Ended => {
                self.refuse_for(TOO_LONG);
                return Some(self.spoil());
            }
            (_, Some(digit)) => self.push_typed(digit),
            (_, None) => {
                self.forget_typed();
                let is_taken = self.steer(key, digits.len()) || key.value_step() == 0;
                return is_taken.then_some(Reply::Unchanged);
            }
        }
        let is_full = digits.get(self.part()) == Some(&self.typed().len());
        if !self.is_typing() || !is_full && !matches!(key, Key::Point | Key::Minus) {
            return Some(Reply::Unchanged);
        }
        let reply = self.store_part(value, state);
        if reply == Reply::Refuse {
            self.spoil();
        } else if self.part() + 1 < digits.len() {
            self.set_part(self.part() + 1);
            if is_full {
                self.typed.run = Run::LedOn;
            }
        } else {
            self.typed.run = Run::Ended;
        }
        Some(reply)
    }

    /// Takes Enter for a `value` of so many `parts`: stores what is typed of this one, and goes on.
    pub(super) fn enter_part<S>(
        &mut self,
        parts: usize,
        value: &impl Parts<S>,
        state: &mut S,
    ) -> Reply {
        if self.typed.run == Run::LedOn && !self.is_typing() {
            self.forget_typed();
            return Reply::Unchanged;
        }
        let reply = self.store_part(value, state);
        if reply != Reply::Refuse && self.next_part(parts) == Reply::Commit {
            return Reply::Commit;
        }
        reply
    }

    fn store_part<S>(&mut self, value: &impl Parts<S>, state: &mut S) -> Reply {
        let Some(number) = self.typed_number(0) else {
            return Reply::Unchanged;
        };
        self.forget_typed();
        let number = u32::try_from(number).unwrap_or(u32::MAX);
        let (least, most) = value.range(state, self.part()).into_inner();
        let (reason, limit) = match number {
            _ if number < least => (MIN, least),
            _ if number > most => (MAX, most),
            _ => return value.store(state, self.part(), number),
        };
        self.refuse_for(reason);
        value.spell_limit(limit, number > most, &mut |digit| self.push_typed(digit));
        Reply::Refuse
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
