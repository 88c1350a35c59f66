//! What widgets paint on and with.

pub mod fonts;
pub(crate) mod text;

mod sink;
mod strips;
mod surface;
mod theme;
mod typeset;

pub(crate) use sink::{CellSink, Sink, TILE_BLOCKS, TileSink};
pub(crate) use strips::Strips;
pub use surface::{Ink, Surface};
pub use theme::Theme;
