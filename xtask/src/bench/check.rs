//! A figure counts only if the glass is right and no rule was broken.

use anyhow::{Result, bail, ensure};
use lcdkit::panel::Panel;
use lcdkit_sim::{Module, Picture, Sim, block_on};
use lcdkit_ui::{Scene, Theme, Ui};

use crate::driver::{Driver, failure};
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

/// Fails unless `sim` has seen no violation and shows `expected`, padded with spaces.
pub fn ensure_reads(sim: &Sim, expected: [&str; 2]) -> Result<()> {
    ensure_clean(sim)?;
    let rows = sim.rows();
    let is_right = rows.iter().map(|row| row.trim_end()).eq(expected);
    ensure!(is_right, "the panel shows {rows:?}, not {expected:?}");
    Ok(())
}

/// What `scene` looks like as the first frame of a new panel.
pub fn first_frame(
    panel: Module,
    theme: Option<&'static Theme>,
    scene: &mut impl Scene,
) -> Result<Picture> {
    let sim = Sim::new(panel);
    with_panel!(Driver::new(&sim)?, |lcd| block_on(
        themed(lcd, theme).show(scene)
    ))
    .map_err(failure)?;
    Ok(sim.picture())
}

/// A `Ui` with `theme`, or else with the one that it picks.
pub fn themed<P: Panel>(panel: P, theme: Option<&'static Theme>) -> Ui<P> {
    match theme {
        Some(theme) => Ui::new(panel).with_theme(theme),
        None => Ui::new(panel),
    }
}

/// Evaluates `$body` with `$lcd` bound to whichever driver a [`Driver`] holds.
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
