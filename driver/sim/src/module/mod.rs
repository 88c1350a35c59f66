//! Descriptions of LCD modules.

mod options;
mod presets;
mod timing;

use std::time::Duration;

pub use options::{BusMode, Controller, Glass, Oscillator, Rom, Selects};
pub(crate) use timing::{Timing, clocks};

use crate::Error;

/// What to simulate: a preset or a geometry, adjusted with the `with_*` methods.
///
/// A setting that names a controller does nothing on the others.
///
/// ```
/// use lcdkit_sim::{Module, Oscillator, Rom};
///
/// let slow = Module::WG12864A.with_oscillator(Oscillator::Slowest);
/// assert_eq!(slow.oscillator_hz(), 50_000);
/// let other = Module::character(20, 4)?.with_rom(Rom::A02);
/// assert_eq!(other.size(), (100, 32));
/// # Ok::<(), lcdkit_sim::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Module {
    name: &'static str,
    controller: Controller,
    /// In cells on a character module, else in dots.
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    chips: usize,
    oscillator: Oscillator,
    pub(crate) seed: u64,
    pub(crate) glass: Glass,

    pub(crate) rom: Rom,
    /// The first code that differs from `rom`.
    pub(crate) first_own_code: u8,
    /// The characters from that code on.
    pub(crate) own_characters: &'static str,
    pub(crate) split_row: bool,
    pub(crate) cell_height: usize,
    pub(crate) clear_time: Option<Duration>,
    pub(crate) strictest: bool,
    pub(crate) cgram_reads_bit_6: bool,

    pub(crate) selects: Selects,
    samsung_setup: bool,

    pub(crate) bus_mode: BusMode,
    pub(crate) ram_bytes: usize,
    pub(crate) ram_mirrored: bool,
    pub(crate) d6_high_in_pause: bool,
    pub(crate) d6_rests_while_off: bool,
    pub(crate) wake_time: Duration,
    pub(crate) on_at_reset: bool,
    pub(crate) rightwards_at_reset: bool,
}

impl Module {
    const fn base(controller: Controller, columns: usize, rows: usize, chips: usize) -> Self {
        Self {
            name: "custom",
            controller,
            columns,
            rows,
            chips,
            oscillator: Oscillator::Nominal,
            seed: 0,
            glass: Glass::BlueWhite,
            rom: Rom::A00,
            first_own_code: 0,
            own_characters: "",
            split_row: false,
            cell_height: 8,
            clear_time: None,
            strictest: false,
            cgram_reads_bit_6: false,
            selects: Selects::ActiveHigh,
            samsung_setup: false,
            bus_mode: BusMode::I8080,
            ram_bytes: 0x8000,
            ram_mirrored: true,
            d6_high_in_pause: false,
            d6_rests_while_off: false,
            wake_time: Duration::ZERO,
            on_at_reset: false,
            rightwards_at_reset: false,
        }
    }

    /// An ST7066U module of the usual kind: ROM A00, a 16 x 1 split in two lines, and for four rows
    /// of more than 20 columns a second chip on [`Line::E2`](crate::Line::E2).
    pub fn character(columns: usize, rows: usize) -> Result<Self, Error> {
        if !(1..=40).contains(&columns) || ![1, 2, 4].contains(&rows) {
            return Err(Error::new(format!(
                "no character module is {columns}x{rows}; use 1 to 40 columns and 1, 2 or 4 rows"
            )));
        }
        let chips = if columns * rows > 80 { 2 } else { 1 };
        Ok(Self::base(Controller::St7066u, columns, rows, chips).with_split_row(columns == 16))
    }

    /// A module of one to four NT7108 side by side.
    pub fn nt7108(chips: usize, selects: Selects) -> Result<Self, Error> {
        if !(1..=4).contains(&chips) {
            return Err(Error::new(format!(
                "an NT7108 module has 1 to 4 chips, not {chips}"
            )));
        }
        if let Selects::Coded(codes) = selects
            && (codes.len() != chips || codes.iter().any(|&code| code > 3))
        {
            return Err(Error::new(format!(
                "{chips} chips need {chips} select codes from 0 to 3, not {codes:?}"
            )));
        }
        Ok(Self {
            selects,
            ..Self::base(Controller::Nt7108, chips * 64, 64, chips)
        })
    }

    /// A single-panel RA8835 module of this many dots.
    pub fn ra8835(width: usize, height: usize) -> Result<Self, Error> {
        if !(1..=640).contains(&width) || !(1..=256).contains(&height) {
            return Err(Error::new(format!(
                "an RA8835 drives 1x1 to 640x256 dots, not {width}x{height}"
            )));
        }
        Ok(Self::base(Controller::Ra8835, width, height, 1))
    }

    /// Sets the controller's clock, which on an RA8835 is the crystal.
    pub const fn with_oscillator(mut self, oscillator: Oscillator) -> Self {
        self.oscillator = oscillator;
        self
    }

    /// Chooses the noise that RAM and registers hold at power-on.
    pub const fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Sets the colours and the kind of backlight.
    pub const fn with_glass(mut self, glass: Glass) -> Self {
        self.glass = glass;
        self
    }

    /// ST7066U: sets the font.
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// ST7066U: makes the ROM's codes from `first` on show `characters`, for a module with another
    /// font. It replaces any earlier call. Codes below 16 stay the glyph slots.
    pub const fn with_rom_codes(mut self, first: u8, characters: &'static str) -> Self {
        self.first_own_code = first;
        self.own_characters = characters;
        self
    }

    /// ST7066U: sets whether the right half of a one-row module is the chip's second line.
    pub const fn with_split_row(mut self, split: bool) -> Self {
        self.split_row = split && self.rows == 1;
        self
    }

    /// ST7066U: gives the glass of a one-row module cells of 5 x 11 dots.
    pub const fn with_tall_cells(mut self) -> Self {
        if self.rows == 1 && !self.split_row {
            self.cell_height = 11;
        }
        self
    }

    /// ST7066U: makes clear and home take this long, whatever the oscillator.
    pub const fn with_clear_time(mut self, time: Duration) -> Self {
        self.clear_time = Some(time);
        self
    }

    /// ST7066U: demands what the slowest compatible chip does at any supply voltage, and Hitachi's
    /// start-up with its three function sets, in place of the 5 V ST7066U's figures.
    pub const fn with_strictest_timing(mut self) -> Self {
        self.strictest = true;
        self
    }

    /// ST7066U: makes bit 6 of a CGRAM address read as 1, not 0. The data sheet leaves it open.
    pub const fn with_cgram_address_bit_6(mut self) -> Self {
        self.cgram_reads_bit_6 = true;
        self
    }

    /// RA8835: straps the bus.
    pub const fn with_bus_mode(mut self, mode: BusMode) -> Self {
        self.bus_mode = mode;
        self
    }

    /// RA8835: fits 1 to 64 KiB of RAM; other figures give the nearer end. The default is 32.
    pub fn with_ram_kib(mut self, kib: usize) -> Self {
        self.ram_bytes = kib.clamp(1, 64) * 1024;
        self
    }

    /// RA8835: whether addresses past the RAM repeat it (the default) or are a violation.
    pub const fn with_ram_mirroring(mut self, mirrored: bool) -> Self {
        self.ram_mirrored = mirrored;
        self
    }

    /// RA8835: keeps status bit D6 still while the display is off, which the data sheet leaves open.
    pub const fn with_d6_resting_while_off(mut self) -> Self {
        self.d6_rests_while_off = true;
        self
    }

    /// RA8835: takes no access for `time` after waking. The data sheet gives no figure.
    pub const fn with_wake_time(mut self, time: Duration) -> Self {
        self.wake_time = time;
        self
    }

    /// RA8835: makes status bit D6 read 1 in the line pause, not 0. The data sheet says both.
    pub const fn with_d6_high_in_pause(mut self) -> Self {
        self.d6_high_in_pause = true;
        self
    }

    /// RA8835: comes out of reset with the display on, as the RA8835A does.
    pub const fn with_display_on_at_reset(mut self) -> Self {
        self.on_at_reset = true;
        self
    }

    /// RA8835: comes out of reset with the cursor moving right, which some libraries rely on.
    /// The data sheet does not promise it, so by default it moves another way.
    pub const fn with_cursor_right_at_reset(mut self) -> Self {
        self.rightwards_at_reset = true;
        self
    }

    /// The panel name of a preset, else `custom`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The kind of controller.
    pub const fn controller(&self) -> Controller {
        self.controller
    }

    /// How many controller chips there are.
    pub const fn chips(&self) -> usize {
        self.chips
    }

    /// Width and height in dots. The gaps between character cells are not dots.
    pub const fn size(&self) -> (usize, usize) {
        match self.cells() {
            Some((columns, rows)) => (columns * 5, rows * self.cell_height),
            None => (self.columns, self.rows),
        }
    }

    /// Columns and rows of a character module.
    pub const fn cells(&self) -> Option<(usize, usize)> {
        match self.controller {
            Controller::St7066u => Some((self.columns, self.rows)),
            _ => None,
        }
    }

    /// The frequency of the controller's clock.
    pub fn oscillator_hz(&self) -> u32 {
        let (slowest, nominal, fastest) = match self.controller {
            Controller::St7066u => (190_000, 270_000, 350_000),
            Controller::Nt7108 => (50_000, 250_000, 400_000),
            Controller::Ra8835 => (1_000_000, 8_000_000, 18_000_000),
        };
        match self.oscillator {
            Oscillator::Slowest => slowest,
            Oscillator::Nominal => nominal,
            Oscillator::Fastest => fastest,
            Oscillator::Hz(hz) => hz.clamp(slowest, fastest),
        }
    }

    pub(crate) fn is_8080(&self) -> bool {
        self.controller == Controller::Ra8835 && self.bus_mode == BusMode::I8080
    }

    pub(crate) fn select_lines(&self) -> usize {
        match (self.controller, self.selects) {
            (Controller::St7066u, _) => 0,
            (Controller::Ra8835, _) => 1,
            (_, Selects::Coded(codes)) => 1 + usize::from(codes.iter().any(|&code| code > 1)),
            _ => self.chips,
        }
    }

    pub(crate) fn timing(&self) -> Timing {
        match self.controller {
            Controller::St7066u if self.strictest => Timing::ANY_HD44780,
            Controller::St7066u => Timing::ST7066U,
            Controller::Nt7108 if self.samsung_setup => Timing::KS0108B,
            Controller::Nt7108 => Timing::NT7108C,
            Controller::Ra8835 if self.is_8080() => Timing::ra8835_8080(self.oscillator_hz()),
            Controller::Ra8835 => Timing::ra8835_6800(self.oscillator_hz()),
        }
    }
}
