//! The three drivers behind one trait, so that a test is written and compiled once.

use std::pin::Pin;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcdkit::panel::{LineTest, Panel};
use lcdkit::{Error, bus::Bus, nt7108::Nt7108, ra8835::Ra8835, st7066u::St7066u};
use lcdkit_sim::Sim;

use super::intended::{Cells, Dots};
use super::{Dice, area, icon};

#[derive(Debug, PartialEq)]
pub enum Failure {
    Bus,
    Timeout,
}

pub type Work<'a, T = ()> = Pin<Box<dyn Future<Output = Result<T, Failure>> + 'a>>;

fn work<'a, T, E>(call: impl Future<Output = Result<T, Error<E>>> + 'a) -> Work<'a, T> {
    Box::pin(async {
        call.await.map_err(|error| match error {
            Error::Bus(_) => Failure::Bus,
            Error::Timeout => Failure::Timeout,
            _ => panic!("neither a bus error nor a timeout"),
        })
    })
}

pub trait Driver {
    fn flush(&mut self) -> Work<'_>;
    fn recover(&mut self) -> Work<'_>;
    fn heal(&mut self) -> Work<'_>;
    fn test_lines(&mut self) -> Work<'_, LineTest>;
    fn heal_steps(&self) -> u32;
    /// Makes one random change to both the driver and the intended picture.
    fn change(&mut self, dice: &mut Dice);
    /// How the glass differs from the intended picture.
    fn difference(&self, sim: &Sim) -> Option<String>;
}

macro_rules! driver {
    ($lcd:ident, $intended:ty, $change:ident, $difference:expr) => {
        impl<B: Bus> Driver for ($lcd<'static, B>, $intended) {
            fn flush(&mut self) -> Work<'_> {
                work(self.0.flush())
            }

            fn recover(&mut self) -> Work<'_> {
                work(self.0.recover())
            }

            fn heal(&mut self) -> Work<'_> {
                work(self.0.heal())
            }

            fn test_lines(&mut self) -> Work<'_, LineTest> {
                work(self.0.test_lines())
            }

            fn heal_steps(&self) -> u32 {
                $lcd::<B>::HEAL_STEPS
            }

            fn change(&mut self, dice: &mut Dice) {
                $change(&mut self.0, &mut self.1, dice);
            }

            fn difference(&self, sim: &Sim) -> Option<String> {
                $difference(&self.1, sim)
            }
        }
    };
}

driver!(St7066u, Cells, change_cell, Cells::difference);
driver!(Nt7108, Dots, change_dots, wrong_dots);
driver!(Ra8835, Dots, change_dots, wrong_dots);

fn wrong_dots(dots: &Dots, sim: &Sim) -> Option<String> {
    sim.picture().difference(&dots.0)
}

fn change_cell(lcd: &mut impl Panel, cells: &mut Cells, dice: &mut Dice) {
    let column = dice.below(cells.0[0].len());
    let row = dice.below(cells.0.len());
    let character = char::from(b'A' + dice.below(26) as u8);
    let glyph = (dice.below(4) == 0).then(|| icon(dice.below(4) as u8));
    lcd.put_cell(column, row, character, glyph);
    cells.0[row][column] = (character, glyph);
}

fn change_dots<L>(lcd: &mut L, dots: &mut Dots, dice: &mut Dice)
where
    L: Panel + DrawTarget<Color = BinaryColor>,
{
    let (width, height) = dots.0.size();
    if dice.below(24) == 0 && lcd.can_scroll(8) {
        lcd.scroll(8);
        return dots.roll(8);
    }
    let x = dice.below(width) as i32 - 4;
    let y = dice.below(height) as i32 - 4;
    let area = area(x, y, 5 + dice.below(12) as u32, 5 + dice.below(12) as u32);
    let color = BinaryColor::from(dice.below(3) != 0);
    assert!(lcd.fill_solid(&area, color).is_ok());
    let Ok(()) = dots.fill_solid(&area, color);
}
