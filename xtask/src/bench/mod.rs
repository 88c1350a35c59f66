//! `cargo xtask bench`: bus writes and time, beside their targets, floors and peers.

mod canvas;
pub mod check;
mod minute;
mod peers;
pub mod programs;
pub mod table;
mod time;
mod writes;

use anyhow::Result;
use clap::ValueEnum;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The sections to run [default: all]
    sections: Vec<Section>,
    #[command(flatten)]
    time: time::Args,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Section {
    /// Bus writes of typical changes
    Writes,
    /// Other Rust crates on the same simulated panels
    Peers,
    /// A scripted minute of two demos
    Minute,
    /// Frame times, polls and cycles on the emulated Pico
    Time,
}

/// A missed target is printed. Only a violation by lcdkit or a wrong picture is an error.
pub fn run(args: &Args) -> Result<()> {
    let sections = match &args.sections[..] {
        [] => Section::value_variants(),
        chosen => chosen,
    };
    sections.iter().try_for_each(|section| match section {
        Section::Writes => writes::run(),
        Section::Peers => peers::run(),
        Section::Minute => minute::run(),
        Section::Time => time::run(&args.time),
    })
}
