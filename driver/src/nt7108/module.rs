//! NT7108 modules as data.

use crate::bus::{Timing, Wiring};
use crate::clock::Deadline;
use crate::dots::{Canvas, Pages};
use crate::error::{ConfigError, require};
use crate::shadow::Shadow;

pub(super) const MAX_CHIPS: usize = 4;
pub(super) const COLUMNS: usize = 64;
pub(super) const PAGES: usize = 8;

/// Raystar RG12864A-GHC: 128x64, grey STN, RGB backlight.
pub const RG12864A_GHC: Module = Module::new(128).with_setup_ns(140);

/// Raystar RG12864A-FHC: 128x64, FSTN, RGB backlight.
pub const RG12864A_FHC: Module = RG12864A_GHC;

/// Winstar WG12864A: 128x64, blue STN, white backlight.
pub const WG12864A: Module = Module::new(128);

const SLOWEST_KHZ: u16 = 50;
const FASTEST_KHZ: u16 = 400;
pub(super) const KHZ: [u16; 2] = [SLOWEST_KHZ, FASTEST_KHZ];

/// How the select lines choose a chip. Line 0 is the first pin given to `with_selects`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Selects {
    codes: [u8; MAX_CHIPS],
    flip: u8,
    /// How many chips the codes are for, or `None` if each chip has a line of its own.
    coded_chips: Option<u8>,
}

impl Selects {
    /// A line for each chip from the left, high to select.
    pub const ACTIVE_HIGH: Self = Self {
        codes: [1, 2, 4, 8],
        flip: 0,
        coded_chips: None,
    };

    /// A line for each chip from the left, low to select.
    pub const ACTIVE_LOW: Self = Self {
        flip: 0x0F,
        ..Self::ACTIVE_HIGH
    };

    /// The levels that select each chip from the left, line 0 in bit 0. For example, a JHD19264A
    /// with CSA as line 0 has `[0b00, 0b10, 0b01]`.
    pub const fn coded<const CHIPS: usize>(levels: [u8; CHIPS]) -> Self {
        const { assert!(CHIPS <= MAX_CHIPS, "a module has at most four chips") };
        let mut codes = [0; MAX_CHIPS];
        codes.split_at_mut(CHIPS).0.copy_from_slice(&levels);
        Self {
            codes,
            flip: 0,
            coded_chips: Some(CHIPS as u8),
        }
    }

    /// The levels that select each set of chips.
    const fn table(&self) -> [u8; 1 << MAX_CHIPS] {
        let mut table = [self.flip; 1 << MAX_CHIPS];
        let mut chips = 1usize;
        while chips < table.len() {
            table[chips] = table[chips & (chips - 1)] ^ self.codes[chips.trailing_zeros() as usize];
            chips += 1;
        }
        table
    }

    /// How many lines `chips` chips need.
    fn lines(&self, chips: usize) -> Result<u8, ConfigError> {
        let Some(coded_chips) = self.coded_chips else {
            return Ok(chips as u8);
        };
        let mut seen = 0u16;
        let mut lines = 0;
        for &code in self.codes.iter().take(chips) {
            require(code < 16 && seen >> code & 1 == 0, ConfigError::SelectCodes)?;
            seen |= 1 << code;
            while code >> lines != 0 {
                lines += 1;
            }
        }
        require(usize::from(coded_chips) == chips, ConfigError::SelectCodes)?;
        Ok(lines)
    }
}

/// Everything that differs between NT7108 modules.
///
/// ```
/// use lcdkit::nt7108::{Module, Selects};
///
/// const ERM19264: Module = Module::new(192).with_selects(Selects::ACTIVE_LOW);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module {
    pub(super) width: u16,
    selects: Selects,
    levels: [u8; 1 << MAX_CHIPS],
    pub(super) timing: Timing,
    pub(super) busy_ticks: u32,
    /// From one strobe to the next, when the chips take turns.
    pub(super) slot_ns: u32,
    pub(super) start_up_ms: u8,
    pub(super) hardware_scroll: bool,
    shared_writes: bool,
    oscillator_khz: u16,
    setup_ns: u16,
    margin_ns: u16,
}

impl Module {
    /// A module 64, 128, 192 or 256 dots wide, with active-high selects and timing that suits
    /// every chip within its data sheet.
    pub const fn new(width: u16) -> Self {
        Self {
            width,
            selects: Selects::ACTIVE_HIGH,
            levels: Selects::ACTIVE_HIGH.table(),
            timing: Timing {
                setup_ns: 0,
                pulse_ns: 0,
                rest_ns: 0,
                busy_ns: 0,
            },
            busy_ticks: 0,
            slot_ns: 0,
            start_up_ms: 25,
            hardware_scroll: true,
            shared_writes: true,
            oscillator_khz: SLOWEST_KHZ,
            setup_ns: 200,
            margin_ns: 0,
        }
        .retimed()
    }

    /// Sets how the chips are selected.
    #[must_use]
    pub const fn with_selects(self, selects: Selects) -> Self {
        Self {
            selects,
            levels: selects.table(),
            ..self
        }
    }

    /// Sets the slowest that the chips' clock (fCLK) can be, from 50 (the default) to 400 kHz.
    /// On write-only wiring each byte waits three of its periods, and so it does on any bus that
    /// [queues](crate::bus::Bus::QUEUES) once this is set. Typical modules run near 200 kHz.
    #[must_use]
    pub const fn with_oscillator_khz(self, oscillator_khz: u16) -> Self {
        Self {
            oscillator_khz,
            ..self
        }
        .retimed()
    }

    /// Lengthens each phase of a strobe, for long cables and slow level shifters.
    #[must_use]
    pub const fn with_strobe_margin_ns(self, margin_ns: u16) -> Self {
        Self { margin_ns, ..self }.retimed()
    }

    /// Sets the wait before a reset and again after it. The default is 25 ms, the least 1.
    #[must_use]
    pub const fn with_start_up_ms(self, start_up_ms: u8) -> Self {
        Self {
            start_up_ms: if start_up_ms < 1 { 1 } else { start_up_ms },
            ..self
        }
    }

    /// Sets whether one write may go to several chips, where each has its own select line. The
    /// default is yes, though the data sheet does not confirm it.
    #[must_use]
    pub const fn with_shared_writes(self, shared_writes: bool) -> Self {
        Self {
            shared_writes,
            ..self
        }
    }

    /// Sets whether a flush may move the start line to save writes. The default is yes.
    #[must_use]
    pub const fn with_hardware_scroll(self, hardware_scroll: bool) -> Self {
        Self {
            hardware_scroll,
            ..self
        }
    }

    /// Bytes to lend for the copy of the panel. That is all that the toolkit needs.
    pub const fn memory_size(&self) -> usize {
        Shadow::memory_size(self.width as usize * PAGES)
    }

    /// Bytes to lend for the copy and a drawing buffer. With that buffer a program may clear and
    /// redraw everything, and still only the net change is sent.
    pub const fn drawing_memory_size(&self) -> usize {
        self.memory_size() + Canvas::<Pages>::memory_size(self.width as usize, PAGES * 8)
    }

    const fn with_setup_ns(self, setup_ns: u16) -> Self {
        Self { setup_ns, ..self }.retimed()
    }

    const fn retimed(self) -> Self {
        const CYCLE_NS: u16 = 1000;
        const E_HIGH_NS: u16 = 450;
        let khz = if self.oscillator_khz == 0 {
            1
        } else {
            self.oscillator_khz as u32
        };
        // The data goes out with the address, which meets both makers' ideas of its set-up time.
        let timing = Timing {
            setup_ns: self.setup_ns,
            pulse_ns: E_HIGH_NS,
            rest_ns: CYCLE_NS - E_HIGH_NS - self.setup_ns,
            busy_ns: 3_000_000u32.div_ceil(khz),
        };
        let timing = timing.with_margin(self.margin_ns);
        let chips = self.width as u32 / COLUMNS as u32;
        Self {
            timing,
            slot_ns: (timing.busy_ns + timing.pulse_ns()).div_ceil(if chips == 0 {
                1
            } else {
                chips
            }),
            busy_ticks: Deadline::ticks_in(timing.busy_ns),
            ..self
        }
    }

    pub(super) fn chips(&self) -> usize {
        usize::from(self.width) / COLUMNS
    }

    /// The levels of the lines that select the set of `chips`.
    pub(super) fn levels(&self, chips: u8) -> u8 {
        self.levels[usize::from(chips) % self.levels.len()]
    }

    pub(super) fn oscillator_is_known(&self) -> bool {
        self.oscillator_khz != SLOWEST_KHZ
    }

    pub(super) fn shares_writes(&self) -> bool {
        self.shared_writes && self.selects.coded_chips.is_none()
    }

    pub(super) fn check(&self, wiring: Wiring) -> Result<(), ConfigError> {
        require(
            matches!(self.width, 64 | 128 | 192 | 256),
            ConfigError::Geometry,
        )?;
        require(
            matches!(self.oscillator_khz, SLOWEST_KHZ..=FASTEST_KHZ),
            ConfigError::Oscillator,
        )?;
        require(!wiring.four_lines, ConfigError::NeedsEightLines)?;
        require(!wiring.intel, ConfigError::NeedsEStrobe)?;
        let needed = self.selects.lines(self.chips())?;
        let given = wiring.selects;
        require(given == needed, ConfigError::SelectLines { needed, given })
    }
}
