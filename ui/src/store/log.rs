//! Records, one after another, in the two halves of a range of memory.
//!
//! A record is only ever written on blank memory, and the half with the newest good one is never
//! erased. So whatever a cut leaves of a write or an erase, that record is still there. The state here
//! changes before each await in such a way that a dropped future is no worse than a cut.

use core::ops::Range;

use embassy_futures::yield_now;
use embedded_storage_async::nor_flash::NorFlash;

use super::header::{HEADER_BYTES, Header};
use super::{CRC, Error};

/// Memory that never has to be waited for is read for at most this many bytes between yields.
const BYTES_A_POLL: u32 = 128;

/// Some drivers want their buffers on a word's boundary.
#[repr(C, align(4))]
pub(super) struct Aligned<const N: usize>(pub(super) [u8; N]);

/// A header and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub(super) header: Header,
    pub(super) at: u32,
}

impl Record {
    /// Greater for a later one.
    pub(super) fn rank(&self) -> u64 {
        u64::from(self.header.sequence) << 32 | u64::from(self.at)
    }
}

pub(super) struct Log<F> {
    /// Nothing in the range has been found written.
    pub(super) is_blank: bool,
    /// The newest good record is in the half of the cursor. If not, that half can be erased.
    is_on_newest: bool,
    /// The half that is next to be used has been erased to its end, since the start.
    pub(super) is_prepared: bool,
    start: u32,
    end: u32,
    /// The length of each half.
    half: u32,
    /// The start of the half in use, and in it the first byte that may still be blank.
    page: u32,
    cursor: u32,
    /// The greatest that has been seen or used.
    sequence: u32,
    block: Aligned<HEADER_BYTES>,
    pub(super) memory: F,
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

impl<F: NorFlash> Log<F> {
    /// A record begins at a multiple of this from the start of its half, and shares no word.
    pub(super) const ALIGN: usize = {
        let align = larger(HEADER_BYTES, F::WRITE_SIZE);
        assert!(
            HEADER_BYTES.is_multiple_of(F::READ_SIZE)
                && F::WRITE_SIZE.is_power_of_two()
                && (F::ERASE_SIZE.is_multiple_of(align) || align.is_multiple_of(F::ERASE_SIZE)),
            "a store needs a memory that reads 16 bytes at a time, whose words are a power of two, \
             and whose pages are whole numbers of 16 bytes, or fractions of them"
        );
        align
    };

    /// What a half is a multiple of.
    const UNIT: u32 = larger(Self::ALIGN, F::ERASE_SIZE) as u32;

    pub(super) const fn new(memory: F, range: Range<u32>) -> Self {
        Self {
            is_blank: true,
            is_on_newest: true,
            is_prepared: false,
            start: range.start,
            end: range.end,
            half: range.end.saturating_sub(range.start) / 2 / Self::UNIT * Self::UNIT,
            page: range.start,
            cursor: range.start,
            sequence: 0,
            block: Aligned([0; _]),
            memory,
        }
    }

    /// The size of a record with a payload of `len`.
    pub(super) const fn size_for(len: usize) -> usize {
        (HEADER_BYTES + len).next_multiple_of(Self::ALIGN)
    }

    /// The longest payload that a half holds, once the range is known to suit one of `len`.
    pub(super) fn room(&self, len: usize) -> Result<usize, Error<F::Error>> {
        let needed = Self::size_for(len) as u32;
        let is_aligned = self.start.is_multiple_of(F::ERASE_SIZE as u32);
        if !is_aligned || self.end as usize > self.memory.capacity() {
            return Err(Error::BadRange);
        }
        if self.half < needed {
            let needed = 2 * needed.next_multiple_of(Self::UNIT);
            return Err(Error::RangeTooSmall { needed });
        }
        Ok(self.half as usize - HEADER_BYTES)
    }

    /// Reads sixteen bytes into the block, and says whether they are blank.
    async fn fetch(&mut self, at: u32) -> Result<bool, F::Error> {
        if at.is_multiple_of(BYTES_A_POLL) {
            yield_now().await;
        }
        self.memory.read(at, &mut self.block.0).await?;
        Ok(self.block.0.iter().all(|&byte| byte == 0xFF))
    }

    /// The latest header of those whose rank is less than `below`. Every place is looked at, as nothing
    /// about a damaged record can be trusted, its length included.
    pub(super) async fn latest(&mut self, below: u64) -> Result<Option<Record>, F::Error> {
        let mut latest = None::<Record>;
        let mut at = self.start;
        self.is_blank = true;
        while at < self.start + 2 * self.half {
            let is_blank = self.fetch(at).await?;
            self.is_blank &= is_blank;
            if let Some(header) = Header::parse(&self.block.0) {
                let record = Record { header, at };
                self.sequence = self.sequence.max(header.sequence);
                if record.rank() < below && latest.is_none_or(|it| it.rank() < record.rank()) {
                    latest = Some(record);
                }
            }
            at += Self::ALIGN as u32;
        }
        Ok(latest)
    }

    /// Says whether `record` is whole, and fills `window` with its payload from the byte `from` on.
    pub(super) async fn read(
        &mut self,
        record: &Record,
        from: usize,
        window: &mut [u8],
    ) -> Result<bool, F::Error> {
        let Record { header, at } = record;
        if (HEADER_BYTES + header.len) as u32 > self.start + 2 * self.half - at {
            return Ok(false);
        }
        let mut digest = const { CRC.digest() };
        let mut done = 0;
        while done < header.len {
            self.fetch(at + (HEADER_BYTES + done) as u32).await?;
            let bytes = &self.block.0[..HEADER_BYTES.min(header.len - done)];
            digest.update(bytes);
            for &byte in bytes {
                if let Some(place) = window.get_mut(done.wrapping_sub(from)) {
                    *place = byte;
                }
                done += 1;
            }
        }
        Ok(digest.finalize() == header.checksum)
    }

    /// Goes on after the newest good record, or from the start if there is none.
    pub(super) fn resume(&mut self, newest: Option<&Record>) {
        let (at, size) = newest.map_or((self.start, 0), |record| {
            (record.at, Self::size_for(record.header.len))
        });
        let middle = self.start + self.half;
        self.page = if at < middle { self.start } else { middle };
        self.cursor = at + size as u32;
        self.is_on_newest = true;
        self.is_prepared = false;
    }

    pub(super) fn has_room_for(&self, size: usize) -> bool {
        self.cursor + size as u32 <= self.page + self.half
    }

    /// The start of the half that holds nothing of worth.
    fn spare(&self) -> u32 {
        match (self.is_on_newest, self.page == self.start) {
            (false, _) => self.page,
            (true, true) => self.start + self.half,
            (true, false) => self.start,
        }
    }

    /// Erases the spare half. That it reads as blank would prove nothing: an erase may have been cut
    /// just before its end.
    pub(super) async fn prepare(&mut self) -> Result<(), F::Error> {
        let mut at = self.spare();
        while at < self.spare() + self.half {
            yield_now().await;
            self.memory.erase(at, at + Self::UNIT).await?;
            at += Self::UNIT;
        }
        self.is_prepared = true;
        Ok(())
    }

    /// Moves on to the spare half, which must be [prepared](Self::prepare).
    pub(super) fn turn_page(&mut self) {
        self.page = self.spare();
        self.cursor = self.page;
        self.is_on_newest = false;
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
        let mut blank = 0;
        while self.has_room_for(bytes.len()) {
            if blank < bytes.len() {
                let is_blank = self.fetch(self.cursor + blank as u32).await?;
                blank += HEADER_BYTES;
                if !is_blank {
                    self.cursor += blank.next_multiple_of(Self::ALIGN) as u32;
                    blank = 0;
                }
                continue;
            }
            self.sequence = self.sequence.saturating_add(1);
            let sequence = self.sequence;
            let at = self.cursor;
            let record = Record {
                header: Header {
                    len,
                    sequence,
                    checksum,
                },
                at,
            };
            record.header.write(bytes);
            self.cursor = at + bytes.len() as u32;
            blank = 0;
            self.memory.write(record.at, bytes).await?;
            self.fetch(record.at).await?;
            if self.block.0.iter().zip(&*bytes).all(|(a, b)| a == b)
                && self.read(&record, 0, &mut []).await?
            {
                self.is_on_newest = true;
                return Ok(true);
            }
        }
        Ok(false)
    }
}
