//! What widgets paint on.

mod sink;
mod strips;
mod surface;
mod typeset;

pub(crate) use sink::{CellSink, Sink, TILE_BLOCKS, TileSink};
pub(crate) use strips::Strips;
pub use surface::{Ink, Surface};
