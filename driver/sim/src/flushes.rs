//! What each flush has put on the bus.

use crate::chip::{Chips, GLYPH_RAM};
use crate::{Picture, Register, Sim};

/// The writes of one `present` or `heal` of a [`WiredPanel`](crate::WiredPanel).
#[derive(Clone, Debug)]
pub struct Flush {
    writes: Vec<(Register, u8)>,
    covered: Picture,
    is_healing: bool,
}

impl Flush {
    /// Each byte in order, with the register that it went to.
    pub fn writes(&self) -> &[(Register, u8)] {
        &self.writes
    }

    /// The dots of [`Sim::picture`] whose bytes were written, whether or not that changed them.
    pub fn covered(&self) -> &Picture {
        &self.covered
    }

    /// Whether it was a call of `heal`.
    pub fn is_healing(&self) -> bool {
        self.is_healing
    }
}

#[derive(Debug, Default)]
pub(crate) struct FlushLog {
    is_under_way: bool,
    writes_before: u64,
    last_writes: u64,
    /// Flushes not yet taken, if they were asked for.
    kept: Option<Vec<Flush>>,
    writes: Vec<(Register, u8)>,
    /// Each chip and address at which the flush under way has stored a byte.
    places: Vec<(usize, usize)>,
}

impl FlushLog {
    #[inline]
    pub fn is_kept(&self) -> bool {
        self.kept.is_some()
    }

    pub fn note(&mut self, register: Register, byte: u8, places: &[(usize, usize)]) {
        self.writes.push((register, byte));
        self.places.extend(places);
    }
}

impl Sim {
    /// Whether a [`WiredPanel`](crate::WiredPanel) has begun a flush and not finished it.
    pub fn is_flushing(&self) -> bool {
        self.board().flushes.is_under_way
    }

    /// The bus writes of a [`WiredPanel`](crate::WiredPanel)'s last `present` that sent anything.
    pub fn last_flush_writes(&self) -> u64 {
        self.board().flushes.last_writes
    }

    /// Starts to keep every [`Flush`] that sends anything, for [`Self::take_flushes`].
    pub fn start_flushes(&self) {
        self.board().flushes.kept = Some(Vec::new());
    }

    /// Returns the flushes that have been kept, oldest first, and forgets them.
    pub fn take_flushes(&self) -> Vec<Flush> {
        let mut board = self.board();
        let kept = board.flushes.kept.as_mut();
        kept.map(std::mem::take).unwrap_or_default()
    }

    pub(crate) fn begin_flush(&self) {
        self.mark_flush();
        let board = &mut *self.board();
        board.flushes.is_under_way = true;
        board.flushes.writes_before = board.counts.writes;
    }

    pub(crate) fn end_flush(&self) {
        {
            let board = &mut *self.board();
            match board
                .counts
                .writes
                .saturating_sub(board.flushes.writes_before)
            {
                0 => {}
                writes => board.flushes.last_writes = writes,
            }
        }
        self.keep_flush(false);
    }

    pub(crate) fn begin_healing(&self) {
        self.board().flushes.is_under_way = true;
    }

    pub(crate) fn end_healing(&self) {
        self.keep_flush(true);
    }

    fn keep_flush(&self, is_healing: bool) {
        let (writes, mut places) = {
            let log = &mut self.board().flushes;
            log.is_under_way = false;
            (
                std::mem::take(&mut log.writes),
                std::mem::take(&mut log.places),
            )
        };
        if writes.is_empty() {
            return;
        }
        places.sort_unstable();
        places.dedup();
        let covered = self.dots_stored_at(&places);
        if let Some(kept) = &mut self.board().flushes.kept {
            kept.push(Flush {
                writes,
                covered,
                is_healing,
            });
        }
    }

    /// Inverts the bytes for a moment and looks at the glass, which takes scrolling and layers into account.
    fn dots_stored_at(&self, places: &[(usize, usize)]) -> Picture {
        let picture = self.picture();
        let codes = self.codes();
        self.invert(places);
        let other_picture = self.picture();
        let other_codes = self.codes();
        self.invert(places);
        let (width, height) = picture.size();
        let cell_height = self.module().cell_height;
        Picture::from_fn(width, height, |x, y| {
            let code = |codes: &[Vec<u8>]| codes.get(y / cell_height).map(|row| row[x / 5]);
            picture.get(x, y) != other_picture.get(x, y) || code(&codes) != code(&other_codes)
        })
    }

    fn invert(&self, places: &[(usize, usize)]) {
        for &(chip, address) in places {
            match &mut self.board().chips {
                Chips::St7066u(chips) if address >= GLYPH_RAM => {
                    chips[chip].core.cgram[address - GLYPH_RAM] ^= 0xFF;
                }
                chips => chips.each(1 << chip, |chip| chip.ram()[address] ^= 0xFF),
            }
        }
    }
}
