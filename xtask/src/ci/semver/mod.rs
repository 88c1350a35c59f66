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
    /// Items that are hidden from the docs count. A release does not promise those, but an old name that
    /// has become hidden still keeps its promise.
    has_hidden_items: bool,
}

pub fn run() -> Result<()> {
    let folder = root().join("target/semver");
    let release = Side {
        sources: folder.join("release"),

        has_hidden_items: false,
    };
    let current = Side {
        sources: root().into(),

        has_hidden_items: true,
    };
    unpack_release(&release.sources)?;

    let before = release.all_promises()?;
    let after = current.all_promises()?;
    println!("The release makes {} promises.", before.len());
    let problems = Vec::from_iter(before.difference(&after).cloned());
    ensure!(
        problems.is_empty(),
        "the release {RELEASE:.7} made promises that no longer hold:\n  {}",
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

/// Both sides build here, so that they share their dependencies.
fn builds() -> PathBuf {
    root().join("target/semver/builds")
}

impl Side {
    fn all_promises(&self) -> Result<BTreeSet<String>> {
        // Cargo would take the other side's build of a crate for this side's.
        for package in &PACKAGES {
            self.forget(package)?;
        }
        let mut all = BTreeSet::new();
        for package in &PACKAGES {
            let name = package.name;
            all.extend(
                self.features(package)?
                    .iter()
                    .map(|feature| format!("{name} has the feature {feature}")),
            );
            // An item that has moved behind a feature shows only without that feature.
            for (features, all_features) in [("all", true), ("default", false)] {
                let promises = self.promises(package, all_features)?;
                ensure!(!promises.is_empty(), "rustdoc has found nothing in {name}");
                all.extend(
                    promises
                        .iter()
                        .map(|promise| format!("{promise} ({features} features)")),
                );
            }
        }
        Ok(all)
    }

    /// Removes the builds of `package`, and of those of ours that it needs on its target.
    fn forget(&self, package: &Package) -> Result<()> {
        let mut clean = cargo_command("clean --quiet --target-dir");
        clean
            .arg(builds())
            .args(["--package", package.name])
            .current_dir(self.sources.join(package.folder));
        if let Some(target) = package.target {
            clean.args([
                "--package=lcdkit",
                "--package=lcdkit-spin",
                "--target",
                target,
            ]);
        }
        succeed(&mut clean, "`cargo clean`")
    }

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
        let folder = builds().join(package.target.unwrap_or_default());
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
            .arg(builds())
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
