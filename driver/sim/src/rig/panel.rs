//! One type of panel for every simulated module of its kind.

use lcdkit::font::Glyph;
use lcdkit::nt7108::Nt7108;
use lcdkit::panel::{LineTest, Oscillator, Panel, Tile};
use lcdkit::ra8835::Ra8835;
use lcdkit::st7066u::St7066u;
use lcdkit_ui::Size;

use super::WriteOnlyBus;
use crate::{Controller, Error, PinError, Sim};

#[derive(Debug)]
enum Driver {
    St7066u(St7066u<'static, WriteOnlyBus>),
    Nt7108(Nt7108<'static, WriteOnlyBus>),
    Ra8835(Ra8835<'static, WriteOnlyBus>),
}

/// Evaluates `$call` with `$lcd` bound to the driver.
macro_rules! on_driver {
    ($driver:expr, $lcd:ident => $call:expr) => {
        match $driver {
            Driver::St7066u($lcd) => $call,
            Driver::Nt7108($lcd) => $call,
            Driver::Ra8835($lcd) => $call,
        }
    };
}

/// The real driver of a simulated module, on its pins. It tells the [`Sim`] where each flush begins and
/// ends. `CELLS` is true for a character module.
#[derive(Debug)]
pub struct WiredPanel<const CELLS: bool> {
    driver: Box<Driver>,
    sim: Sim,
}

impl Sim {
    /// A panel for a module of characters.
    pub fn character_panel(&self) -> Result<WiredPanel<true>, Error> {
        self.wired(match self.module().controller() {
            Controller::St7066u => Driver::St7066u(self.st7066u_driver()?),
            _ => return Err(Error::new("this module has dots; call `graphic_panel`")),
        })
    }

    /// A panel for a module of dots.
    pub fn graphic_panel(&self) -> Result<WiredPanel<false>, Error> {
        self.wired(match self.module().controller() {
            Controller::Nt7108 => Driver::Nt7108(self.nt7108_driver()?),
            Controller::Ra8835 => Driver::Ra8835(self.ra8835_driver()?),
            _ => {
                return Err(Error::new(
                    "this module has characters; call `character_panel`",
                ));
            }
        })
    }

    fn wired<const CELLS: bool>(&self, driver: Driver) -> Result<WiredPanel<CELLS>, Error> {
        Ok(WiredPanel {
            driver: Box::new(driver),
            sim: self.clone(),
        })
    }
}

impl<const CELLS: bool> Panel for WiredPanel<CELLS> {
    type Error = lcdkit::Error<PinError>;
    const CELLS: bool = CELLS;

    fn extent(&self) -> Size {
        on_driver!(&*self.driver, lcd => lcd.extent())
    }

    fn put_tile(&mut self, tile: Tile<'_>) {
        on_driver!(&mut *self.driver, lcd => Panel::put_tile(lcd, tile));
    }

    fn put_cell(&mut self, column: usize, row: usize, character: char, glyph: Option<Glyph>) {
        on_driver!(&mut *self.driver, lcd => Panel::put_cell(lcd, column, row, character, glyph));
    }

    fn put_letter(&mut self, column: usize, row: usize, character: char, glyph: Glyph) {
        on_driver!(&mut *self.driver, lcd => Panel::put_letter(lcd, column, row, character, glyph));
    }

    fn has_script(&self) -> bool {
        on_driver!(&*self.driver, lcd => lcd.has_script())
    }

    fn put_code(&mut self, column: usize, row: usize, code: u8) {
        on_driver!(&mut *self.driver, lcd => Panel::put_code(lcd, column, row, code));
    }

    fn can_scroll(&self, dots: i32) -> bool {
        on_driver!(&*self.driver, lcd => Panel::can_scroll(lcd, dots))
    }

    fn scroll_gain(&self, tile: Tile<'_>, dots: i32) -> i32 {
        on_driver!(&*self.driver, lcd => Panel::scroll_gain(lcd, tile, dots))
    }

    fn scroll(&mut self, dots: i32) {
        on_driver!(&mut *self.driver, lcd => Panel::scroll(lcd, dots));
    }

    async fn present(&mut self) -> Result<(), Self::Error> {
        self.sim.begin_flush();
        let result = on_driver!(&mut *self.driver, lcd => Panel::present(lcd).await);
        self.sim.end_flush();
        result
    }

    async fn heal(&mut self) -> Result<(), Self::Error> {
        self.sim.begin_healing();
        let result = on_driver!(&mut *self.driver, lcd => Panel::heal(lcd).await);
        self.sim.end_healing();
        result
    }

    async fn test_lines(&mut self) -> Result<LineTest, Self::Error> {
        on_driver!(&mut *self.driver, lcd => Panel::test_lines(lcd).await)
    }

    async fn measure_clock(&mut self) -> Result<Option<Oscillator>, Self::Error> {
        on_driver!(&mut *self.driver, lcd => Panel::measure_clock(lcd).await)
    }
}
