//! Gives out a controller's glyph slots, and so turns the frame into codes.

use super::Module;
use super::frame::Frame;
use super::geometry::CGRAM_LEN;
use crate::font::{Glyph, spread};
use crate::shadow::Shadow;

/// Sets of slots, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slots {
    /// The copy holds a glyph for them.
    loaded: u8,
    /// The user has filled them, so they are not given out.
    reserved: u8,
}

/// One controller's slots while they are being given out. The sets have a bit for each.
struct Pool {
    /// The glyph in each slot that may be given out, or zeros.
    held: [[u8; 5]; 8],
    /// Sets of slots, in the order in which it is tried to spare them.
    spared: [u8; 4],
}

/// With those that follow: has held a glyph, so that recent ones stay.
const USED: usize = 0;
/// With those that follow: a cell still shows it.
const SHOWING: usize = 1;
/// With those that follow: its glyph is in the frame.
const WANTED: usize = 2;
/// It is reserved, or its glyph has no stand-in.
const NEEDED: usize = 3;

impl Pool {
    fn spare(&mut self, slots: u8, standing: usize) {
        for set in self.spared.iter_mut().take(standing + 1) {
            *set |= slots;
        }
    }

    /// Most differ in the middle column, which is quicker to compare.
    fn find(&self, glyph: &[u8; 5]) -> Option<usize> {
        self.held
            .iter()
            .position(|held| held[2] == glyph[2] && held == glyph)
    }

    /// The least missed slot for a glyph of this standing.
    fn cheapest(&self, standing: usize) -> Option<usize> {
        let spared = self
            .spared
            .iter()
            .take(standing + 1)
            .find(|&&set| set != u8::MAX)?;
        (0..8).find(|slot| spared >> slot & 1 == 0)
    }
}

impl Slots {
    /// Brings one controller's part of the copy up to date with the frame.
    ///
    /// A glyph that is still wanted keeps its slot, wherever the newcomers stand. It gives way only
    /// if it has a stand-in, to one that would otherwise show as a question mark.
    pub(super) fn resolve(
        &mut self,
        module: &Module,
        chip: usize,
        frame: &Frame<'_>,
        shadow: &mut Shadow<'_>,
    ) {
        let cells = module.geometry.cells();
        let bank = chip * module.geometry.bank_len();
        let mut pool = self.pool(module, bank, shadow);
        // The first round only finds what is wanted. A second serves what is needed, if any waits.
        // Those go only over the cells from the first glyph to the last.
        let mut served = NEEDED + 1;
        let mut from = 0;
        let mut to = cells;
        loop {
            let mut next = WANTED;
            let range = from..to;
            to = 0;
            for cell in range {
                let Some([code, glyph @ ..]) = frame.cells().get(chip * cells + cell) else {
                    break;
                };
                let index = bank + CGRAM_LEN + cell;
                let mut code = *code;
                if served > NEEDED && shadow.get(index) < 8 {
                    pool.spare(1 << (shadow.get(index) >> u32::from(module.tall)), SHOWING);
                }
                if glyph[0] | glyph[1] | glyph[2] | glyph[3] | glyph[4] != 0 {
                    if to == 0 {
                        from = cell;
                    }
                    to = cell + 1;
                    let standing = if code == b'?' { NEEDED } else { WANTED };
                    let mut slot = pool.find(glyph);
                    if slot.is_none() && standing < served {
                        next = next.max(standing);
                    } else if slot.is_none()
                        && let Some(free) = pool.cheapest(standing)
                    {
                        slot = Some(free);
                        pool.held[free] = *glyph;
                        self.load(
                            module,
                            bank,
                            shadow,
                            free,
                            &Glyph::from_columns(*glyph).rows(),
                        );
                    }
                    if let Some(slot) = slot {
                        pool.spare(1 << slot, standing);
                        code = (slot << u32::from(module.tall)) as u8;
                    }
                    if served != WANTED {
                        continue;
                    }
                }
                if shadow.get(index) != code {
                    shadow.put_one(index, code);
                }
            }
            if core::mem::replace(&mut served, next) == WANTED {
                return;
            }
        }
    }

    fn pool(&self, module: &Module, bank: usize, shadow: &Shadow<'_>) -> Pool {
        let barred = self.reserved | if module.tall { 0xF0 } else { 0 };
        let mut pool = Pool {
            held: [[0; 5]; 8],
            spared: [barred; 4],
        };
        pool.spared[USED] |= self.loaded;
        for (slot, held) in pool.held.iter_mut().enumerate() {
            if (self.loaded & !barred) >> slot & 1 != 0 {
                // A byte for each of the last four columns, and the first column.
                let mut columns = 0u32;
                let mut first = 0;
                for y in (0..8).rev() {
                    let row = shadow.get(bank + slot * module.slot_stride() + y);
                    columns = columns << 1 | spread(row);
                    first = first << 1 | row >> 4;
                }
                let [b, c, d, e] = columns.to_be_bytes();
                *held = [first, b, c, d, e];
            }
        }
        pool
    }

    fn load(
        &mut self,
        module: &Module,
        bank: usize,
        shadow: &mut Shadow<'_>,
        slot: usize,
        rows: &[u8],
    ) {
        let stride = module.slot_stride();
        let height = module.slot_height();
        for row in 0..height {
            shadow.put_one(
                bank + slot * stride + row,
                rows.get(row).map_or(0, |bits| bits & 0x1F),
            );
        }
        if self.loaded >> slot & 1 == 0 {
            self.loaded |= 1 << slot;
            self.resend(module, bank, shadow, 1 << slot);
        }
    }

    pub(super) fn reserve(
        &mut self,
        module: &Module,
        bank: usize,
        shadow: &mut Shadow<'_>,
        slot: usize,
        rows: &[u8],
    ) {
        self.reserved |= 1 << slot;
        self.load(module, bank, shadow, slot, rows);
    }

    pub(super) fn free(&mut self, slot: usize) {
        if self.reserved >> slot & 1 != 0 {
            self.reserved &= !(1 << slot);
            self.loaded &= !(1 << slot);
        }
    }

    /// Marks those of the set `slots` that hold a glyph.
    pub(super) fn resend(&self, module: &Module, bank: usize, shadow: &mut Shadow<'_>, slots: u8) {
        let stride = module.slot_stride();
        let height = module.slot_height();
        let mut slots = slots & self.loaded;
        let mut start = bank;
        while slots != 0 {
            if slots & 1 != 0 {
                (start..start + height).for_each(|index| shadow.set_mark(index, true));
            }
            slots >>= 1;
            start += stride;
        }
    }
}
