//! What widgets paint on and with.

pub mod fonts;
pub(crate) mod text;

mod line;
mod sink;
mod style;
mod surface;
mod theme;
mod typeset;
mod value;

pub use line::Line;
pub(crate) use line::{Gauge, Writing};
pub(crate) use sink::{CellSink, Sink, TILE_BLOCKS, TileSink};
pub(crate) use style::{Look, Style};
pub use surface::{Ink, Surface};
pub use theme::Theme;
pub(crate) use value::{BRACKETS, Value};
