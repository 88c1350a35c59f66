//! Something to press.

use embedded_graphics::geometry::Size;

use super::caption::{Caption, key_height};
use crate::align::Align;
use crate::input::{Event, Key, Outbox};
use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Control, Focus, Node, Widget};

/// A button on the glass. Enter gives [`Event::Action`] with its tag.
#[derive(Debug)]
pub struct PushButton<A = ()> {
    node: Node,
    focus: Focus,
    label: &'static str,
    hot_key: Option<Key>,
    action: A,
}

impl<A: Copy + 'static> PushButton<A> {
    /// A button that gives `action`.
    pub fn new(label: &'static str, action: A) -> Self {
        Self {
            node: Node::new(),
            focus: Focus::new(),
            label,
            hot_key: None,
            action,
        }
    }

    /// Makes it a soft key: `key` presses it wherever the focus is, and cancels any edit first.
    #[must_use]
    pub fn with_hot_key(self, key: Key) -> Self {
        Self {
            hot_key: Some(key),
            ..self
        }
    }

    /// Shows another label.
    pub fn set_label(&mut self, label: &'static str) {
        if core::mem::replace(&mut self.label, label) != label {
            self.node.resize();
        }
    }

    focus_calls!();
}

impl<A: Copy + 'static> Widget for PushButton<A> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let width = Caption::new(self.label, &self.focus).width(theme) + 2 * theme.symbol_width();
        Size::new(width as u32, key_height(theme))
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        paint(surface, &Caption::new(self.label, &self.focus));
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

fn paint(surface: &mut Surface<'_>, caption: &Caption<'_>) {
    let theme = surface.theme();
    let width = surface.width();
    let is_held = caption.focus.is_held();
    let height = surface
        .height()
        .min(theme.row().max(key_height(theme) as i32));
    let mut button = surface.within(
        0,
        Align::Center.offset(surface.height() - height),
        width,
        height,
    );
    let margin = (2 * theme.stroke()).max(1);
    let text = caption.width(theme);
    let left = Align::Center
        .offset(width + theme.stroke() - text)
        .max(margin);
    if button.look() == Look::Dots && !is_held {
        button.outline(0, 0, width, height);
    }
    button.write_until(left, width - margin, caption);
    if button.look() == Look::Cells {
        let [open, close] = if is_held { ['▶', '◀'] } else { ['<', '>'] };
        button.cell(left - 1, 0, open);
        button.cell((left + text).min(width - 1), 0, close);
    } else if is_held {
        button.pill(0, 0, width, height, Ink::Invert);
    }
}

impl<A: Copy + 'static> Control for PushButton<A> {
    fn focus(&mut self) -> Option<&mut Focus> {
        Some(&mut self.focus)
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        let is_pressed = key == Key::Enter || self.is_hot_key(key);
        outbox.send_any(is_pressed.then_some(Event::Action(self.action)));
        is_pressed
    }

    fn is_hot_key(&self, key: Key) -> bool {
        self.hot_key == Some(key)
    }
}
