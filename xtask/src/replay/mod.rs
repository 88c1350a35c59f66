//! `cargo xtask replay`: feeds a recorded bus trace to a simulated panel.

mod expect;
mod player;
mod trace;

use std::path::PathBuf;

use anyhow::Result;
use lcdkit_sim::{Module, Sim};

use crate::{input, panel};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A header line, then one tab-separated line for each write
    ///
    /// The columns are `cs1 cs2 rs byte` (128x64), `cs_n a0 byte` (320x240), or
    /// `rs byte delay_before_us` or `rs nibble delay_before_us` (characters).
    trace: PathBuf,
    /// The module to simulate: a name, or a size such as 20x4 (see `demo --list`)
    #[arg(long, value_parser = panel::parser(), ignore_case = true)]
    panel: Module,
    /// Save the last picture as .png, .gif, .pbm or .txt
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Fail unless the panel ends on this picture (.pbm, .png, .bmp), text (.txt) or codes (.tsv)
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let text = input::read_text(&args.trace)?;
    let trace = input::in_file(&args.trace, trace::parse(&text, &args.panel))?;
    // u8g2 never sets the RA8835's cursor direction.
    let sim = Sim::new(args.panel.with_cursor_right_at_reset());
    let first_bad_line = player::play(&sim, &trace);

    println!(
        "{} writes replayed on {}",
        trace.writes.len(),
        panel::name(&args.panel)
    );
    for row in sim.rows() {
        println!("|{row}|");
    }
    if let Some(out) = &args.out {
        sim.save(out)?;
        println!("saved {}", out.display());
    }
    if let Some(line) = first_bad_line {
        let clean = panel::ensure_clean(&sim);
        input::in_file(
            &args.trace,
            clean.map_err(|error| error.context(format!("from line {line}"))),
        )?;
    }
    if let Some(expected) = &args.expect {
        expect::check(&sim, expected)?;
        println!("matches {}", expected.display());
    }
    Ok(())
}
