//! The everyday calls: print, flush, recover.

use core::fmt;

use embedded_graphics_core::geometry::Size;

use super::Module;
use super::frame::{Cell, Frame};
use super::geometry::CGRAM_LEN;
use super::moves::{Moves, Position, shifted};
use super::plan::{CONTROL, COUNT_UP, DISPLAY_ON, ENTRY_MODE, Known, Modes, SHIFT_ON_WRITE};
use super::slots::Slots;
use crate::bus::Bus;
use crate::error::{ConfigError, Error};
use crate::font::{Glyph, compose, half_width, is_zero_width};
use crate::link::Link;
use crate::panel::{LineTest, Oscillator, Panel};
use crate::shadow::Shadow;

/// A driver for a character module.
///
/// Printing touches only RAM, and `write!` works. Text beyond a row's end is clipped. Any of the
/// driver's futures may be [dropped](crate#dropping-a-future).
#[derive(Debug)]
// Saves flash: in this order the small fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub struct St7066u<'a, B> {
    /// The controller that is being written.
    pub(super) chip: u8,
    pub(super) modes: Modes,
    pub(super) slots: [Slots; 2],
    /// On readable wiring, each controller's next access awaits its busy flag.
    pub(super) must_poll: [bool; 2],
    next_heal: u8,
    pub(super) position: Position,
    pub(super) known: [Known; 2],
    pub(super) module: &'a Module,
    /// Set once the cursor, the entry mode or the display's shift has been asked for.
    pub(super) moves: Option<&'static Moves>,
    pub(super) shadow: Shadow<'a>,
    pub(super) frame: Frame<'a>,
    pub(super) link: Link<B>,
}

impl<'a, B: Bus> St7066u<'a, B> {
    /// Calls of [`Self::heal`] in which any fault is repaired.
    pub const HEAL_STEPS: u32 = 4;

    /// Makes a driver with a blank screen. No pin moves until the first flush, which starts the
    /// panel. `memory` holds [`Module::memory_size`] bytes.
    pub fn new(bus: B, module: &'a Module, memory: &'a mut [u8]) -> Result<Self, ConfigError> {
        module.check(bus.wiring())?;
        let (shadow, rest) = Shadow::carve(
            memory,
            module.geometry.chips() * module.geometry.bank_len(),
            module.memory_size(),
        )?;
        Ok(Self {
            chip: 0,
            link: Link::new(bus),
            module,
            shadow,
            frame: Frame::new(rest),
            known: Default::default(),
            slots: Default::default(),
            modes: Modes {
                entry: ENTRY_MODE | COUNT_UP,
                control: CONTROL | DISPLAY_ON,
                shift: 0,
            },
            position: Position::default(),
            moves: None,
            must_poll: [true; 2],
            next_heal: 0,
        })
    }

    /// Blanks every cell and moves to the top left. Unlike [`Self::clear_display`] it sends
    /// nothing, so clearing and printing the same again costs nothing and does not blink.
    pub fn clear(&mut self) {
        self.frame.clear();
        self.set_position(0, 0);
    }

    /// Sets where the next character goes, which is also where the cursor shows.
    pub fn set_position(&mut self, column: u8, row: u8) {
        self.position.column = column.into();
        self.position.row = row;
    }

    /// Prints `text` at the position, as the [module](super#text) describes.
    pub fn print(&mut self, text: &str) {
        let mut rest = text.chars().peekable();
        while let Some(mut letter) = rest.next() {
            while let Some(composed) = rest.peek().and_then(|&mark| compose(letter, mark)) {
                letter = composed;
                rest.next();
            }
            match letter {
                '\n' => self.set_position(0, self.position.row.saturating_add(1)),
                '\r' => self.position.column = 0,
                _ if is_zero_width(letter) => {}
                _ => self.print_letter(letter),
            }
        }
    }

    fn print_letter(&mut self, letter: char) {
        let module = self.module;
        let has = |character| module.rom.has(character) || (module.font)(character).is_some();
        match half_width(letter) {
            Some((half, Some(sign))) if has(sign) && !has(letter) => {
                self.print_cell(Cell::character(module, half));
                self.print_cell(Cell::character(module, sign));
            }
            _ => self.print_cell(Cell::character(module, letter)),
        }
    }

    /// Prints a bitmap of your own. `fallback` stands in for it while no slot is free.
    pub fn print_glyph(&mut self, glyph: Glyph, fallback: char) {
        self.print_cell(Cell::bitmap(self.module, glyph, fallback));
    }

    fn print_cell(&mut self, cell: Cell) {
        let up = self.modes.entry & COUNT_UP != 0;
        if let Ok(column) = usize::try_from(self.position.column) {
            self.frame
                .put(self.module, column, self.position.row.into(), cell);
        }
        if self.modes.entry & SHIFT_ON_WRITE != 0 && self.position.locate(self.module).is_some() {
            self.modes.shift = shifted(self.module, self.modes.shift, up);
        }
        self.position.column = self.position.column.saturating_add(if up { 1 } else { -1 });
    }

    /// Sends what differs from the panel, and nothing if nothing does.
    ///
    /// If the future is dropped the next flush sends the rest. On GPIO pins the strobe is left idle
    /// and no byte is left half sent.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.send().await
    }

    /// Starts the controller again, whatever its state, and restores the modes, glyphs and text.
    pub async fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.link.restart();
        self.send().await
    }

    /// Brings the bus into step and sends the modes and a quarter of the glyphs and cells again,
    /// without a blink. Call it now and then, and any upset heals within [`Self::HEAL_STEPS`] calls.
    ///
    /// A display that is shifted jumps back for a few milliseconds.
    pub async fn heal(&mut self) -> Result<(), Error<B::Error>> {
        let module = self.module;
        let step = usize::from(self.next_heal);
        self.next_heal = (self.next_heal + 1) % Self::HEAL_STEPS as u8;
        for chip in 0..module.geometry.chips() {
            let bank = chip * module.geometry.bank_len();
            let edge = |step| {
                bank + CGRAM_LEN + module.geometry.cells() * step / Self::HEAL_STEPS as usize
            };
            self.known[chip].doubt(module, self.link.bus.wiring().four_lines);
            self.slots[chip].resend(module, bank, &mut self.shadow, 0x11 << step);
            self.shadow.mark(edge(step)..edge(step + 1));
        }
        // Out of step the busy flag cannot be read, so a clear is given its time.
        self.link.hold_longer(module.clear_ns);
        self.send().await
    }

    /// Gives the bus back. The panel keeps its text.
    pub fn release(self) -> B {
        self.link.bus
    }
}

/// Never fails.
impl<B: Bus> fmt::Write for St7066u<'_, B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}

impl<B: Bus> Panel for St7066u<'_, B> {
    type Error = Error<B::Error>;
    const CELLS: bool = true;

    fn extent(&self) -> Size {
        Size::new(self.module.columns().into(), self.module.rows.into())
    }

    fn put_cell(&mut self, column: usize, row: usize, character: char, glyph: Option<Glyph>) {
        let cell = match glyph {
            Some(glyph) => Cell::bitmap(self.module, glyph, character),
            None => Cell::character(self.module, character),
        };
        self.frame.put(self.module, column, row, cell);
    }

    fn put_letter(&mut self, column: usize, row: usize, character: char, glyph: Glyph) {
        let rom = self.module.rom;
        let adapted = (rom.adapt)(rom, character, |_| None);
        let cell = Cell::letter(self.module, adapted, |_| Some(glyph));
        self.frame.put(self.module, column, row, cell);
    }

    fn has_script(&self) -> bool {
        self.module.rom.has_script
    }

    fn put_code(&mut self, column: usize, row: usize, code: u8) {
        self.frame.put(self.module, column, row, Cell::code(code));
    }

    fn present(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        self.send()
    }

    fn heal(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        Self::heal(self)
    }

    async fn test_lines(&mut self) -> Result<LineTest, Self::Error> {
        super::lines::test(&mut self.link, self.module).await
    }

    async fn measure_clock(&mut self) -> Result<Option<Oscillator>, Self::Error> {
        self.measure_oscillator().await
    }
}
