//! Each file of a new project, with its template filled in.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::code;
use crate::firmware::Firmware;
use crate::panel;
use crate::shell::root;

/// Each file, and its template under `xtask/starter`.
const COMMON: [(&str, &str); 12] = [
    ("README.md", "README.md.in"),
    ("Cargo.toml", "Cargo.toml.in"),
    (".cargo/config.toml", "config.toml.in"),
    (".gitignore", "gitignore.in"),
    ("screens/Cargo.toml", "screens/Cargo.toml.in"),
    ("screens/src/lib.rs", "screens/lib.rs"),
    ("screens/src/home.rs", "screens/home.rs"),
    ("screens/src/settings.rs", "screens/settings.rs"),
    ("screens/src/main.rs", "screens/main.rs"),
    ("screens/tests/screens.rs", "screens/test.rs"),
    ("firmware/Cargo.toml", "firmware/Cargo.toml.in"),
    ("firmware/.cargo/config.toml", "firmware/config.toml.in"),
];

/// The firmware has each of these that the board's templates have, or else its demo crate.
const OF_THE_BOARD: [&str; 4] = ["src/main.rs", "src/caches.rs", "build.rs", "memory.x"];

/// Where a project takes lcdkit from.
#[derive(Debug)]
pub enum Source {
    Checkout,
    Git(String),
    Version(String),
}

impl Source {
    pub fn git(url: &str) -> Result<Self> {
        ensure!(
            url.contains("://"),
            "cargo needs a whole URL, such as https://HOST/PATH or ssh://git@HOST/PATH, and `{url}` is none"
        );
        Ok(Self::Git(url.into()))
    }

    pub fn version(version: &str) -> Result<Self> {
        let number = version.trim_start_matches(['=', '^', '~']);
        let is_version = number.split('.').count() <= 3
            && number.split('.').all(|part| part.parse::<u32>().is_ok());
        ensure!(
            is_version,
            "`{version}` is no version; write one such as 0.1"
        );
        Ok(Self::Version(version.into()))
    }

    fn manual(&self) -> String {
        match self {
            Self::Checkout => format!("in `{}`", root().join("docs").display()),
            Self::Git(url) => format!("the folder `docs` of <{url}>"),
            Self::Version(_) => "the folder `docs` of its repository".into(),
        }
    }

    /// The manifest's entry for the crate in a `folder` of the checkout.
    fn entry(&self, folder: &str) -> Result<String> {
        let path = root().join(folder);
        let (key, value) = match self {
            Self::Checkout => (
                "path",
                path.to_str()
                    .context("the checkout's path is not Unicode; use --git")?,
            ),
            Self::Git(url) => ("git", url.as_str()),
            Self::Version(version) => ("version", version.as_str()),
        };
        // A string of JSON is one of TOML too.
        Ok(format!("{key} = {}", serde_json::to_string(value)?))
    }
}

pub fn all(name: &str, firmware: &Firmware<'_>, source: &Source) -> Result<Vec<(String, String)>> {
    let board = firmware.board;
    let templates = root().join("xtask/starter");
    let read = |path: &Path| {
        fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
    };
    let elf = format!("firmware/target/{}/release/firmware", board.target);
    let mut values = vec![
        ("NAME", name.into()),
        ("PANEL", panel::name(&firmware.panel)),
        ("BOARD", board.title.into()),
        ("TARGET", board.target.into()),
        ("RUNNER", board.flasher.runner()),
        ("INSTALL", board.flasher.installer().into()),
        ("CONNECT", board.flasher.preparation(elf.as_ref())),
        ("WIRING", firmware.wiring_table().trim_end().into()),
        ("MANUAL", source.manual()),
        ("LCDKIT", source.entry("driver")?),
        ("LCDKIT_UI", source.entry("ui")?),
        ("LCDKIT_SIM", source.entry("driver/sim")?),
        (
            "DEPENDENCIES",
            read(&templates.join(board.name).join("dependencies.toml"))?,
        ),
    ];
    values.extend(code::snippets(firmware));
    values.extend(board.hal_pins().map(|(role, pin)| (role, pin.into())));

    let mut files =
        Vec::from(COMMON.map(|(file, template)| (file.to_owned(), templates.join(template))));
    for file in OF_THE_BOARD {
        let own = templates
            .join(board.name)
            .join(file.trim_start_matches("src/"));
        let demos = root().join("demos/boards").join(board.name).join(file);
        let template = [own, demos].into_iter().find(|template| template.is_file());
        files.extend(template.map(|template| (format!("firmware/{file}"), template)));
    }
    files
        .into_iter()
        .map(|(file, template)| Ok((file, fill(&read(&template)?, &values)?)))
        .collect()
}

/// Replaces each `@NAME@` in one pass, so that a value may have an `@` of its own.
fn fill(template: &str, values: &[(&str, String)]) -> Result<String> {
    let mut text = String::new();
    for (index, piece) in template.split('@').enumerate() {
        let value = || {
            values
                .iter()
                .find(|(name, _)| *name == piece)
                .map(|(_, value)| value.as_str())
        };
        text += match index % 2 {
            0 => piece,
            _ => value().with_context(|| format!("a template has the unknown name @{piece}@"))?,
        };
    }
    Ok(text)
}
