//! A project from `cargo xtask new` for each board: tested, linted and built, and the Pico's emulated.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Channel, Picture, Sim};

use super::cargo_command;
use crate::demo::script::Script;
use crate::emulator::Pico;
use crate::firmware::{BOARDS, Firmware, PICO, Toolchain, ensure_settings_are_clear};
use crate::output::{self, Output};
use crate::panel;
use crate::shell::{root, succeed};
use crate::starter::{Source, create};
use crate::store::STORE_BYTES;

/// The other boards take one of these each.
const PANELS: [&str; 3] = ["rg12864a-ghc", "20x4", "rg320240a1"];
const PICO_PANELS: [&str; 5] = ["wg12864a", "rc1202a", "rg320240a1", "192x64", "40x4"];

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let on_a_pico = PICO_PANELS.into_iter().map(|panel| (&PICO, panel));
    for (board, name) in on_a_pico.chain(BOARDS[1..].iter().zip(PANELS.into_iter().cycle())) {
        let firmware = Firmware::new(board, "starter", panel::parse(name)?);
        let project = folder.path().join(format!("{}-{name}", board.name));
        make(&project, &firmware)?;
        check(&project, &firmware).with_context(|| firmware.to_string())?;
        println!("{firmware}: its test passes, and it builds");
    }
    Ok(())
}

/// Makes a new project and builds its firmware. The next project's build replaces the file.
pub fn build_new_project(firmware: &Firmware<'_>) -> Result<PathBuf> {
    eprintln!("building {firmware}");
    let folder = tempfile::tempdir()?;
    let project = folder.path().join("product");
    make(&project, firmware)?;
    build(&project, firmware)
}

fn make(project: &Path, firmware: &Firmware<'_>) -> Result<()> {
    create(project, firmware, &Source::Checkout)?;
    // With the same versions, what is built already need not be built again.
    fs::copy(root().join("Cargo.lock"), project.join("Cargo.lock"))?;
    fs::copy(
        root().join("demos/boards/Cargo.lock"),
        project.join("firmware/Cargo.lock"),
    )?;
    Ok(())
}

/// Runs the project's own `cargo firmware`, and returns the ELF file.
fn build(project: &Path, firmware: &Firmware<'_>) -> Result<PathBuf> {
    let target = firmware.board.target;
    let target_folder = root().join("target/firmware");
    let mut cargo = Toolchain::find(target)?.cargo("firmware")?;
    firmware.steer_linker(&mut cargo);
    let built = cargo
        .arg("--quiet")
        .env("CARGO_TARGET_DIR", &target_folder)
        .current_dir(project)
        .output()?;
    let messages = String::from_utf8_lossy(&built.stderr);
    ensure!(
        built.status.success() && !messages.contains("src/main.rs"),
        "`cargo firmware` fails or warns:\n{messages}"
    );
    Ok(target_folder.join(target).join("release/firmware"))
}

fn check(project: &Path, firmware: &Firmware<'_>) -> Result<()> {
    let on_host = |arguments: &str| {
        let mut cargo = cargo_command(arguments);
        cargo
            .env("CARGO_TARGET_DIR", root().join("target/starter"))
            .current_dir(project);
        cargo
    };
    for arguments in [
        "fmt --check",
        "test --quiet",
        "clippy --quiet --all-targets -- --deny warnings",
    ] {
        succeed(&mut on_host(arguments), format!("`cargo {arguments}`"))?;
    }
    // A picture has blocks or braille in it, and the rows of a character panel a degree sign.
    let preview = on_host("run --quiet").output()?;
    ensure!(
        preview.status.success() && !preview.stdout.is_ascii(),
        "the preview shows nothing: {}",
        String::from_utf8_lossy(&preview.stderr)
    );

    let elf = build(project, firmware)?;
    ensure_settings_are_clear(&elf)?;
    if firmware.board.name == PICO.name {
        emulate(&elf, firmware)?;
    }
    Ok(())
}

/// Requires the buttons and the knob to change a setting, and that to outlast a restart.
fn emulate(elf: &Path, firmware: &Firmware<'_>) -> Result<()> {
    let mut stored = vec![0xFF; STORE_BYTES];
    let mut run = |keys: &str| -> Result<Picture> {
        let sim = Sim::new(firmware.module());
        let no_files = output::Args::default();
        let mut pico = Pico::new(elf, firmware, &sim)?;
        pico.set_store(&stored)?;
        keys.parse::<Script>()?
            .play(&mut pico, &mut Output::new(&no_files, &sim)?)?;
        panel::ensure_clean(&sim)?;
        ensure!(
            sim.backlight().level(Channel::Main) > 0.9,
            "the backlight is off"
        );
        sim.save(root().join(format!(
            "target/starter/{}.png",
            panel::name(&firmware.panel)
        )))?;
        stored = pico.store().to_vec();
        Ok(sim.picture())
    };
    let first = run("")?;
    let changed = run("enter enter next enter back wait:2200")?;
    let restarted = run("")?;
    ensure!(
        first.count_set() > 50 && first != changed && changed == restarted,
        "it does not keep a setting over a restart"
    );
    Ok(())
}
