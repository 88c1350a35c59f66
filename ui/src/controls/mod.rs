//! Widgets that take keys: fields, buttons, check boxes, tabs and tables.
//!
//! ```
//! use lcdkit::panel::Panel;
//! use lcdkit_ui::controls::{CheckBox, EditField, Event, PushButton};
//! use lcdkit_ui::editors::NumberEditor;
//! use lcdkit_ui::{Keys, Scene, Ui, View, field};
//!
//! struct Oven { degrees: u16, fan: bool }
//! #[derive(Clone, Copy)]
//! enum Tag { Start }
//!
//! static DEGREES: NumberEditor<Oven> = NumberEditor::new(50..=250, field!(Oven, degrees)).with_unit("°C");
//!
//! struct Form { oven: Oven, degrees: EditField<Oven>, fan: CheckBox<Oven>, start: PushButton<Tag> }
//!
//! impl Scene for Form {
//!     fn view(&mut self, view: &mut View<'_>) {
//!         view.add(&mut self.degrees.of(&mut self.oven));
//!         view.add(&mut self.fan.of(&mut self.oven));
//!         view.add(&mut self.start);
//!     }
//! }
//!
//! async fn run(mut ui: Ui<impl Panel>, keys: &Keys, start: impl Fn(&Oven)) {
//!     let mut form = Form {
//!         oven: Oven { degrees: 180, fan: false },
//!         degrees: EditField::new("Heat", &DEGREES),
//!         fan: CheckBox::new("Fan", field!(Oven, fan)),
//!         start: PushButton::new("Start", Tag::Start),
//!     };
//!     loop {
//!         let Ok(key) = ui.show_until(&mut form, keys.next()).await else { continue };
//!         for event in ui.handle(&mut form, key) {
//!             if let Event::Action(Tag::Start) = event {
//!                 start(&form.oven);
//!             }
//!         }
//!     }
//! }
//! ```
//!
//! Up, Down and an encoder move the focus round the controls in the order in which the scene adds
//! them. Left and Right move it sideways. A control that is hidden, disabled or cut off by the layout
//! is passed by.

/// Gives a control with a `node` and a `focus` the calls that all have.
macro_rules! focus_calls {
    () => {
        /// Lets it be used, or has the focus pass it by.
        pub fn set_enabled(&mut self, is_enabled: bool) {
            if is_enabled != self.focus.is_enabled() {
                self.focus.set_enabled(is_enabled);
                self.node.resize();
            }
        }

        /// Whether it has the focus, as of the last frame or key.
        pub const fn has_focus(&self) -> bool {
            self.focus.is_held()
        }

        /// Has the focus move here as soon as it is shown.
        pub const fn request_focus(&mut self) {
            self.focus.request();
        }
    };
}

/// Gives a control that is no widget without its state `S` the calls for that.
macro_rules! binding_calls {
    () => {
        /// Joins it to the state, to be added to a view: `view.add(&mut control.of(&mut state))`.
        pub const fn of<'a>(&'a mut self, state: &'a mut S) -> super::Bound<'a, Self, S> {
            super::Bound {
                control: self,
                state,
            }
        }

        /// Shows or hides it. A hidden one takes no room.
        pub const fn set_visible(&mut self, visible: bool) {
            self.node.hidden = !visible;
        }
    };
}

mod button;
mod caption;
mod check_box;
mod field;
mod table;
mod tabs;

pub use crate::input::{Event, Events, Outbox};
pub use crate::scene::{Control, Focus};
pub use button::PushButton;
pub use check_box::CheckBox;
pub use field::EditField;
pub use table::{Column, Table};
pub use tabs::Tabs;

/// A control together with the state that it shows, for as long as a view needs them. It is the widget.
///
/// So the state stays the program's own: several controls and a menu can share it, and a change made
/// anywhere shows in the next frame.
#[derive(Debug)]
pub struct Bound<'a, C, S> {
    control: &'a mut C,
    state: &'a mut S,
}
