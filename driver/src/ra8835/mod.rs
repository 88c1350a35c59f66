//! RA8835 (SED1335, S1D13305): large graphic modules, with layers and a text mode.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
//! use lcdkit::bus::Parallel;
//! use lcdkit::ra8835::{Layers, Module, RG320240A1, Ra8835};
//! use static_cell::ConstStaticCell;
//! # use lcdkit_sim::{Delay, Line, Sim};
//! # let sim = Sim::new(lcdkit_sim::Module::RG320240A1);
//! # let data = [0, 1, 2, 3, 4, 5, 6, 7].map(|n| sim.pin(Line::Data(n)));
//! # let [a0, wr, res] = [Line::Rs, Line::Wr, Line::Reset].map(|l| sim.pin(l));
//! # let delay = Delay;
//! # lcdkit_sim::block_on(async {
//!
//! const MODULE: Module = RG320240A1.with_layers(Layers::TextOverGraphics);
//! static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
//! let bus = Parallel::new_8080(data, a0, wr, delay).with_reset(res);
//! let mut lcd = Ra8835::new(bus, &MODULE, MEMORY.take())?;
//! let style = PrimitiveStyle::with_fill(BinaryColor::On);
//! Circle::new(Point::new(110, 70), 100).into_styled(style).draw(&mut lcd)?;
//! lcd.print_at(2, 1, "Text over graphics")?;
//! lcd.flush().await?;
//! # assert!(sim.picture().get(160, 120));
//! # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
//! ```
//!
//! Dual-panel drive, external character ROMs and text cells other than 8x8 are not supported.

mod driver;
mod head;
mod instructions;
mod layers;
mod lines;
mod module;
mod oscillator;
mod plan;
mod registers;
mod runs;
mod scan;
mod transfer;

pub use driver::Ra8835;
pub use head::Direction;
pub use layers::{GraphicsLayer, Layer, Layers};
pub use module::{Module, RG320240A1};
pub use registers::{CursorMode, CursorShape, LayerMode, Mix};
