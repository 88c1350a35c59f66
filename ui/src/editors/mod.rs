//! The kinds of value that can be shown and edited. Each is an [`Editor`], as your own kind would be.
//!
//! ```
//! use lcdkit_ui::editors::{Date, DateEditor, FloatEditor, Ipv4Editor};
//! use lcdkit_ui::field;
//! use lcdkit_ui::menu::{Item, Menu};
//!
//! struct Settings { gain: f32, address: [u8; 4], today: Date }
//!
//! static ROOT: Menu<Settings> = Menu::new("Setup", &[
//!     Item::new("Gain", &FloatEditor::new(0.0..=10.0, field!(Settings, gain)).with_decimals(2)),
//!     Item::new("IP", &Ipv4Editor::new(field!(Settings, address))),
//!     Item::new("Date", &DateEditor::new(field!(Settings, today))),
//! ]);
//! ```
//!
//! Every one of them keeps these promises:
//!
//! - A cancelled edit leaves the old value, bit for bit, or the one that the program has written since.
//! - What is stored is what was typed. Anything else is refused, with the reason on the glass.
//! - A committed value lies within its range. If it did so before and was not changed, it stays as
//!   it was, bit for bit.
//! - A step ends on the grid of steps that begins at the range's start, or on the range's end.

/// Gives an editor `Clone`, `Copy` and `Debug`, which deriving would ask of `S` too.
macro_rules! plain_editor {
    ($editor:ident) => {
        impl<S> Clone for $editor<S> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<S> Copy for $editor<S> {}

        impl<S> core::fmt::Debug for $editor<S> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($editor)).finish_non_exhaustive()
            }
        }
    };
}

mod accessor;
mod choice;
mod date;
mod digit;
mod duration;
mod edit;
mod editor;
mod field;
mod float;
mod guard;
mod integer;
#[cfg(feature = "store")]
mod interlude;
mod ipv4;
mod number;
mod pick;
mod pin;
mod question;
#[cfg(feature = "store")]
mod range;
mod readout;
mod refusal;
mod session;
mod sheet;
mod slider;
mod steps;
mod text;
mod time;
mod toggle;
mod typing;

pub use crate::paint::Line;
pub use accessor::Accessor;
pub use choice::{Choice, ChoiceEditor};
pub use date::{Date, DateEditor};
pub use digit::DigitEditor;
pub use duration::DurationEditor;
pub use edit::Edit;
pub use editor::{Editor, Reply};
pub use field::Field;
pub use float::FloatEditor;
pub use integer::Number;
pub use ipv4::{Ipv4, Ipv4Editor};
pub use number::NumberEditor;
pub use pick::PickEditor;
pub use pin::PinEditor;
#[cfg(feature = "store")]
pub use range::RangeCheck;
pub use readout::Readout;
pub use sheet::{Heading, Sheet};
pub use slider::SliderEditor;
pub use text::{KeyboardEditor, Text, TextEditor};
pub use time::{Time, TimeEditor};
pub use toggle::ToggleEditor;
#[cfg(feature = "store")]
#[doc(hidden)]
pub use {interlude::Interlude, range::RangeStage};

pub(crate) use guard::Guard;
pub(crate) use pin::PinLock;
pub(crate) use question::Question;
pub(crate) use session::{Outcome, Session};
