//! What can go wrong, each with its cure.

use core::fmt;

/// Why a call to a driver failed. `E` is the bus's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin or the bus failed. The next flush restarts the panel and sends the whole picture.
    Bus(E),
    /// The panel stayed busy or gave no sign of life. Check its supply and the R/W and data lines.
    /// The next flush restarts it.
    Timeout,
    /// The panel cannot be read while it sleeps. Wake it first.
    Asleep,
    /// A setting or an argument was refused, and nothing was changed.
    Config(ConfigError),
}

impl<E> From<ConfigError> for Error<E> {
    fn from(error: ConfigError) -> Self {
        Self::Config(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(cause) => write!(f, "the bus failed ({cause:?}); flush again to restart"),
            Self::Timeout => {
                f.write_str("the panel does not answer; check its supply, R/W and the data lines")
            }
            Self::Asleep => f.write_str("the panel is asleep; wake it before reading"),
            Self::Config(cause) => cause.fmt(f),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// A module, wiring or argument that cannot work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The lent memory is too short. Size it with the module's `memory_size()`.
    MemoryTooSmall {
        /// Bytes that the module needs.
        needed: usize,
        /// Bytes that were lent.
        given: usize,
    },
    /// The controller cannot drive a glass of this size. The module's constructor lists the sizes.
    Geometry,
    /// The oscillator is outside the range of the controller's data sheet.
    Oscillator,
    /// The graphic controllers need all eight data lines.
    NeedsEightLines,
    /// This controller has an E strobe: make the bus with `Parallel::new`, not `new_8080`.
    NeedsEStrobe,
    /// The bus has the wrong number of chip selects. Give them to `with_selects`.
    SelectLines {
        /// Lines that the module has.
        needed: u8,
        /// Lines that the bus has.
        given: u8,
    },
    /// The select codes must be one for each chip, all different, and of at most four bits.
    SelectCodes,
    /// A 40x4 module has two controllers. Give its E2 pin to `with_second_enable`.
    NeedsSecondEnable,
    /// The 5x11 font exists only on modules with one line that is not split.
    TallFontNeedsOneLine,
    /// Shifting shows cells beyond the glass. Describe the module `with_all_ddram`.
    ShiftNeedsAllDdram,
    /// TC/R is too small for the width of the glass.
    LineTooShort {
        /// The smallest TC/R that works.
        minimum: u16,
    },
    /// The layers do not fit in the module's RAM. Use fewer or smaller ones.
    LayersExceedRam {
        /// Bytes that the layers take.
        needed: usize,
        /// Bytes that the module has.
        available: usize,
    },
    /// A snow-free flush needs readable wiring and the module's real crystal frequency.
    SnowFreeUnavailable,
    /// The burst does not fit in the line pause. Shorten it, or raise TC/R.
    BurstTooLong {
        /// The longest burst that fits.
        maximum: u8,
    },
    /// The module's layers have no such layer or feature. Choose others with `with_layers`.
    NotInTheseLayers,
    /// A position, address or size lies outside what the method's documentation allows.
    OutOfRange,
    /// A ROM was given a control character, a glyph slot's code, a code beyond `FF`, or other than
    /// ASCII where every ROM has that. See `Rom::with_codes`.
    RomCodes,
    /// The pins and the delay take too long for even one byte to fit in the line pause. Raise TC/R, use a
    /// faster bus, or drop `with_snow_free`. What was drawn is kept.
    BusTooSlowForPause,
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MemoryTooSmall { needed, given } => {
                return write!(
                    f,
                    "{given} bytes were lent; lend `memory_size()`, which is {needed}"
                );
            }
            Self::SelectLines { needed, given } => {
                return write!(
                    f,
                    "the bus has {given} chip selects; give {needed} to `with_selects`"
                );
            }
            Self::LineTooShort { minimum } => {
                return write!(
                    f,
                    "TC/R is too small for this width; make it {minimum} or more"
                );
            }
            Self::LayersExceedRam { needed, available } => {
                return write!(
                    f,
                    "the layers take {needed} of {available} bytes; use fewer or smaller ones"
                );
            }
            Self::BurstTooLong { maximum } => {
                return write!(
                    f,
                    "the line pause holds 1 to {maximum} bytes; change the burst or raise TC/R"
                );
            }
            Self::Geometry => "the controller cannot drive this size; see the module's constructor",
            Self::Oscillator => "the oscillator is outside the data sheet's range; check its unit",
            Self::NeedsEightLines => "this controller has no 4-bit mode; connect DB0 to DB7",
            Self::NeedsEStrobe => "this controller has no 8080 mode; use `Parallel::new`",
            Self::SelectCodes => "the select codes do not fit; give each chip its own, below 16",
            Self::NeedsSecondEnable => "the module has two controllers; add `with_second_enable`",
            Self::TallFontNeedsOneLine => "5x11 needs a one-line module; drop `with_tall_font`",
            Self::ShiftNeedsAllDdram => {
                "a shift shows cells beyond the glass; add `with_all_ddram`"
            }
            Self::SnowFreeUnavailable => {
                "a snow-free flush has to time the scan; use a readable bus and `with_crystal_khz`"
            }
            Self::BusTooSlowForPause => {
                "no byte fits in the line pause on this bus; raise `with_line_length`, use a faster bus, or drop `with_snow_free`"
            }
            Self::NotInTheseLayers => "the module's layers lack this; change `with_layers`",
            Self::RomCodes => "`with_codes` takes signs for the codes 10 to 1F, 5C and 7B to FF",
            Self::OutOfRange => {
                "an argument is out of range; the method's documentation has the limits"
            }
        })
    }
}

impl core::error::Error for ConfigError {}

/// Turns a condition that a caller's value has to meet into a result.
pub(crate) const fn require(holds: bool, otherwise: ConfigError) -> Result<(), ConfigError> {
    if holds { Ok(()) } else { Err(otherwise) }
}
