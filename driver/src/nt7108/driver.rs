//! The everyday calls: draw, flush, recover.

use super::Module;
use super::module::{MAX_CHIPS, PAGES};
use super::transfer::DISPLAY_OFF;
use super::write::Registers;
use crate::bus::Bus;
use crate::clock::Stamp;
use crate::dots::{Pages, Picture, Screen, draw_target, paint_on_screen};
use crate::error::{ConfigError, Error};
use crate::link::Link;
use crate::panel::{LineTest, Oscillator, Panel};

/// A driver for a module of one to four NT7108s.
///
/// Any of its futures may be [dropped](crate#dropping-a-future).
#[derive(Debug)]
pub struct Nt7108<'a, B> {
    pub(super) on: bool,
    pub(super) start_line: u8,
    next_heal: u8,
    /// The one that was written last.
    pub(super) last_chip: u8,
    pub(super) module: &'a Module,
    pub(super) registers: [Registers; MAX_CHIPS],
    pub(super) screen: Screen<'a, Pages>,
    /// When each chip was last written, on write-only wiring.
    pub(super) written: [Stamp; MAX_CHIPS],
    pub(super) link: Link<B>,
}

impl<'a, B: Bus> Nt7108<'a, B> {
    /// Calls of [`Self::heal`] in which any fault is repaired.
    pub const HEAL_STEPS: u32 = PAGES as u32;

    /// Makes a driver with a blank picture. No pin moves until the first flush, which starts the
    /// panel. `memory` holds [`Module::memory_size`] or [`Module::drawing_memory_size`] bytes.
    pub fn new(bus: B, module: &'a Module, memory: &'a mut [u8]) -> Result<Self, ConfigError> {
        module.check(bus.wiring())?;
        let picture = Picture::new(0, module.width, 64);
        let screen = Screen::new(
            memory,
            usize::from(module.width) * PAGES,
            picture,
            module.hardware_scroll,
        )?;
        Ok(Self {
            link: Link::new(bus),
            module,
            screen,
            registers: Default::default(),
            written: Default::default(),
            on: true,
            start_line: 0,
            next_heal: 0,
            last_chip: 0,
        })
    }

    /// Sends what differs from the panel, and nothing if nothing does.
    ///
    /// If the future is dropped the strobe is idle, and the next flush sends the rest.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.screen.absorb(&mut self.link.clock).await;
        self.send().await
    }

    /// Resets the chips, by /RES if the bus has it, and restores the modes and the picture.
    pub async fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.link.restart();
        self.send().await
    }

    /// Sends the modes and one page again, without a blink. Call it now and then, and any upset
    /// heals within [`Self::HEAL_STEPS`] calls.
    pub async fn heal(&mut self) -> Result<(), Error<B::Error>> {
        if B::READABLE && self.on {
            self.send().await?;
            // Lest a panel that has lost power show random dots for a whole round.
            if self.link.read(self.access(1, false)).await? & DISPLAY_OFF != 0 {
                self.screen.shadow.mark_all();
            }
        }
        let width = usize::from(self.module.width);
        let start = usize::from(self.next_heal) * width;
        self.next_heal = (self.next_heal + 1) % PAGES as u8;
        self.screen.shadow.mark(start..start + width);
        self.registers = Default::default();
        self.send().await
    }

    /// Swaps set and clear dots from the next flush on, in what is already drawn too.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.screen
            .picture
            .set_inverted(&mut self.screen.shadow, inverted);
    }

    /// Turns the picture by 180° from the next flush on, what is already drawn too.
    pub fn set_upside_down(&mut self, upside_down: bool) {
        self.screen
            .picture
            .set_upside_down(&mut self.screen.shadow, upside_down);
    }

    /// Gives the bus back. The panel keeps its picture.
    pub fn release(self) -> B {
        self.link.bus
    }
}

impl<B> Nt7108<'_, B> {
    fn layer_origin(&self) -> Option<usize> {
        None
    }
}

draw_target!(impl[B] Nt7108<'_, B>);

impl<B: Bus> Panel for Nt7108<'_, B> {
    type Error = Error<B::Error>;
    const CELLS: bool = false;
    const MAX_HEIGHT: u32 = 64;

    paint_on_screen!();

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
