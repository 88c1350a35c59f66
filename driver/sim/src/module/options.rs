//! The choices that tell one module from another.

/// The controller chip on a module.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Controller {
    /// ST7066U or HD44780: characters.
    St7066u,
    /// NT7108 or KS0108: 64 x 64 dots a chip.
    Nt7108,
    /// RA8835 or SED1335: text and graphics layers.
    Ra8835,
}

/// The speed of the controller's clock.
///
/// | | Slowest | Nominal | Fastest |
/// |---|---|---|---|
/// | ST7066U | 190 kHz | 270 kHz | 350 kHz |
/// | NT7108 | 50 kHz | 250 kHz | 400 kHz |
/// | RA8835 (the crystal) | 1 MHz | 8 MHz | 18 MHz |
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Oscillator {
    /// The bottom of the data sheet's range.
    Slowest,
    /// The usual speed.
    Nominal,
    /// The top of the data sheet's range.
    Fastest,
    /// This frequency, or the nearest one within the range.
    Hz(u32),
}

/// A character controller's font.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rom {
    /// ST7066-0B: English and European.
    European0B,
    /// HD44780 A00: English and Japanese.
    A00,
    /// HD44780U A02: European and Cyrillic.
    A02,
}

/// How the select lines of an NT7108 module choose its chips, which count from the left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selects {
    /// `Select(n)` high selects chip `n`.
    ActiveHigh,
    /// `Select(n)` low selects chip `n`.
    ActiveLow,
    /// Chip `n` answers to the `n`-th code, whose bit 0 is `Select(0)` and bit 1 `Select(1)`.
    ///
    /// Two chips on one line are `&[0, 1]`; 192 x 64 is `&[0, 2, 1]` or `&[0, 1, 2]`; 256 x 64 is
    /// `&[0, 2, 3, 1]`.
    Coded(&'static [u8]),
}

/// The bus for which an RA8835 is strapped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusMode {
    /// /WR and /RD strobes.
    I8080,
    /// R/W and an E strobe.
    M6800,
}

/// The glass and backlight, which decide the colours of pictures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Glass {
    /// Blue negative STN with a white backlight.
    BlueWhite,
    /// Blue negative STN with a yellow-green backlight.
    BlueYellowGreen,
    /// Grey positive STN with an RGB backlight.
    GreyRgb,
    /// Positive FSTN with an RGB backlight.
    FstnRgb,
    /// Positive STN with a yellow-green backlight.
    YellowGreen,
}
