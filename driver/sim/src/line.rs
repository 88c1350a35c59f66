//! The lines of a module's connector.

use crate::{Controller, Module};

/// A line between host and module.
///
/// An RA8835 has one pin for /WR and R/W and one for /RD and E, so there either name will do.
/// A line that the module lacks leads nowhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// RS, D/I or A0.
    Rs,
    /// R/W: high reads.
    Rw,
    /// The enable strobe.
    E,
    /// The enable strobe of the lower half of a 40 x 4 module.
    E2,
    /// /WR of the 8080 bus.
    Wr,
    /// /RD of the 8080 bus.
    Rd,
    /// A chip select, from 0: `Select(0)` is CS1 or /CS.
    Select(u8),
    /// /RES.
    Reset,
    /// DB0 to DB7. A 4-bit bus uses 4 to 7.
    Data(u8),
}

/// What the host does to a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Drive {
    /// Drives it low.
    Low,
    /// Drives it high.
    High,
    /// Holds it high weakly, so that the panel may pull it low.
    PullUp,
    /// Lets go of it: the pin is an input.
    Float,
}

impl From<bool> for Drive {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

/// A set of lines, one bit each.
pub(crate) type Lines = u32;

pub(crate) const DATA: Lines = 0xFF;
pub(crate) const FIRST_SELECT: u32 = 8;
pub(crate) const RS: Lines = 1 << 12;
pub(crate) const RW: Lines = 1 << 13;
pub(crate) const E: Lines = 1 << 14;
pub(crate) const E2: Lines = 1 << 15;
pub(crate) const RESET: Lines = 1 << 16;

impl Line {
    pub(crate) fn on(self, module: &Module) -> Lines {
        let controller = module.controller();
        match self {
            Self::Rs => RS,
            Self::Rw => RW,
            Self::E => E,
            Self::E2 if controller == Controller::St7066u && module.chips() > 1 => E2,
            Self::Wr if controller == Controller::Ra8835 => RW,
            Self::Rd if controller == Controller::Ra8835 => E,
            Self::Select(n) if usize::from(n) < module.select_lines() => 1 << FIRST_SELECT << n,
            Self::Reset if controller != Controller::St7066u => RESET,
            Self::Data(n) if n < 8 => 1 << n,
            _ => 0,
        }
    }
}

/// The host's side of every line.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Host {
    /// Lines joined to a pin. The others are tied, or open if they are data lines.
    pub taken: Lines,
    pub driven: Lines,
    /// Driven or pulled high.
    pub high: Lines,
}

impl Host {
    #[inline]
    pub fn with(mut self, lines: Lines, drive: Drive) -> Self {
        self.taken |= lines;
        self.driven &= !lines;
        self.high &= !lines;
        if matches!(drive, Drive::Low | Drive::High) {
            self.driven |= lines;
        }
        if matches!(drive, Drive::High | Drive::PullUp) {
            self.high |= lines;
        }
        self
    }

    /// Lines to which the host gives a level.
    pub fn defined(self) -> Lines {
        self.driven | self.high
    }
}
