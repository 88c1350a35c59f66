//! Judges the paths that a command is given, before it does any work.
//!
//! No output may replace an input or another output, and no path may make the command wait for ever.

use std::fs::{self, Metadata};
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::input::in_file;

/// Links that lead on for longer than this are taken to form a loop.
const MOST_LINKS: u32 = 40;

/// The files of one run. Each is judged as it is added, alone and against those before it.
#[derive(Debug, Default)]
pub struct Files(Vec<Entry>);

#[derive(Debug)]
struct Entry {
    /// How the command line names it, such as `--out a.png`.
    name: String,
    /// Where it lies, with no link or `..` on the way.
    place: PathBuf,
    is_written: bool,
}

impl Files {
    /// Adds files that must exist, and are only read. A shell's pipe may stand for one.
    pub fn read(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<()> {
        for path in paths {
            let path = path.as_ref();
            if !is_inherited_pipe(path) {
                let place = in_file(path, readable_place(path))?;
                self.add(format!("the input {}", path.display()), place, false)?;
            }
        }
        Ok(())
    }

    /// Adds the file that `option` writes, if it was given. It may be a stream, such as `/dev/stdout`.
    pub fn write(&mut self, option: &str, path: Option<&Path>) -> Result<()> {
        self.update(option, path.filter(|path| !is_output_stream(path)))
    }

    /// Adds the file that `option` both reads and writes, if it was given.
    pub fn update(&mut self, option: &str, path: Option<&Path>) -> Result<()> {
        let Some(path) = path else { return Ok(()) };
        let name = format!("{option} {}", path.display());
        let place = writable_place(path).context(name.clone())?;
        self.add(name, place, true)
    }

    fn add(&mut self, name: String, place: PathBuf, is_written: bool) -> Result<()> {
        for other in self.0.iter().filter(|it| is_written || it.is_written) {
            // Hard links give one file two places.
            let is_same = same_file::is_same_file(&place, &other.place).unwrap_or(false);
            ensure!(
                !is_same && place != other.place,
                "{name} and {} are the same file, which would be overwritten; give each a file of its own",
                other.name
            );
            ensure!(
                !place.starts_with(&other.place) && !other.place.starts_with(&place),
                "{name} and {} need one name as both a file and a folder; rename one of them",
                other.name
            );
        }
        self.0.push(Entry {
            name,
            place,
            is_written,
        });
        Ok(())
    }
}

/// Fails unless a file can be written at `path`.
pub fn ensure_writable(path: &Path) -> Result<()> {
    if !is_output_stream(path) {
        writable_place(path)?;
    }
    Ok(())
}

fn readable_place(path: &Path) -> Result<PathBuf> {
    let place = place_of(path)?;
    let found = look_up(path)?.context("there is no such file; check its name and its folder")?;
    ensure_plain(&found)?;
    fs::File::open(path).context("it cannot be read; check its permissions")?;
    Ok(place)
}

/// Missing folders do not count against a path, as they are made when the file is written.
fn writable_place(path: &Path) -> Result<PathBuf> {
    let place = place_of(path)?;
    // A path that leads through a missing folder and out again finds its file only once that is made.
    let file = if path.exists() { path } else { &place };
    if let Some(found) = look_up(file)? {
        ensure_plain(&found)?;
        let opened = fs::OpenOptions::new().write(true).open(file);
        opened.context("it cannot be written; check its permissions, or name another file")?;
        return Ok(place);
    }
    let text = path.to_string_lossy();
    let last_part = text.rsplit(std::path::is_separator).next();
    ensure!(
        !matches!(last_part, Some("" | "." | "..")),
        "it names a folder; add the name of a file"
    );
    if let Some(folder) = place.ancestors().find(|it| it.is_dir()) {
        tempfile::tempfile_in(folder).with_context(|| {
            let folder = folder.display();
            format!("no file can be made in {folder}; name another folder")
        })?;
    }
    Ok(place)
}

fn look_up(path: &Path) -> Result<Option<Metadata>> {
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        found => found
            .map(Some)
            .context("it cannot be reached; check its path"),
    }
}

fn ensure_plain(found: &Metadata) -> Result<()> {
    ensure!(
        !found.is_dir(),
        "it is a folder, not a plain file; name a file in it"
    );
    ensure!(
        found.is_file(),
        "it is a pipe, a socket or a device, not a plain file, and might never answer or end; name a plain file"
    );
    Ok(())
}

/// As `fs::canonicalize`, but the file, its folders and the ends of links need not exist yet.
fn place_of(path: &Path) -> Result<PathBuf> {
    let mut place = PathBuf::new();
    follow(&mut place, &std::path::absolute(path)?, &mut 0)?;
    Ok(place)
}

fn follow(place: &mut PathBuf, path: &Path, links: &mut u32) -> Result<()> {
    for part in path.components() {
        if place.exists() && !place.is_dir() {
            bail!("{} is not a folder; check the path", place.display());
        }
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = place.pop(),
            _ => place.push(part),
        }
        if let Ok(target) = fs::read_link(&place) {
            *links += 1;
            ensure!(
                *links <= MOST_LINKS,
                "its links form a loop; name a plain file"
            );
            place.pop();
            follow(place, &target, links)?;
        }
    }
    Ok(())
}

/// Whether it names something that the shell has opened for this program.
fn is_inherited(path: &Path) -> bool {
    let names = [
        "/dev/stdin",
        "/dev/stdout",
        "/dev/stderr",
        "/dev/fd",
        "/proc/self/fd",
    ];
    names.iter().any(|name| path.starts_with(name))
}

fn is_output_stream(path: &Path) -> bool {
    let is_stream = |found: Metadata| !found.is_file() && !found.is_dir();
    (is_inherited(path) || path == "/dev/null") && fs::metadata(path).is_ok_and(is_stream)
}

/// Unlike a named pipe, this has a writer already.
#[cfg(unix)]
fn is_inherited_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    is_inherited(path) && fs::metadata(path).is_ok_and(|found| found.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_inherited_pipe(_: &Path) -> bool {
    false
}
