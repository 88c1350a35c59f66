//! `--store FILE`: the flash in which a simulated or emulated program keeps its settings.

use std::fs;
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::files::Files;
use crate::input;

pub use lcdkit_host::{PAGE_BYTES, STORE_BYTES};

#[derive(Debug, clap::Args)]
#[group(id = "storage")]
pub struct Args {
    /// The 8 KiB of flash that hold the settings: read at the start if present, and written at the end
    #[arg(long, value_name = "FILE")]
    pub store: Option<PathBuf>,
}

impl Args {
    pub fn add_to(&self, files: &mut Files) -> Result<()> {
        files.update("--store", self.store.as_deref())
    }

    /// What the flash holds at power-on.
    pub fn read(&self) -> Result<Vec<u8>> {
        let mut bytes = match &self.store {
            Some(file) => input::in_file(file, read(file))?,
            None => Vec::new(),
        };
        bytes.resize(STORE_BYTES, 0xFF);
        Ok(bytes)
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.write_silently(bytes)?;
        if let Some(file) = &self.store {
            println!("stored {}", file.display());
        }
        Ok(())
    }

    pub fn write_silently(&self, bytes: &[u8]) -> Result<()> {
        let mut files = self.store.iter();
        files.try_for_each(|file| input::in_file(file, replace(file, bytes)))
    }
}

fn read(file: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match fs::File::open(file) {
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        opened => {
            opened?
                .take(STORE_BYTES as u64 + 1)
                .read_to_end(&mut bytes)?;
        }
    }
    ensure!(
        [0, STORE_BYTES].contains(&bytes.len()),
        "it is not a store, which has {STORE_BYTES} bytes, and is left as it is; name a new file"
    );
    Ok(bytes)
}

/// In one step, so that a full disk or a signal leaves the old settings.
fn replace(file: &Path, bytes: &[u8]) -> Result<()> {
    let file = fs::canonicalize(file).or_else(|_| std::path::absolute(file))?;
    let folder = file.parent().unwrap_or(&file);
    fs::create_dir_all(folder)?;
    let mut new = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    new.write_all(bytes)?;
    new.persist(&file)?;
    Ok(())
}
