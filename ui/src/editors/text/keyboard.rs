//! Text entry on an on-screen keyboard.

use super::Text;
use super::alphabet::Alphabet;
use super::draft::{Draft, bytes, cursor};
use super::keys::{Cap, Layer, least_key_height};
use crate::area::length;
use crate::editors::edit::turned;
use crate::editors::{Edit, Editor, Field, Heading, Reply, Sheet};
use crate::input::Key;
use crate::paint::{Ink, Line, Look, Surface, Theme, text};
use crate::scene::Tick;

/// Six control keys, of which the widest has three characters.
const LEAST_WIDTH_EMS: i32 = 18;

/// Edits a text on a keyboard that covers the menu. Keys go round the keyboard, and Enter presses
/// the selected key: a character, the next group of the alphabet, space, `◀` and `▶` to move the
/// cursor, `←` to erase, or `↵` to commit.
///
/// A character panel, or a graphic one that is too small, takes the same keys and shows only the
/// selected one, at the cursor. The limits of [`TextEditor`](super::TextEditor) hold here too.
pub struct KeyboardEditor<S> {
    field: Field<S, dyn Text>,
    alphabet: Alphabet,
}

plain_editor!(KeyboardEditor);

impl<S> KeyboardEditor<S> {
    /// Edits `field` with the 95 characters of printable ASCII.
    pub const fn new(field: Field<S, dyn Text>) -> Self {
        Self {
            field,
            alphabet: Alphabet::ASCII,
        }
    }

    /// Offers only these characters, a group at a time. A space in any group gives the space key.
    #[must_use]
    pub const fn with_alphabet(mut self, groups: &'static [&'static str]) -> Self {
        self.alphabet = Alphabet(groups);
        self
    }
}

impl<S> Editor<S> for KeyboardEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let text = self.field.get(state).view().as_str();
        let Some(edit) = edit else {
            return line.text(text);
        };
        let layer = Layer::load(self.alphabet, edit);
        let (before, after) = text.split_at(cursor(text, edit));
        line.text(before);
        line.part(true, |line| layer.write(layer.selected_cap(), line));
        line.text(after);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let draft = Draft::new(self.field.get_mut(state).view_mut());
        edit.set_part(draft.text().len());
        draft.begin(edit)
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if key == Key::Erase || key.character().is_some() {
            let mut draft = Draft::load(self.field.get_mut(state).view_mut(), edit);
            let reply = match key.character() {
                Some(typed) => draft.type_in(edit, self.alphabet, None, typed),
                None => draft.erase(edit),
            };
            draft.store(edit);
            return reply;
        }
        let mut layer = Layer::load(self.alphabet, edit);
        layer.selected = turned(layer.selected, layer.caps().count(), key.row_step());
        layer.store(edit);
        Reply::Unchanged
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let mut draft = Draft::load(self.field.get_mut(state).view_mut(), edit);
        let mut layer = Layer::load(self.alphabet, edit);
        let at = cursor(draft.text(), edit);
        let (before, after) = draft.text().split_at(at);
        let previous = before.chars().next_back();
        let next = after.chars().next();
        let mut reply = Reply::Unchanged;
        match layer.selected_cap() {
            Cap::Letter(letter) => reply = draft.type_in(edit, self.alphabet, None, letter),
            Cap::Space => reply = draft.type_in(edit, self.alphabet, None, ' '),
            Cap::Left => edit.set_part(at - bytes(previous)),
            Cap::Right => edit.set_part(at + bytes(next)),
            Cap::Erase => reply = draft.erase(edit),
            Cap::NextGroup => {
                layer.group = layer.next_group();
                layer.selected = layer.letter_count();
                layer.store(edit);
            }
            Cap::Done => return Reply::Commit,
        }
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

    fn sheet(&self) -> Option<&dyn Sheet<S>> {
        Some(self)
    }
}

fn entry_height(theme: &Theme) -> i32 {
    length(theme.font.height()) + theme.dots(4, 16)
}

impl<S> Sheet<S> for KeyboardEditor<S> {
    fn tick(&self, _: &mut Edit, _: &Heading<'_>, tick: &mut Tick<'_>) -> bool {
        let theme = tick.theme();
        tick.look() == Look::Dots
            && tick.area.width() >= LEAST_WIDTH_EMS * theme.em()
            && tick.area.height() >= theme.row() + entry_height(theme) + 2 * least_key_height(theme)
    }

    fn paint(&self, state: &S, edit: &Edit, heading: &Heading<'_>, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let width = surface.width();
        if surface.look() != Look::Dots {
            return;
        }
        let margin = 3 * theme.stroke();
        let mut top = theme.row();
        let mut label = surface.within(0, 0, width, top);
        label.write_until(margin, width - margin, heading.label());
        let text = self.field.get(state).view().as_str();
        let mut entry = surface.within(0, top, width, entry_height(theme));
        paint_entry(&mut entry, text, cursor(text, edit));
        top += entry_height(theme) + 2 * theme.stroke();
        Layer::load(self.alphabet, edit).paint(&mut surface.within(
            0,
            top,
            width,
            surface.height() - top,
        ));
    }
}

/// The text in a box, without as much of its start as keeps the cursor in view.
fn paint_entry(entry: &mut Surface<'_>, text: &str, cursor: usize) {
    let theme = entry.theme();
    let margin = 3 * entry.theme().stroke();
    let font = theme.font;
    let stroke = theme.stroke();
    let room = entry.width() - 2 * margin;
    entry.outline(0, 0, entry.width(), entry.height());
    let mark = text::advance(theme.symbols, '…');
    // Room is kept for the character at the cursor, and for a mark if more follows that.
    let kept = theme.em()
        + if text[cursor..].chars().nth(1).is_some() {
            mark
        } else {
            0
        };
    let mut start = 0;
    let mut width = text::width(font, &text[..cursor]);
    if width > room - kept && text::width(font, text) + theme.em() > room {
        start = cursor;
        width = mark;
        for (at, character) in text[..cursor].char_indices().rev() {
            let wider = width + text::advance(font, character);
            if wider > room - kept {
                break;
            }
            start = at;
            width = wider;
        }
    }
    let mut inside = entry.within(margin, 0, room, entry.height());
    let y = inside.middle(font);
    if start > 0 {
        inside.symbol(0, '…');
    }
    inside.write_until(if start > 0 { mark } else { 0 }, room, &text[start..]);
    // Under the next character, as a bar before it would read as a letter.
    let under = y + length(font.height()) - stroke;
    inside.rect(width, under, theme.em() - stroke, stroke, Ink::On);
}
