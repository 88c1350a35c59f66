//! NT7108 (KS0108, HD61202): graphic modules of 64 rows.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
//! use lcdkit::bus::Parallel;
//! use lcdkit::nt7108::{Nt7108, WG12864A};
//! use static_cell::ConstStaticCell;
//! # use lcdkit_sim::{Delay, Line, Module, Sim};
//! # let sim = Sim::new(Module::WG12864A);
//! # let data = [0, 1, 2, 3, 4, 5, 6, 7].map(|n| sim.pin(Line::Data(n)));
//! # let [rs, e, cs1, cs2, res] = [Line::Rs, Line::E, Line::Select(0), Line::Select(1), Line::Reset].map(|l| sim.pin(l));
//! # let delay = Delay;
//! # lcdkit_sim::block_on(async {
//!
//! static MEMORY: ConstStaticCell<[u8; WG12864A.drawing_memory_size()]> = ConstStaticCell::new([0; _]);
//! let bus = Parallel::new(data, rs, e, delay).with_selects([cs1, cs2]).with_reset(res);
//! let mut lcd = Nt7108::new(bus, &WG12864A, MEMORY.take())?;
//! let style = PrimitiveStyle::with_fill(BinaryColor::On);
//! Circle::new(Point::new(44, 12), 40).into_styled(style).draw(&mut lcd)?;
//! lcd.flush().await?;
//! # assert!(sim.picture().get(64, 32));
//! # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
//! ```

mod driver;
mod instructions;
mod lines;
mod module;
mod oscillator;
mod plan;
mod queue;
mod runs;
mod transfer;
mod write;

pub use driver::Nt7108;
pub use instructions::Status;
pub use module::{Module, RG12864A_FHC, RG12864A_GHC, Selects, WG12864A};
