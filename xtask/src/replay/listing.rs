//! `--list`: a line for each instruction, and for each run of data.

use std::io::{BufWriter, ErrorKind, Stdout, Write, stdout};

use anyhow::Result;
use lcdkit_sim::{Module, Sim, Transfer, Violation};

use super::decode::Decoder;

const MOST_BYTES_A_LINE: usize = 16;
/// After such a pause, a byte has its own time.
const PAUSE_NS: u64 = 10_000_000;

/// Transfers of one kind that have not been printed yet.
struct Run {
    first: Transfer,
    began_ns: u64,
    latest_ns: u64,
    /// Of status reads, only the last.
    bytes: Vec<u8>,
    count: u64,
}

pub struct Listing {
    out: BufWriter<Stdout>,
    decoder: Decoder,
    has_chips: bool,
    run: Option<Run>,
}

impl Listing {
    pub fn new(module: &Module, has_four_lines: bool) -> Self {
        Self {
            out: BufWriter::new(stdout()),
            decoder: Decoder::new(module.controller(), has_four_lines),
            has_chips: module.chips() > 1,
            run: None,
        }
    }

    /// `sim` has just taken the transfer.
    pub fn add(&mut self, ns: u64, transfer: Transfer, sim: &Sim) -> Result<()> {
        let kind = |it: &Transfer| (it.chips, it.rs, it.is_read);
        let goes_on = |run: &Run| {
            kind(&run.first) == kind(&transfer)
                && run.bytes.len() < MOST_BYTES_A_LINE
                && ns - run.latest_ns < PAUSE_NS
        };
        if !self.run.as_ref().is_some_and(goes_on) {
            self.flush()?;
        }
        if self.decoder.is_instruction(transfer) {
            let text = self.decoder.instruction(transfer, sim);
            return self.print(ns, transfer.chips, &text);
        }
        let run = self.run.get_or_insert(Run {
            first: transfer,
            began_ns: ns,
            latest_ns: ns,
            bytes: Vec::new(),
            count: 0,
        });
        if transfer.is_read && !transfer.rs {
            run.bytes.clear();
        }
        run.bytes.push(transfer.byte);
        run.latest_ns = ns;
        run.count += 1;
        Ok(())
    }

    pub fn add_violation(&mut self, violation: &Violation) -> Result<()> {
        self.flush()?;
        self.print(violation.at_ns, 0, &format!("!!  {violation}"))
    }

    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        end_if_unread(self.out.flush())
    }

    fn flush(&mut self) -> Result<()> {
        let Some(run) = self.run.take() else {
            return Ok(());
        };
        let text = match (run.first.is_read, run.first.rs, &run.bytes[..]) {
            (true, false, &[last]) => self.decoder.status(last, run.count),
            (is_read, _, bytes) => self.decoder.data(is_read, bytes),
        };
        self.print(run.began_ns, run.first.chips, &text)
    }

    fn print(&mut self, ns: u64, chips: u8, text: &str) -> Result<()> {
        let mut column = String::new();
        if self.has_chips {
            let numbers = (1..=4).filter(|number| chips >> (number - 1) & 1 != 0);
            let numbers: Vec<_> = numbers.map(|number: u8| number.to_string()).collect();
            let label = if chips == 0 { "    " } else { "chip" };
            column = format!("{label} {:5}", numbers.join("+"));
        }
        let ms = ns / 1_000_000;
        let us = ns / 1000 % 1000;
        end_if_unread(writeln!(self.out, "{ms:>7}.{us:03} ms  {column}{text}"))
    }
}

/// A long list is often read through `head`.
fn end_if_unread(written: std::io::Result<()>) -> Result<()> {
    match written {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(141),
        written => Ok(written?),
    }
}
