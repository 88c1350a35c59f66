//! `cargo xtask show`: puts pictures through the driver in turn, and prints what each cost.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use lcdkit_sim::{Module, Sim, advance, now_ns};

use crate::driver::{Content, Driver};
use crate::files::Files;
use crate::output::{self, Output};
use crate::{input, panel};

/// How long each picture stands in a GIF.
const PAUSE: Duration = Duration::from_millis(500);

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Pictures (.pbm, .png, .bmp) of the panel's size, or text files for a character panel
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The module to simulate: a name, or a size such as 20x4 (see `demo --list`)
    #[arg(long, value_parser = panel::parser(), ignore_case = true)]
    panel: Module,
    #[command(flatten)]
    output: output::Args,
}

pub fn run(args: &Args) -> Result<()> {
    let mut files = Files::default();
    files.read(&args.files)?;
    args.output.add_to(&mut files)?;
    let contents = args
        .files
        .iter()
        .map(|file| read(file, &args.panel))
        .collect::<Result<Vec<_>>>()?;
    let sim = Sim::new(args.panel);
    let mut output = Output::new(&args.output, &sim)?;
    let mut driver = Driver::new(&sim)?;
    flush_and_report("start-up", &mut driver, &sim)?;
    for (file, content) in args.files.iter().zip(&contents) {
        advance(PAUSE);
        driver.draw(content);
        sim.mark_flush();
        flush_and_report(&file.display().to_string(), &mut driver, &sim)?;
        output.capture();
    }
    output.finish()
}

fn flush_and_report(name: &str, driver: &mut Driver, sim: &Sim) -> Result<()> {
    let began = now_ns();
    driver.flush()?;
    let counts = sim.take_counts();
    let micros = (now_ns() - began) / 1000;
    println!(
        "{name}: {} writes ({} command, {} data), {micros} µs simulated",
        counts.writes, counts.commands, counts.data
    );
    Ok(())
}

fn read(file: &Path, module: &Module) -> Result<Content> {
    let Some((columns, rows)) = module.cells() else {
        return input::read_picture(file, module.size()).map(Content::Dots);
    };
    let text = input::read_text(file)?;
    let mut lines: Vec<&str> = text.trim_end().lines().collect();
    // A blank line is a blank row only where there is a row for it.
    if lines.len() > rows {
        lines.retain(|line| !line.trim().is_empty());
    }
    if lines.len() > rows
        || lines
            .iter()
            .any(|line| line.trim_end().chars().count() > columns)
    {
        eprintln!(
            "note: {}: the text is clipped to {columns}x{rows}",
            file.display()
        );
    }
    Ok(Content::Rows(
        lines
            .iter()
            .take(rows)
            .map(|line| line.to_string())
            .collect(),
    ))
}
