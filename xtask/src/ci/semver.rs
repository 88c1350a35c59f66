//! The published crates against their last release, by cargo-semver-checks.
//!
//! A renamed method keeps its old name as a `#[doc(hidden)]` forwarder, which the tool would take for
//! a removal. Switching that lint off would leave the forwarders unchecked. So this makes rustdoc's
//! JSON itself, and shows the tool such methods as the public ones that they are.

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
}

pub fn run() -> Result<()> {
    let mut version = cargo_command("semver-checks --version");
    succeed(&mut version, "`cargo semver-checks`")
        .context("install cargo-semver-checks, as .ci/run does")?;
    let folder = root().join("target/semver");
    let release = Side {
        sources: folder.join("release"),
        builds: folder.join("release-builds"),
    };
    let current = Side {
        sources: root().into(),
        builds: folder.join("current-builds"),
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
            println!("{name}, with {features} features");
            let before = release.describe(package, all_features)?;
            let after = current.describe(package, all_features)?;
            if !is_compatible(&before, &after)? {
                problems.push(format!("{name} with {features} features: see above"));
            }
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

    /// Has rustdoc describe `package` in JSON, and returns the file.
    fn describe(&self, package: &Package, all_features: bool) -> Result<PathBuf> {
        let folder = self.builds.join(package.target.unwrap_or_default());
        let file = folder.join(format!("doc/{}.json", package.name.replace('-', "_")));
        if file.exists() {
            fs::remove_file(&file)?;
        }
        let mut rustdoc = cargo_command("doc --quiet --locked --lib --no-deps --target-dir");
        rustdoc
            .arg(&self.builds)
            .args(package.target.map(|target| format!("--target={target}")))
            .args(all_features.then_some("--all-features"))
            .current_dir(self.sources.join(package.folder))
            // These are the tool's own settings: JSON is not yet a stable output of rustdoc.
            .env("RUSTC_BOOTSTRAP", "1")
            .env(
                "RUSTDOCFLAGS",
                "-Zunstable-options --output-format=json --document-private-items \
                 --document-hidden-items --cap-lints=allow",
            );
        succeed(&mut rustdoc, format!("rustdoc on {}", package.name))?;
        Ok(file)
    }
}

fn is_compatible(before: &Path, after: &Path) -> Result<bool> {
    let mut description: Value = serde_json::from_slice(&fs::read(after)?)?;
    reveal_inherent_methods(&mut description)?;
    fs::write(after, serde_json::to_vec(&description)?)?;
    // Without a stated kind of release, a new version number would excuse everything.
    let status = cargo_command("semver-checks --release-type minor --baseline-rustdoc")
        .arg(before)
        .arg("--current-rustdoc")
        .arg(after)
        .status()?;
    Ok(status.success())
}

/// Takes `#[doc(hidden)]` off each function in an `impl` block that is not of a trait.
fn reveal_inherent_methods(description: &mut Value) -> Result<()> {
    let items = description["index"].as_object_mut();
    let items = items.context("rustdoc's JSON has no index")?;
    let members: Vec<String> = items
        .values()
        .map(|item| &item["inner"]["impl"])
        .filter(|block| block["trait"].is_null())
        .filter_map(|block| block["items"].as_array())
        .flatten()
        .map(Value::to_string)
        .collect();
    for id in members {
        if let Some(item) = items.get_mut(&id)
            && item["inner"]["function"].is_object()
            && let Some(attributes) = item["attrs"].as_array_mut()
        {
            attributes.retain(|attribute| attribute["other"] != "#[doc(hidden)]");
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_inherent_methods_are_revealed() {
        let hidden =
            |kind: &str| json!({ "attrs": [{ "other": "#[doc(hidden)]" }], "inner": { kind: {} } });
        let mut description = json!({ "index": {
            "1": { "inner": { "impl": { "trait": null, "items": [3, 4] } } },
            "2": { "inner": { "impl": { "trait": { "path": "Panel" }, "items": [5] } } },
            "3": hidden("function"),
            "4": hidden("assoc_const"),
            "5": hidden("function"),
            "6": hidden("function"),
        } });
        let mut expected = description.clone();
        expected["index"]["3"]["attrs"] = json!([]);
        reveal_inherent_methods(&mut description).unwrap();
        assert_eq!(description, expected);
    }
}
