//! Joins the right lcdkit driver to a simulated module.

use std::convert::Infallible;
use std::fmt::Debug;

use anyhow::{Result, anyhow};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit::nt7108::{self, Nt7108, Selects};
use lcdkit::ra8835::{self, Ra8835};
use lcdkit::st7066u::{self, St7066u};
use lcdkit_sim::{Controller, Module, Picture, Sim, WriteOnlyBus, block_on};

use crate::panel::select_codes;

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
        let (bus, simulated) = (sim.bus(), sim.module());
        let (width, height) = simulated.cells().unwrap_or(simulated.size());
        Ok(match simulated.controller() {
            Controller::St7066u => {
                let module = Box::leak(Box::new(match simulated.name() {
                    "rc1202a" => st7066u::RC1202A,
                    _ => st7066u::Module::new(width as u8, height as u8),
                }));
                Self::St7066u(St7066u::new(bus, module, memory(module.memory_size()))?)
            }
            Controller::Nt7108 => {
                let plain = nt7108::Module::new(width as u16);
                let module = Box::leak(Box::new(
                    match (simulated.name(), select_codes(simulated.chips())) {
                        ("rg12864a-ghc", _) => nt7108::RG12864A_GHC,
                        ("rg12864a-fhc", _) => nt7108::RG12864A_FHC,
                        ("wg12864a", _) => nt7108::WG12864A,
                        (_, Some(&[a, b, c])) => plain.with_selects(Selects::coded([a, b, c])),
                        (_, Some(&[a, b, c, d])) => {
                            plain.with_selects(Selects::coded([a, b, c, d]))
                        }
                        _ => plain,
                    },
                ));
                Self::Nt7108(Nt7108::new(
                    bus,
                    module,
                    memory(module.drawing_memory_size()),
                )?)
            }
            _ => {
                let module = Box::leak(Box::new(match simulated.name() {
                    "rg320240a1" => ra8835::RG320240A1,
                    _ => ra8835::Module::new(width as u16, height as u16),
                }));
                Self::Ra8835(Ra8835::new(
                    bus,
                    module,
                    memory(module.drawing_memory_size()),
                )?)
            }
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
