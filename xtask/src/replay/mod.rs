//! `cargo xtask replay`: feeds a logic analyser's capture, or a bus trace, to a simulated panel.

mod beginning;
mod channels;
mod decode;
mod expect;
mod follower;
mod hints;
mod listing;
mod names;
mod player;
mod session;
mod trace;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use lcdkit_sim::{Module, Sim};

use crate::capture::Format;
use crate::files::Files;
use crate::{input, output, panel};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A capture (sigrok's .sr, .vcd, or .csv from PulseView or Saleae Logic), or a bus trace
    ///
    /// A trace has a header line, and then a tab-separated line for each write. Its columns are
    /// `cs1 cs2 rs byte` (128x64), `cs_n a0 byte` (320x240), or `rs byte delay_before_us` or
    /// `rs nibble delay_before_us` (characters).
    file: PathBuf,
    /// The module to simulate: a name, or a size such as 20x4 (see `demo --list`)
    #[arg(long, value_parser = panel::parser(), ignore_case = true)]
    panel: Module,
    /// Save the last picture as .png, .gif, .pbm or .txt
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Fail unless the panel ends on this picture (.pbm, .png, .bmp), text (.txt) or codes (.tsv)
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,
    #[command(flatten)]
    capture: session::Args,
}

pub fn run(args: &Args) -> Result<()> {
    let mut files = Files::default();
    files.read([&args.file])?;
    files.read(&args.expect)?;
    files.write("--out", args.out.as_deref())?;
    if let Some(out) = &args.out {
        output::ensure_picture_name(out, &args.panel)?;
    }
    let (sim, clean) = match Format::of(&args.file) {
        Some(format) => input::in_file(
            &args.file,
            session::replay(&args.file, format, args.panel, &args.capture),
        )?,
        None => replay_trace(args)?,
    };
    let saved = args.out.iter().try_for_each(|out| -> Result<()> {
        sim.save(out)?;
        println!("saved {}", out.display());
        Ok(())
    });
    let expected = args.expect.iter().try_for_each(|expected| -> Result<()> {
        expect::check(&sim, expected)?;
        println!("matches {}", expected.display());
        Ok(())
    });
    saved.and(input::in_file(&args.file, clean)).and(expected)
}

/// The panel at the trace's end, and whether it has kept to the data sheet.
fn replay_trace(args: &Args) -> Result<(Sim, Result<()>)> {
    let text = input::read_text(&args.file)?;
    let trace = input::in_file(&args.file, trace::parse(&text, &args.panel))?;
    ensure!(
        args.capture == session::Args::default(),
        "{} is a bus trace, which takes only --panel, --out and --expect",
        args.file.display()
    );
    // u8g2 never sets the RA8835's cursor direction.
    let sim = Sim::new(args.panel.with_cursor_right_at_reset());
    let first_bad_line = player::play(&sim, &trace).unwrap_or(0);
    let writes = trace.writes.len();
    let name = panel::name(&args.panel);
    println!("{writes} writes replayed on {name}");
    print_rows(&sim);
    let clean = panel::ensure_clean(&sim);
    let clean = clean.map_err(|error| error.context(format!("from line {first_bad_line}")));
    Ok((sim, clean))
}

fn print_rows(sim: &Sim) {
    for row in sim.rows() {
        println!("|{row}|");
    }
}
