//! Changes on the graphic panels, each drawn by clearing and redrawing everything.

use anyhow::Result;
use embedded_graphics::mono_font::ascii::FONT_5X8;
use lcdkit::ra8835::Direction;
use lcdkit_sim::{Controller, Module, Picture, Sim, block_on};

use super::{Cost, log_lines};
use crate::bench::canvas::Canvas;
use crate::bench::check::ensure_shows;
use crate::driver::{Content, Driver, failure};

/// Pages and columns, on and off the changes that are measured.
const NT7108_PLACES: [(usize, usize); 6] = [(0, 63), (2, 59), (2, 61), (3, 0), (6, 35), (7, 20)];
const RA8835_PLACES: [u16; 6] = [0, 807, 888, 1_892, 5_000, 9_599];
const DIRECTIONS: [Direction; 3] = [Direction::Right, Direction::Down, Direction::Left];

fn show(sim: &Sim, driver: &mut Driver, picture: &Picture) -> Result<u64> {
    driver.draw(&Content::Dots(picture.clone()));
    sim.take_counts();
    driver.flush()?;
    Ok(sim.counts().writes)
}

/// Puts the cursor in the state numbered `state`, by writing a byte that is there already.
fn place_cursor(sim: &Sim, driver: &mut Driver, state: usize) -> Result<()> {
    let place = state % 6;
    let other = state / 6;
    match driver {
        Driver::Nt7108(lcd) => {
            [place, other]
                .into_iter()
                .enumerate()
                .try_for_each(|(chip, place)| {
                    let (page, column) = NT7108_PLACES[place];
                    let same = sim.ram(chip)[page * 64 + column];
                    block_on(lcd.write_memory(page as u8, (chip * 64 + column) as u16, &[same]))
                })
        }
        Driver::Ra8835(lcd) => {
            let address = RA8835_PLACES[place];
            let same = sim.ram(0)[usize::from(address)];
            block_on(lcd.write_memory(address, DIRECTIONS[other], &[same]))
        }
        Driver::St7066u(_) => unreachable!("it has no dots"),
    }
    .map_err(failure)
}

pub fn change(panel: Module, before: &Picture, after: &Picture) -> Result<Cost> {
    let states = 6 * match panel.controller() {
        Controller::Nt7108 => NT7108_PLACES.len(),
        _ => DIRECTIONS.len(),
    };
    Cost::over((0..states).map(Some).chain([None]).map(|state| {
        let sim = Sim::new(panel);
        let mut driver = Driver::new(&sim)?;
        show(&sim, &mut driver, before)?;
        if let Some(state) = state {
            place_cursor(&sim, &mut driver, state)?;
        }
        ensure_shows(&sim, before)?;
        let writes = show(&sim, &mut driver, after)?;
        ensure_shows(&sim, after).map(|()| writes)
    }))
}

/// The writes of each move of a log in a 5x8 font.
pub fn log(panel: Module, full: bool) -> Result<Vec<u64>> {
    let sim = Sim::new(panel);
    let (width, height) = panel.size();
    let mut driver = Driver::new(&sim)?;
    let mut writes = Vec::new();
    for lines in log_lines(width / 5, height / 8, full).windows(height / 8) {
        let mut canvas = Canvas::blank(panel);
        for (y, line) in (0..).step_by(8).zip(lines) {
            canvas.print(line, 0, y, &FONT_5X8);
        }
        writes.push(show(&sim, &mut driver, &canvas.0)?);
        ensure_shows(&sim, &canvas.0)?;
    }
    Ok(writes.split_off(1))
}
