//! `cargo xtask bench`: bus writes and time, beside their targets, floors and peers.

mod canvas;
pub mod check;
mod minute;
mod peers;
pub mod programs;
pub mod race;
pub mod spin;
pub mod store;
pub mod table;
pub mod time;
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
    /// The manual's program against u8g2, on the emulated Pico
    Race,
    /// Frame times, polls and cycles there
    Time,
    /// The longest polls of `printer` and `supply` there
    Products,
    /// Loading, saving and looking for changes there
    Store,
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
        Section::Race => race::run(&args.time.choices),
        Section::Time => time::run(&args.time).and_then(|()| spin::run(&args.time.choices)),
        Section::Products => time::polls::of_products(&args.time.choices),
        Section::Store => store::run(&args.time.choices),
    })
}
