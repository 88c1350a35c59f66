//! Character modules as data.

use super::Rom;
use super::frame::CELL_SIZE;
use super::geometry::Geometry;
use crate::bus::{Timing, Wiring};
use crate::error::{ConfigError, require};
use crate::font::Glyph;
use crate::shadow::Shadow;

/// Raystar RC1202A: 12x2. That its ROM is 0B is inferred from its data sheet; if accented letters
/// come out wrong, try [`Module::with_rom`].
pub const RC1202A: Module = Module::new(12, 2).with_rom(&Rom::ST7066_0B);

/// Everything that differs between character modules.
///
/// ```
/// use lcdkit::st7066u::{Module, Rom};
///
/// const LCD2004: Module = Module::new(20, 4).with_rom(&Rom::A02);
/// ```
#[derive(Clone, Copy, Debug)]
// Saves flash: in this order the small fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub struct Module {
    pub(super) rows: u8,
    columns: u8,
    pub(super) tall: bool,
    pub(super) all_ddram: bool,
    pub(super) oscillator_is_known: bool,
    split: bool,
    has_own_font: bool,
    pub(super) start_up_ms: u8,
    /// Follows from the rest, and is needed for every byte.
    pub(super) geometry: Geometry,
    oscillator_khz: u16,
    clear_us: u16,
    margin_ns: u16,
    pub(super) rom: &'static Rom,
    pub(super) font: fn(char) -> Option<Glyph>,
    pub(super) timing: Timing,
    pub(super) instruction_ns: u32,
    pub(super) clear_ns: u32,
}

impl Module {
    /// A module of 1, 2 or 4 rows and up to 40 columns, with ROM A00 and timing that suits every
    /// chip within its data sheet. A 16x1 is taken to be the usual split kind, and four rows of
    /// more than 20 columns to have two controllers.
    pub const fn new(columns: u8, rows: u8) -> Self {
        Self {
            rom: &Rom::A00,
            font: Rom::A00.font,
            has_own_font: false,
            timing: Timing {
                setup_ns: 0,
                pulse_ns: 0,
                rest_ns: 0,
                busy_ns: 0,
            },
            instruction_ns: 0,
            clear_ns: 0,
            start_up_ms: 50,
            rows,
            tall: false,
            all_ddram: false,
            oscillator_is_known: false,
            columns,
            geometry: Geometry::new(columns, rows, false, false),
            split: columns == 16 && rows == 1,
            oscillator_khz: 190,
            // Some modules take longer than any data sheet allows.
            clear_us: 3000,
            margin_ns: 0,
        }
        .derived()
    }

    /// Sets the character ROM.
    #[must_use]
    pub const fn with_rom(self, rom: &'static Rom) -> Self {
        let font = if self.has_own_font {
            self.font
        } else {
            rom.font
        };
        Self { rom, font, ..self }
    }

    /// Sets where glyphs that the ROM lacks come from. The default is
    /// [`font::glyph`](crate::font::glyph); `|_| None` leaves that font out of the program.
    #[must_use]
    pub const fn with_font(self, font: fn(char) -> Option<Glyph>) -> Self {
        Self {
            font,
            has_own_font: true,
            ..self
        }
    }

    /// Sets whether the right half of a one-row module is the controller's second line.
    #[must_use]
    pub const fn with_split_row(self, split: bool) -> Self {
        Self { split, ..self }.derived()
    }

    /// Sets whether to use the 5x11 font of one-line modules with tall cells. It leaves four glyph
    /// slots.
    #[must_use]
    pub const fn with_tall_font(self, tall: bool) -> Self {
        Self { tall, ..self }
    }

    /// Sets whether to keep a copy of all 80 cells, as shifting the display needs. On a module
    /// of one or two plain rows, the columns beyond the glass can then be written too.
    #[must_use]
    pub const fn with_all_ddram(self, all_ddram: bool) -> Self {
        Self { all_ddram, ..self }.derived()
    }

    /// Sets the slowest that the oscillator can be. The default is the data sheet's lowest,
    /// 190 kHz; up to 350 shortens the waits, and down to 20 suits a slow look-alike chip.
    ///
    /// On readable wiring the driver then polls only before a flush and after clear and home, which
    /// is twice as fast: the busy flag may not be read for 80 µs after a write.
    #[must_use]
    pub const fn with_oscillator_khz(self, oscillator_khz: u16) -> Self {
        Self {
            oscillator_khz,
            oscillator_is_known: true,
            ..self
        }
        .derived()
    }

    /// Sets the least wait after clear and home on write-only wiring. The default is 3,000 µs.
    #[must_use]
    pub const fn with_clear_us(self, clear_us: u16) -> Self {
        Self { clear_us, ..self }.derived()
    }

    /// Lengthens each phase of a strobe, for long cables and slow level shifters.
    #[must_use]
    pub const fn with_strobe_margin_ns(self, margin_ns: u16) -> Self {
        Self { margin_ns, ..self }.derived()
    }

    /// Sets the wait for the supply before start-up. The default is 50 ms. It is never shorter
    /// than a clear, which may still be running.
    #[must_use]
    pub const fn with_start_up_ms(self, start_up_ms: u8) -> Self {
        Self {
            start_up_ms,
            ..self
        }
        .derived()
    }

    /// Bytes to lend to the driver.
    pub const fn memory_size(&self) -> usize {
        let geometry = &self.geometry;
        Shadow::memory_size(geometry.chips() * geometry.bank_len())
            + geometry.chips() * geometry.cells() * CELL_SIZE
    }

    const fn derived(self) -> Self {
        let khz = if self.oscillator_khz == 0 {
            1
        } else {
            self.oscillator_khz as u32
        };
        // These meet the ST7066U and the HD44780U at every supply. Data takes 43 µs at 270 kHz.
        let timing = Timing {
            setup_ns: 60,
            pulse_ns: 480,
            rest_ns: 660,
            busy_ns: 11_610_000u32.div_ceil(khz),
        };
        let by_clock = 411_000_000u32.div_ceil(khz);
        let least = self.clear_us as u32 * 1000;
        let clear_ns = if by_clock > least { by_clock } else { least };
        let clear_ms = clear_ns.div_ceil(1_000_000) as u8;
        Self {
            start_up_ms: if clear_ms > self.start_up_ms {
                clear_ms
            } else {
                self.start_up_ms
            },
            timing: timing.with_margin(self.margin_ns),
            geometry: Geometry::new(self.columns, self.rows, self.split, self.all_ddram),
            instruction_ns: 10_070_000u32.div_ceil(khz),
            clear_ns,
            ..self
        }
    }

    pub(super) fn columns(&self) -> u8 {
        self.columns
    }

    /// The distance between glyph slots in CGRAM.
    pub(super) fn slot_stride(&self) -> usize {
        if self.tall { 16 } else { 8 }
    }

    /// The rows of a glyph slot that show.
    pub(super) fn slot_height(&self) -> usize {
        if self.tall { 11 } else { 8 }
    }

    pub(super) fn slots(&self) -> usize {
        if self.tall { 4 } else { 8 }
    }

    pub(super) fn check(&self, wiring: Wiring) -> Result<(), ConfigError> {
        require(
            matches!((self.columns, self.rows), (1..=40, 1 | 2 | 4)),
            ConfigError::Geometry,
        )?;
        require(
            !self.split || self.rows == 1 && self.columns.is_multiple_of(2),
            ConfigError::Geometry,
        )?;
        require(
            !(self.tall && self.geometry.two_lines()),
            ConfigError::TallFontNeedsOneLine,
        )?;
        require(
            matches!(self.oscillator_khz, 20..=350),
            ConfigError::Oscillator,
        )?;
        require(self.rom.is_sound, ConfigError::RomCodes)?;
        require(!wiring.intel, ConfigError::NeedsEStrobe)?;
        require(
            self.geometry.chips() == 1 || wiring.second_enable,
            ConfigError::NeedsSecondEnable,
        )
    }
}
