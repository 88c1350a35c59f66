//! The published crates against their last release.
//!
//! cargo-semver-checks does much the same, but building it takes a large part of the time that all
//! checks may have.

mod promises;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::cargo_command;
use crate::firmware::PICO;
use crate::shell::{root, succeed};

/// The commit of the last release.
const RELEASE: &str = "a7b64e94a56c04edb08ee7fb86ec2ee404eb3352";

/// A published crate.
struct Package {
    name: &'static str,
    folder: &'static str,
    /// The target, if it cannot be built for the host.
    target: Option<&'static str>,
}

impl Package {
    const fn new(name: &'static str, folder: &'static str) -> Self {
        Self {
            name,
            folder,
            target: None,
        }
    }
}

const PACKAGES: [Package; 5] = [
    Package::new("lcdkit", "driver"),
    Package::new("lcdkit-spin", "driver/spin"),
    Package::new("lcdkit-ui", "ui"),
    Package::new("lcdkit-sim", "driver/sim"),
    Package {
        target: Some(PICO.target),
        ..Package::new("lcdkit-rp", "driver/rp")
    },
];

/// One version of the sources.
struct Side {
    sources: PathBuf,
    /// Each side has its own, as cargo would take one side's build of a crate for the other's.
    builds: PathBuf,
    /// Items that are hidden from the docs count. A release does not promise those, but an old name that
    /// has become hidden still keeps its promise.
    has_hidden_items: bool,
}

pub fn run() -> Result<()> {
    let folder = root().join("target/semver");
    let release = Side {
        sources: folder.join("release"),
        builds: folder.join("release-builds"),
        has_hidden_items: false,
    };
    let current = Side {
        sources: root().into(),
        builds: folder.join("current-builds"),
        has_hidden_items: true,
    };
    unpack_release(&release.sources)?;

    let mut problems = Vec::new();
    for package in &PACKAGES {
        let name = package.name;
        let released_features = release.features(package)?;
        for lost in released_features.difference(&current.features(package)?) {
            problems.push(format!("{name} has lost its feature `{lost}`"));
        }
        // An item that has moved behind a feature shows only without that feature.
        for all_features in [true, false] {
            let features = if all_features { "all" } else { "default" };

            let before = release.promises(package, all_features)?;
            ensure!(!before.is_empty(), "rustdoc has found nothing in {name}");
            let after = current.promises(package, all_features)?;
            println!(
                "{name}, with {features} features: {} promises",
                before.len()
            );
            let broken = before.difference(&after);
            problems.extend(broken.map(|promise| {
                format!("with {features} features, it is no longer so that {promise}")
            }));
        }
    }
    ensure!(
        problems.is_empty(),
        "the release {RELEASE:.7} is not kept:\n  {}",
        problems.join("\n  ")
    );
    Ok(())
}

fn unpack_release(folder: &Path) -> Result<()> {
    let git = || {
        let mut git = Command::new("git");
        git.current_dir(root());
        git
    };
    let mut lookup = git();
    lookup
        .args(["cat-file", "-e", RELEASE])
        .stderr(Stdio::null());
    ensure!(
        lookup.status().context("cannot start git")?.success(),
        "this checkout lacks the last release, commit {RELEASE:.7}, so there is nothing to compare with. \
         In a shallow clone, run `git fetch --unshallow`"
    );
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    let archive = folder.with_extension("tar");
    let mut pack = git();
    pack.args(["archive", RELEASE, "--output"]).arg(&archive);
    succeed(&mut pack, "`git archive`")?;
    let mut unpack = Command::new("tar");
    unpack.arg("-xf").arg(&archive).current_dir(folder);
    succeed(&mut unpack, "unpacking the release")
}

impl Side {
    fn features(&self, package: &Package) -> Result<BTreeSet<String>> {
        let output = cargo_command("metadata --no-deps --format-version 1")
            .current_dir(self.sources.join(package.folder))
            .stderr(Stdio::inherit())
            .output()?;
        ensure!(output.status.success(), "`cargo metadata` failed");
        let metadata: Value = serde_json::from_slice(&output.stdout)?;
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let features = packages
            .find(|found| found["name"] == package.name)
            .and_then(|found| found["features"].as_object())
            .with_context(|| format!("{} is not in {}", package.name, package.folder))?;
        Ok(features.keys().cloned().collect())
    }

    fn promises(&self, package: &Package, all_features: bool) -> Result<BTreeSet<String>> {
        let folder = self.builds.join(package.target.unwrap_or_default());
        let file = folder.join(format!("doc/{}.json", package.name.replace('-', "_")));
        if file.exists() {
            fs::remove_file(&file)?;
        }
        let hidden = if self.has_hidden_items {
            "--document-hidden-items"
        } else {
            ""
        };
        let mut rustdoc = cargo_command("doc --quiet --locked --lib --no-deps --target-dir");
        rustdoc
            .arg(&self.builds)
            .args(package.target.map(|target| format!("--target={target}")))
            .args(all_features.then_some("--all-features"))
            .current_dir(self.sources.join(package.folder))
            // JSON is not yet a stable output of rustdoc.
            .env("RUSTC_BOOTSTRAP", "1")
            .env(
                "RUSTDOCFLAGS",
                format!("-Zunstable-options --output-format=json --cap-lints=allow {hidden}"),
            );
        succeed(&mut rustdoc, format!("rustdoc on {}", package.name))?;
        Ok(promises::of(&serde_json::from_slice(&fs::read(file)?)?))
    }
}
