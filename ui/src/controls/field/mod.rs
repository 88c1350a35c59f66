//! A value that is edited where it stands.

mod look;

use core::fmt;

use embedded_graphics::geometry::Size;

use super::Bound;
use super::caption::{Caption, line_height};
use crate::editors::{Edit, Editor, Heading, Session};
use crate::fingerprint::mix;
use crate::input::{Event, Key, Outbox};
use crate::language::{OwnWords, Translator, Words};
use crate::linked::{Linked, Translation};
use crate::paint::{Line, Surface, Theme, Writing};
use crate::scene::{Control, Focus, Node, Tick, Widget};
use look::Row;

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
    translator: Linked<Translation, Translator<S>>,
    tag: Option<A>,
    session: Session<S>,
    label_width: i32,
    /// The room that the value has now, and that of the widest so far. A refusal may take more for a while.
    value_width: i32,
    widest: i32,
    /// The width of its own place, which it keeps in mind under a sheet.
    room: i32,
    fingerprint: u32,
}

impl<S, A: Copy + 'static> EditField<S, A> {
    /// A field for the value of `editor`. The label may be empty.
    pub fn new(label: &'static str, editor: &'static dyn Editor<S>) -> Self {
        Self {
            node: Node::new(),
            focus: Focus::new(),
            label,
            editor,
            translator: Linked::NONE,
            tag: None,
            session: Session::new(),
            label_width: 0,
            value_width: 0,
            widest: 0,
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

    /// Translates this field alone, in place of the `Ui`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_translator(self, translator: fn(&S, &'static str) -> &'static str) -> Self {
        Self {
            translator: Linked::some(translator),
            ..self
        }
    }

    /// Shows another label.
    pub const fn set_label(&mut self, label: &'static str) {
        self.label = label;
    }

    /// Whether its value is in edit, so that the state holds a preview.
    pub const fn is_editing(&self) -> bool {
        self.session.is_open()
    }

    /// `state` without the preview of any edit here. Give it a copy: `field.committed(oven.clone())`.
    /// Several fields of one state can pass it on from one to the next.
    pub fn committed(&self, mut state: S) -> S {
        self.session.undo_preview(&mut state);
        state
    }

    /// Ends any edit, with the old value back in `state`, unless your code has written another there.
    pub fn cancel(&mut self, state: &mut S) -> Option<Event<A>> {
        self.session.cancel(state).event(self.tag)
    }

    binding_calls!();
    focus_calls!();

    #[cfg(feature = "store")]
    pub(crate) fn editor(&self) -> &'static dyn Editor<S> {
        self.editor
    }

    #[cfg(feature = "store")]
    pub(crate) fn session_mut(&mut self) -> &mut Session<S> {
        &mut self.session
    }

    #[cfg(feature = "store")]
    pub(crate) fn is_visible(&self) -> bool {
        !self.node.hidden
    }

    fn heading<'a>(&self, theme: &'a Theme, words: &'a dyn Words) -> Heading<'a> {
        Heading {
            label: self.label,
            words: self.translator.with(words),
            language: &theme.language,
            room: self.room,
            shares_line: true,
        }
    }
}

impl<S, A> Words for Bound<'_, EditField<S, A>, S> {
    fn translate(&self, word: &'static str) -> Option<&'static str> {
        OwnWords {
            translator: self.control.translator,
            state: self.state,
        }
        .translate(word)
    }
}

/// Writes the value.
impl<S, A> Writing for Bound<'_, EditField<S, A>, S> {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        let field = &*self.control;
        line.words = field.translator.with(self);
        Session::show(field.editor, self.state, field.session.edit(), line);
    }
}

impl<S, A: Copy + 'static> Bound<'_, EditField<S, A>, S> {
    fn row(&self) -> Row<'_> {
        let field = &*self.control;
        Row {
            caption: Caption {
                label: field.session.prompt_or(field.label),
                focus: &field.focus,
                words: field.translator.with(self),
            },
            value: self,
            widest: field.widest,
            is_editing: field.session.is_open(),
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
        if field.session.is_sheet() {
            let heading = field.heading(surface.theme(), self);
            field.session.paint_sheet(self.state, heading, surface);
        } else {
            self.row().paint(surface);
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        self.control.session.follow_program(self.state);
        let row = self.row();
        let label = Line::measuring(tick.style(), &row.caption);
        let value = Line::measuring(tick.style(), self);
        let label_width = label.x;
        let value_width = row.value_room(&value);
        let fingerprint = mix(
            mix(value.fingerprint, label.fingerprint),
            row.is_editing.into(),
        );

        let field = &mut *self.control;
        if field.session.edit().and_then(Edit::refusal).is_none() {
            field.widest = value_width;
        }
        let was_sheet = field.session.is_sheet();
        if !was_sheet {
            field.room = tick.area.width();
        }
        let words = OwnWords {
            translator: field.translator,
            state: self.state,
        };
        let heading = field.heading(tick.theme(), &words);
        field.session.tick_sheet(heading, &mut tick.of_screen());
        let is_sheet = field.session.is_sheet();
        if field.label_width != label_width
            || field.value_width != value_width
            || is_sheet != was_sheet
        {
            field.label_width = label_width;
            field.value_width = value_width;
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
        let outcome = if field.session.is_open() {
            field.session.press(self.state, key)
        } else if Session::is_begun_by(field.editor, key) {
            field
                .session
                .begin(field.editor, Linked::some(()), self.state, key)
        } else {
            return false;
        };
        outbox.send_any(outcome.event(field.tag));
        true
    }

    fn covers_panel(&self) -> bool {
        self.control.session.is_sheet()
    }

    fn cancel(&mut self, outbox: &mut Outbox<'_>) {
        outbox.send_any(self.control.cancel(self.state));
    }
}

impl<S, A> fmt::Debug for EditField<S, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EditField")
            .field("label", &self.label)
            .field("is_editing", &self.session.is_open())
            .finish_non_exhaustive()
    }
}
