//! What a widget that takes keys is.

use crate::input::{Key, Outbox};

/// A widget that takes keys from [`Ui::handle`](crate::Ui::handle). Its
/// [`Widget::as_control`](super::Widget::as_control) returns it.
///
/// ```
/// use lcdkit_ui::controls::{Control, Event, Focus, Outbox};
/// use lcdkit_ui::{Key, Node, Point, Surface, Widget};
///
/// #[derive(Default)]
/// struct Bell { node: Node, focus: Focus }
///
/// impl Widget for Bell {
///     fn node(&mut self) -> &mut Node {
///         &mut self.node
///     }
///     fn paint(&self, surface: &mut Surface<'_>) {
///         surface.text(Point::zero(), if self.focus.is_held() { "RING" } else { "ring" });
///     }
///     fn as_control(&mut self) -> Option<&mut dyn Control> {
///         Some(self)
///     }
/// }
///
/// impl Control for Bell {
///     fn focus(&mut self) -> Option<&mut Focus> {
///         Some(&mut self.focus)
///     }
///     fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
///         if key == Key::Enter {
///             outbox.send(Event::Action("bell"));
///         }
///         key == Key::Enter
///     }
/// }
/// ```
pub trait Control {
    /// The [`Focus`] that it keeps as a field. A control with none, such as a menu, has the focus
    /// whenever it is shown.
    fn focus(&mut self) -> Option<&mut Focus>;

    /// Takes a key, and says whether it had a use for it. If not, the key moves the focus.
    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool;

    /// Whether it is to be given `key` wherever the focus is.
    fn is_hot_key(&self, _key: Key) -> bool {
        false
    }

    /// Whether no other control gets any key while it is shown, as with a dialog.
    fn is_modal(&self) -> bool {
        false
    }

    /// Whether it needs the whole panel for now, as a keyboard does. Call
    /// [`Node::resize`](super::Node::resize) when this changes.
    fn covers_panel(&self) -> bool {
        false
    }

    /// Ends any edit, with the old value back.
    fn cancel(&mut self, _outbox: &mut Outbox<'_>) {}

    /// The user has left.
    fn time_out(&mut self, outbox: &mut Outbox<'_>) {
        self.cancel(outbox);
    }
}

/// What the toolkit remembers of a [`Control`]. The widget is painted again when it gains or loses
/// the focus.
#[derive(Debug)]
pub struct Focus {
    /// When the user was last here, in ticks, or 0 if they have gone on. Of the controls that are
    /// shown the latest has the focus, so each page keeps its own.
    pub(super) since: u64,
    pub(super) is_held: bool,
    pub(super) is_enabled: bool,
}

impl Focus {
    pub(super) const ASKED: u64 = u64::MAX;

    /// That of an enabled control.
    pub const fn new() -> Self {
        Self {
            since: 0,
            is_held: false,
            is_enabled: true,
        }
    }

    /// Whether the control has the focus, as of the last frame or key.
    pub const fn is_held(&self) -> bool {
        self.is_held
    }

    /// Has the focus move here as soon as the control is shown. Any other edit is cancelled.
    pub const fn request(&mut self) {
        self.since = Self::ASKED;
    }

    /// Whether the control can have the focus.
    pub const fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    /// Lets the control have the focus and its hot key, or has them pass it by.
    pub const fn set_enabled(&mut self, is_enabled: bool) {
        self.is_enabled = is_enabled;
    }
}

impl Default for Focus {
    fn default() -> Self {
        Self::new()
    }
}
