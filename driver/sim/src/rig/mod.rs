//! Joins lcdkit to a simulated panel. Nothing else in this crate knows of lcdkit.

mod buses;

pub use buses::{ReadableBus, WriteOnlyBus};
