//! The command line, run as a user runs it.

mod analyser;
mod capture;
mod capture_files;
mod demo;
#[cfg(emulator)]
mod emulate;
#[cfg(emulator)]
mod emulated_parts;
#[cfg(unix)]
mod files;
mod new;
mod printer;
mod replay;
mod show;
mod store;
mod stories;
mod supply;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// An empty folder in which to run commands.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    /// Standard output on success, standard error on failure.
    fn run(&self, arguments: &str) -> Result<String, String> {
        self.run_with(arguments.split(' '))
    }

    fn run_with<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
        let output = command
            .args(arguments)
            .current_dir(&self.0)
            .output()
            .unwrap();
        if output.status.success() {
            Ok(String::from_utf8(output.stdout).unwrap())
        } else {
            Err(String::from_utf8(output.stderr).unwrap())
        }
    }

    #[track_caller]
    fn assert_fails(&self, arguments: &str, message: &str) {
        let error = self.run(arguments).unwrap_err();
        assert!(error.contains(message), "`{message}` is not in: {error}");
    }
}

/// The rows on which a demo ends on a character panel.
fn rows_of(demo: &str, panel: &str, keys: &str) -> Vec<String> {
    let folder = Folder::new();
    folder
        .run_with([
            "demo", demo, "--panel", panel, "--keys", keys, "--out", "o.txt",
        ])
        .unwrap();
    let text = String::from_utf8(folder.read("o.txt")).unwrap();
    text.lines().map(|row| row.trim_end().into()).collect()
}
