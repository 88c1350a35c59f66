//! Widgets, menus and input for small monochrome LCDs. One scene suits a 12x2 character module and
//! a 320x240 graphic one, and only what changes is sent to the panel. There is no heap.
//!
//! ```
//! use lcdkit::panel::Panel;
//! use lcdkit_ui::app::{App, Happened};
//! use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
//! use lcdkit_ui::{Keys, field};
//!
//! #[derive(Default)]
//! struct Settings { backlight: bool, contrast: u8 }
//!
//! static ROOT: Menu<Settings> = Menu::new("Setup", &[
//!     Item::toggle("Backlight", field!(Settings, backlight)),
//!     Item::number("Contrast", 0..=100, field!(Settings, contrast)).with_unit("%"),
//! ]);
//! static KEYS: Keys = Keys::new();
//!
//! async fn display(lcd: impl Panel) {
//!     let mut menu = MenuView::new(&ROOT, Settings::default());
//!     let mut app = App::<()>::new(lcd, &KEYS);
//!     loop {
//!         if let Happened::Menu(Event::Committed(_)) = app.next(&mut menu).await {
//!             // Act on `menu.state()` here.
//!         }
//!     }
//! }
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Run the display, keys, backlight and store in one task | [`app`] |
//! | Draw from a loop of your own | [`Ui`] |
//! | Put [`widgets`] in rows and columns | [`Scene`], [`View`] |
//! | Edit settings | [`menu`] |
//! | Keep them over a power cut | `store`, with the feature of that name |
//! | Put fields, buttons, tabs and tables on a screen | [`controls`] |
//! | Edit another kind of value | [`editors`] |
//! | Speak several languages | [`Translations`] |
//! | Read buttons, encoders and keypads | [`input`] |
//! | Write a widget | [`Widget`], [`Surface`] |
//! | Change the type | [`Theme`], [`fonts`] |
//! | Use another display driver | [`TargetPanel`] |
#![no_std]
#![forbid(unsafe_code)]

pub mod app;
pub mod controls;
pub mod editors;
pub mod input;
pub mod menu;
#[cfg(feature = "store")]
pub mod store;
pub mod widgets;

mod align;
mod area;
mod decimal;
mod divide;
mod fingerprint;
mod language;
mod linked;
mod names;
mod paint;
mod renamed;
mod scene;
mod target;
mod ui;

pub use align::Align;
pub use decimal::Decimal;
pub use embedded_graphics::geometry::{Point, Size};
pub use embedded_graphics::primitives::Rectangle;
pub use input::{Key, Keys};
pub use language::Translations;
#[doc(hidden)]
pub use names::check_names;
pub use paint::{Ink, Surface, Theme, fonts};
pub use scene::{Deck, Group, Length, Node, Scene, Tick, View, Widget};
pub use target::{BufferedError, BufferedPanel, TargetPanel};
pub use ui::Ui;
