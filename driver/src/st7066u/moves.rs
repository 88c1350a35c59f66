//! The part of the plan that moves the cursor and shifts the display. Knows no bus.

use super::Module;
use super::geometry::{CGRAM_LEN, Location};
use super::plan::{
    CURSOR_BITS, CURSOR_LEFT, CURSOR_RIGHT, DISPLAY_LEFT, DISPLAY_RIGHT, Known, Modes, SET_DDRAM,
    SHIFT_ON_WRITE, Write, address_of, stepped,
};
use crate::shadow::Shadow;

/// Where the next character goes. It may lie off the glass.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    pub(super) column: i16,
    pub(super) row: u8,
    /// The address counter is to go there at the next flush, though no cursor shows.
    pub(super) is_wanted: bool,
}

impl Position {
    pub(super) fn locate(self, module: &Module) -> Option<Location> {
        let column = usize::try_from(self.column).ok()?;
        module.geometry.locate(column, self.row.into())
    }
}

/// The driver is handed [`MOVES`] by the first call that needs it, so that a program which makes no
/// such call links none of this.
#[derive(Debug)]
pub(super) struct Moves {
    pub(super) next: fn(&Known, &Module, usize, &Modes, &Position) -> Option<u8>,
    pub(super) follow: fn(&mut Known, Write, &Module, usize, &mut Shadow<'_>),
}

pub(super) static MOVES: Moves = Moves { next, follow };

/// The next instruction for a `chip` that holds all its glyphs and cells.
fn next(
    known: &Known,
    module: &Module,
    chip: usize,
    modes: &Modes,
    position: &Position,
) -> Option<u8> {
    let ring_len = module.geometry.ring_len();
    let to_the_left = (modes.shift + ring_len - known.shift) % ring_len;
    if to_the_left > ring_len / 2 {
        return Some(DISPLAY_RIGHT);
    } else if to_the_left > 0 {
        return Some(DISPLAY_LEFT);
    }

    let parks = position.is_wanted || modes.control & CURSOR_BITS != 0;
    let park = position
        .locate(module)
        .filter(|location| parks && location.chip == chip)
        .map(|location| address_of(module, CGRAM_LEN + location.cell));
    let control = match park {
        Some(place) if place == stepped(module, known.address, true) => return Some(CURSOR_RIGHT),
        Some(place) if place == stepped(module, known.address, false) => return Some(CURSOR_LEFT),
        Some(place) if place != known.address => return Some(place),
        Some(_) => modes.control,
        None => modes.control & !CURSOR_BITS,
    };
    (control != known.control).then_some(control)
}

/// As [`Known::follow`], but also for writes that count down or shift.
fn follow(known: &mut Known, write: Write, module: &Module, bank: usize, shadow: &mut Shadow<'_>) {
    let address = known.address;
    match write {
        Write::Instruction(byte @ (CURSOR_LEFT | CURSOR_RIGHT)) => {
            known.address = stepped(module, address, byte == CURSOR_RIGHT);
        }
        Write::Instruction(byte @ (DISPLAY_LEFT | DISPLAY_RIGHT)) => {
            known.shift = shifted(module, known.shift, byte == DISPLAY_LEFT);
        }
        Write::Data { len, .. } => {
            known.follow(write, module, bank, shadow);
            if !known.counts_up() {
                // Bytes are then written one at a time.
                known.address = stepped(module, address, false);
            }
            if known.entry & SHIFT_ON_WRITE != 0 && address & SET_DDRAM != 0 {
                for _ in 0..len {
                    known.shift = shifted(module, known.shift, known.counts_up());
                }
            }
        }
        _ => known.follow(write, module, bank, shadow),
    }
}

/// The display's shift after one more step.
pub(super) fn shifted(module: &Module, shift: u8, left: bool) -> u8 {
    let ring_len = module.geometry.ring_len();
    let step = if left { 1 } else { ring_len - 1 };
    (shift + step) % ring_len
}
