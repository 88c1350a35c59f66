//! Text entry.

use super::{Editor, Reply, Request, changed, turn};
use crate::menu::Item;
use crate::menu::item::Target;
use crate::menu::row::Row;

/// What text is made of. The first stands for its end.
const ALPHABET: &str =
    "↵ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz0123456789.-_/:@#!?+*=,()&%$'\"";
const END: char = '↵';

pub(in crate::menu) fn show_text<S, A>(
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

pub(in crate::menu) fn edit_text<S, A>(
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
