//! Files from the user, however they were saved. Every error names the file.

mod lines;
mod picture;
mod table;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::Picture;

pub use lines::Lines;
pub use table::{Row, rows};

const LARGEST_FILE_MIB: u64 = 32;

/// Reads a text file in UTF-8, UTF-16, UTF-32 or Windows-1252. Every line of the result ends in `\n` alone.
pub fn read_text(path: &Path) -> Result<String> {
    let mut bytes = in_file(path, read_bytes(path))?;
    if let Some(text) = text::from_code_page(&bytes) {
        // No file says which code page it has.
        eprintln!(
            "note: {}: this is not UTF-8, and is read as Windows-1252; if letters are wrong, save it as UTF-8",
            path.display()
        );
        bytes = text.into_bytes();
    }
    in_file(path, text::decode(&bytes))
}

/// Reads a PBM, PNG or BMP that must be `size` dots. A dark pixel is a set dot.
pub fn read_picture(path: &Path, size: (usize, usize)) -> Result<Picture> {
    in_file(
        path,
        read_bytes(path).and_then(|bytes| picture::decode(&bytes, size)),
    )
}

/// Puts the file's name before an error.
pub fn in_file<T>(path: &Path, result: Result<T>) -> Result<T> {
    result.with_context(|| path.display().to_string())
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    read_at_most(path, LARGEST_FILE_MIB)
}

/// Reads a whole file, unless it has more than `limit_mib` MiB.
pub fn read_at_most(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    let limit = limit_mib << 20;
    let file = File::open(path)?;
    let stated = file.metadata()?.len();
    let mut bytes = Vec::new();
    if stated <= limit {
        // A pipe or device states no length.
        file.take(limit + 1).read_to_end(&mut bytes)?;
    }
    ensure!(
        stated.max(bytes.len() as u64) <= limit,
        "the file is larger than the limit of {limit_mib} MiB"
    );
    Ok(bytes)
}
