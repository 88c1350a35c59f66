//! Joins lcdkit to a simulated panel. Nothing else in this crate knows of lcdkit.

mod buses;
mod letters;
mod tester;

pub use buses::{ReadableBus, WriteOnlyBus};
pub use tester::Tester;

pub(crate) use letters::{drawn, latin_letter, other_letter};
