//! Runs a measured program in the emulator, for its peak stack and to see that it works.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use lcdkit_sim::{Module, Picture, Sim, Stepper};
use lcdkit_ui::Key::{self, Back, Down, Enter, Up};
use lcdkit_ui::{Keys, Ui};

use super::Program;
use crate::bench::check::{ensure_shows, with_panel};
use crate::bench::programs::menu;
use crate::demo::script::Machine;
use crate::driver::Driver;
use crate::emulator::Pico;
use crate::firmware::Firmware;

/// Uses each of the five items.
const TOUR: &[Key] = &[
    Enter, Down, Enter, Up, Enter, Down, Enter, Down, Enter, Down, Enter, Enter, Back, Down, Enter,
];
const START_TIME: Duration = Duration::from_millis(500);
const KEY_TIME: Duration = Duration::from_millis(300);

/// The most stack that a run took.
pub struct Peak {
    pub bytes: u64,
    /// What the program did meanwhile.
    pub during: &'static str,
}

pub fn peak(program: Program, elf: &Path, wiring: &Firmware<'_>) -> Result<Peak> {
    let (keys, during) = match program {
        Program::Bare => (&[][..], "start-up"),
        Program::MenuButtons => (TOUR, "every item used"),
        _ => (&[][..], "first frame"),
    };
    let sim = Sim::new(wiring.module());
    let mut pico = Pico::new(elf, wiring, &sim)?;
    pico.run(START_TIME)?;
    for &key in keys {
        pico.press(key)?;
        pico.run(KEY_TIME)?;
    }
    match program {
        Program::Bare => {}
        Program::Hello => ensure_shows(&sim, &hello_on_host(wiring.panel)?)?,
        _ => ensure_shows(&sim, &menu_on_host(wiring.panel, keys)?)?,
    }
    Ok(Peak {
        bytes: pico.peak_stack().into(),
        during,
    })
}

fn hello_on_host(panel: Module) -> Result<Picture> {
    let sim = Sim::new(panel);
    let mut driver = Driver::new(&sim)?;
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let text = Text::new("Hello", Point::new(0, 10), style);
    match &mut driver {
        Driver::St7066u(lcd) => lcd.print("Hello"),
        Driver::Nt7108(lcd) => _ = text.draw(lcd)?,
        Driver::Ra8835(lcd) => _ = text.draw(lcd)?,
    }
    driver.flush()?;
    Ok(sim.picture())
}

fn menu_on_host(panel: Module, keys: &[Key]) -> Result<Picture> {
    let sim = Sim::new(panel);
    let queue = Keys::new();
    let driver = Driver::new(&sim)?;
    let mut task = Stepper::new(async {
        with_panel!(driver, |lcd| menu::run(&mut Ui::new(lcd), &queue).await)
    });
    task.run_for(START_TIME);
    for &key in keys {
        queue.push(key);
        task.run_for(KEY_TIME);
    }
    Ok(sim.picture())
}
