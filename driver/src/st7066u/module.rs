//! Character modules as data.

use super::Rom;
use super::frame::CELL_SIZE;
use crate::bus::{Timing, Wiring};
use crate::error::{ConfigError, require};
use crate::font::{self, Glyph};
use crate::shadow::Shadow;

pub(super) const CGRAM_LEN: usize = 64;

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
pub struct Module {
    pub(super) rom: &'static Rom,
    pub(super) font: fn(char) -> Option<Glyph>,
    pub(super) timing: Timing,
    pub(super) instruction_ns: u32,
    pub(super) clear_ns: u32,
    pub(super) start_up_ms: u8,
    pub(super) rows: u8,
    pub(super) tall: bool,
    pub(super) all_ddram: bool,
    pub(super) oscillator_is_known: bool,
    columns: u8,
    /// Follows from the geometry, and is needed for every byte.
    line_len: u16,
    split: bool,
    oscillator_khz: u16,
    clear_us: u16,
    margin_ns: u16,
}

impl Module {
    /// A module of 1, 2 or 4 rows and up to 40 columns, with ROM A00 and timing that suits every
    /// chip within its data sheet. A 16x1 is taken to be the usual split kind, and four rows of
    /// more than 20 columns to have two controllers.
    pub const fn new(columns: u8, rows: u8) -> Self {
        Self {
            rom: &Rom::A00,
            font: font::glyph,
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
            line_len: 0,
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
        Self { rom, ..self }
    }

    /// Sets where glyphs that the ROM lacks come from. The default is [`font::glyph`]; `|_| None`
    /// leaves that font out of the program.
    #[must_use]
    pub const fn with_font(self, font: fn(char) -> Option<Glyph>) -> Self {
        Self { font, ..self }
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
        Shadow::memory_size(self.chips() * self.bank_len())
            + self.chips() * self.cells() * CELL_SIZE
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
        let (by_clock, least) = (411_000_000u32.div_ceil(khz), self.clear_us as u32 * 1000);
        let clear_ns = if by_clock > least { by_clock } else { least };
        let clear_ms = clear_ns.div_ceil(1_000_000) as u8;
        Self {
            start_up_ms: if clear_ms > self.start_up_ms {
                clear_ms
            } else {
                self.start_up_ms
            },
            timing: timing.with_margin(self.margin_ns),
            line_len: self.find_line_len() as u16,
            instruction_ns: 10_070_000u32.div_ceil(khz),
            clear_ns,
            ..self
        }
    }

    pub(super) const fn chips(&self) -> usize {
        if self.rows == 4 && self.columns > 20 {
            2
        } else {
            1
        }
    }

    pub(super) const fn two_lines(&self) -> bool {
        self.rows > 1 || self.split
    }

    /// Cells in one of the controller's lines.
    pub(super) const fn ring_len(&self) -> u8 {
        if self.two_lines() { 40 } else { 80 }
    }

    /// Whether each line of the controller is folded into two rows.
    const fn folded(&self) -> bool {
        self.rows == 4 && self.chips() == 1
    }

    /// Cells of a line that the copy holds.
    pub(super) const fn line_len(&self) -> usize {
        self.line_len as usize
    }

    const fn find_line_len(&self) -> usize {
        let columns = self.columns as usize;
        match (self.all_ddram, self.split, self.folded()) {
            (true, ..) => self.ring_len() as usize,
            (_, true, _) => columns / 2,
            (.., true) => columns * 2,
            _ => columns,
        }
    }

    /// Cells of one controller that the copy holds.
    pub(super) const fn cells(&self) -> usize {
        self.line_len() << self.two_lines() as u32
    }

    /// The copy of one controller is its CGRAM and then its cells.
    pub(super) const fn bank_len(&self) -> usize {
        CGRAM_LEN + self.cells()
    }

    pub(super) fn columns(&self) -> u8 {
        self.columns
    }

    /// The controller that shows a place, and the place's cell in it.
    pub(super) fn locate(&self, column: usize, row: usize) -> Option<(usize, usize)> {
        let (columns, line_len) = (usize::from(self.columns), self.line_len());
        let width = if self.split || self.folded() {
            columns
        } else {
            line_len
        };
        if column >= width || row >= self.rows.into() {
            return None;
        }
        Some(if self.split && column >= columns / 2 {
            (0, line_len + column - columns / 2)
        } else if self.folded() {
            (0, row % 2 * line_len + row / 2 * columns + column)
        } else {
            (row / 2, row % 2 * line_len + column)
        })
    }

    /// The distance between glyph slots in CGRAM, and the rows of each that show.
    pub(super) fn slot_shape(&self) -> (usize, usize) {
        if self.tall { (16, 11) } else { (8, 8) }
    }

    pub(super) fn slots(&self) -> usize {
        if self.tall { 4 } else { 8 }
    }

    #[inline]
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
            !(self.tall && self.two_lines()),
            ConfigError::TallFontNeedsOneLine,
        )?;
        require(
            matches!(self.oscillator_khz, 20..=350),
            ConfigError::Oscillator,
        )?;
        require(!wiring.intel, ConfigError::NeedsEStrobe)?;
        require(
            self.chips() == 1 || wiring.second_enable,
            ConfigError::NeedsSecondEnable,
        )
    }
}
