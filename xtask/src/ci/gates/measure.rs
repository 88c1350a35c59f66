//! Builds and runs what the gates limit.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Module, Sim};

use super::Measurement;
use crate::bench::programs::{Choices, Setup};
use crate::bench::race::JOBS;
use crate::bench::store;
use crate::bench::time::polls::{self, PRODUCTS};
use crate::ci::starter;
use crate::emulator::{self, CYCLE_NS};
use crate::firmware::{Firmware, PICO, Size, Toolchain};
use crate::panel;
use crate::shell::root;

/// One build of a program of the race.
struct Variant {
    name: &'static str,
    features: &'static str,
    panel: Module,
}

const SMALL: Variant = Variant {
    name: "128x64",
    features: "",
    panel: Module::WG12864A,
};
const SMALL_TUNED: Variant = Variant {
    name: "128x64 with its clock",
    features: "tuned",
    ..SMALL
};
const LARGE: Variant = Variant {
    name: "320x240",
    features: "ra",
    panel: Module::RG320240A1,
};
const LARGE_TUNED: Variant = Variant {
    name: "320x240 with its clock",
    features: "ra,tuned",
    ..LARGE
};
const CELLS: Variant = Variant {
    name: "12x2",
    features: "cells",
    panel: Module::RC1202A,
};

pub(super) fn menu(script: &Path) -> Result<Vec<Measurement>> {
    let bare = Size::of(&build_for_race(script, "bare", "")?, &PICO)?;
    let mut measured = Vec::new();
    for variant in [CELLS, SMALL, LARGE] {
        let whole = Size::of(&build_for_race(script, "menu", variant.features)?, &PICO)?;
        let added = Size {
            flash: whole.flash - bare.flash,
            ram: whole.ram - bare.ram,
        };
        measured.extend(of_size(&format!("menu, {}", variant.name), added));
    }
    Ok(measured)
}

pub(super) fn race(script: &Path) -> Result<Vec<Measurement>> {
    let mut measured = Vec::new();
    for variant in [SMALL, SMALL_TUNED, LARGE, LARGE_TUNED] {
        let elf = build_for_race(script, "jobs", variant.features)?;
        let sim = Sim::new(variant.panel);
        let wiring = Firmware::new(&PICO, "", variant.panel);
        let jobs = emulator::run_jobs(&elf, &wiring, &sim).context(variant.name)?;
        panel::ensure_clean(&sim).context(variant.name)?;
        // The first job starts the panel, and is not compared.
        ensure!(
            jobs.len() == 1 + JOBS.len() && jobs.iter().all(|job| job.writes > 0),
            "on the {}, it did not mark six jobs that each write to the panel",
            variant.name
        );
        for (name, job) in JOBS.iter().zip(&jobs[1..]) {
            let name = format!("race, {}, {name}", variant.name);
            measured.push(of_time(name, job.cycles));
        }
    }
    Ok(measured)
}

pub(super) fn starter() -> Result<Vec<Measurement>> {
    require_rustups_target()?;
    let mut measured = Vec::new();
    for variant in [CELLS, SMALL, LARGE] {
        let firmware = Firmware::new(&PICO, "starter", variant.panel);
        let size = Size::of(&starter::build_new_project(&firmware)?, &PICO)?;
        measured.extend(of_size(&format!("starter, {}", variant.name), size));
    }
    Ok(measured)
}

pub(super) fn polls() -> Result<Vec<Measurement>> {
    require_rustups_target()?;
    let mut measured = Vec::new();
    for variant in [CELLS, SMALL, LARGE] {
        for (demo, keys) in PRODUCTS {
            let name = format!("poll, {}, {demo}", variant.name);
            let wiring = Firmware::new(&PICO, demo, variant.panel);
            let longest = polls::measure(&Choices::default(), &wiring, Setup::MANUAL, keys)
                .context(name.clone())?;
            ensure!(
                longest.painting > 0 && longest.flushing > 0,
                "{name}: it did not mark both painting and flushing"
            );
            measured.push(of_time(format!("{name}, painting"), longest.painting));
            measured.push(of_time(format!("{name}, flushing"), longest.flushing));
        }
    }
    Ok(measured)
}

pub(super) fn store() -> Result<Vec<Measurement>> {
    require_rustups_target()?;
    let mut measured = Vec::new();
    for work in store::measure(&Choices::default())? {
        measured.push(of_time(format!("store, {}", work.name), work.all));
    }
    Ok(measured)
}

/// Debian's compiler makes smaller programs, which would hide a miss.
fn require_rustups_target() -> Result<()> {
    ensure!(
        Toolchain::find(PICO.target)? == Toolchain::Installed,
        "the figures are for rustup's compiler; run `rustup target add {}`",
        PICO.target
    );
    Ok(())
}

/// The file lasts only until the same program is built with other features.
fn build_for_race(script: &Path, program: &str, features: &str) -> Result<PathBuf> {
    require_rustups_target()?;
    ensure!(script.is_file(), "there is no file {}", script.display());
    eprintln!("building the race's {program} with the features [{features}]");
    let built = Command::new("bash")
        .arg(std::path::absolute(script)?)
        .args([program, features, "s"])
        .current_dir(root())
        .stderr(Stdio::inherit())
        .output()
        .context("cannot start bash")?;
    ensure!(built.status.success(), "building `{program}` failed");
    Ok(String::from_utf8(built.stdout)?.trim().into())
}

fn of_size(name: &str, size: Size) -> [Measurement; 2] {
    [("flash", size.flash), ("RAM", size.ram)].map(|(memory, value)| Measurement {
        name: format!("{name}, {memory} (bytes)"),
        value,
    })
}

fn of_time(name: String, cycles: u64) -> Measurement {
    Measurement {
        name: format!("{name} (µs)"),
        value: (cycles * CYCLE_NS).div_ceil(1000),
    }
}
