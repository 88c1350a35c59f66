//! Finds a compiler that can build for another target.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};

/// Where Debian's packages put cargo and rustc.
const DEBIAN: &str = "/usr/bin";

/// A way to build for one target.
#[derive(Debug, PartialEq, Eq)]
pub enum Toolchain {
    /// The `cargo` on the path, which has the target's `core`.
    Installed,
    /// Debian's, which builds `core` from source. It has no linker, so it borrows the other's.
    Debian { linker_folder: PathBuf },
}

/// What a machine has for a target.
struct Found {
    target: bool,
    core_source: bool,
    linker_folder: Option<PathBuf>,
}

fn print(rustc: impl AsRef<Path>, what: &[&str]) -> Option<PathBuf> {
    let mut command = Command::new(rustc.as_ref());
    let output = command.arg("--print").args(what).output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| text.trim().into())
}

impl Toolchain {
    pub fn find(target: &str) -> Result<Self> {
        let libraries = print("rustc", &["target-libdir", "--target", target]);
        let sysroot = print(Path::new(DEBIAN).join("rustc"), &["sysroot"]);
        let has_core = |root: PathBuf| root.join("lib/rustlib/src/rust/library/core").is_dir();
        let found = Found {
            target: libraries.is_some_and(|folder| folder.is_dir()),
            core_source: sysroot.is_some_and(has_core),
            linker_folder: print("rustc", &["target-libdir"])
                .map(|folder| folder.with_file_name("bin"))
                .filter(|folder| folder.join("rust-lld").exists()),
        };
        Self::choose(target, found)
    }

    fn choose(target: &str, found: Found) -> Result<Self> {
        match found.linker_folder {
            _ if found.target => Ok(Self::Installed),
            Some(linker_folder) if found.core_source => Ok(Self::Debian { linker_folder }),
            _ => bail!(
                "Rust's target {target} is not installed. Run:\n\n    \
                 rustup target add {target}\n\n\
                 Where rustup cannot download, Debian's compiler will do beside it:\n\n    \
                 sudo apt-get install rustc-web cargo-web rust-web-src rust-web-clippy"
            ),
        }
    }

    /// `cargo build`, `cargo clippy` or `cargo doc`.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        self.cargo_with(subcommand, "core")
    }

    /// The same, for a target that needs these `libraries` of Rust's own.
    pub fn cargo_with(&self, subcommand: &str, libraries: &str) -> Result<Command> {
        let Self::Debian { linker_folder } = self else {
            let mut cargo = Command::new("cargo");
            cargo.arg(subcommand);
            return Ok(cargo);
        };
        let debian = Path::new(DEBIAN);
        // Cargo would look for clippy among rustup's tools first.
        let mut cargo = Command::new(debian.join(match subcommand {
            "clippy" => "cargo-clippy",
            _ => "cargo",
        }));
        let path = env::var_os("PATH").unwrap_or_default();
        let path = env::split_paths(&path).chain([linker_folder.clone()]);
        cargo
            .args([subcommand, &format!("-Zbuild-std={libraries}")])
            .env("CARGO", debian.join("cargo"))
            .env("RUSTC", debian.join("rustc"))
            .env("RUSTDOC", debian.join("rustdoc"))
            .env("RUSTC_BOOTSTRAP", "1")
            .env("PATH", env::join_paths(path)?);
        Ok(cargo)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn choose(target: bool, core_source: bool, linker: bool) -> Result<Toolchain> {
        let found = Found {
            target,
            core_source,
            linker_folder: linker.then(|| "bin".into()),
        };
        Toolchain::choose("thumbv6m-none-eabi", found)
    }

    #[test]
    fn an_installed_target_comes_before_debians_compiler() {
        assert_eq!(choose(true, true, true).unwrap(), Toolchain::Installed);
        let linker_folder = "bin".into();
        assert_eq!(
            choose(false, true, true).unwrap(),
            Toolchain::Debian { linker_folder }
        );
    }

    #[test]
    fn a_missing_target_names_the_command_that_adds_it() {
        for (core_source, linker) in [(false, true), (true, false), (false, false)] {
            let message = choose(false, core_source, linker).unwrap_err().to_string();
            assert!(message.contains("    rustup target add thumbv6m-none-eabi\n"));
        }
    }
}
