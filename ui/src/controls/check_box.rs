//! A `bool` with a box to tick.

use embedded_graphics::geometry::Size;

use super::Bound;
use super::caption::{Caption, line_height, marker_room, paint_marker};
use crate::editors::Field;
use crate::input::{Event, Key, Outbox};
use crate::paint::{Ink, Look, Surface, Theme};
use crate::scene::{Control, Focus, Node, Tick, Widget};

/// The side of the box, in strokes.
const SIDE: i32 = 7;

/// A check box for a `bool` of a state `S`. Enter flips it, and gives [`Event::Committed`].
#[derive(Debug)]
pub struct CheckBox<S, A = ()> {
    node: Node,
    focus: Focus,
    label: &'static str,
    field: Field<S, bool>,
    tag: Option<A>,
    /// As at the last frame.
    is_ticked: bool,
}

impl<S, A: Copy + 'static> CheckBox<S, A> {
    /// A box for `field`, with `label` after it.
    pub fn new(label: &'static str, field: Field<S, bool>) -> Self {
        Self {
            node: Node::new(),
            focus: Focus::new(),
            label,
            field,
            tag: None,
            is_ticked: false,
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

    /// Shows another label.
    pub fn set_label(&mut self, label: &'static str) {
        if core::mem::replace(&mut self.label, label) != label {
            self.node.resize();
        }
    }

    binding_calls!();
    focus_calls!();
}

/// Where the label begins.
fn label_left(theme: &Theme) -> i32 {
    marker_room(theme)
        + if theme.is_cells() {
            3
        } else {
            (SIDE + 3) * theme.stroke()
        }
}

fn paint(surface: &mut Surface<'_>, caption: &Caption<'_>, is_ticked: bool) {
    let theme = surface.theme();
    let x = marker_room(theme);
    let stroke = theme.stroke();
    let y = surface.middle(theme.symbols);
    paint_marker(surface, 0, caption.focus);
    if surface.look() == Look::Cells {
        surface.print(theme.font, x, y, if is_ticked { "[x]" } else { "[ ]" });
    } else {
        surface.outline(x, y, SIDE * stroke, SIDE * stroke);
        if is_ticked {
            let inside = (SIDE - 4) * stroke;
            surface.rect(x + 2 * stroke, y + 2 * stroke, inside, inside, Ink::On);
        }
    }
    surface.write_until(label_left(theme), surface.width(), caption);
}

impl<S, A: Copy + 'static> Widget for Bound<'_, CheckBox<S, A>, S> {
    fn node(&mut self) -> &mut Node {
        &mut self.control.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let label = Caption::new(self.control.label, &self.control.focus).width(theme);
        Size::new((label_left(theme) + label) as u32, line_height(theme))
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let CheckBox {
            label,
            focus,
            is_ticked,
            ..
        } = &*self.control;
        paint(surface, &Caption::new(label, focus), *is_ticked);
    }

    fn tick(&mut self, _: &mut Tick<'_>) {
        let CheckBox {
            node,
            field,
            is_ticked,
            ..
        } = self.control;
        node.set(is_ticked, *field.get(self.state));
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

impl<S, A: Copy + 'static> Control for Bound<'_, CheckBox<S, A>, S> {
    fn focus(&mut self) -> Option<&mut Focus> {
        Some(&mut self.control.focus)
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        if key == Key::Enter {
            *self.control.field.get_mut(self.state) ^= true;
            outbox.send(Event::Committed(self.control.tag));
        }
        key == Key::Enter
    }
}
