//! Builds the manual's programs as a user would: in a new crate outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Module, Picture, Sim};

use super::cargo_command;
use crate::demo::script::Script;
use crate::emulator::Pico;
use crate::firmware::{Firmware, PICO, Toolchain};
use crate::output::{self, Output};
use crate::panel;
use crate::shell::{root, succeed};
use crate::store::STORE_BYTES;

const PACKAGES: [&str; 4] = ["lcdkit", "lcdkit-spin", "lcdkit-ui", "lcdkit-sim"];
/// It lies in the boards' workspace.
const RP_PACKAGE: &str = "lcdkit-rp";
const VERSION: &str = env!("CARGO_PKG_VERSION");

struct Program {
    name: &'static str,
    module: Module,
    /// Keys that must change its picture.
    keys: &'static str,
}

/// The programs of `getting-started.md`.
const PROGRAMS: [Program; 4] = [
    Program {
        name: "hello",
        module: Module::RC1202A,
        keys: "wait:600",
    },
    Program {
        name: "drawing",
        module: Module::RG320240A1,
        keys: "wait:200",
    },
    Program {
        name: "pio",
        module: Module::RG320240A1,
        keys: "wait:200",
    },
    Program {
        name: "menu",
        module: Module::WG12864A,
        keys: "next",
    },
];

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    // The dependencies' builds are kept from one run to the next.
    let target = root().join("target/outside");
    let patch = unpack_packages(folder.path(), &target)?;
    let readme = fs::read_to_string(root().join("README.md"))?;
    let dependencies = blocks(&readme, "toml")
        .next()
        .context("the README has no dependencies")?;
    let example = blocks(&readme, "rust")
        .next()
        .context("the README has no example")?;
    let from_git = dependencies.replace(
        "\"0.1\"",
        &format!(
            "{{ git = \"file://{}\" }}",
            root().canonicalize()?.display()
        ),
    );
    ensure!(
        from_git != dependencies,
        "the README's dependencies are not version 0.1"
    );
    for (name, dependencies) in [
        ("from-packages", format!("{dependencies}{patch}")),
        ("from-git", from_git),
    ] {
        let project = folder.path().join(name);
        let manifest = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n{dependencies}");
        output::write(&project.join("Cargo.toml"), manifest.as_bytes())?;
        output::write(&project.join("src/main.rs"), example.as_bytes())?;
        let mut cargo = cargo_command("run --quiet --target-dir");
        succeed(
            cargo.arg(&target).current_dir(project),
            format!("the README's example {name}"),
        )?;
    }
    getting_started(&folder.path().join("firmware"), &target, &patch)
}

/// Packages the libraries, unpacks them in `folder`, and returns the manifest lines that use them.
fn unpack_packages(folder: &Path, target: &Path) -> Result<String> {
    let mut cargo = cargo_command("package --quiet --allow-dirty --no-verify --target-dir");
    succeed(
        cargo
            .arg(target)
            .args(PACKAGES.map(|name| format!("--package={name}"))),
        "`cargo package`",
    )?;
    let mut cargo =
        cargo_command("package --quiet --allow-dirty --no-verify --exclude-lockfile --target-dir");
    cargo.arg(target).current_dir(root().join("driver/rp"));
    succeed(&mut cargo, "`cargo package` of lcdkit-rp")?;
    let mut patch = String::from("\n[patch.crates-io]\n");
    for name in PACKAGES.into_iter().chain([RP_PACKAGE]) {
        let archive = target.join(format!("package/{name}-{VERSION}.crate"));
        let unpacked = folder.join(format!("{name}-{VERSION}"));
        succeed(
            Command::new("tar")
                .arg("-xzmf")
                .arg(archive)
                .current_dir(folder),
            "unpacking",
        )?;
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            ensure!(
                unpacked.join(file).is_file(),
                "the package {name} lacks {file}"
            );
        }
        patch += &format!("{name} = {{ path = {unpacked:?} }}\n");
    }
    Ok(patch)
}

/// Each block of the page names its file in its first line.
fn getting_started(project: &Path, target: &Path, patch: &str) -> Result<()> {
    let page = fs::read_to_string(root().join("docs/getting-started.md"))?;
    for block in ["toml", "text", "rust"]
        .into_iter()
        .flat_map(|language| blocks(&page, language))
    {
        let name = block
            .split_whitespace()
            .nth(1)
            .context("a block does not name its file")?;
        let patch = if name == "Cargo.toml" { patch } else { "" };
        output::write(&project.join(name), format!("{block}{patch}").as_bytes())?;
    }
    let mut cargo = Toolchain::find(PICO.target)?.cargo("build")?;
    succeed(
        cargo
            .args(["--quiet", "--release", "--target-dir"])
            .arg(target)
            .current_dir(project),
        "getting started",
    )?;
    for Program {
        name: program,
        module,
        keys,
    } in PROGRAMS
    {
        let sim = Sim::new(module);
        let no_files = output::Args::default();
        let elf = target.join(PICO.target).join("release").join(program);
        let mut pico = Pico::new(&elf, &Firmware::new(&PICO, program, module), &sim)?;
        let mut play = |keys: &str| {
            keys.parse::<Script>()?
                .play(&mut pico, &mut Output::new(&no_files, &sim)?)
                .map(|()| sim.picture())
        };
        let first = play("")?;
        let second = play(keys)?;
        panel::ensure_clean(&sim).context(program)?;
        ensure!(
            first.count_set() > 50 && first != second,
            "`{program}` shows nothing, or stands still"
        );
        sim.save(target.join(format!("{program}.png")))?;
        println!(
            "{program}, emulated: {} writes and no violation",
            sim.counts().writes
        );
    }
    menu_saves(&target.join(PICO.target).join("release/menu"))
}

/// Requires the page's menu to come up after a restart as it was left.
fn menu_saves(elf: &Path) -> Result<()> {
    let mut stored = vec![0xFF; STORE_BYTES];
    let mut run = |clicks: bool| -> Result<Picture> {
        let sim = Sim::new(Module::WG12864A);
        let mut pico = Pico::new(elf, &Firmware::new(&PICO, "menu", Module::WG12864A), &sim)?;
        pico.set_store(&stored)?;
        for (is_pushed, ms) in [(false, 300), (clicks, 50), (false, 2500)] {
            pico.set_switch("encoder_push", is_pushed)?;
            pico.run_for(Duration::from_millis(ms))?;
        }
        stored = pico.store().to_vec();
        Ok(sim.picture())
    };
    let first = run(false)?;
    let changed = run(true)?;
    let restarted = run(false)?;
    ensure!(
        first != changed && restarted == changed,
        "`menu` does not keep a setting over a restart"
    );
    Ok(())
}

/// The contents of a Markdown page's code blocks in `language`.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}
