//! Turns a controller's times into ticks of the state machine.

use lcdkit::bus::Timing;

use crate::program::PHASE;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pace {
    /// The CPU cycles in [`PHASE`] ticks.
    pub(crate) phase_cycles: u32,
    /// In 65,536ths, rounded up.
    ticks_per_ns: u32,
    /// A tick may come up to a cycle early. This is that cycle, and what rounds up.
    slack: u32,
    /// From the end of one strobe to the next.
    pub(crate) least_gap_ns: u32,
}

impl Pace {
    pub(crate) fn new(timing: &Timing, cpu_hz: u32) -> Self {
        let mhz = cpu_hz.div_ceil(1_000_000);
        let phase_ns = timing.pulse_ns().max(timing.setup_ns());
        let phase_cycles = (phase_ns * mhz).div_ceil(1000).max(PHASE);
        let ticks_per_cycle = (PHASE << 16).div_ceil(phase_cycles);
        Self {
            phase_cycles,
            ticks_per_ns: (ticks_per_cycle * mhz).div_ceil(1000),
            slack: ticks_per_cycle + 0xFFFF,
            least_gap_ns: timing.rest_ns() + timing.setup_ns(),
        }
    }

    /// The pause that makes a gap of `ns`, or the least that there must be, with `other_ticks`.
    // Saves a call for each write.
    #[inline(always)]
    pub(crate) fn pause(&self, ns: u32, other_ticks: u32) -> u32 {
        let ticks = (ns.max(self.least_gap_ns) * self.ticks_per_ns + self.slack) >> 16;
        ticks.saturating_sub(other_ticks)
    }
}
