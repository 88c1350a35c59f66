//! Records, one after another, in the two halves of a range of memory.
//!
//! A cut can leave weak bits, which read one way now and another later. So nothing is concluded from
//! how a write reads, only from a later write having been begun:
//!
//! - A record's sequence number is firm before the record can be good, so no later one is given it.
//! - A stamp follows each record, and a save is done only after that.
//! - A start that goes on in a half first spends a stamp on the one block that could be weak unseen.
//! - A half with any other trace of a cut takes no more records.
//! - The half with the newest firm record is never erased.
//!
//! The state here changes before each await in such a way that a dropped future is no worse than a cut.

use embedded_storage_async::nor_flash::NorFlash;

use super::anchor::Anchor;
use super::header::{Header, Kind};
use super::medium::{Content, Medium};
use super::search::{Record, Surroundings};

/// The first record that a start adds to a half leaps so many numbers. So it passes any that cut saves
/// have left in the other half, even if a cut erase has hidden those for now.
const LEAP: u32 = 256;

pub(super) struct Log<F> {
    /// The half that is next to be used has been erased to its end, since the start.
    pub(super) is_prepared: bool,
    /// Nothing has been written in the half in use since the start.
    needs_seal: bool,
    /// There is none until a record has been written.
    anchor: Option<Anchor>,
    /// The start of the half in use.
    half: u32,
    /// Its first block that may still be blank, while it takes records.
    cursor: Option<u32>,
    /// The greatest that has been seen or used.
    sequence: u32,
    pub(super) medium: Medium<F>,
}

/// Where a record goes, between its stamps.
struct Place {
    start: u32,
    record: u32,
    end: u32,
}

impl<F: NorFlash> Log<F> {
    const BLOCK: u32 = Medium::<F>::BLOCK;

    pub(super) const fn new(medium: Medium<F>) -> Self {
        Self {
            is_prepared: false,
            needs_seal: false,
            anchor: None,
            half: medium.start,
            cursor: None,
            sequence: 0,
            medium,
        }
    }

    /// Goes on from what a start has found.
    pub(super) fn resume(&mut self, newest: Option<Record>, surroundings: &Surroundings) {
        self.half = self.medium.half_of(newest.map_or(0, |record| record.at));
        self.anchor = newest.map(|record| Anchor {
            half: self.half,
            checksum: record.header.checksum,
        });
        self.cursor = surroundings.free_from;
        self.sequence = surroundings.sequence;
        self.needs_seal = true;
        self.is_prepared = false;
    }

    pub(super) fn is_empty(&self) -> bool {
        self.anchor.is_none()
    }

    fn place_for(&self, size: u32) -> Option<Place> {
        let start = self.cursor?;
        let is_first = start == self.half;
        // A header is written before the rest, so only a record of one block needs announcing for its
        // number's sake. For the first of a half, the announcement names the anchor.
        let is_announced = (size == Self::BLOCK || is_first && !self.is_empty())
            && size <= self.medium.roomy_size();
        let record = start + (u32::from(self.needs_seal) + u32::from(is_announced)) * Self::BLOCK;
        let end = record + size;
        let half_end = self.half + self.medium.half;
        if end > half_end {
            return None;
        }
        let end = end + self.medium.stamps_after(record, size) * Self::BLOCK;
        (end <= half_end).then_some(Place { start, record, end })
    }

    pub(super) fn has_room_for(&self, size: u32) -> bool {
        self.place_for(size).is_some()
    }

    /// How many records of `size` are written for each time that the whole range is erased.
    pub(super) fn records_a_pass(&self, size: u32) -> u32 {
        let stamps = if size == Self::BLOCK { 2 } else { 1 };
        let after_first = self.medium.roomy_size().saturating_sub(size);
        2 * (1 + after_first / (size + stamps * Self::BLOCK))
    }

    /// The start of the half that holds nothing of worth.
    fn spare(&self) -> u32 {
        self.anchor.map_or(self.medium.start, |anchor| {
            self.medium.other_half(anchor.half)
        })
    }

    /// Erases the spare half. That it reads as blank would prove nothing: its bits may be weak.
    ///
    /// A stamp may be made in `block`, of which only the header's bytes change.
    pub(super) async fn prepare(&mut self, block: &mut [u8]) -> Result<(), F::Error> {
        self.anchor = self.medium.choose_anchor(block).await?;
        if self.half == self.spare() {
            self.cursor = None;
        }
        self.medium.erase_half(self.spare()).await?;
        self.is_prepared = true;
        Ok(())
    }

    /// Moves on to the spare half, which must be [prepared](Self::prepare).
    pub(super) fn turn_page(&mut self) {
        self.half = self.spare();
        self.cursor = Some(self.half);
        self.needs_seal = false;
        self.is_prepared = false;
    }

    /// Fills in the header of `bytes`, writes them at the first place in this half where they read
    /// back right, and says whether there was one.
    pub(super) async fn append(
        &mut self,
        bytes: &mut [u8],
        len: usize,
        checksum: u32,
    ) -> Result<bool, F::Error> {
        while let Some(place) = self.place_for(bytes.len() as u32) {
            if let Some(written) = self.medium.first_written(place.start..place.end).await? {
                // Just after a start that is a weak block, and else a worn one.
                self.cursor = (!self.needs_seal).then_some(written + Self::BLOCK);
                continue;
            }
            self.sequence = self
                .sequence
                .wrapping_add(if self.needs_seal { 1 + LEAP } else { 1 });
            let header = Header {
                len,
                sequence: self.sequence,
                checksum,
            };
            self.cursor = None;
            let result = self.write(&place, &header, bytes).await;
            // A flash may refuse to seal a weak block. If it has failed, the erase will tell.
            if core::mem::take(&mut self.needs_seal) && result.is_err() {
                break;
            }
            let is_right = result?;
            let is_bare = place.end == place.record + bytes.len() as u32;
            self.cursor = (!is_bare).then_some(place.end);
            if is_right {
                self.anchor = Some(Anchor {
                    half: self.half,
                    checksum,
                });
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Writes a record and its stamps, and says whether they read back right.
    async fn write(
        &mut self,
        place: &Place,
        header: &Header,
        bytes: &mut [u8],
    ) -> Result<bool, F::Error> {
        let mut at = place.start;
        while at < place.end {
            let mut header = *header;
            if at < place.record {
                header = header.announcing(self.anchor.map_or(0, |anchor| anchor.checksum));
            }
            let is_seal = self.needs_seal && at == place.start;
            if is_seal {
                // A seal may be left weak, so no later number may depend on seeing the leap in it.
                header.sequence = header.sequence.wrapping_sub(LEAP);
            }
            let (kind, size, expected) = if at == place.record {
                (Kind::Record, bytes.len(), Content::Record(header))
            } else {
                (Kind::Stamp, Self::BLOCK as usize, Content::Stamp(header))
            };
            header.write(bytes, kind);
            self.medium
                .write(at, bytes.get(..size).unwrap_or_default())
                .await?;
            if !is_seal && self.medium.content(at).await? != expected
                || kind == Kind::Record && !self.medium.read(at, &header, 0, &mut []).await?
            {
                return Ok(false);
            }
            at += size as u32;
        }
        Ok(true)
    }
}
