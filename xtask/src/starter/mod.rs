//! `cargo xtask new`: a project of the user's own, from the templates in `xtask/starter`.

mod code;
mod files;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use lcdkit_sim::Module;

use crate::firmware::{Board, Firmware};
use crate::{input, panel};
pub use files::Source;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The project's folder, which is made if need be. No file in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The board that its firmware is for
    #[arg(long, default_value = "pico", value_parser = Board::parser())]
    board: &'static Board,
    /// The module: a name, or a size such as 20x4 or 192x64 (see `demo --list`)
    #[arg(long, default_value = "wg12864a", value_parser = panel::parser())]
    panel: Module,
    /// Take lcdkit from this git repository, and not from this checkout
    #[arg(long, value_name = "URL", conflicts_with = "version")]
    git: Option<String>,
    /// Take this published version of lcdkit, such as 0.1
    #[arg(long)]
    version: Option<String>,
    /// The rg320240a1 is strapped for the 6800 bus, not the 8080
    #[arg(long)]
    strapped_6800: bool,
    /// An rg12864a's R, G and B carry the LEDs' current, so a transistor switches each
    #[arg(long)]
    rgb_switched: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let firmware = Firmware {
        strapped_6800: args.strapped_6800,
        rgb_switched: args.rgb_switched,
        ..Firmware::new(args.board, "starter", args.panel)
    };
    let source = match (&args.git, &args.version) {
        (Some(url), _) => Source::git(url)?,
        (_, Some(version)) => Source::version(version)?,
        _ => Source::Checkout,
    };
    create(&args.folder, &firmware.checked()?, &source)?;
    println!(
        "Made {}. In it:\n\n    cargo run       previews the screens\n    cargo test      tests them\n    \
         cargo deploy    flashes the {}\n\nIts README.md has the circuit, and the tool to install for flashing.",
        args.folder.display(),
        args.board.title
    );
    Ok(())
}

/// Writes the project, or if a file is in its way, nothing.
pub fn create(folder: &Path, firmware: &Firmware<'_>, source: &Source) -> Result<()> {
    let absolute = input::in_file(folder, std::path::absolute(folder).map_err(Into::into))?;
    let name = absolute
        .file_name()
        .unwrap_or("product".as_ref())
        .to_string_lossy();
    let files = files::all(&name, firmware, source)?;
    let mut in_the_way = Vec::new();
    for (file, _) in &files {
        let path = folder.join(file);
        // A link counts, even if it leads nowhere.
        let is_there =
            |place: &Path| place.symlink_metadata().is_ok() && (place == path || !place.is_dir());
        let found = path.ancestors().find(|place| is_there(place));
        let found = found.map(|place| place.display().to_string());
        in_the_way.extend(found.filter(|place| !in_the_way.contains(place)));
    }
    ensure!(
        in_the_way.is_empty(),
        "nothing was written, as this is in the way: {}; name a new or an empty folder",
        in_the_way.join(", ")
    );
    for (file, text) in &files {
        let path = folder.join(file);
        input::in_file(&path, write_new(&path, text))?;
    }
    // The lengths of its lines depend on the choices. Without rustfmt it is only less tidy.
    let mut format = Command::new("rustfmt");
    format.args(["--edition", "2024"]).stderr(Stdio::null());
    _ = format.arg(absolute.join("firmware/src/main.rs")).status();
    Ok(())
}

fn write_new(path: &Path, text: &str) -> Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    Ok(fs::File::create_new(path)?.write_all(text.as_bytes())?)
}
