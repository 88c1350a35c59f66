//! What widgets paint on and with.

pub mod fonts;
pub(crate) mod text;

mod line;
mod look;
mod sink;
mod strips;
mod surface;
mod theme;
mod typeset;

pub use line::Line;
pub(crate) use line::{Gauge, Words, Writing};
pub(crate) use look::{Look, link_look};
pub(crate) use sink::{CellSink, Sink, TILE_BLOCKS, TileSink};
pub(crate) use strips::Strips;
pub use surface::{Ink, Surface};
pub use theme::Theme;
