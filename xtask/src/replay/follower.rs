//! Plays a capture's changes on the model, and keeps count.

use std::time::Duration;

use anyhow::Result;
use lcdkit_sim::{Levels, Module, Playback, Start, advance_to};

use super::beginning::{Change, Strobes};
use super::listing::Listing;
use crate::findings::Findings;

/// No program makes a strobe this long, but the floating pins of an MCU in reset do.
const STRAY_NS: u64 = 10_000_000;

#[derive(Debug, Default)]
pub struct Tally {
    pub strobes: u64,
    /// Those so long that what happened within them is not held against the capture.
    pub strays: u64,
    pub shortest_strobe_ns: Option<u64>,
    pub writes: u64,
    pub reads: u64,
    /// The status reads at the end that all had DB7 high.
    pub busy_reads: u64,
    /// Of DB0 to DB7 and, in bit 8, RS: those that have been low and high at the end of a strobe.
    pub were_low: u16,
    pub were_high: u16,
}

pub struct Follower {
    pub playback: Playback,
    pub findings: Findings,
    pub tally: Tally,
    pub levels: Levels,
    listing: Option<Listing>,
    strobes: Strobes,
    /// When the strobe began, if one is under way and the capture has its beginning.
    strobe_began: Option<u64>,
}

impl Follower {
    pub fn new(
        module: Module,
        start: Start,
        sample: Duration,
        first: Change,
        listing: Option<Listing>,
    ) -> Self {
        advance_to(first.ns);
        Self {
            playback: Playback::new(module, start, sample, first.levels),
            findings: Findings::default(),
            tally: Tally::default(),
            levels: first.levels,
            listing,
            strobes: Strobes::of(&module),
            strobe_began: None,
        }
    }

    pub fn play(&mut self, Change { ns, levels }: Change) -> Result<()> {
        advance_to(ns);
        let is_stray = self.strobe_began.is_some_and(|began| ns - began > STRAY_NS);
        self.count_strobe(ns, levels, is_stray);
        for transfer in self.playback.play(levels) {
            let tally = &mut self.tally;
            *if transfer.is_read {
                &mut tally.reads
            } else {
                &mut tally.writes
            } += 1;
            let is_busy = transfer.is_read && !transfer.rs && transfer.byte >= 0x80;
            tally.busy_reads = if is_busy { tally.busy_reads + 1 } else { 0 };
            if let Some(listing) = &mut self.listing {
                listing.add(ns, transfer, self.playback.sim())?;
            }
        }
        for violation in self.playback.sim().take_violations() {
            if is_stray {
                continue;
            }
            if let Some(listing) = &mut self.listing {
                listing.add_violation(&violation)?;
            }
            self.findings.add(violation);
        }
        Ok(())
    }

    fn count_strobe(&mut self, ns: u64, levels: Levels, is_stray: bool) {
        let before = std::mem::replace(&mut self.levels, levels);
        let tally = &mut self.tally;
        match (
            self.strobes.are_active(before),
            self.strobes.are_active(levels),
        ) {
            (false, true) => self.strobe_began = Some(ns),
            (true, false) if let Some(began) = self.strobe_began.take() => {
                let lines =
                    u16::from(before.is_high(lcdkit_sim::Line::Rs)) << 8 | u16::from(before.data());
                tally.were_low |= !lines;
                tally.were_high |= lines;
                tally.strobes += 1;
                tally.strays += u64::from(is_stray);
                tally.shortest_strobe_ns =
                    Some(tally.shortest_strobe_ns.unwrap_or(u64::MAX).min(ns - began));
            }
            _ => {}
        }
    }

    /// Lets the time run to the capture's end.
    pub fn finish(&mut self, end_ns: u64) -> Result<()> {
        advance_to(end_ns);
        self.listing.take().map_or(Ok(()), Listing::finish)
    }
}
