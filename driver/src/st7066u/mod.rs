//! ST7066U (HD44780): character modules from 8x1 to 40x4. The [crate's example](crate) uses one.
//!
//! # Text
//!
//! A letter with its combining marks takes one cell, and is shown by the first of these that can:
//!
//! 1. the module's [`Rom`], by that character or one that is drawn the same;
//! 2. one of the eight glyph slots, filled from the [font](crate::font) or your own bitmap;
//! 3. a similar character of the ROM, the letter without its accent, or `?`.
//!
//! Equal glyphs share a slot, and a glyph keeps its slot while a cell shows it. A ninth gets the
//! third choice until a slot comes free, or if that is `?`, the slot of a glyph that has a better
//! one. `\n` and `\r` move the position, a tab is a space, and other control characters show as
//! `?`. A voiced kana takes a second cell for its mark.

mod driver;
mod frame;
mod geometry;
mod instructions;
mod lines;
mod module;
mod moves;
mod oscillator;
mod plan;
mod slots;
mod transfer;

pub use crate::charset::Rom;
pub use driver::St7066u;
pub use instructions::{Cursor, Direction, Status};
pub use module::{Module, RC1202A};
