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

/// The levels of all lines at one moment.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Levels(pub(crate) Lines);

impl Levels {
    /// Every line low.
    pub const LOW: Self = Self(0);

    /// The same, but with `line` high or low.
    #[must_use]
    pub fn with(self, line: Line, high: bool) -> Self {
        Self(self.0 & !line.bit() | if high { line.bit() } else { 0 })
    }

    /// Whether `line` is high.
    pub fn is_high(self, line: Line) -> bool {
        self.0 & line.bit() != 0
    }

    /// DB0 to DB7, with DB0 in bit 0.
    pub fn data(self) -> u8 {
        self.0 as u8
    }
}

impl Line {
    fn bit(self) -> Lines {
        match self {
            Self::Rs => RS,
            Self::Rw | Self::Wr => RW,
            Self::E | Self::Rd => E,
            Self::E2 => E2,
            Self::Select(n @ ..4) => 1 << FIRST_SELECT << n,
            Self::Reset => RESET,
            Self::Data(n @ ..8) => 1 << n,
            Self::Select(_) | Self::Data(_) => 0,
        }
    }

    pub(crate) fn on(self, module: &Module) -> Lines {
        let controller = module.controller();
        let exists = match self {
            Self::Rs | Self::Rw | Self::E | Self::Data(_) => true,
            Self::E2 => controller == Controller::St7066u && module.chips() > 1,
            Self::Wr | Self::Rd => controller == Controller::Ra8835,
            Self::Select(n) => usize::from(n) < module.select_lines(),
            Self::Reset => controller != Controller::St7066u,
        };
        if exists { self.bit() } else { 0 }
    }
}

impl Module {
    /// The lines of its connector: the control lines, and then DB0 to DB7.
    pub fn lines(&self) -> Vec<Line> {
        let strobes = match self.is_8080() {
            true => [Line::Wr, Line::Rd],
            false => [Line::Rw, Line::E],
        };
        let mut lines = [&[Line::Rs][..], &strobes, &[Line::E2]].concat();
        lines.extend((0..4).map(Line::Select).chain([Line::Reset]));
        lines.extend((0..8).map(Line::Data));
        lines.retain(|line| line.on(self) != 0);
        lines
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
