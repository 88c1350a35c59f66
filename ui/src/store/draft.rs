//! The next record, and the defaults, in RAM.

use core::cell::Cell;

use super::entries::{Entry, Reader, whole_len};
use super::header::HEADER_BYTES;
use super::medium::Aligned;
use super::slot::Pass;
use super::table::KeySet;
use super::{Error, Saved, Slot, payload};

pub(super) struct Draft<const N: usize> {
    /// The length of the entries of other firmware, with which the payload begins.
    pub(super) carried: usize,
    /// The whole payload's.
    pub(super) len: usize,
    /// The length of the entries in `defaults`, once the settings have been seen.
    defaults_len: Option<usize>,
    record: Aligned<N>,
    defaults: [u8; N],
}

impl<const N: usize> Draft<N> {
    pub(super) const fn new() -> Self {
        Self {
            carried: 0,
            len: 0,
            defaults_len: None,
            record: Aligned([0; N]),
            defaults: [0; N],
        }
    }

    /// The room for the payload.
    pub(super) fn room(&mut self) -> &mut [u8] {
        &mut self.record.0[HEADER_BYTES..]
    }

    pub(super) fn first(&mut self, len: usize) -> &[u8] {
        self.room().get(..len).unwrap_or_default()
    }

    /// The record, with room for its header, and padded to `size`.
    pub(super) fn padded(&mut self, size: u32) -> &mut [u8] {
        let record = self.record.0.get_mut(..size as usize).unwrap_or_default();
        let padding = record.get_mut(HEADER_BYTES + self.len..);
        padding.unwrap_or_default().fill(0);
        record
    }

    /// Gives the settings the values that they had when this was first called, and forgets those of
    /// other firmware.
    #[inline(never)] // Keeps the index out of the caller's frame.
    pub(super) fn restore_defaults(&mut self, settings: &mut impl Saved, is_reset: bool) {
        self.carried = 0;
        let defaults = self.defaults.get(..self.defaults_len.unwrap_or(0));
        payload::give(
            settings,
            defaults.unwrap_or_default(),
            &mut [0; N],
            is_reset,
        );
        if self.defaults_len.is_none() {
            self.defaults_len = Some(payload::take(settings, &mut self.defaults).min(N));
        }
    }

    /// Checks the keys of the settings, and stops carrying any entry that has one of them. So what has
    /// been deleted from a list or an option is not taken for other firmware's.
    #[inline(never)] // Keeps the keys out of the caller's frame.
    pub(super) fn claim<E>(&mut self, settings: &mut impl Saved) -> Result<(), Error<E>> {
        let mut zeros = [0; N];
        let mut slot = Slot::new(Pass::Keys(KeySet::new(&mut zeros)));
        settings.exchange(&mut slot);
        match slot.pass {
            Pass::Keys(keys) if !keys.has_twins => {
                self.carry_only(&|key| keys.surely_lacks(key));
                Ok(())
            }
            _ => Err(Error::SharedKey),
        }
    }

    /// Stops carrying the elements that a list here has had no room for. Its next length leaves them out.
    #[inline(never)] // Keeps the keys out of the caller's frame.
    pub(super) fn drop_surplus(&mut self, settings: &mut impl Saved) {
        let mut table = [0; N];
        settings.exchange(&mut Slot::new(Pass::Surplus {
            record: Reader::new(self.first(self.carried), &mut []),
            keys: KeySet::new(&mut table),
            is_within: false,
        }));
        let surplus = KeySet::new(&mut table);
        self.carry_only(&|key| surplus.surely_lacks(key));
    }

    fn carry_only(&mut self, is_carried: &dyn Fn(u32) -> bool) {
        let len = core::mem::take(&mut self.carried);
        let mut start = 0;
        while let Some(entry) = Entry::at(self.first(len), start).filter(|it| it.end() <= len) {
            start = entry.end();
            if is_carried(entry.key) {
                let carried = self.carried;
                // `copy_within` would link 1 kB of `memmove`.
                let cells = Cell::from_mut(self.room()).as_slice_of_cells();
                let from = cells.get(entry.start..start).unwrap_or_default();
                (cells.iter().skip(carried).zip(from)).for_each(|(to, from)| to.set(from.get()));
                self.carried += start - entry.start;
            }
        }
    }

    /// Makes the payload from the settings. As many carried entries stay as leave it within `most` bytes.
    pub(super) fn take(&mut self, settings: &mut impl Saved, most: usize) {
        loop {
            let carried = self.carried;
            let own = payload::take(settings, self.room().get_mut(carried..).unwrap_or_default());
            self.len = carried + own;
            if carried == 0 || self.len <= most {
                return;
            }
            self.carried = whole_len(self.first(most.saturating_sub(own)));
        }
    }
}
