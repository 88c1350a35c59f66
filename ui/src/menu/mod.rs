//! Menus: static tables over your own settings struct.
//!
//! ```
//! # use lcdkit_sim as _;
//! use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
//! use lcdkit_ui::{Key, choices, field};
//!
//! #[derive(Default)]
//! struct Settings { backlight: bool, contrast: u8, mode: Mode, dhcp: bool }
//! #[derive(Default)]
//! enum Mode { #[default] Eco, Fast }
//! choices!(Mode { Eco => "Eco", Fast => "Fast" });
//! #[derive(Clone, Copy, Debug, PartialEq)]
//! enum Action { Save }
//!
//! static ROOT: Menu<Settings, Action> = Menu::new("Setup", &[
//!     Item::toggle("Backlight", field!(Settings, backlight)),
//!     Item::number("Contrast", 0..=100, field!(Settings, contrast)),
//!     Item::choice("Mode", field!(Settings, mode)),
//!     Item::submenu("Network", &NETWORK),
//!     Item::action("Save", Action::Save),
//! ]);
//! static NETWORK: Menu<Settings, Action> =
//!     Menu::new("Network", &[Item::toggle("DHCP", field!(Settings, dhcp))]);
//!
//! let mut menu = MenuView::new(&ROOT, Settings::default());
//! for key in [Key::Down, Key::Enter, Key::Up] {
//!     menu.handle(key);
//! }
//! assert_eq!(menu.handle(Key::Enter), Some(Event::Committed(None)));
//! assert_eq!(menu.state().contrast, 1);
//! ```
//!
//! While a value is being edited the struct holds the new value, as a preview. Enter commits it;
//! Back or a timeout puts the old one back.

mod cursor;
mod item;
mod list;
mod look;
mod navigation;
mod options;
mod page;
mod row;
#[cfg(feature = "store")]
mod survey;
mod view;
mod widget;

pub use crate::editors::{Choice, Field, Number, Text, Time};
pub use crate::input::Event;
pub use item::Item;
pub use look::Highlight;
pub use page::Menu;
pub use view::MenuView;

#[cfg(feature = "store")]
pub(crate) use survey::{Rows, Visit};
