//! Gives out a controller's glyph slots, and so turns the frame into codes.

use super::Module;
use super::frame::Frame;
use super::geometry::CGRAM_LEN;
use crate::font::Glyph;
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

    fn find(&self, glyph: &[u8]) -> Option<usize> {
        self.held.iter().position(|held| held == glyph)
    }

    /// The least missed slot for a glyph of this standing.
    fn cheapest(&self, standing: usize) -> Option<usize> {
        let place = (0..8 * (standing + 1))
            .find(|place| self.spared[place / 8 % 4] >> (place % 8) & 1 == 0)?;
        Some(place % 8)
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
        let (cells, bank) = (module.geometry.cells(), chip * module.geometry.bank_len());
        let mut pool = self.pool(module, bank, shadow);
        // The first round only finds what is wanted, and the second serves only what is needed.
        for served in [NEEDED + 1, NEEDED, WANTED] {
            for cell in 0..cells {
                let Some([code, glyph @ ..]) = frame.cells().get(chip * cells + cell) else {
                    break;
                };
                let (index, standing) = (
                    bank + CGRAM_LEN + cell,
                    if *code == b'?' { NEEDED } else { WANTED },
                );
                let mut code = *code;
                if shadow.get(index) < 8 {
                    pool.spare(1 << (shadow.get(index) >> u32::from(module.tall)), SHOWING);
                }
                if glyph.iter().any(|&column| column != 0) {
                    let mut slot = pool.find(glyph);
                    if slot.is_none()
                        && standing >= served
                        && let Some(free) = pool.cheapest(standing)
                    {
                        (slot, pool.held[free]) = (Some(free), *glyph);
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
                }
                if served == WANTED {
                    shadow.put_one(index, code);
                }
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
                for y in 0..8 {
                    let row = shadow.get(bank + slot * module.slot_shape().0 + y);
                    for (x, column) in held.iter_mut().enumerate() {
                        *column |= (row >> (4 - x) & 1) << y;
                    }
                }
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
        let (stride, height) = module.slot_shape();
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
        let (stride, height) = module.slot_shape();
        for offset in 0..CGRAM_LEN {
            let slot = (offset / 8) >> u32::from(module.tall);
            if (slots & self.loaded) >> slot & 1 != 0 && offset & (stride - 1) < height {
                shadow.set_mark(bank + offset, true);
            }
        }
    }
}
