//! Gives out a controller's glyph slots, and so turns the frame into codes.

use super::Module;
use super::frame::Frame;
use super::module::CGRAM_LEN;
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

impl Slots {
    /// Brings one controller's part of the copy up to date with the frame.
    pub(super) fn resolve(
        &mut self,
        module: &Module,
        chip: usize,
        frame: &Frame<'_>,
        shadow: &mut Shadow<'_>,
    ) {
        let (bank, first_cell) = (chip * module.bank_len(), chip * module.cells());
        let doubling = u8::from(module.tall);
        let mut held = [None; 8];
        for (slot, held) in held.iter_mut().enumerate().take(module.slots()) {
            if (self.loaded & !self.reserved) >> slot & 1 != 0 {
                *held = shadow.bytes()[bank + slot * module.slot_shape().0..]
                    .first_chunk()
                    .map(|rows| Glyph::from_rows(*rows));
            }
        }
        let find =
            |held: &[Option<Glyph>], glyph| held.iter().position(|held| *held == Some(glyph));
        // A glyph that is still wanted keeps its slot, wherever the newcomers stand.
        let (cells, mut taken, mut showing) = (module.cells(), self.reserved, 0u8);
        for cell in 0..if self.loaded == 0 { 0 } else { cells } {
            if let Some(slot) = frame
                .get(first_cell + cell)
                .glyph()
                .and_then(|glyph| find(&held, glyph))
            {
                taken |= 1 << slot;
            }
            let code = shadow.get(bank + CGRAM_LEN + cell);
            if code < 8 {
                showing |= 1 << (code >> doubling);
            }
        }
        for cell in 0..cells {
            let wanted = frame.get(first_cell + cell);
            let slot = wanted.glyph().and_then(|glyph| {
                find(&held, glyph).or_else(|| {
                    // Unused slots first, so that recent glyphs stay; then those that no cell shows.
                    let slot = [taken | self.loaded, taken | showing, taken]
                        .into_iter()
                        .find_map(|barred| {
                            (0..module.slots()).find(|slot| barred >> slot & 1 == 0)
                        })?;
                    taken |= 1 << slot;
                    held[slot] = Some(glyph);
                    self.load(module, bank, shadow, slot, &glyph.rows());
                    Some(slot)
                })
            });
            shadow.put(
                bank + CGRAM_LEN + cell,
                slot.map_or(wanted.code, |slot| (slot as u8) << doubling),
            );
        }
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
            shadow.put(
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
        for slot in (0..module.slots()).filter(|slot| (slots & self.loaded) >> slot & 1 != 0) {
            let start = bank + slot * stride;
            shadow.mark(start..start + height);
        }
    }
}
