//! The everyday calls: draw, flush, recover.

use super::head::{Direction, Head};
use super::registers::{Command, CursorMode, Modes, Register};
use super::transfer::Known;
use super::{Layer, Layers, Module};
use crate::bus::Bus;
use crate::dots::{Picture, Rows, Screen, draw_target, paint_on_screen};
use crate::error::{ConfigError, Error, require};
use crate::link::Link;
use crate::panel::{LineTest, Oscillator, Panel};

/// A driver for an RA8835 module. Drawing on it goes to its first graphics layer.
///
/// Any of its futures may be [dropped](crate#dropping-a-future).
#[derive(Debug)]
// Saves flash: in this order the busiest fields lie within reach of a small core's shortest instructions.
#[repr(C)]
pub struct Ra8835<'a, B> {
    pub(super) module: &'a Module,
    pub(super) link: Link<B>,
    next_heal: u8,
    pub(super) modes: Modes,
    pub(super) known: Known,
    pub(super) screen: Screen<'a, Rows>,
}

impl<'a, B: Bus> Ra8835<'a, B> {
    /// Calls of [`Self::heal`] in which any fault is repaired.
    pub const HEAL_STEPS: u32 = 32;

    /// Makes a driver with a blank picture. No pin moves until the first flush, which starts the
    /// panel. `memory` holds [`Module::memory_size`] or [`Module::drawing_memory_size`] bytes.
    pub fn new(bus: B, module: &'a Module, memory: &'a mut [u8]) -> Result<Self, ConfigError> {
        module.check(bus.wiring(), B::READABLE)?;
        let origin = module.origin(if module.has_text() {
            Layer::Second
        } else {
            Layer::First
        });
        let picture = Picture::new(origin, module.picture.width, module.picture.height);
        let scrolls = module.hardware_scroll
            && module.layers == Layers::Graphics
            && module.picture == module.glass;
        let screen = Screen::new(memory, module.copy_len(), picture, scrolls)?;
        let mut driver = Self {
            link: Link::new(bus),
            module,
            screen,
            known: Known::NOTHING,
            modes: Modes::new(),
            next_heal: 0,
        };
        if module.has_text() {
            driver.clear_text()?;
        }
        Ok(driver)
    }

    /// Sends what differs from the panel, and nothing if nothing does. While the panel sleeps,
    /// changes wait until it wakes.
    ///
    /// If the future is dropped the strobes are idle, and the next flush sends the rest.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.screen.absorb(&mut self.link.clock).await;
        self.send().await
    }

    /// Resets the controller, by /RES if the bus has it, and restores the modes, user characters
    /// and layers.
    pub async fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.link.restart();
        self.send().await
    }

    /// Sends the modes again and renews a slice of the RAM, without a blink. Call it now and then,
    /// and an upset heals within [`Self::HEAL_STEPS`] calls.
    ///
    /// On readable wiring the slice is compared instead, and any difference brings a full
    /// [`Self::recover`]. Noise that happens to spell SYSTEM SET, and on write-only wiring a loss
    /// of power or a stray SLEEP IN, heals only with [`Module::with_blind_restart`], and may then
    /// take twice as many calls.
    pub async fn heal(&mut self) -> Result<(), Error<B::Error>> {
        if self.modes.asleep {
            return self.send().await;
        }
        let step = usize::from(self.next_heal);
        self.next_heal = (self.next_heal + 1) % Self::HEAL_STEPS as u8;
        let edge = |step| self.screen.shadow.len() * step / Self::HEAL_STEPS as usize;
        let slice = edge(step)..edge(step + 1);
        let keep_system = !self.module.blind_restart || step != 0;
        self.known.registers[Register::System as usize + usize::from(keep_system)..]
            .fill(Command::NONE);
        self.known.head = Head::UNKNOWN;
        self.known.settled = None;
        if !B::READABLE {
            self.screen.shadow.mark(slice);
            return self.send().await;
        }
        match self.holds(slice).await {
            Ok(true) => self.send().await,
            // A chip that has lost power or fallen asleep does not scan until it is started.
            Ok(false) | Err(Error::Timeout) => self.recover().await,
            Err(error) => Err(error),
        }
    }

    /// Whether the panel's RAM equals this part of the copy.
    async fn holds(&mut self, slice: core::ops::Range<usize>) -> Result<bool, Error<B::Error>> {
        self.send_with(CursorMode::Off).await?;
        let mut read = [0; 32];
        for start in slice.clone().step_by(read.len()) {
            let len = read.len().min(slice.end - start);
            self.read_run(start as u16, Direction::Right, &mut read[..len])
                .await?;
            if read[..len] != self.screen.shadow.bytes()[start..start + len] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Swaps set and clear dots of the first graphics layer from the next flush on, in what is
    /// already drawn too.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.screen
            .picture
            .set_inverted(&mut self.screen.shadow, inverted);
    }

    /// Turns every layer by 180° from the next flush on, what is already drawn too. The
    /// controller's text cannot be turned, so a text layer is refused. Panning, splitting and the
    /// cursor keep the controller's own coordinates.
    pub fn set_upside_down(&mut self, upside_down: bool) -> Result<(), ConfigError> {
        require(
            !(upside_down && self.module.has_text()),
            ConfigError::NotInTheseLayers,
        )?;
        let Screen {
            shadow, picture, ..
        } = &mut self.screen;
        if upside_down != picture.is_upside_down() {
            for layer in [Layer::Second, Layer::Third]
                .into_iter()
                .take(self.module.layers.count() - 1)
            {
                picture
                    .sibling(self.module.origin(layer))
                    .set_upside_down(shadow, upside_down);
            }
            picture.set_upside_down(shadow, upside_down);
        }
        Ok(())
    }

    /// Gives the bus back. The panel keeps its picture.
    pub fn release(self) -> B {
        self.link.bus
    }
}

impl<B> Ra8835<'_, B> {
    fn layer_origin(&self) -> Option<usize> {
        None
    }
}

draw_target!(impl[B] Ra8835<'_, B>);

impl<B: Bus> Panel for Ra8835<'_, B> {
    type Error = Error<B::Error>;
    const CELLS: bool = false;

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
