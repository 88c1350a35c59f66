//! The panel's side of the data lines.

use super::Board;
use crate::Rule;
use crate::time::{Ns, now};

/// What the panel puts on DB0 to DB7.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PanelOutput {
    /// The lines that it drives, DB0 in bit 0.
    pub driven: u8,
    /// Their levels. Until the chip's access time has passed they are all wrong.
    pub levels: u8,
}

impl Board {
    pub(super) fn begin_read(&mut self, index: usize, now: Ns) {
        let strobe = self.strobes[index];
        let other = self.strobes[1 - index];
        let mut outputs = 0;
        self.visit(strobe.chips, strobe.rs, now, |chip, access, _| {
            chip.begin_read(access);
            outputs |= chip.data_lines();
        });
        self.strobes[index].outputs = outputs;
        self.counts.reads += 1;
        if strobe.chips.count_ones() > 1 || other.open && other.outputs != 0 {
            self.log
                .report(Rule::Contention, "two chips are selected for one read");
        }
        self.check_host_outputs(self.host.driven as u8, now);
    }

    /// Checks that the host may drive `lines` now.
    pub(super) fn check_host_outputs(&mut self, lines: u8, now: Ns) {
        if self.captured.is_some() {
            return;
        }
        for strobe in &self.strobes {
            let shared = strobe.outputs & lines;
            if shared != 0 && strobe.open {
                let detail = format_args!("host and panel both drive data lines {shared:#010b}");
                self.log.report(Rule::Contention, detail);
            } else if shared != 0 {
                let what = "end of a read to host output";
                let waited = now - strobe.last_end;
                self.log
                    .at_least(Rule::Contention, what, self.timing.release, waited);
            }
        }
    }

    pub fn output(&mut self) -> PanelOutput {
        let now = now();
        let stuck = self.faults.busy_stuck;
        let mut driven = 0;
        let mut levels = 0xFF;
        for strobe in self
            .strobes
            .iter()
            .filter(|strobe| strobe.open && strobe.read)
        {
            let wrong = if now - strobe.start < self.timing.read_delay {
                0xFF
            } else {
                0
            };
            driven |= strobe.outputs;
            self.chips.each(strobe.chips, |chip| {
                levels &= chip.output(strobe.rs, now, stuck) ^ wrong;
            });
        }
        let levels = self.faults.miswire(levels.into()) as u8 & driven;
        PanelOutput { driven, levels }
    }

    /// The data lines as the host sees them. Lines that nothing drives read high.
    pub fn data_levels(&mut self) -> u8 {
        let output = self.output();
        let host = (self.host.high | !self.host.driven) as u8;
        self.faults.stick(output.levels | host & !output.driven)
    }

    /// Checks that this is a time to sample the data lines `lines`.
    pub fn check_sample(&mut self, lines: u8) {
        let inputs = lines & !self.host.driven as u8;
        if inputs == 0 || self.faults.unplugged {
            return;
        }
        let mut strobes = self.strobes.iter();
        if let Some(strobe) = strobes.find(|strobe| strobe.open && strobe.outputs & inputs != 0) {
            let what = "start of a read to sampling";
            let waited = now() - strobe.start;
            self.log
                .at_least(Rule::EarlySample, what, self.timing.read_delay, waited);
        } else {
            let detail = format_args!(
                "data lines {inputs:#010b} were sampled outside a read strobe that drives them"
            );
            self.log.report(Rule::LateSample, detail);
        }
    }
}
