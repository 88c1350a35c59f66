//! What a widget is.

use embedded_graphics::geometry::Size;
use embedded_graphics::primitives::Rectangle;

use super::{Control, Tick};
use crate::area::Area;
use crate::paint::{Surface, Theme};

/// Something that has a place in a scene and paints itself there.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
/// use lcdkit_ui::{Node, Surface, Theme, Widget};
///
/// #[derive(Default)]
/// struct Lamp { node: Node, lit: bool }
///
/// impl Lamp {
///     fn set(&mut self, lit: bool) {
///         self.node.set(&mut self.lit, lit);
///     }
/// }
///
/// impl Widget for Lamp {
///     fn node(&mut self) -> &mut Node {
///         &mut self.node
///     }
///
///     fn measure(&self, theme: &Theme, _room: Size) -> Size {
///         Size::new_equal(theme.row_height())
///     }
///
///     fn paint(&self, surface: &mut Surface<'_>) {
///         if surface.theme().is_cells() {
///             surface.text(Point::zero(), if self.lit { "*" } else { "o" });
///         } else if self.lit {
///             let style = PrimitiveStyle::with_fill(BinaryColor::On);
///             let Ok(()) = Circle::new(Point::zero(), surface.size().height).into_styled(style).draw(surface);
///         }
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a widget",
    note = "add a scene to another with `view.scene(group, &mut part)`",
    note = "add a field, a check box or a table with its state: `view.add(&mut field.of(&mut state))`"
)]
pub trait Widget {
    /// The [`Node`] that the widget keeps as a field.
    fn node(&mut self) -> &mut Node;

    /// The size that the widget would like, given that at most `room` is to be had. By default one
    /// row, as wide as the room.
    fn measure(&self, theme: &Theme, room: Size) -> Size {
        Size::new(room.width, theme.row_height())
    }

    /// Paints the widget, perhaps several times for one frame.
    fn paint(&self, surface: &mut Surface<'_>);

    /// Moves any animation on to the present, at least once before each frame.
    fn tick(&mut self, _tick: &mut Tick<'_>) {}

    /// Itself, if it takes keys.
    fn as_control(&mut self) -> Option<&mut dyn Control> {
        None
    }

    /// Shows or hides the widget. A hidden one takes no room.
    fn set_visible(&mut self, visible: bool) {
        self.node().hidden = !visible;
    }
}

pub(super) fn covers_panel(widget: &mut dyn Widget) -> bool {
    widget
        .as_control()
        .is_some_and(|control| control.covers_panel())
}

/// What the toolkit remembers of a widget: where it is, and what of it needs painting.
#[derive(Debug)]
pub struct Node {
    pub(crate) area: Area,
    /// In the widget's own coordinates.
    pub(crate) damage: Area,
    /// The node's address when it was last seen, which shows when it has been moved or replaced.
    pub(crate) home: u32,
    /// How far its content has moved up since the last frame.
    pub(crate) scrolled: i16,
    pub(crate) resized: bool,
    pub(crate) hidden: bool,
}

impl Node {
    /// The node of a visible widget that has not been shown yet.
    pub const fn new() -> Self {
        Self {
            area: Area::EMPTY,
            damage: Area::EMPTY,
            home: 0,
            scrolled: 0,
            resized: false,
            hidden: false,
        }
    }

    /// The node of a widget that is hidden until it has something to say, as a dialog is.
    pub const fn hidden() -> Self {
        Self {
            hidden: true,
            ..Self::new()
        }
    }

    /// Stores `value` in a field of the widget, and has it painted again if that is a change.
    pub fn set<T: PartialEq>(&mut self, field: &mut T, value: T) {
        if *field != value {
            *field = value;
            self.repaint();
        }
    }

    /// Has the widget painted again.
    pub fn repaint(&mut self) {
        self.damage = Area::EVERYTHING;
    }

    /// Has a part of the widget painted again.
    pub fn repaint_part(&mut self, part: Rectangle) {
        self.damage.include(&part.into());
    }

    /// Has the widget measured and painted again.
    pub fn resize(&mut self) {
        self.resized = true;
        self.repaint();
    }

    /// Has the widget painted again, with the hint that its content has moved up by `dots`, or down
    /// if negative. The panel then scrolls in hardware if that takes fewer writes.
    pub fn scroll(&mut self, dots: i32) {
        self.scrolled = self
            .scrolled
            .saturating_add(dots.clamp(i16::MIN.into(), i16::MAX.into()) as i16);
        self.repaint();
    }

    /// Whether the widget is shown. [`Widget::set_visible`] changes that.
    pub const fn is_visible(&self) -> bool {
        !self.hidden
    }

    /// Whether a frame has found the widget in a scene.
    pub(super) fn has_been_seen(&self) -> bool {
        self.home != 0
    }

    /// Notes the node's address, and says whether that has changed.
    pub(super) fn note_home(&mut self) -> bool {
        let home = core::ptr::from_ref(self).addr() as u32;
        core::mem::replace(&mut self.home, home) != home
    }
}

impl Default for Node {
    fn default() -> Self {
        Self::new()
    }
}
