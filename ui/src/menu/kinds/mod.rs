//! How each kind of item is shown and edited.

mod number;
mod text;

pub(super) use number::{Accelerate, accelerate, edit_number, show_number, show_slider};
pub(super) use text::{edit_text, show_text};

use super::field::LONGEST_TEXT;
use super::item::Target;
use super::row::Row;
use super::{Item, Time};
use crate::input::Key;
use crate::paint::text::Clipping;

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
