//! The next record, kept in RAM and in step with the settings.

use super::entries::Entries;
use super::header::HEADER_BYTES;
use super::log::Aligned;
use super::slot::Pass;
use super::{Saved, Slot, checksum};

/// It begins as the record that was loaded, so what other firmware has saved goes on with it.
pub(super) struct Draft<const N: usize> {
    /// Some value has found no room.
    pub(super) has_overflowed: bool,
    /// The payload has changed since its checksum was taken.
    pub(super) is_stale: bool,
    /// The payload's length and checksum.
    pub(super) len: usize,
    pub(super) checksum: u32,
    /// The length of the entries in `defaults`, once the settings have been seen.
    defaults_len: Option<usize>,
    record: Aligned<N>,
    defaults: [u8; N],
}

fn exchange<'a>(
    settings: &mut impl Saved,
    pass: Pass,
    bytes: &'a mut [u8],
    len: usize,
) -> Entries<'a> {
    let mut slot = Slot::new(pass, Entries::new(bytes, len));
    settings.exchange(&mut slot);
    slot.entries
}

pub(super) struct Taken {
    pub(super) is_changed: bool,
    /// The size of this firmware's own entries.
    own_bytes: usize,
}

impl<const N: usize> Draft<N> {
    pub(super) const fn new() -> Self {
        Self {
            has_overflowed: false,
            is_stale: false,
            len: 0,
            checksum: 0,
            defaults_len: None,
            record: Aligned([0; N]),
            defaults: [0; N],
        }
    }

    pub(super) fn payload(&mut self) -> &mut [u8] {
        &mut self.record.0[HEADER_BYTES..]
    }

    /// The record, with room for its header, and padded to `size`.
    pub(super) fn padded(&mut self, size: usize) -> &mut [u8] {
        let record = self.record.0.get_mut(..size).unwrap_or_default();
        let padding = record.get_mut(HEADER_BYTES + self.len..);
        padding.unwrap_or_default().fill(0);
        record
    }

    /// Merges the settings into the record.
    pub(super) fn take(&mut self, settings: &mut impl Saved, pass: Pass) -> Taken {
        let payload = &mut self.record.0[HEADER_BYTES..];
        let entries = exchange(settings, pass, payload, self.len);
        let taken = Taken {
            is_changed: entries.is_changed,
            own_bytes: entries.put_bytes,
        };
        self.len = entries.len;
        self.has_overflowed = entries.has_overflowed;
        // Bringing a value into range uses the note of a change for itself.
        self.is_stale |= taken.is_changed || pass == Pass::Constrain;
        taken
    }

    /// Brings the checksum up to date, and returns it.
    pub(super) fn sum(&mut self) -> u32 {
        if core::mem::take(&mut self.is_stale) {
            let len = self.len;
            self.checksum = checksum(self.payload().get(..len).unwrap_or_default());
        }
        self.checksum
    }

    /// Gives the settings the values that they had when this was first called.
    pub(super) fn restore_defaults(&mut self, settings: &mut impl Saved) {
        let len = self.defaults_len.unwrap_or(0);
        exchange(settings, Pass::Load, &mut self.defaults, len);
        if self.defaults_len.is_none() {
            self.defaults_len = Some(exchange(settings, Pass::Save, &mut self.defaults, 0).len);
        }
    }

    /// Gives the settings what is in the first `len` bytes of the payload, and returns how far that has
    /// dealt with whole entries.
    pub(super) fn give(&mut self, settings: &mut impl Saved, len: usize) -> usize {
        exchange(settings, Pass::Load, self.payload(), len).whole_len()
    }

    /// Takes the settings after a load. Other firmware's entries stay only if they leave these all the
    /// `room` that they could ever need.
    pub(super) fn adopt<T: Saved>(&mut self, settings: &mut T, room: usize) {
        let own_bytes = self.take(settings, Pass::Save).own_bytes;
        if self.has_overflowed || self.len + T::MOST_BYTES > own_bytes + room.min(N - HEADER_BYTES)
        {
            self.len = 0;
        }
        self.take(settings, Pass::Constrain);
    }
}
