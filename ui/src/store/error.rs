//! What can go wrong, each with its cure.

use core::fmt;

/// Why a [`Store`](super::Store) could not do its work. `E` is the memory's own error. What was saved
/// before is still there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The memory failed. A save is tried again by itself.
    Memory(E),
    /// No place in the range held what was written to it.
    Worn,
    /// No load has succeeded, and a save could bury settings that were never read.
    NotLoaded,
    /// The range does not begin at a page, or ends beyond the memory.
    BadRange,
    /// The range cannot hold the settings twice, in pages of their own.
    RangeTooSmall {
        /// The least that would do, in bytes.
        needed: u32,
    },
    /// A value takes more than its [`MOST_BYTES`](super::Saved::MOST_BYTES) says.
    TooLarge,
    /// Two settings, or two values of a choice, would be stored under one name. The compiler refuses
    /// that, unless [`Saved`](super::Saved) or `Choice` is implemented by hand.
    SharedKey,
}

impl<E> From<E> for Error<E> {
    fn from(cause: E) -> Self {
        Self::Memory(cause)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory(cause) => write!(f, "the memory failed ({cause:?}); check its supply and wiring"),
            Self::Worn => f.write_str(
                "the memory does not keep what is written; lift its write protection, or replace it",
            ),
            Self::NotLoaded => f.write_str("the settings have not been read; call `load` before saving"),
            Self::BadRange => f.write_str(
                "the store's range must begin at a page and lie within the memory; give offsets, not addresses",
            ),
            Self::RangeTooSmall { needed } => {
                write!(f, "the store's range is too small; give it {needed} bytes or more")
            }
            Self::TooLarge => {
                f.write_str("a setting is larger than its `Saved::MOST_BYTES`; raise that")
            }
            Self::SharedKey => f.write_str(
                "two settings or choices would be stored under one key; give one of them another name",
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
