//! What every subcommand that simulates a panel shares.

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lcdkit_sim::{Module, Sim};

/// Parses `--panel`. Help and errors list the names.
pub fn parser() -> impl TypedValueParser<Value = Module> {
    PossibleValuesParser::new(Module::NAMES).try_map(|name| Module::named(&name))
}

/// Fails, listing the first violations, if there were any.
pub fn ensure_clean(sim: &Sim) -> Result<()> {
    let violations = sim.violations();
    let first: Vec<_> = violations
        .iter()
        .take(10)
        .map(ToString::to_string)
        .collect();
    if !first.is_empty() {
        let count = sim.violation_count();
        bail!(
            "{count} violation(s) of the data sheet:\n  {}",
            first.join("\n  ")
        );
    }
    Ok(())
}
