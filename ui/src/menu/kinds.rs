//! How each kind of item is shown and edited.

use embassy_time::{Duration, Instant};

use super::field::LONGEST_TEXT;
use super::item::Target;
use super::row::{Gauge, Row};
use super::{Item, Number, Time};
use crate::text::Clipping;
use crate::{Decimal, Key};

/// Keys closer together than this count as one sweep.
const QUICK: Duration = Duration::from_millis(200);

/// What text is made of. The first stands for its end.
const ALPHABET: &str =
    "↵ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz0123456789.-_/:@#!?+*=,()&%$'\"";
const END: char = '↵';

/// Fills in a row. The editor is there if the item is being edited.
pub(super) type Show<S, A> = fn(&Item<S, A>, &S, Option<&Editor>, &mut Row);
pub(super) type Edit<S, A> = fn(&Item<S, A>, &mut S, &mut Editor, Request) -> Reply;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Request {
    Begin,
    Step { larger: bool, key: Key },
    Enter,
    Restore,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reply {
    Unchanged,
    Changed,
    Committed,
    /// A question was answered.
    Confirmed(bool),
}

#[derive(Debug, Default)]
pub(super) struct Editor {
    /// The old value.
    saved: [u8; LONGEST_TEXT],
    saved_len: u8,
    /// The character or the part in edit, or the answer to a question.
    part: u8,
    /// Quick keys in a row, negative if they made the value smaller.
    streak: i8,
    /// The text ends at the character in edit.
    at_end: bool,
    last_key_ticks: u32,
}

impl Editor {
    fn save(&mut self, bits: i64) {
        self.saved[..8].copy_from_slice(&bits.to_le_bytes());
    }

    fn saved(&self) -> i64 {
        self.saved
            .first_chunk()
            .map_or(0, |bytes| i64::from_le_bytes(*bytes))
    }

    /// Notes a key, and returns how many quick ones in the same direction came just before.
    fn count_key(&mut self, larger: bool) -> u8 {
        let now = Instant::now().as_ticks() as u32;
        let is_quick =
            u64::from(now.wrapping_sub(core::mem::replace(&mut self.last_key_ticks, now)))
                <= QUICK.as_ticks();
        let before = if is_quick && (self.streak > 0) == larger {
            self.streak
        } else {
            0
        };
        self.streak = before.saturating_add(if larger { 1 } else { -1 });
        before.unsigned_abs()
    }
}

fn changed(is_changed: bool) -> Reply {
    if is_changed {
        Reply::Changed
    } else {
        Reply::Unchanged
    }
}

/// The next or the previous of `count` places in a ring.
fn turn(place: usize, count: usize, forwards: bool) -> usize {
    match forwards {
        true if place + 1 < count => place + 1,
        true => 0,
        false => if place == 0 { count } else { place }.saturating_sub(1),
    }
}

pub(super) fn show_toggle<S, A>(item: &Item<S, A>, state: &S, _: Option<&Editor>, row: &mut Row) {
    let Target::Toggle(field) = &item.target else {
        return;
    };
    let on = *(field.get)(state);
    row.push_str(item.words.unwrap_or(&["Off", "On"])[usize::from(on)]);
    row.switch = item.words.is_none().then_some(on);
}

pub(super) fn edit_toggle<S, A>(
    item: &Item<S, A>,
    state: &mut S,
    _: &mut Editor,
    _: Request,
) -> Reply {
    if let Target::Toggle(field) = &item.target {
        *(field.get_mut)(state) ^= true;
    }
    Reply::Committed
}

/// The value, and whether it is a `u64` too large for that.
fn value_of(number: &dyn Number) -> (i64, bool) {
    let bits = number.bits();
    (bits, bits < 0 && number.limits().0 == 0)
}

pub(super) fn show_number<S, A>(item: &Item<S, A>, state: &S, _: Option<&Editor>, row: &mut Row) {
    let Target::Number(field) = &item.target else {
        return;
    };
    let (bits, is_huge) = value_of((field.get)(state));
    let decimal = Decimal::new(bits, item.decimals);
    let decimal = if is_huge {
        Decimal {
            magnitude: bits as u64,
            negative: false,
            ..decimal
        }
    } else {
        decimal
    };
    decimal.spell(|character| row.push(character));
    row.push_str(item.note);
}

pub(super) fn show_slider<S, A>(
    item: &Item<S, A>,
    state: &S,
    editor: Option<&Editor>,
    row: &mut Row,
) {
    show_number(item, state, editor, row);
    let Target::Number(field) = &item.target else {
        return;
    };
    let ((bits, is_huge), (low, high)) = (value_of((field.get)(state)), item.range);
    let value = if is_huge { high } else { bits.clamp(low, high) };
    let excess = (u64::BITS - high.abs_diff(low).leading_zeros()).saturating_sub(u32::BITS);
    // The widest value keeps its room, so that the bar stands still.
    let mut widest = 0;
    for end in [low, high] {
        let mut characters = item.note.chars().count();
        Decimal::new(end, item.decimals).spell(|_| characters += 1);
        widest = widest.max(characters);
    }
    row.gauge = Some(Gauge::new(
        (value.abs_diff(low) >> excess) as u32,
        (high.abs_diff(low) >> excess) as u32,
        widest,
    ));
}

pub(super) fn edit_number<S, A>(
    item: &Item<S, A>,
    state: &mut S,
    editor: &mut Editor,
    request: Request,
) -> Reply {
    let Target::Number(field) = &item.target else {
        return Reply::Unchanged;
    };
    let number = (field.get_mut)(state);
    let (bits, is_huge) = value_of(number);
    match request {
        Request::Begin => editor.save(bits),
        Request::Restore => number.set_bits(editor.saved()),
        Request::Enter => return Reply::Committed,
        Request::Step { larger, .. } => {
            let (low, high) = item.range;
            let mut step = i64::from(item.step);
            let mut streak = if item.accelerated {
                editor.count_key(larger)
            } else {
                0
            };
            while streak >= 10 && step < 1 << 56 && step.unsigned_abs() * 100 <= high.abs_diff(low)
            {
                (step, streak) = (step * 10, streak - 10);
            }
            let stepped = if is_huge {
                high
            } else {
                bits.saturating_add(if larger { step } else { -step })
            };
            let (least, most) = number.limits();
            let value = stepped.max(low).min(high).max(least).min(most);
            number.set_bits(value);
            return changed(value != bits);
        }
    }
    Reply::Unchanged
}

pub(super) fn show_choice<S, A>(item: &Item<S, A>, state: &S, _: Option<&Editor>, row: &mut Row) {
    let Target::Choice(field) = &item.target else {
        return;
    };
    let choice = (field.get)(state);
    row.push_str(choice.names().get(choice.index()).unwrap_or(&"?"));
}

pub(super) fn edit_choice<S, A>(
    item: &Item<S, A>,
    state: &mut S,
    editor: &mut Editor,
    request: Request,
) -> Reply {
    let Target::Choice(field) = &item.target else {
        return Reply::Unchanged;
    };
    let choice = (field.get_mut)(state);
    let (index, count) = (choice.index(), choice.names().len());
    match request {
        Request::Begin => editor.save(index as i64),
        Request::Restore => choice.select(editor.saved() as usize),
        Request::Enter => return Reply::Committed,
        // The names are a list, so Down goes on as it does in one.
        Request::Step { key, .. } if count > 0 => choice.select(turn(
            index.min(count),
            count,
            matches!(key, Key::Down | Key::Next),
        )),
        Request::Step { .. } => {}
    }
    changed(choice.index() != index)
}

pub(super) fn show_time<S, A>(
    item: &Item<S, A>,
    state: &S,
    editor: Option<&Editor>,
    row: &mut Row,
) {
    let Target::Time(field) = &item.target else {
        return;
    };
    (field.get)(state)
        .characters()
        .into_iter()
        .for_each(|character| row.push(character));
    row.part = editor.map(|editor| (3 * editor.part, 2));
}

pub(super) fn edit_time<S, A>(
    item: &Item<S, A>,
    state: &mut S,
    editor: &mut Editor,
    request: Request,
) -> Reply {
    let Target::Time(field) = &item.target else {
        return Reply::Unchanged;
    };
    let time = (field.get_mut)(state);
    let mut parts = [time.hour(), time.minute()];
    match request {
        Request::Begin => editor.saved[..2].copy_from_slice(&parts),
        Request::Restore => *time = Time::new(editor.saved[0], editor.saved[1]),
        Request::Enter if editor.part == 0 => editor.part = 1,
        Request::Enter => return Reply::Committed,
        Request::Step { larger, .. } => {
            let (part, count) = if editor.part == 0 {
                (&mut parts[0], 24)
            } else {
                (&mut parts[1], 60)
            };
            *part = turn((*part).into(), count, larger) as u8;
            *time = Time::new(parts[0], parts[1]);
            return Reply::Changed;
        }
    }
    Reply::Unchanged
}

pub(super) fn show_text<S, A>(
    item: &Item<S, A>,
    state: &S,
    editor: Option<&Editor>,
    row: &mut Row,
) {
    let Target::Text(field) = &item.target else {
        return;
    };
    let text = (field.get)(state).view();
    let Some(editor) = editor else {
        return row.push_str(text);
    };
    let kept = if editor.at_end {
        editor.part.into()
    } else {
        usize::MAX
    };
    text.chars()
        .take(kept)
        .for_each(|character| row.push(character));
    if editor.at_end {
        row.push(END);
    }
    row.part = Some((editor.part, 1));
}

pub(super) fn edit_text<S, A>(
    item: &Item<S, A>,
    state: &mut S,
    editor: &mut Editor,
    request: Request,
) -> Reply {
    let Target::Text(field) = &item.target else {
        return Reply::Unchanged;
    };
    let text = (field.get_mut)(state).view_mut();
    let (at, here) = text
        .char_indices()
        .nth(editor.part.into())
        .map_or((text.len(), None), |(at, here)| (at, Some(here)));
    match request {
        Request::Begin => {
            editor.saved_len = text.len() as u8;
            editor
                .saved
                .iter_mut()
                .zip(text.bytes())
                .for_each(|(saved, byte)| *saved = byte);
            editor.at_end = here.is_none();
        }
        Request::Restore => {
            text.clear();
            let _ = text.push_str(
                core::str::from_utf8(&editor.saved[..editor.saved_len.into()]).unwrap_or(""),
            );
        }
        Request::Enter if editor.at_end || here.is_none() => {
            text.truncate(at);
            return Reply::Committed;
        }
        Request::Enter => {
            editor.part += 1;
            editor.at_end = text.chars().count() <= editor.part.into();
        }
        Request::Step { larger, .. } => {
            let shown = here.filter(|_| !editor.at_end).unwrap_or(END);
            let place = ALPHABET
                .chars()
                .position(|letter| letter == shown)
                .unwrap_or(0);
            let letter = ALPHABET
                .chars()
                .nth(turn(place, ALPHABET.chars().count(), larger))
                .unwrap_or(END);
            // Passing over the end keeps the rest of the text, which only Enter cuts off.
            editor.at_end = letter == END;
            if !editor.at_end {
                if here.is_some() {
                    text.remove(at);
                }
                editor.at_end = text.insert(at, letter).is_err();
            }
            return changed(!editor.at_end);
        }
    }
    Reply::Unchanged
}

pub(super) fn show_live<S, A>(item: &Item<S, A>, state: &S, _: Option<&Editor>, row: &mut Row) {
    if let Target::Live(write) = &item.target {
        // An error only means that the row is full.
        let _ = write(state, &mut Clipping(row.value.as_mut_view()));
    }
}

pub(super) fn show_confirm<S, A>(item: &Item<S, A>, _: &S, editor: Option<&Editor>, row: &mut Row) {
    match editor {
        Some(editor) => {
            row.label = item.note;
            row.push_str(item.words.unwrap_or(&["No", "Yes"])[usize::from(editor.part != 0)]);
        }
        None => row.sign = Some('↵'),
    }
}

pub(super) fn edit_confirm<S, A>(
    _: &Item<S, A>,
    _: &mut S,
    editor: &mut Editor,
    request: Request,
) -> Reply {
    match request {
        Request::Step { .. } => editor.part ^= 1,
        Request::Enter => return Reply::Confirmed(editor.part != 0),
        Request::Begin | Request::Restore => {}
    }
    Reply::Unchanged
}
