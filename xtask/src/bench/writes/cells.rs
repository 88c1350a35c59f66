//! Changes on the 12x2 panel, each drawn by clearing and printing everything.

use anyhow::Result;
use lcdkit::font::Glyph;
use lcdkit::st7066u::{Direction, RC1202A, St7066u};
use lcdkit_sim::{Module, Sim, WriteOnlyBus, block_on};

use super::Cost;
use crate::bench::canvas::picture;
use crate::bench::check::{ensure_reads, ensure_shows};
use crate::driver::failure;

#[derive(Clone, Copy)]
pub enum Screen {
    Text([&'static str; 2]),
    /// So many dot columns of the first cell are set.
    Bar(usize),
}

const FULL: Screen = Screen::Text(["ABCDEFGHIJKL", "MNOPQRSTUVWX"]);

pub const CHANGES: [(Screen, Screen); 5] = [
    (FULL, FULL),
    (Screen::Text(["No. 3", ""]), Screen::Text(["No. 4", ""])),
    (Screen::Bar(2), Screen::Bar(3)),
    (FULL, Screen::Text(["MNOPQRSTUVWX", "ABCDEFGHIJKL"])),
    (FULL, Screen::Text(["", ""])),
];

impl Screen {
    fn show(self, sim: &Sim, lcd: &mut St7066u<'_, WriteOnlyBus>) -> Result<u64> {
        lcd.clear();
        match self {
            Self::Text(rows) => lcd.print(&rows.join("\n")),
            Self::Bar(length) => {
                let columns = std::array::from_fn(|x| if x < length { 0xFF } else { 0 });
                lcd.print_glyph(Glyph::from_columns(columns), '|');
            }
        }
        sim.take_counts();
        block_on(lcd.flush()).map_err(failure)?;
        match self {
            Self::Text(rows) => ensure_reads(sim, rows)?,
            Self::Bar(length) => {
                ensure_shows(sim, &picture(sim.module(), |x, y| x < length && y < 8))?
            }
        }
        Ok(sim.counts().writes)
    }
}

/// The cost of a change, and how many bytes of the controller's memories it changed.
pub fn change(before: Screen, after: Screen) -> Result<(Cost, u64)> {
    let mut changed = 0;
    let cost = Cost::over((0..24).map(Some).chain([None]).map(|cell| {
        let sim = Sim::new(Module::RC1202A);
        let mut memory = [0; RC1202A.memory_size()];
        let mut lcd = St7066u::new(sim.bus(), &RC1202A, &mut memory)?;
        before.show(&sim, &mut lcd)?;
        if let Some(cell) = cell {
            lcd.set_position(cell % 12, cell / 12);
            block_on(lcd.shift_cursor(Direction::Right)).map_err(failure)?;
        }
        let codes = sim.codes().concat();
        let writes = after.show(&sim, &mut lcd)?;
        changed = match after {
            Screen::Text(_) => codes
                .iter()
                .zip(sim.codes().concat())
                .filter(|(old, new)| *old != new)
                .count(),
            // Each of the glyph's rows gains a dot.
            Screen::Bar(_) => 8,
        };
        Ok(writes)
    }))?;
    Ok((cost, changed as u64))
}
