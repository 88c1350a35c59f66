//! Takes the place of `pico.rs` on a host for which `rp2040-emu` does not compile.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail};
use lcdkit_sim::Sim;

use super::{Job, Jobs, MISSING, Marker};
use crate::firmware::Firmware;

/// There can be none.
pub struct Pico(std::convert::Infallible);

macro_rules! never_called {
    ($(fn $name:ident($($argument:ty),*) $(-> $result:ty)?;)+) => {$(
        pub fn $name(&self $(, _: $argument)*) $(-> $result)? {
            match self.0 {}
        }
    )+};
}

impl Pico {
    pub fn new(_: &Path, _: &Firmware<'_>, _: &Sim) -> Result<Self> {
        bail!(MISSING)
    }

    never_called! {
        fn hurry();
        fn store() -> &[u8];
        fn set_store(&[u8]) -> Result<()>;
        fn flash_work() -> &[u64];
        fn watch_jobs(Jobs);
        fn jobs() -> &[Job];
        fn has_ended() -> bool;
        fn activity() -> u64;
        fn cycles() -> u64;
        fn busy_cycles() -> u64;
        fn peak_stack() -> u32;
        fn markers() -> &[Marker];
        fn set_switch(&str, bool) -> Result<()>;
        fn press_remotely(u32) -> Result<()>;
        fn press_all_remotely();
        fn has_no_switches() -> bool;
        fn run_for(Duration) -> Result<()>;
        fn run_until(Duration, impl FnMut(&Self) -> bool) -> Result<bool>;
        fn output(&str) -> Option<bool>;
    }
}
