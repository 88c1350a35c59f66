//! A bus for [lcdkit] on an RP2040's PIO and DMA. The CPU fills a queue and sleeps, and the
//! hardware keeps every strobe and busy time. It suits all three controllers.
//!
//! ```ignore
//! use embassy_rp::peripherals::{DMA_CH0, PIO0};
//! use embassy_rp::{bind_interrupts, dma};
//! use lcdkit_rp::{InterruptHandler, Pins, PioBus};
//!
//! bind_interrupts!(struct Irqs {
//!     PIO0_IRQ_0 => InterruptHandler<PIO0>;
//!     DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
//! });
//! let pins = Pins::new_8080(data, p.PIN_8, p.PIN_10).with_reset(p.PIN_13);
//! let bus = PioBus::new(p.PIO0, p.DMA_CH0, Irqs, pins)?;
//! ```
//!
//! It takes one PIO block, whose instruction memory it fills, one DMA channel, and 2 KiB of RAM.
//! [`Pins`] says which GPIOs will do.
//!
//! # Standing
//!
//! It is tested on an emulated RP2040 with simulated panels. It has not yet run on the chip.
#![no_std]

mod block;
mod bus;
mod machine;
mod pace;
mod pins;
mod program;
mod queue;

pub use block::{Block, InterruptHandler};
pub use bus::PioBus;
pub use pins::{PinError, Pins};
