//! The edges of a strobe, and the timing rules around them.

use super::{Board, Register};
use crate::chip::LONG_AGO;
use crate::line::{DATA, Lines, RS, RW};
use crate::time::Ns;
use crate::{Controller, Rule};

/// The latest pulse on one strobe line.
#[derive(Debug, Clone, Copy)]
pub(super) struct Strobe {
    pub open: bool,
    pub read: bool,
    pub rs: bool,
    /// The chips that it reaches, one bit each.
    pub chips: u8,
    /// The data lines that they drive.
    pub outputs: u8,
    pub start: Ns,
    /// When the last pulse that reached a chip began and ended.
    pub last_start: Ns,
    pub last_end: Ns,
}

impl Strobe {
    pub const NONE: Self = Self {
        open: false,
        read: false,
        rs: false,
        chips: 0,
        outputs: 0,
        start: LONG_AGO,
        last_start: LONG_AGO,
        last_end: LONG_AGO,
    };
}

impl Board {
    pub(super) fn is_read(&self, index: usize) -> bool {
        if self.is_8080 {
            index == 0
        } else {
            self.levels & RW != 0
        }
    }

    pub(super) fn begin_strobe(&mut self, index: usize, now: Ns) {
        if self.faults.loses_strobe() {
            return;
        }
        let other = self.strobes[1 - index];
        let strobe = Strobe {
            open: true,
            read: self.is_read(index),
            rs: self.levels & RS != 0,
            chips: self.selected(index),
            outputs: 0,
            start: now,
            ..self.strobes[index]
        };
        self.strobes[index] = strobe;
        if strobe.chips == 0 {
            return;
        }
        let mut last_end = strobe.last_end;
        if self.is_8080 {
            last_end = last_end.max(other.last_end);
            if other.open {
                self.log
                    .report(Rule::StrobeOverlap, "/RD and /WR are both low");
            }
        }
        let log = &mut self.log;
        let timing = &self.timing;
        let what = "RS, R/W and selects before the strobe";
        log.at_least(
            Rule::AddressSetup,
            what,
            timing.address_setup,
            now - self.address_changed,
        );
        log.at_least(
            Rule::CycleTime,
            "strobe to strobe",
            timing.cycle,
            now - strobe.last_start,
        );
        log.at_least(
            Rule::StrobeGap,
            "rest between strobes",
            timing.gap,
            now - last_end,
        );
        if strobe.read {
            self.check_floating(self.address_lines);
            self.begin_read(index, now);
        }
    }

    /// Runs before the lines take their new levels.
    pub(super) fn end_strobe(&mut self, index: usize, now: Ns) {
        let strobe = &mut self.strobes[index];
        if !std::mem::take(&mut strobe.open) || strobe.chips == 0 {
            return;
        }
        strobe.last_start = strobe.start;
        strobe.last_end = now;
        let strobe = *strobe;
        self.log.at_least(
            Rule::PulseWidth,
            "strobe width",
            self.timing.pulse,
            now - strobe.start,
        );
        if strobe.read {
            self.hear_answer(strobe);
            self.visit(strobe.chips, strobe.rs, strobe.start, |chip, access, _| {
                chip.end_read(access);
            });
        } else {
            self.latch(index, now);
        }
    }

    fn latch(&mut self, index: usize, now: Ns) {
        let Strobe { chips, start, .. } = self.strobes[index];
        let (what, edge) = if self.timing.data_before_start {
            ("data before E rises", start)
        } else {
            ("data before the end of the strobe", now)
        };
        self.log.at_least(
            Rule::DataSetup,
            what,
            self.timing.data_setup,
            edge - self.data_changed,
        );

        let mut used = 0;
        self.chips
            .each(chips, |chip| used |= Lines::from(chip.data_lines()));
        let floating = self.check_floating(used | self.address_lines) as u8;
        let mut lines = self.levels as u8;
        if floating != 0 && self.module.controller() != Controller::St7066u {
            lines ^= floating & self.random.byte();
        }

        let rs = self.levels & RS != 0;
        // E and E2 pulsed together are one write, counted as the later ends.
        let other = &self.strobes[1 - index];
        if !other.open || other.read {
            self.counts.writes += 1;
            if rs == self.command_level() {
                self.counts.commands += 1;
            } else {
                self.counts.data += 1;
            }
        }
        let mut completed = None;
        let mut places = Vec::new();
        let is_kept = self.flushes.is_kept();
        let mut indices = (0..8).filter(|index| chips >> index & 1 != 0);
        self.visit(chips, rs, start, |chip, access, _| {
            completed = chip.write(access, lines);
            if is_kept {
                places.extend(indices.next().zip(access.stored.take()));
            }
        });
        if is_kept && let Some(byte) = completed {
            let is_command = rs == self.command_level();
            let register = if is_command {
                Register::Command
            } else {
                Register::Data
            };
            self.flushes.note(register, byte, &places);
        }
        self.note_transfer(chips, rs, false, completed);
        if let (Some(trace), Some(byte)) = (&mut self.trace, completed) {
            // Open DB0-DB3 read as ones, but are no part of what the host sent.
            let open = if used == DATA {
                !self.host.taken as u8
            } else {
                0
            };
            trace.record(index, self.levels, byte & !open, now);
        }
    }

    /// Reports and returns those of `lines` that have no level.
    fn check_floating(&mut self, lines: Lines) -> Lines {
        // The ST7066U's pull-ups allow DB0-DB3 to be left open.
        let required = match self.module.controller() {
            Controller::St7066u => 0xF0,
            _ => DATA,
        };
        let floating = lines & (self.host.taken | required) & !self.host.defined();
        if floating & DATA != 0 {
            let detail = format_args!("data lines {:#010b} are not driven", floating & DATA);
            self.log.report(Rule::FloatingLine, detail);
        } else if floating != 0 {
            self.log
                .report(Rule::FloatingLine, "RS, R/W or a select is not driven");
        }
        floating
    }

    pub(super) fn address_moved(&mut self, now: Ns) {
        self.address_changed = now;
        for index in 0..2 {
            let strobe = self.strobes[index];
            if !strobe.open {
                let what = "RS, R/W and selects after the strobe";
                let least = self.timing.address_hold;
                self.log
                    .at_least(Rule::AddressHold, what, least, now - strobe.last_end);
            } else if strobe.chips | self.selected(index) != 0 {
                let late = now - strobe.start;
                let detail = format_args!("RS, R/W or a select changed {late} ns into the strobe");
                self.log.report(Rule::AddressHold, detail);
                self.redirect(index, now);
            }
        }
    }

    /// A chip's outputs follow R/W and its select at any time, not only as a strobe begins.
    fn redirect(&mut self, index: usize, now: Ns) {
        let chips = self.selected(index);
        let read = self.is_read(index);
        let strobe = &mut self.strobes[index];
        if (chips, read) != (strobe.chips, strobe.read) {
            strobe.chips = chips;
            strobe.read = read;
            strobe.outputs = 0;
            strobe.rs = self.levels & RS != 0;
            if read && chips != 0 {
                self.begin_read(index, now);
            }
        }
    }

    pub(super) fn data_moved(&mut self, now: Ns) {
        self.data_changed = now;
        for strobe in self.strobes.iter().filter(|strobe| !strobe.read) {
            let what = "data after the strobe";
            let held = now - strobe.last_end;
            self.log
                .at_least(Rule::DataHold, what, self.timing.data_hold, held);
        }
    }
}
