//! What widgets paint on and with.

pub mod fonts;
pub(crate) mod text;

mod line;
mod look;
mod sink;
mod surface;
mod theme;
mod typeset;
mod value;

pub use line::Line;
pub(crate) use line::{Gauge, TRANSLATES, Words, Writing};
pub(crate) use look::{Look, link_look};
pub(crate) use sink::{CellSink, Sink, TILE_BLOCKS, TileSink};
pub use surface::{Ink, Surface};
pub use theme::Theme;
pub(crate) use value::{BRACKETS, Value};
