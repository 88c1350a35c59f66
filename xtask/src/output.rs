//! `--out` and `--trace`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use lcdkit_sim::{Module, Recorder, Sim};

use crate::capture::vcd_writer;
use crate::files::{self, Files};
use crate::{input, panel};

#[derive(Debug, Default, clap::Args)]
#[group(id = "output")]
pub struct Args {
    /// Save the last picture as .png, .pbm or .txt, or the whole run as .gif
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Save every bus write from power-on for `replay`, or in a .vcd file every edge
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
}

impl Args {
    pub fn add_to(&self, files: &mut Files) -> Result<()> {
        files.write("--out", self.out.as_deref())?;
        files.write("--trace", self.trace.as_deref())
    }
}

/// Watches a run, and saves what was asked for at its end.
pub struct Output<'a> {
    args: &'a Args,
    sim: Sim,
    recorder: Option<Recorder>,
}

impl<'a> Output<'a> {
    /// Refuses a bad name now, before a run is spent on it.
    pub fn new(args: &'a Args, sim: &Sim) -> Result<Self> {
        let mut recorder = None;
        if let Some(out) = &args.out {
            ensure_picture_name(out, &sim.module())?;
            recorder = (ending(out) == "gif").then(|| Recorder::new(sim));
        }
        match &args.trace {
            Some(trace) if is_vcd(trace) => sim.start_edges(),
            Some(_) => sim.start_trace(),
            None => {}
        }
        Ok(Self {
            args,
            sim: sim.clone(),
            recorder,
        })
    }

    /// Whether [`Self::capture`] does anything.
    pub fn is_recording(&self) -> bool {
        self.recorder.is_some()
    }

    pub fn capture(&mut self) {
        if let Some(recorder) = &mut self.recorder {
            recorder.capture();
        }
    }

    /// Saves the files, and then fails if the data sheet was violated.
    pub fn finish(mut self) -> Result<()> {
        for row in self.sim.rows() {
            println!("|{row}|");
        }
        if let Some(out) = &self.args.out {
            match &mut self.recorder {
                Some(recorder) => recorder.save(out)?,
                None => self.sim.save(out)?,
            }
            println!("saved {}", out.display());
        }
        if let Some(trace) = &self.args.trace {
            let bytes = match is_vcd(trace) {
                true => vcd_writer::encode(&self.sim)?,
                false => self.sim.trace().into_bytes(),
            };
            input::in_file(trace, write(trace, &bytes))?;
            println!("saved {}", trace.display());
        }
        panel::ensure_clean(&self.sim)
    }
}

fn ending(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default();
    ending.to_string_lossy().to_lowercase()
}

fn is_vcd(path: &Path) -> bool {
    ending(path) == "vcd"
}

/// Fails unless the end of the name chooses a format in which `module`'s glass can be saved.
pub fn ensure_picture_name(path: &Path, module: &Module) -> Result<()> {
    let name = path.display();
    match ending(path).as_str() {
        "png" | "gif" | "pbm" => Ok(()),
        "txt" if module.cells().is_some() => Ok(()),
        "txt" => bail!("{name}: a graphic panel has no text; use .png, .gif or .pbm"),
        _ => bail!("{name}: the name must end in .png, .gif, .pbm or .txt"),
    }
}

/// Writes a file, making its folder if need be.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    files::ensure_writable(path)?;
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    Ok(fs::write(path, bytes)?)
}
