//! RA8835 modules as data.

use super::{Layer, Layers};
use crate::bus::{Timing, Wiring};
use crate::dots::{Canvas, Rows};
use crate::error::{ConfigError, require};
use crate::shadow::Shadow;

pub(super) const USER_CHARACTERS: usize = 64;

/// What eight separate pins of a small MCU add to a write if all of them change.
const MOST_PINS_NS: u32 = 2_000;

/// Clocks that the scan takes for one byte.
pub(super) const SLOT_CLOCKS: u32 = 9;

/// Raystar RG320240A1: 320x240. Its crystal, bus mode and RAM size are not in its data sheet, so
/// this allows for any crystal and assumes 32 KiB.
pub const RG320240A1: Module = Module::new(320, 240);

/// A size in dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Extent {
    pub(super) width: u16,
    pub(super) height: u16,
}

/// Everything that differs between RA8835 modules, and how their RAM is used.
///
/// ```
/// use lcdkit::ra8835::Module;
///
/// const WG240128: Module = Module::new(240, 128).with_crystal_khz(8_000).with_ram_kib(8);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module {
    pub(super) glass: Extent,
    pub(super) picture: Extent,
    pub(super) layers: Layers,
    pub(super) start_up_ms: u8,
    pub(super) hardware_scroll: bool,
    pub(super) blind_restart: bool,
    pub(super) burst: Option<u8>,
    pub(super) pause_is_high: bool,
    zero_cell_height: bool,
    extra_block_line: bool,
    crystal_khz: Option<u16>,
    line_length: Option<u8>,
    ram_kib: u8,
    margin_ns: u16,

    // `derived` works out the rest. For a `const` module the compiler does that, so no code is linked.
    pub(super) timing: Timing,
    /// Bytes that even slow pins send in 2<sup>20</sup> ns.
    pub(super) bytes_per_unit: u16,
    /// Those of SYSTEM SET.
    pub(super) system_parameters: [u8; 8],
    /// Where each layer starts, or 0 if there is no such layer.
    pub(super) origins: [u16; 3],
    /// SL1 and SL2 of a screen that is not split.
    pub(super) block_lines: u8,
    /// The parameter of CGRAM ADR.
    pub(super) font_address: u16,
}

impl Module {
    /// A module of up to 640x256 dots, in multiples of 8, with one graphics layer.
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            glass: Extent { width, height },
            picture: Extent { width, height },
            layers: Layers::Graphics,
            timing: Timing {
                setup_ns: 0,
                pulse_ns: 0,
                rest_ns: 0,
                busy_ns: 0,
            },
            bytes_per_unit: 0,
            system_parameters: [0; 8],
            origins: [0; 3],
            block_lines: 0,
            font_address: 0,
            start_up_ms: 10,
            hardware_scroll: true,
            blind_restart: false,
            burst: None,
            pause_is_high: false,
            zero_cell_height: false,
            extra_block_line: true,
            crystal_khz: None,
            line_length: None,
            ram_kib: 32,
            margin_ns: 0,
        }
        .derived()
    }

    /// Sets the crystal, from 1,000 to 18,000 kHz. Without this the bus allows for the slowest, and
    /// is six times slower than with the usual 8,000.
    #[must_use]
    pub const fn with_crystal_khz(self, khz: u16) -> Self {
        Self {
            crystal_khz: Some(khz),
            ..self
        }
        .derived()
    }

    /// Sets TC/R, the length of a scan line in bytes less one. The default aims at 64 frames a
    /// second, from 8 MHz unless a crystal is set.
    #[must_use]
    pub const fn with_line_length(self, tcr: u8) -> Self {
        Self {
            line_length: Some(tcr),
            ..self
        }
        .derived()
    }

    /// Sets the size of the display RAM, up to 63 KiB of which is used. The default is 32.
    #[must_use]
    pub const fn with_ram_kib(self, ram_kib: u8) -> Self {
        Self { ram_kib, ..self }
    }

    /// Sets the layers.
    #[must_use]
    pub const fn with_layers(self, layers: Layers) -> Self {
        Self { layers, ..self }.derived()
    }

    /// Makes every layer larger than the glass, in multiples of 8 and up to 2,040 dots each way, so
    /// that [`pan`](super::Ra8835::pan) has somewhere to go.
    #[must_use]
    pub const fn with_picture_size(self, width: u16, height: u16) -> Self {
        Self {
            picture: Extent { width, height },
            ..self
        }
        .derived()
    }

    /// Touches display RAM only in the pause of each scan line, `burst` bytes at a time, so that no
    /// snow shows. Needs a readable bus and [`Self::with_crystal_khz`].
    ///
    /// The burst must fit at the data sheet's speed. Each flush then times your own pins and delay
    /// against a pause, and sends fewer at a time if need be, or fails with
    /// [`ConfigError::BusTooSlowForPause`]. An interrupt within a burst still shows as snow.
    #[must_use]
    pub const fn with_snow_free(self, burst: u8) -> Self {
        Self {
            burst: Some(burst),
            ..self
        }
    }

    /// Sets whether status bit 6 is high in the line pause. The default is no; the data sheet says
    /// both.
    #[must_use]
    pub const fn with_pause_flag_high(self, pause_is_high: bool) -> Self {
        Self {
            pause_is_high,
            ..self
        }
    }

    /// Sets whether FY is 0 when there is no text layer. The default is no: the data sheet's text
    /// asks for 0, but its examples keep 7.
    #[must_use]
    pub const fn with_zero_cell_height(self, zero_cell_height: bool) -> Self {
        Self {
            zero_cell_height,
            ..self
        }
        .derived()
    }

    /// Sets whether SL1 and SL2 of a screen that is not split are L/F + 1, and not L/F. The default is
    /// yes, as in the data sheet's examples, though one of its tables allows only L/F.
    #[must_use]
    pub const fn with_extra_block_line(self, extra_block_line: bool) -> Self {
        Self {
            extra_block_line,
            ..self
        }
        .derived()
    }

    /// Sets whether a flush may scroll by splitting the screen, to save writes. The default is yes.
    /// It applies to one graphics layer of the glass's size.
    #[must_use]
    pub const fn with_hardware_scroll(self, hardware_scroll: bool) -> Self {
        Self {
            hardware_scroll,
            ..self
        }
    }

    /// Sets whether each round of [`heal`](super::Ra8835::heal) sends SYSTEM SET once. The default
    /// is no. On write-only wiring only this heals a loss of power, but it turns a healthy display
    /// off for about 30 writes and restarts its scan.
    #[must_use]
    pub const fn with_blind_restart(self, blind_restart: bool) -> Self {
        Self {
            blind_restart,
            ..self
        }
    }

    /// Lengthens each phase of a strobe, for long cables and slow level shifters.
    #[must_use]
    pub const fn with_strobe_margin_ns(self, margin_ns: u16) -> Self {
        Self { margin_ns, ..self }.derived()
    }

    /// Sets the wait before a reset, after it, and after waking. The default is 10 ms, the least 3.
    #[must_use]
    pub const fn with_start_up_ms(self, start_up_ms: u8) -> Self {
        Self {
            start_up_ms: if start_up_ms < 3 { 3 } else { start_up_ms },
            ..self
        }
    }

    /// Bytes to lend for the copy of the panel. That is all that the toolkit needs.
    pub const fn memory_size(&self) -> usize {
        Shadow::memory_size(self.copy_len())
    }

    /// Bytes to lend for the copy and a drawing buffer for the first graphics layer. With that
    /// buffer a program may clear and redraw everything, and still only the net change is sent.
    pub const fn drawing_memory_size(&self) -> usize {
        self.memory_size()
            + Canvas::<Rows>::memory_size(self.picture.width as usize, self.picture.height as usize)
    }

    /// Fills in what follows from the settings. Those are not checked yet, so none may make it panic.
    const fn derived(self) -> Self {
        let timing = Timing {
            setup_ns: 0,
            pulse_ns: 120,
            rest_ns: self.clocks_ns(4) as u16 + 30,
            busy_ns: 0,
        };
        let timing = timing.with_margin(self.margin_ns);
        Self {
            timing,
            bytes_per_unit: ((1 << 20) / (timing.cycle_ns() + MOST_PINS_NS)) as u16,
            system_parameters: self.derive_system_parameters(),
            origins: [
                0,
                self.derive_origin(Layer::Second),
                self.derive_origin(Layer::Third),
            ],
            block_lines: self.last_line().saturating_add(self.extra_block_line as u8),
            // The address is that of code 0, and the first user character is code 0x80.
            font_address: if self.has_text() {
                (self.characters_origin() as u16).wrapping_sub(0x80 * 8)
            } else {
                0
            },
            ..self
        }
    }

    const fn derive_system_parameters(&self) -> [u8; 8] {
        // One panel, the internal font, 8x8 cells, and with text all 64 user characters.
        let mode = 0x30 | (self.has_text() as u8) << 1;
        let cell_width = 0x87;
        let cell_height = if self.zero_cell_height && !self.has_text() {
            0
        } else {
            7
        };
        [
            mode,
            cell_width,
            cell_height,
            self.shown_bytes() as u8,
            self.derive_line_length(),
            self.last_line(),
            self.stride() as u8,
            0,
        ]
    }

    const fn derive_line_length(&self) -> u8 {
        const FRAMES_A_SECOND: u32 = 64;
        if let Some(tcr) = self.line_length {
            return tcr;
        }
        let khz = match self.crystal_khz {
            Some(khz) => khz as u32,
            None => 8_000,
        };
        let lines = self.last_line() as u32 + 1;
        let slots = khz * 1000 / (SLOT_CLOCKS * FRAMES_A_SECOND * lines);
        let least = self.shown_bytes() as u32 + 4;
        match slots {
            255.. => 255,
            _ if slots < least => least as u8,
            _ => slots as u8,
        }
    }

    const fn derive_origin(&self, layer: Layer) -> u16 {
        if (layer as usize) < self.layers.count() {
            self.origin(layer) as u16
        } else {
            0
        }
    }

    /// L/F.
    const fn last_line(&self) -> u8 {
        self.glass.height.wrapping_sub(1) as u8
    }

    /// At most how long `clocks` take.
    const fn clocks_ns(&self, clocks: u32) -> u32 {
        match self.crystal_khz {
            Some(khz @ 1000..) => (clocks * 1_000_000).div_ceil(khz as u32),
            _ => clocks * 1000,
        }
    }

    /// Bytes from one row of a layer to the next: AP.
    pub(super) const fn stride(&self) -> usize {
        self.picture.width as usize / 8
    }

    pub(super) const fn has_text(&self) -> bool {
        matches!(self.layers, Layers::TextOverGraphics)
    }

    const fn graphics_len(&self) -> usize {
        self.stride() * self.picture.height as usize
    }

    /// Where a layer starts. They lie in order from address 0.
    pub(super) const fn origin(&self, layer: Layer) -> usize {
        let first = if self.has_text() {
            self.graphics_len() / 8
        } else {
            self.graphics_len()
        };
        match layer {
            Layer::First => 0,
            Layer::Second => first,
            Layer::Third => first + self.graphics_len(),
        }
    }

    /// User characters follow the layers of a module with text.
    pub(super) const fn characters_origin(&self) -> usize {
        self.origin(Layer::Third)
    }

    pub(super) const fn copy_len(&self) -> usize {
        if self.has_text() {
            self.characters_origin() + USER_CHARACTERS * 8
        } else {
            self.layers.count() * self.graphics_len()
        }
    }

    /// Bytes fetched for each line, less one: C/R. Fine panning needs one more than the glass.
    const fn shown_bytes(&self) -> u16 {
        (self.glass.width / 8).saturating_sub((self.picture.width == self.glass.width) as u16)
    }

    /// TC/R.
    pub(super) fn line_length(&self) -> u8 {
        self.system_parameters[4]
    }

    /// The byte slots of a line pause in which RAM may be touched unseen.
    pub(super) fn clean_slots(&self) -> u16 {
        (u16::from(self.line_length()) - self.shown_bytes()).saturating_sub(7)
    }

    /// From the start of the line pause until RAM may be touched unseen.
    pub(super) fn pause_lead_ns(&self) -> u32 {
        self.clocks_ns(5 * SLOT_CLOCKS)
    }

    pub(super) fn check(&self, wiring: Wiring, readable: bool) -> Result<(), ConfigError> {
        let Self { glass, picture, .. } = *self;
        let whole_blocks = (glass.width | glass.height | picture.width | picture.height) % 8 == 0;
        let covers = (glass.width..=2040).contains(&picture.width)
            && (glass.height..=2040).contains(&picture.height);
        require(
            whole_blocks
                && covers
                && (8..=640).contains(&glass.width)
                && (8..=256).contains(&glass.height),
            ConfigError::Geometry,
        )?;
        require(
            matches!(self.crystal_khz, None | Some(1000..=18_000)),
            ConfigError::Oscillator,
        )?;
        let minimum = self.shown_bytes() + 4;
        require(
            u16::from(self.line_length()) >= minimum,
            ConfigError::LineTooShort { minimum },
        )?;
        let needed = self.copy_len();
        let available = usize::from(self.ram_kib.min(63)) * 1024;
        require(
            needed <= available,
            ConfigError::LayersExceedRam { needed, available },
        )?;
        require(!wiring.four_lines, ConfigError::NeedsEightLines)?;
        require(
            wiring.selects <= 1,
            ConfigError::SelectLines {
                needed: 1,
                given: wiring.selects,
            },
        )?;
        let Some(burst) = self.burst else {
            return Ok(());
        };
        require(
            readable && self.crystal_khz.is_some(),
            ConfigError::SnowFreeUnavailable,
        )?;
        let slots = self.clean_slots();
        // The poll that sees the pause may end two cycles into it.
        let cycles = (self.clocks_ns(u32::from(slots) * SLOT_CLOCKS) / self.timing.cycle_ns())
            .saturating_sub(2);
        let maximum = cycles.min(255) as u8;
        require(
            (1..=maximum).contains(&burst),
            ConfigError::BurstTooLong { maximum },
        )
    }
}
