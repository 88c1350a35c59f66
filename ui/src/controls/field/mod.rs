//! A value that is edited where it stands.

mod look;

use core::fmt;

use embedded_graphics::geometry::Size;

use super::Bound;
use super::caption::{Caption, line_height, measure};
use crate::editors::{Edit, Editor, Heading, Reply, Sheet};
use crate::fingerprint::{mix, mix_text};
use crate::input::{Event, KEYPAD, Key, Outbox};
use crate::paint::{Line, Surface, TRANSLATES, Theme, Words, Writing};
use crate::scene::{Control, Focus, Node, Tick, Widget};
use look::Row;

type Translator<S> = fn(&S, &'static str) -> &'static str;

/// A label and a value of a state `S`, edited in place by any [`Editor`].
///
/// Enter begins an edit, and so does a digit if the editor takes those. Keys and [`Event`]s are then as
/// in a menu's row. It is as wide as the widest value that it has shown, so its neighbours stand still.
///
/// An edit is cancelled when the field is hidden or disabled, and by a hot key. If your own code stops
/// adding the field to the view, [cancel](Self::cancel) it: the preview would stay in the state.
pub struct EditField<S: 'static, A = ()> {
    node: Node,
    focus: Focus,
    label: &'static str,
    editor: &'static dyn Editor<S>,
    translator: Option<Translator<S>>,
    tag: Option<A>,
    edit: Edit,
    is_editing: bool,
    /// The editor's sheet covers the panel.
    is_sheet: bool,
    /// Of the label and of the widest value so far.
    widths: (i32, i32),
    /// The width of its own place, which it keeps in mind under a sheet.
    room: i32,
    fingerprint: u32,
}

impl<S, A: Copy + 'static> EditField<S, A> {
    /// A field for the value of `editor`. The label may be empty.
    pub fn new(label: &'static str, editor: &'static dyn Editor<S>) -> Self {
        // An editor may hand keys of its own making to another.
        KEYPAD.set();
        Self {
            node: Node::new(),
            focus: Focus::new(),
            label,
            editor,
            translator: None,
            tag: None,
            edit: Edit::new(),
            is_editing: false,
            is_sheet: false,
            widths: (0, 0),
            room: 0,
            fingerprint: 0,
        }
    }

    /// Marks its events, to tell them from those of other controls.
    #[must_use]
    pub fn with_tag(self, tag: A) -> Self {
        Self {
            tag: Some(tag),
            ..self
        }
    }

    /// Passes its label and its editor's words through `translator`, as a
    /// [menu](crate::menu::MenuView::with_translator) does.
    #[must_use]
    pub fn with_translator(self, translator: fn(&S, &'static str) -> &'static str) -> Self {
        TRANSLATES.set();
        Self {
            translator: Some(translator),
            ..self
        }
    }

    /// Shows another label.
    pub const fn set_label(&mut self, label: &'static str) {
        self.label = label;
    }

    /// Whether its value is in edit, so that the state holds a preview.
    pub const fn is_editing(&self) -> bool {
        self.is_editing
    }

    /// `state` without the preview of any edit here. Give it a copy: `field.committed(oven.clone())`.
    /// Several fields of one state can pass it on from one to the next.
    pub fn committed(&self, mut state: S) -> S {
        if self.is_editing {
            self.editor.cancel(&mut state, &self.edit);
        }
        state
    }

    /// Ends any edit, with the old value back in `state`.
    pub fn cancel(&mut self, state: &mut S) -> Option<Event<A>> {
        core::mem::take(&mut self.is_editing).then(|| {
            self.editor.cancel(state, &self.edit);
            Event::Cancelled(self.tag)
        })
    }

    binding_calls!();
    focus_calls!();

    #[cfg(feature = "store")]
    pub(crate) fn editor(&self) -> &'static dyn Editor<S> {
        self.editor
    }

    fn take(&mut self, reply: Reply, state: &mut S) -> Option<Event<A>> {
        self.is_editing &= !matches!(reply, Reply::Commit | Reply::ReadOnly);
        match reply {
            Reply::Unchanged | Reply::ReadOnly => None,
            Reply::Changed => Some(Event::Previewed(self.tag)),
            Reply::Refuse => Some(Event::Refused(self.tag)),
            Reply::Cancel => self.cancel(state),
            Reply::Commit => Some(Event::Committed(self.tag)),
        }
    }

    fn sheet(&self) -> Option<&'static dyn Sheet<S>> {
        self.editor.sheet().filter(|_| self.is_editing)
    }

    /// The label, or what the editor puts in its place.
    fn prompt(&self) -> &'static str {
        let prompt = self.is_editing.then(|| self.editor.prompt(&self.edit));
        prompt.flatten().unwrap_or(self.label)
    }

    fn heading<'a>(&self, words: &'a dyn Words) -> Heading<'a> {
        Heading {
            label: self.prompt(),
            words,
            room: self.room,
            shares_line: true,
        }
    }
}

struct Language<'s, S>(Option<Translator<S>>, &'s S);

impl<S> Words for Language<'_, S> {
    fn translate(&self, word: &'static str) -> &'static str {
        self.0.map_or(word, |translate| translate(self.1, word))
    }
}

impl<S, A> Words for Bound<'_, EditField<S, A>, S> {
    fn translate(&self, word: &'static str) -> &'static str {
        Language(self.control.translator, self.state).translate(word)
    }
}

/// Writes the value.
impl<S, A> Writing for Bound<'_, EditField<S, A>, S> {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        let field = &*self.control;
        line.words = Some(self);
        field
            .editor
            .show(self.state, field.is_editing.then_some(&field.edit), line);
    }
}

impl<S, A: Copy + 'static> Bound<'_, EditField<S, A>, S> {
    fn row(&self) -> Row<'_> {
        Row {
            caption: Caption(self.translate(self.control.prompt()), &self.control.focus),
            value: self,
            widest: self.control.widths.1,
            is_editing: self.control.is_editing,
        }
    }
}

impl<S, A: Copy + 'static> Widget for Bound<'_, EditField<S, A>, S> {
    fn node(&mut self) -> &mut Node {
        &mut self.control.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        Size::new(self.row().width(theme) as u32, line_height(theme))
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let field = &*self.control;
        match field.sheet().filter(|_| field.is_sheet) {
            Some(sheet) => sheet.paint(self.state, &field.edit, &field.heading(self), surface),
            None => self.row().paint(surface),
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let row = self.row();
        let label = measure(&row.caption, tick.theme);
        let value = measure(self, tick.theme);
        let widths = (label.x, row.value_room(&value));
        let fingerprint = mix(
            mix_text(value.fingerprint, row.caption.0),
            row.is_editing.into(),
        );

        let field = &mut *self.control;
        if !field.is_sheet {
            field.room = tick.area.width();
        }
        let words = Language(field.translator, self.state);
        let heading = field.heading(&words);
        let is_sheet = field
            .sheet()
            .is_some_and(|sheet| sheet.tick(&mut field.edit, &heading, &mut tick.of_screen()));
        if (field.widths, field.is_sheet) != (widths, is_sheet) {
            field.widths = widths;
            field.is_sheet = is_sheet;
            field.node.resize();
        }
        field.node.set(&mut field.fingerprint, fingerprint);
        if is_sheet {
            field.node.repaint();
        }
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

impl<S, A: Copy + 'static> Control for Bound<'_, EditField<S, A>, S> {
    fn focus(&mut self) -> Option<&mut Focus> {
        Some(&mut self.control.focus)
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        let field = &mut *self.control;
        let state = &mut *self.state;
        if !field.is_editing {
            let is_typed = key.character().is_some() && field.editor.takes_digits();
            if key != Key::Enter && !is_typed {
                return false;
            }
            field.edit = Edit::new();
            field.is_editing = true;
            let reply = field.editor.begin(state, &mut field.edit);
            outbox.send_any(field.take(reply, state));
            if !is_typed || !field.is_editing {
                return true;
            }
        }
        let reply = match key {
            Key::Back => Reply::Cancel,
            Key::Enter => field.editor.enter(state, &mut field.edit),
            _ => field.editor.turn(state, &mut field.edit, key),
        };
        outbox.send_any(field.take(reply, state));
        true
    }

    fn covers_panel(&self) -> bool {
        self.control.is_sheet
    }

    fn cancel(&mut self, outbox: &mut Outbox<'_>) {
        outbox.send_any(self.control.cancel(self.state));
    }
}

impl<S, A> fmt::Debug for EditField<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EditField")
            .field("label", &self.label)
            .field("is_editing", &self.is_editing)
            .finish_non_exhaustive()
    }
}
