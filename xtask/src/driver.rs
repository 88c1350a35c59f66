//! Joins the right lcdkit driver to a simulated module.

use std::convert::Infallible;
use std::fmt::Debug;

use anyhow::{Result, anyhow};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit::nt7108::{self, Nt7108};
use lcdkit::ra8835::{RG320240A1, Ra8835};
use lcdkit::st7066u::{RC1202A, St7066u};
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

fn memory(size: usize) -> &'static mut [u8] {
    vec![0; size].leak()
}

impl Driver {
    pub fn new(sim: &Sim) -> Result<Self> {
        let bus = sim.bus();
        Ok(match sim.module().controller() {
            Controller::St7066u => {
                Self::St7066u(St7066u::new(bus, &RC1202A, memory(RC1202A.memory_size()))?)
            }
            Controller::Nt7108 => {
                let module = match sim.module().name() {
                    "rg12864a-ghc" => &nt7108::RG12864A_GHC,
                    "rg12864a-fhc" => &nt7108::RG12864A_FHC,
                    _ => &nt7108::WG12864A,
                };
                Self::Nt7108(Nt7108::new(
                    bus,
                    module,
                    memory(module.drawing_memory_size()),
                )?)
            }
            _ => Self::Ra8835(Ra8835::new(
                bus,
                &RG320240A1,
                memory(RG320240A1.drawing_memory_size()),
            )?),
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

/// The writes that it takes to change every byte of `module`, measured on a panel of its own.
pub fn full_redraw_writes(module: Module) -> Result<u64> {
    // Another thread has another virtual clock, so the caller's stands still.
    let measure = move || {
        let sim = Sim::new(module);
        let mut driver = Driver::new(&sim)?;
        driver.flush()?;
        let (width, height) = module.size();
        driver.draw(&match module.cells() {
            Some((columns, rows)) => Content::Rows(vec!["x".repeat(columns); rows]),
            // No byte is blank, and no byte of one half equals any of the other.
            None => Content::Dots(Picture::from_fn(width, height, |x, y| {
                x < width / 2 || (x + y) % 2 == 0
            })),
        });
        sim.take_counts();
        driver.flush()?;
        Ok(sim.counts().writes)
    };
    std::thread::spawn(measure)
        .join()
        .map_err(|_| anyhow!("measuring a full redraw failed"))?
}
