//! Running other programs.

use std::fmt;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The root of the repository.
pub fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// Runs `command`, whose own output says what went wrong.
pub fn succeed(command: &mut Command, what: impl fmt::Display) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status();
    let status = status.with_context(|| format!("cannot start {program}"))?;
    ensure!(status.success(), "{what} failed");
    Ok(())
}

/// This program again, as a process can run only one demo.
///
/// It goes by the name that it was started with, since `cargo test` may replace the running file.
pub fn xtask() -> Result<Command> {
    let name = std::env::args_os().next();
    Ok(Command::new(name.context("this program has no name")?))
}
