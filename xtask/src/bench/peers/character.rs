//! hd44780-driver on the 12x2 panel.

use anyhow::Result;
use embedded_hal::digital::OutputPin;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use hd44780_driver::{HD44780, bus::DataBus};
use lcdkit::bus::Bus;
use lcdkit::st7066u::{RC1202A, St7066u};
use lcdkit_sim::{Line, Module, Pin, PinError, Sim, advance, block_on};
use std::time::Duration;

use super::{Comparison, Job, measure, timed_panel};
use crate::bench::check::ensure_reads;
use crate::driver::failure;

const JOBS: [&str; 3] = ["start-up", "24 cells", "one character"];
const FRAMES: [[&str; 2]; 3] = [
    ["", ""],
    ["ABCDEFGHIJKL", "MNOPQRSTUVWX"],
    ["ABCD4FGHIJKL", "MNOPQRSTUVWX"],
];

/// The peer speaks embedded-hal 0.2.
struct OldPin(Pin);
struct OldDelay;

impl embedded_hal_02::digital::v2::OutputPin for OldPin {
    type Error = PinError;

    fn set_low(&mut self) -> Result<(), PinError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.0.set_high()
    }
}

impl DelayUs<u16> for OldDelay {
    fn delay_us(&mut self, us: u16) {
        advance(Duration::from_micros(us.into()));
    }
}

impl DelayMs<u8> for OldDelay {
    fn delay_ms(&mut self, ms: u8) {
        advance(Duration::from_millis(ms.into()));
    }
}

fn ours<B: Bus<Error = PinError>>(bus: impl FnOnce(&Sim) -> B) -> Result<Vec<Job>> {
    let sim = timed_panel(Module::RC1202A);
    let mut memory = [0; RC1202A.memory_size()];
    let mut lcd = St7066u::new(bus(&sim), &RC1202A, &mut memory)?;
    let jobs = FRAMES.into_iter().map(|rows| {
        lcd.clear();
        lcd.print(&rows.join("\n"));
        let ((), job) = measure(&sim, || block_on(lcd.flush()).map_err(failure))?;
        ensure_reads(&sim, rows).map(|()| job)
    });
    jobs.collect()
}

fn theirs<B: DataBus>(
    start: impl FnOnce(&dyn Fn(Line) -> OldPin) -> hd44780_driver::error::Result<HD44780<B>>,
) -> Result<Vec<Job>> {
    let sim = timed_panel(Module::RC1202A);
    let (mut lcd, start_up) = measure(&sim, || {
        start(&|line| OldPin(sim.pin(line))).map_err(failure)
    })?;
    let mut jobs = vec![start_up];
    let runs: [&[(u8, &str)]; 2] = [&[(0, FRAMES[1][0]), (0x40, FRAMES[1][1])], &[(4, "4")]];
    for (runs, rows) in runs.into_iter().zip(&FRAMES[1..]) {
        let write = |&(address, text)| {
            lcd.set_cursor_pos(address, &mut OldDelay)?;
            lcd.write_str(text, &mut OldDelay)
        };
        jobs.push(measure(&sim, || runs.iter().try_for_each(write).map_err(failure))?.1);
        sim.take_violations();
        ensure_reads(&sim, *rows)?;
    }
    Ok(jobs)
}

pub(super) fn jobs() -> Result<Vec<Comparison>> {
    let narrow = theirs(|pin| {
        let [d4, d5, d6, d7] = [4, 5, 6, 7].map(Line::Data).map(pin);
        HD44780::new_4bit(pin(Line::Rs), pin(Line::E), d4, d5, d6, d7, &mut OldDelay)
    })?;
    let wide = theirs(|pin| {
        let [d0, d1, d2, d3, d4, d5, d6, d7] = [0, 1, 2, 3, 4, 5, 6, 7].map(Line::Data).map(pin);
        let rs = pin(Line::Rs);
        let e = pin(Line::E);
        HD44780::new_8bit(rs, e, d0, d1, d2, d3, d4, d5, d6, d7, &mut OldDelay)
    })?;
    let mut jobs = Vec::new();
    for (bits, ours, theirs) in [
        (4, ours(Sim::bus::<4>)?, narrow),
        (8, ours(Sim::bus::<8>)?, wide),
    ] {
        for (job, name) in JOBS.into_iter().enumerate() {
            jobs.push(Comparison {
                name: format!("{name}, {bits}-bit"),
                ours: ours[job],
                theirs: theirs[job],
            });
        }
    }
    Ok(jobs)
}
