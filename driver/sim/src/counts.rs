//! Running totals of what happened on the bus.

/// Totals since the simulation began or [`Sim::take_counts`](crate::Sim::take_counts) was called.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Write strobes. A byte on a 4-bit bus is two; one strobe to several chips is one.
    pub writes: u64,
    /// Write strobes to the instruction register.
    pub commands: u64,
    /// Write strobes of data, or of RA8835 parameters.
    pub data: u64,
    /// Read strobes, of status or data. Only these make the panel drive the bus.
    pub reads: u64,
    /// Changes of level on any line.
    pub edges: u64,
    /// Fallible calls on bus pins, and bytes on I²C: what [`Fault::FailAccess`](crate::Fault::FailAccess) counts.
    pub accesses: u64,
    /// I²C transactions begun.
    pub transactions: u64,
    /// Events that blank the glass, for each chip: display off, clear, SYSTEM SET, sleep and reset.
    pub blanks: u64,
    /// RA8835 RAM accesses while a visible line was being fetched. Each makes snow.
    pub during_scan: u64,
    /// RA8835 RAM accesses, with the display on, not wholly in the clean part of the line pause.
    pub outside_clean_window: u64,
}
