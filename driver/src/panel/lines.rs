//! The result of a test of the data lines.

use core::fmt;

/// What [`Panel::test_lines`](super::Panel::test_lines) found. Lines are numbered as DB0 to DB7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LineTest {
    /// The panel's RAM holds what is written, and commands arrive as sent.
    Passed,
    /// The wiring is write-only, so nothing was tested.
    NotReadable,
    /// This line always reads high.
    StuckHigh(u8),
    /// This line always reads low.
    StuckLow(u8),
    /// These two lines are swapped.
    Crossed(u8, u8),
    /// The answers fit no single fault of the data lines. Check the supply and the control lines.
    /// An RA8835 with DB3, DB4, DB5 or DB7 stuck high takes no read command, and gives this too.
    NoAnswer,
}

impl fmt::Display for LineTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Passed => f.write_str("RAM OK"),
            Self::NotReadable => f.write_str("write-only"),
            Self::StuckHigh(line) => write!(f, "DB{line} stuck high"),
            Self::StuckLow(line) => write!(f, "DB{line} stuck low"),
            Self::Crossed(first, second) => write!(f, "DB{first} and DB{second} crossed"),
            Self::NoAnswer => f.write_str("no answer"),
        }
    }
}
