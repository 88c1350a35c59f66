//! The lines as a logic analyser sees them: recording that, and following a real one's capture.

use super::{Board, Strobe};
use crate::chip::LONG_AGO;
use crate::line::{Host, Lines, RESET};
use crate::time::now;
use crate::{Levels, Transfer, now_ns};

impl Board {
    #[inline]
    pub fn record_levels(&mut self) {
        if self.edges.is_some() {
            self.record(now_ns());
        }
    }

    /// Records what the panel has put on the data lines since the last change, if it is being read.
    #[inline]
    pub(super) fn record_answer(&mut self) {
        if self.edges.is_some()
            && let Some(since) = self.answering_since()
        {
            self.record(since);
        }
    }

    fn answering_since(&self) -> Option<u64> {
        let reading = self.strobes.iter().find(|it| it.open && it.outputs != 0)?;
        let since = reading.start + self.timing.read_delay;
        (since <= now()).then_some(since as u64)
    }

    fn record(&mut self, at: u64) {
        let mut levels = self.levels;
        if self.answering_since().is_some() {
            let output = self.output();
            levels = levels & !Lines::from(output.driven) | Lines::from(output.levels);
        }
        let Some(edges) = &mut self.edges else { return };
        match edges.last() {
            Some(&(_, last)) if last.0 == levels => {}
            last => edges.push((at.max(last.map_or(0, |edge| edge.0)), Levels(levels))),
        }
    }

    /// Begins a capture at `levels`. A strobe that is then under way is not seen.
    pub fn begin_capture(&mut self, levels: Levels) {
        self.captured = Some(Vec::new());
        self.preset(self.as_host(levels));
        if self.levels & RESET == 0 {
            self.reset_moved(now());
            self.reset_fell = LONG_AGO;
        }
    }

    pub fn as_host(&self, levels: Levels) -> Host {
        let taken = self.connected;
        Host {
            taken,
            driven: taken,
            high: levels.0 & taken,
        }
    }

    /// In a capture, the real chip's answer is on the data lines as a read ends.
    pub(super) fn hear_answer(&mut self, strobe: Strobe) {
        if self.captured.is_some() {
            let lines = self.levels as u8;
            let mut completed = None;
            (self.chips).each(strobe.chips, |chip| completed = chip.hear(strobe.rs, lines));
            self.note_transfer(strobe.chips, strobe.rs, true, completed);
        }
    }

    #[inline]
    pub(super) fn note_transfer(&mut self, chips: u8, rs: bool, is_read: bool, byte: Option<u8>) {
        if let (Some(transfers), Some(byte)) = (&mut self.captured, byte) {
            transfers.push(Transfer {
                chips,
                rs,
                is_read,
                byte,
            });
        }
    }
}
