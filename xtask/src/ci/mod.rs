//! `cargo xtask ci`: every check that a change has to pass.

mod browser;
mod firmware;
pub mod gates;
mod hosts;
mod linking;
mod outside;
mod pio;
mod semver;
mod starter;
mod web;

use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use clap::ValueEnum;

use crate::pictures;
use crate::shell::{root, succeed};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The steps to run, if not all
    steps: Vec<Step>,
    /// Leave out a step
    #[arg(long, value_name = "STEP")]
    skip: Vec<Step>,
    #[command(flatten)]
    gates: gates::Args,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Step {
    /// rustfmt
    Format,
    /// Clippy on every target, with warnings denied
    Lint,
    /// Each library alone, with each set of features
    Features,
    /// `cargo test --workspace`
    Test,
    /// The drivers' timing again with slow embassy ticks
    Ticks,
    /// 100,000 restarts of a product against a model, and as many power cuts in a row
    Soak,
    /// `cargo check` for ARM Linux, macOS and Windows
    Hosts,
    /// rustdoc, with warnings denied
    Docs,
    /// The published crates keep the API of the last release
    Semver,
    /// docs/pictures is up to date
    Pictures,
    /// Lint and link for every board, and compare the emulated Pico with the host
    Firmware,
    /// Drop flushes, measure clocks and avoid snow on the emulated Pico's PIO bus
    Pio,
    /// No delay of `Spin` is short there
    Spin,
    /// The manual's programs outside the checkout, from packages and from git
    Outside,
    /// A project from `new` for each board, with the Pico's emulated
    Starter,
    /// Flash, RAM, the race and the longest polls are within the limits of .ci/gates.txt
    Gates,
    /// Firmware sends the same bytes with everything linked
    Linking,
    /// The playground in headless Chromium
    Web,
}

pub fn run(args: &Args) -> Result<()> {
    let steps = if args.steps.is_empty() {
        Step::value_variants()
    } else {
        &args.steps
    };
    for step in steps.iter().filter(|step| !args.skip.contains(step)) {
        println!("==== {step:?}");
        let began = Instant::now();
        match step {
            Step::Format => cargo("fmt --all --check"),
            Step::Lint => {
                cargo("clippy --locked --workspace --all-targets --all-features -- --deny warnings")
            }
            Step::Features => features(),
            Step::Test => cargo("test --locked --workspace"),
            Step::Ticks => ticks(),
            Step::Soak => {
                // The whole workspace, so that the build is the one that `Test` has made.
                let mut soak =
                    cargo_command("test --locked --workspace --test store -- soak:: in_a_row");
                succeed(soak.env("LCDKIT_SOAK", "100000"), "the soak")
            }
            Step::Hosts => hosts::run(),
            Step::Docs => {
                let mut rustdoc =
                    cargo_command("doc --locked --workspace --no-deps --all-features");
                succeed(rustdoc.env("RUSTDOCFLAGS", "--deny warnings"), "rustdoc")
            }
            Step::Semver => semver::run(),
            Step::Pictures => pictures::run(&pictures::Args { check: true }),
            Step::Firmware => firmware::run(),
            Step::Pio => pio::run(),
            Step::Spin => crate::bench::spin::run(&Default::default()),
            Step::Outside => outside::run(),
            Step::Starter => starter::run(),
            Step::Gates => gates::run(&args.gates),
            Step::Linking => linking::run(),
            Step::Web => web::run(),
        }?;
        println!(
            "==== {step:?} has passed in {} s",
            began.elapsed().as_secs()
        );
    }
    Ok(())
}

fn features() -> Result<()> {
    for package in ["lcdkit", "lcdkit-ui", "lcdkit-sim"] {
        for features in ["--no-default-features", "--all-features"] {
            cargo(&format!("check --locked --package {package} {features}"))?;
        }
    }
    cargo("check --locked --package lcdkit-ui --features store")
}

fn ticks() -> Result<()> {
    for hz in ["32_768", "1_000"] {
        let features = format!("--features embassy-time/tick-hz-{hz}");
        cargo(&format!(
            "test --locked --package lcdkit --test pins {features} ticks"
        ))?;
    }
    Ok(())
}

fn cargo_command(arguments: &str) -> Command {
    let mut cargo = Command::new("cargo");
    cargo.args(arguments.split(' ')).current_dir(root());
    cargo
}

fn cargo(arguments: &str) -> Result<()> {
    succeed(
        &mut cargo_command(arguments),
        format!("`cargo {arguments}`"),
    )
}
