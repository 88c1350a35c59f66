//! ra8835a on the 320x240 panel.

use anyhow::{Result, anyhow, ensure};
use embedded_hal::digital::{InputPin, OutputPin, PinState};
use lcdkit::ra8835::{RG320240A1, Ra8835};
use lcdkit_sim::{Delay, Line, Module, Picture, Pin, PinError};
use ra8835a::{Command, Config, ParallelBus, RA8835A};

use super::{Comparison, Job, measure, timed_panel};
use crate::bench::canvas::{bytes, digit, noise, picture};
use crate::bench::check::ensure_shows;
use crate::bench::programs::steps::Step;
use crate::driver::{Content, Driver, failure};

const PANEL: Module = Module::RG320240A1;

/// The peer's fixed timing suits only a fast crystal, so lcdkit is told the model's too.
static SAME_CRYSTAL: lcdkit::ra8835::Module = RG320240A1.with_crystal_khz(8_000);

struct DataPins([Pin; 8]);

impl ParallelBus for DataPins {
    type Error = PinError;

    fn write(&mut self, value: u8) {
        for (bit, pin) in self.0.iter_mut().enumerate() {
            // The trait takes no error, and these pins have no fault.
            let _ = pin.set_state((value >> bit & 1 != 0).into());
        }
    }

    fn read(&mut self) -> Result<u8, PinError> {
        let bits = self.0.iter_mut().enumerate();
        bits.map(|(bit, pin)| Ok(u8::from(pin.is_high()?) << bit))
            .sum()
    }

    fn set_input(&mut self) {
        self.0.iter_mut().for_each(Pin::set_as_input);
    }

    fn set_output(&mut self) {
        self.0.iter_mut().for_each(Pin::set_as_output);
    }
}

/// The cost of start-up, and of going to `after` once `before` is shown.
fn ours(before: &Picture, after: &Picture) -> Result<[Job; 2]> {
    let sim = timed_panel(PANEL);
    let memory = vec![0; SAME_CRYSTAL.drawing_memory_size()].leak();
    let mut driver = Driver::Ra8835(Ra8835::new(sim.bus(), &SAME_CRYSTAL, memory)?);
    let ((), start_up) = measure(&sim, || driver.flush())?;
    driver.draw(&Content::Dots(before.clone()));
    driver.flush()?;
    driver.draw(&Content::Dots(after.clone()));
    let ((), change) = measure(&sim, || driver.flush())?;
    ensure_shows(&sim, after).map(|()| [start_up, change])
}

/// The same for the peer, which writes `by_dots` with `set_pixel`, or else runs of raw bytes.
fn theirs(before: &Picture, after: &Picture, by_dots: bool) -> Result<[Job; 2]> {
    let sim = timed_panel(PANEL);
    let config = Config::new(8, 8, 320, 240).map_err(|why| anyhow!(why))?;
    let lines = [Line::Rs, Line::Wr, Line::Rd, Line::Select(0), Line::Reset];
    let [a0, wr, rd, cs, res] = lines.map(|line| sim.pin_at(line, PinState::High));
    let data = DataPins(sim.data_pins());
    let start = || RA8835A::new(data, a0, wr, rd, cs, res, Delay, config).map_err(failure);
    let (mut lcd, start_up) = measure(&sim, start)?;
    // It leaves the cursor shown, which makes `set_pixel` read the wrong byte.
    lcd.write_command(Command::DisplayOn).map_err(failure)?;
    lcd.write_data(0b0001_0100).map_err(failure)?;

    let origin = usize::from(config.graphics_layer_start);
    let mut send = |old: &Picture, new: &Picture, by_dots: bool| -> Result<(), PinError> {
        if by_dots {
            let dots = (0..240).flat_map(|y| (0..320).map(move |x| (x, y)));
            let mut changed = dots.filter(|&(x, y)| old.get(x, y) != new.get(x, y));
            return changed.try_for_each(|(x, y)| lcd.set_pixel(x as u16, y as u16, new.get(x, y)));
        }
        let old = bytes(PANEL, old);
        let new = bytes(PANEL, new);
        let mut cursor = None;
        for index in (0..new.len()).filter(|&index| old[index] != new[index]) {
            if cursor != Some(index) {
                lcd.set_cursor_address((origin + index) as u16)?;
                lcd.write_command(Command::Mwrite)?;
            }
            lcd.write_data(new[index])?;
            cursor = Some(index + 1);
        }
        Ok(())
    };
    send(&picture(PANEL, |_, _| false), before, false).map_err(failure)?;
    let ((), change) = measure(&sim, || send(before, after, by_dots).map_err(failure))?;
    // Its text layer lies over the picture, so the memory is compared, not the glass.
    let is_right = sim.ram(0)[origin..].starts_with(&bytes(PANEL, after));
    let first = sim
        .violations()
        .first()
        .map(ToString::to_string)
        .unwrap_or_default();
    ensure!(
        is_right,
        "ra8835a left the wrong picture in memory. {first}"
    );
    Ok([start_up, change])
}

pub(super) fn jobs() -> Result<Vec<Comparison>> {
    let frames = [Step::Present, Step::Flush].map(|step| noise(PANEL, step));
    let digits = ["3", "4"].map(|text| digit(PANEL, text));
    let mut jobs = Vec::new();
    for (name, [before, after], by_dots) in [
        ("every byte", &frames, false),
        ("one digit, the peer by `set_pixel`", &digits, true),
        ("one digit, the peer by raw bytes", &digits, false),
    ] {
        let ours = ours(before, after)?;
        let theirs = theirs(before, after, by_dots)?;
        if jobs.is_empty() {
            jobs.push(Comparison {
                name: "start-up".into(),
                ours: ours[0],
                theirs: theirs[0],
            });
        }
        jobs.push(Comparison {
            name: name.into(),
            ours: ours[1],
            theirs: theirs[1],
        });
    }
    Ok(jobs)
}
