//! `cargo xtask`: the project's command line, one module for each subcommand.
#![cfg_attr(not(emulator), allow(dead_code, unused_imports, unused_mut))]

mod bench;
mod capture;
mod ci;
mod demo;
mod driver;
mod emulate;
mod emulator;
mod files;
mod findings;
mod firmware;
mod input;
mod output;
mod panel;
mod pictures;
mod replay;
mod shell;
mod show;
mod size;
mod starter;
mod store;
mod web;

use std::process::ExitCode;

use clap::Parser;

/// Runs, inspects and checks lcdkit.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Run a demo on a simulated panel, in an emulator or on a board
    Demo(demo::Args),
    /// Make a project of your own, with screens, a preview, a test and firmware
    New(starter::Args),
    /// Build the playground: every demo on every panel, in one web page
    Web(web::Args),
    /// Run any Pico program in the emulator, joined to a simulated panel
    Emulate(emulate::Args),
    /// Put pictures through the driver in turn, and print what each cost
    Show(show::Args),
    /// Feed a logic analyser's capture, or a bus trace, to a simulated panel
    Replay(replay::Args),
    /// Measure bus writes and time, beside their targets and other libraries
    Bench(bench::Args),
    /// Measure the flash, RAM and stack that lcdkit adds to a Pico's firmware
    Size(size::Args),
    /// Make the pictures in docs/ afresh
    Pictures(pictures::Args),
    /// Run the checks that a change has to pass
    Ci(ci::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Demo(args) => demo::run(args),
        Command::New(args) => starter::run(&args),
        Command::Web(args) => web::run(&args),
        Command::Emulate(args) => emulate::run(&args),
        Command::Show(args) => show::run(&args),
        Command::Replay(args) => replay::run(&args),
        Command::Bench(args) => bench::run(&args),
        Command::Size(args) => size::run(&args),
        Command::Pictures(args) => pictures::run(&args),
        Command::Ci(args) => ci::run(&args),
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
