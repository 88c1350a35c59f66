//! `cargo xtask`: the project's command line, one module for each subcommand.

mod input;
mod panel;
mod replay;

use std::process::ExitCode;

use clap::Parser;

/// Runs, inspects and checks lcdkit.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Feed a recorded bus trace to a simulated panel
    Replay(replay::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Replay(args) => replay::run(&args),
    };
    // Returning the error would print a backtrace wherever RUST_BACKTRACE is set.
    result.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
