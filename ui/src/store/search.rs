//! What a start finds in the range: the newest good record, and how far that can be trusted.

use embedded_storage_async::nor_flash::NorFlash;

use super::header::Header;
use super::medium::{Content, Medium};

/// A header that is further ahead of the newest record than this was not left by a cut save.
const MOST_CUT_SAVES: u32 = 1 << 20;

/// A header and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub(super) header: Header,
    pub(super) at: u32,
    /// Its stamp follows it, so it was written to its end, and none of its bits is weak.
    pub(super) is_stamped: bool,
}

impl Record {
    /// Sequence numbers go round, so whatever number the range held before can be passed.
    fn is_later_than(&self, other: &Self) -> bool {
        let ahead = self.header.sequence.wrapping_sub(other.header.sequence);
        match ahead.cast_signed() {
            0 if self.is_stamped != other.is_stamped => self.is_stamped,
            0 => self.at > other.at,
            ahead => ahead > 0,
        }
    }
}

/// Good records.
#[derive(Default)]
pub(super) struct Found {
    pub(super) newest: Option<Record>,
    pub(super) newest_stamped: Option<Record>,
}

/// The state of the range round its newest record.
pub(super) struct Surroundings {
    /// Nothing has been written.
    pub(super) is_blank: bool,
    /// A later save has been begun.
    pub(super) has_later: bool,
    /// The greatest that is in use.
    pub(super) sequence: u32,
    /// Every start will find what this one has, however weak bits read.
    pub(super) is_settled: bool,
    /// Where the next record can follow the newest.
    pub(super) free_from: Option<u32>,
}

impl<F: NorFlash> Medium<F> {
    /// Searches among the records that are earlier than `before`. Every block is looked at, as nothing
    /// about a damaged record can be trusted, its length included.
    pub(super) async fn find(&mut self, before: Option<Record>) -> Result<Found, F::Error> {
        let mut found = Found::default();
        // Backwards, as then few records have to be read through.
        let mut at = self.start + 2 * self.half;
        while at > self.start {
            at -= Self::BLOCK;
            let Content::Record(header) = self.content(at).await? else {
                continue;
            };
            // A verdict may be weak too, so it counts only while the record before is there.
            if at == self.half_of(at) + Self::BLOCK
                && self.has_stamp(at, &header.void(), 1).await?
                && self.anchor_before(self.half_of(at)).await?.is_some()
            {
                continue;
            }
            let is_stamped = self.has_stamp(at, &header, 0).await?;
            let record = Record {
                header,
                at,
                is_stamped,
            };
            let beats = |other: Option<Record>| other.is_none_or(|it| record.is_later_than(&it));
            let is_newest = beats(found.newest);
            let is_newest_stamped = is_stamped && beats(found.newest_stamped);
            if (is_newest || is_newest_stamped)
                && before.is_none_or(|before| before.is_later_than(&record))
                && self.read(at, &header, 0, &mut []).await?
            {
                if is_newest {
                    found.newest = Some(record);
                }
                if is_newest_stamped {
                    found.newest_stamped = Some(record);
                }
            }
        }
        Ok(found)
    }

    /// Whether the record `at` is followed by its stamp, after so many `others`.
    async fn has_stamp(&mut self, at: u32, header: &Header, others: u32) -> Result<bool, F::Error> {
        let stamp_at = at + Self::size_for(header.len) + others * Self::BLOCK;
        Ok(stamp_at < self.half_of(at) + self.half
            && self.content(stamp_at).await? == Content::Stamp(*header))
    }

    pub(super) async fn inspect(
        &mut self,
        newest: Option<Record>,
    ) -> Result<Surroundings, F::Error> {
        let sequence = newest.map_or(0, |record| record.header.sequence);
        let ahead_by = |header: Header| {
            Some(header.sequence.wrapping_sub(sequence)).filter(|&ahead| ahead <= MOST_CUT_SAVES)
        };
        let mut ahead = 0;
        let mut first = None;
        let mut is_blank = true;
        let mut is_spare_sound = true;
        let mut at = self.start;
        while at < self.start + 2 * self.half {
            let content = self.content(at).await?;
            is_blank &=
                matches!(content, Content::Blank(_)) && content == *first.get_or_insert(content);
            match content {
                Content::Record(header) | Content::Stamp(header) => {
                    ahead = ahead.max(ahead_by(header).unwrap_or(0));
                }
                // A cut erase may have hidden a later header there.
                Content::Other if newest.is_some_and(|it| at == self.other_half(it.at)) => {
                    is_spare_sound = false;
                }
                _ => {}
            }
            at += Self::BLOCK;
        }
        let mut surroundings = Surroundings {
            is_blank,
            has_later: ahead > 0,
            sequence: sequence.wrapping_add(ahead),
            is_settled: ahead == 0 && is_spare_sound,
            free_from: None,
        };
        if let Some(Record { header, at, .. }) = newest {
            let size = Self::size_for(header.len);
            let stamps = self.stamps_after(at, size);
            surroundings.is_settled &=
                stamps == 0 || self.has_stamp(at, &header, stamps - 1).await?;
            let tail = at + size + stamps * Self::BLOCK..self.half_of(at) + self.half;
            if surroundings.is_settled
                && stamps > 0
                && self.first_written(tail.clone()).await?.is_none()
            {
                surroundings.free_from = Some(tail.start);
            }
        }
        Ok(surroundings)
    }

    /// The stamps that follow a record of `size` that stands `at` a place.
    ///
    /// The first stamp of a half makes that half the one to keep, so a second shows that the first is
    /// firm. A record that all but fills a half has to do without.
    pub(super) fn stamps_after(&self, at: u32, size: u32) -> u32 {
        let offset = at - self.half_of(at);
        if offset == 0 && size > self.roomy_size() {
            0
        } else if offset <= Self::BLOCK {
            2
        } else {
            1
        }
    }

    /// The size of the largest record that can have all its stamps.
    pub(super) fn roomy_size(&self) -> u32 {
        self.half.saturating_sub(3 * Self::BLOCK)
    }
}
