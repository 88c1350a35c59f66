//! A figure counts only if the glass is right and no rule was broken.

use anyhow::{Result, bail};
use lcdkit_sim::{Picture, Sim};

use crate::panel::ensure_clean;

/// Fails unless `sim` has seen no violation and shows `expected`.
pub fn ensure_shows(sim: &Sim, expected: &Picture) -> Result<()> {
    ensure_clean(sim)?;
    match sim.picture().difference(expected) {
        Some(difference) => bail!(
            "{} shows the wrong picture:\n{difference}",
            sim.module().name()
        ),
        None => Ok(()),
    }
}

/// Evaluates `$body` with `$lcd` bound to whichever driver a [`Driver`](crate::driver::Driver) holds.
macro_rules! with_panel {
    ($driver:expr, |$lcd:ident| $body:expr) => {
        match $driver {
            $crate::driver::Driver::St7066u($lcd) => $body,
            $crate::driver::Driver::Nt7108($lcd) => $body,
            $crate::driver::Driver::Ra8835($lcd) => $body,
        }
    };
}
pub(crate) use with_panel;
