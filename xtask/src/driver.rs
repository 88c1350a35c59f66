//! Joins the right lcdkit driver to a simulated module.

use std::convert::Infallible;
use std::fmt::Debug;

use anyhow::{Result, anyhow};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit::nt7108::Nt7108;
use lcdkit::ra8835::Ra8835;
use lcdkit::st7066u::St7066u;
use lcdkit_sim::{Controller, Module, Picture, Sim, WriteOnlyBus, block_on};

/// A driver with its preset's defaults, on write-only wiring, with a drawing buffer.
pub enum Driver {
    St7066u(St7066u<'static, WriteOnlyBus>),
    Nt7108(Nt7108<'static, WriteOnlyBus>),
    Ra8835(Ra8835<'static, WriteOnlyBus>),
}

/// What a panel can be asked to show.
pub enum Content {
    Rows(Vec<String>),
    Dots(Picture),
}

impl Driver {
    pub fn new(sim: &Sim) -> Result<Self> {
        Ok(match sim.module().controller() {
            Controller::St7066u => Self::St7066u(sim.st7066u_driver()?),
            Controller::Nt7108 => Self::Nt7108(sim.nt7108_driver()?),
            _ => Self::Ra8835(sim.ra8835_driver()?),
        })
    }

    /// Clears and redraws everything, as the simplest program would.
    pub fn draw(&mut self, content: &Content) {
        match (self, content) {
            (Self::St7066u(lcd), Content::Rows(rows)) => {
                lcd.clear();
                lcd.print(&rows.join("\n"));
            }
            (Self::Nt7108(lcd), Content::Dots(picture)) => draw_picture(lcd, picture),
            (Self::Ra8835(lcd), Content::Dots(picture)) => draw_picture(lcd, picture),
            _ => unreachable!("content is read for its panel"),
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        match self {
            Self::St7066u(lcd) => block_on(lcd.flush()),
            Self::Nt7108(lcd) => block_on(lcd.flush()),
            Self::Ra8835(lcd) => block_on(lcd.flush()),
        }
        .map_err(failure)
    }
}

pub fn failure(error: impl Debug) -> anyhow::Error {
    anyhow!("the driver failed: {error:?}")
}

fn draw_picture(
    target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
    picture: &Picture,
) {
    let Ok(()) = target.clear(BinaryColor::Off);
    let set = target
        .bounding_box()
        .points()
        .filter(|dot| picture.get(dot.x as usize, dot.y as usize));
    let Ok(()) = target.draw_iter(set.map(|dot| Pixel(dot, BinaryColor::On)));
}

/// Counts them in another thread, whose virtual clock is not the caller's.
pub fn full_redraw_writes(module: Module) -> Result<u64> {
    let counted = std::thread::spawn(move || module.full_redraw_writes()).join();
    Ok(counted.map_err(|_| anyhow!("measuring a full redraw failed"))??)
}
