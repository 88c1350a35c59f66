//! Async drivers for parallel monochrome LCDs.
//!
//! | Controller | Also drives | Driver |
//! |---|---|---|
//! | ST7066U | HD44780 | [`st7066u::St7066u`] |
//! | NT7108 | KS0108, HD61202 | [`nt7108::Nt7108`] |
//! | RA8835 | SED1335, S1D13305 | [`ra8835::Ra8835`] |
//!
//! Each driver keeps a copy of what the panel holds, in memory that you lend. Drawing touches only
//! that memory. `flush` starts the panel if need be, and then sends what differs.
//!
//! ```
//! use core::fmt::Write;
//! use lcdkit::bus::Parallel;
//! use lcdkit::st7066u::{RC1202A, St7066u};
//! # use lcdkit_sim::{Delay, Line, Module, Sim};
//! # let sim = Sim::new(Module::RC1202A);
//! # let [d4, d5, d6, d7] = [4, 5, 6, 7].map(|n| sim.pin(Line::Data(n)));
//! # let (rs, e, delay) = (sim.pin(Line::Rs), sim.pin(Line::E), Delay);
//! # lcdkit_sim::block_on(async {
//!
//! let bus = Parallel::new([d4, d5, d6, d7], rs, e, delay);
//! let mut memory = [0; RC1202A.memory_size()];
//! let mut lcd = St7066u::new(bus, &RC1202A, &mut memory)?;
//! write!(lcd, "Hello\n{}°C", 21)?;
//! lcd.flush().await?;
//! # sim.assert_rows(&["Hello       ", "21°C        "]);
//! # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
//! ```
//!
//! # Dropping a future
//!
//! Every future of a driver may be dropped at any await point. What it had been asked to show or
//! set is remembered, and the next `flush` finishes the work. After a bus error, or
//! a drop in the middle of an I²C transfer, the next call that uses the bus first restarts the panel.
//!
//! # Standing
//!
//! The drivers are tested against pin-level models and on an emulated MCU. They have not yet run
//! on a physical panel.
#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]
// Embassy's executors run futures that are not `Send`.
#![allow(async_fn_in_trait)]

pub mod backlight;
pub mod bus;
pub mod font;
pub mod nt7108;
pub mod panel;
pub mod ra8835;
pub mod st7066u;

mod charset;
mod clock;
mod divide;
mod dots;
mod error;
mod link;
mod probe;
mod shadow;
mod utf8;

pub use error::{ConfigError, Error};
