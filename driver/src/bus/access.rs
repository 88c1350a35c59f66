//! What a driver and a bus tell each other.

use crate::clock::Deadline;

/// The shortest times of one strobe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(crate) setup_ns: u16,
    pub(crate) pulse_ns: u16,
    pub(crate) rest_ns: u16,
    pub(crate) busy_ns: u32,
}

impl Timing {
    /// From the address and data lines being steady until the strobe begins.
    pub const fn setup_ns(&self) -> u32 {
        self.setup_ns as u32
    }

    /// The length of the strobe. A read samples at its end.
    pub const fn pulse_ns(&self) -> u32 {
        self.pulse_ns as u32
    }

    /// From the end of the strobe until the next set-up time may begin. The lines themselves may
    /// change once they have been held for [`Self::pulse_ns`].
    pub const fn rest_ns(&self) -> u32 {
        self.rest_ns as u32
    }

    /// How long the controller works on a byte. Only a [batched](Wiring::with_batching) bus has to wait
    /// for this.
    pub const fn busy_ns(&self) -> u32 {
        self.busy_ns
    }

    pub(crate) const fn cycle_ns(&self) -> u32 {
        self.setup_ns() + self.pulse_ns() + self.rest_ns()
    }

    /// These times with `margin_ns` more in each phase of the strobe.
    pub(crate) const fn with_margin(self, margin_ns: u16) -> Self {
        Self {
            setup_ns: self.setup_ns.saturating_add(margin_ns),
            pulse_ns: self.pulse_ns.saturating_add(margin_ns),
            rest_ns: self.rest_ns.saturating_add(margin_ns),
            busy_ns: self.busy_ns,
        }
    }
}

/// The levels of the address lines during a transfer, and its timing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Access<'a> {
    pub(crate) timing: &'a Timing,
    pub(crate) rs: bool,
    pub(crate) selects: u8,
    pub(crate) second_enable: bool,
    pub(crate) high_half_only: bool,
    pub(crate) gap_ns: u32,
    /// The bus must not strobe before this, which is at most `LEAD_NS` away.
    pub(crate) deadline: Option<Deadline>,
}

impl<'a> Access<'a> {
    pub(crate) const fn new(timing: &'a Timing, rs: bool) -> Self {
        Self {
            timing,
            rs,
            selects: 0,
            second_enable: false,
            high_half_only: false,
            gap_ns: 0,
            deadline: None,
        }
    }

    /// The times to keep.
    pub const fn timing(&self) -> &'a Timing {
        self.timing
    }

    /// The level of RS, which is also called D/I and A0.
    pub const fn rs(&self) -> bool {
        self.rs
    }

    /// The levels of the chip selects, the first in bit 0.
    pub const fn selects(&self) -> u8 {
        self.selects
    }

    /// Whether to strobe E2 of a 40x4 module in place of E.
    pub const fn second_enable(&self) -> bool {
        self.second_enable
    }

    /// Whether a bus of four lines leaves out the second strobe of each byte.
    pub const fn high_half_only(&self) -> bool {
        self.high_half_only
    }

    /// The least time from the end of the last strobe until this transfer's first, below 200 µs.
    /// It is 0 unless the bus [queues](super::Bus::QUEUES).
    pub const fn gap_ns(&self) -> u32 {
        self.gap_ns
    }
}

/// Which lines a bus has. The drivers check it against their module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Wiring {
    pub(crate) four_lines: bool,
    pub(crate) intel: bool,
    pub(crate) selects: u8,
    pub(crate) second_enable: bool,
    pub(crate) batched: bool,
}

impl Wiring {
    /// Eight data lines, RS and one E strobe.
    pub const fn new() -> Self {
        Self {
            four_lines: false,
            intel: false,
            selects: 0,
            second_enable: false,
            batched: false,
        }
    }

    /// Only DB4 to DB7 are connected.
    #[must_use]
    pub const fn with_four_lines(self) -> Self {
        Self {
            four_lines: true,
            ..self
        }
    }

    /// The strobes are the 8080's /WR and /RD.
    #[must_use]
    pub const fn with_8080_strobes(self) -> Self {
        Self {
            intel: true,
            ..self
        }
    }

    /// There are `lines` chip selects.
    #[must_use]
    pub const fn with_selects(self, lines: u8) -> Self {
        Self {
            selects: lines,
            ..self
        }
    }

    /// There is an E2.
    #[must_use]
    pub const fn with_second_enable(self) -> Self {
        Self {
            second_enable: true,
            ..self
        }
    }

    /// The bus leaves [`Timing::busy_ns`] between the bytes of one write without blocking, so the
    /// driver may hand it whole runs.
    #[must_use]
    pub const fn with_batching(self) -> Self {
        Self {
            batched: true,
            ..self
        }
    }
}
