//! The store's range of a memory: its two halves, and reading what a cut has left there.

use core::ops::Range;

use embassy_futures::yield_now;
use embedded_storage_async::nor_flash::NorFlash;

use super::header::{HEADER_BYTES, Header, Kind};
use super::{CRC, Error};

/// Memory that never has to be waited for is read so many times between yields.
const READS_A_POLL: u8 = 8;

/// A page of a serial flash. More is not written between yields, as a write may hold the executor.
const BYTES_A_WRITE: usize = 256;

/// Some drivers want their buffers on a word's boundary.
#[repr(C, align(4))]
pub(super) struct Aligned<const N: usize>(pub(super) [u8; N]);

/// What sixteen bytes of memory hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// All of them have this value, which is what some kind of flash erases to.
    Blank(u8),
    Record(Header),
    Stamp(Header),
    /// Also a word that cannot be read.
    Other,
}

pub(super) struct Medium<F> {
    pub(super) start: u32,
    end: u32,
    /// The length of each half.
    pub(super) half: u32,
    reads: u8,
    buffer: Aligned<HEADER_BYTES>,
    pub(super) memory: F,
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

impl<F: NorFlash> Medium<F> {
    /// Records and stamps are whole blocks of so many bytes, so that no two share a word.
    pub(super) const BLOCK: u32 = {
        let block = larger(HEADER_BYTES, F::WRITE_SIZE);
        assert!(
            HEADER_BYTES.is_multiple_of(F::READ_SIZE)
                && F::WRITE_SIZE.is_power_of_two()
                && (F::ERASE_SIZE.is_multiple_of(block) || block.is_multiple_of(F::ERASE_SIZE)),
            "a store needs a memory that reads 16 bytes at a time, whose words are a power of two, \
             and whose pages are whole numbers of 16 bytes, or fractions of them"
        );
        block as u32
    };

    /// What a half is a multiple of.
    const UNIT: u32 = larger(Self::BLOCK as usize, F::ERASE_SIZE) as u32;

    pub(super) const fn new(memory: F, range: Range<u32>) -> Self {
        Self {
            start: range.start,
            end: range.end,
            half: range.end.saturating_sub(range.start) / 2 / Self::UNIT * Self::UNIT,
            reads: 0,
            buffer: Aligned([0; _]),
            memory,
        }
    }

    /// The size of a record with a payload of `len`.
    pub(super) const fn size_for(len: usize) -> u32 {
        ((HEADER_BYTES + len) as u32).next_multiple_of(Self::BLOCK)
    }

    /// Checks that the range suits a payload of `len`.
    pub(super) fn check(&self, len: usize) -> Result<(), Error<F::Error>> {
        let needed = Self::size_for(len);
        let is_aligned = self.start.is_multiple_of(F::ERASE_SIZE as u32);
        if !is_aligned || self.end as usize > self.memory.capacity() {
            return Err(Error::BadRange);
        }
        if self.half < needed {
            let needed = 2 * needed.next_multiple_of(Self::UNIT);
            return Err(Error::RangeTooSmall { needed });
        }
        Ok(())
    }

    /// The start of the half that `at` lies in.
    pub(super) fn half_of(&self, at: u32) -> u32 {
        if at < self.start + self.half {
            self.start
        } else {
            self.start + self.half
        }
    }

    /// The start of the other one.
    pub(super) fn other_half(&self, at: u32) -> u32 {
        self.start + self.half - (self.half_of(at) - self.start)
    }

    /// Reads sixteen bytes into the buffer, and says whether it could.
    ///
    /// A flash with error correction cannot read a torn word. That is told from a memory that has
    /// failed by the rest of it answering, and from a passing fault by a second try.
    async fn fetch(&mut self, at: u32) -> Result<bool, F::Error> {
        self.reads = self.reads.wrapping_add(1);
        if self.reads.is_multiple_of(READS_A_POLL) {
            yield_now().await;
        }
        let mut witnesses = 0..4;
        let mut from = at;
        let mut is_alive = false;
        loop {
            match self.memory.read(from, &mut self.buffer.0).await {
                Ok(()) if from == at => return Ok(true),
                Err(_) if is_alive => return Ok(false),
                Ok(()) => {
                    is_alive = true;
                    from = at;
                }
                Err(error) => from = self.witness(witnesses.next().ok_or(error)?),
            }
        }
    }

    /// The first and the last bytes of each half. No cut tears them all.
    fn witness(&self, number: u32) -> u32 {
        self.start + number / 2 * self.half + number % 2 * (self.half - HEADER_BYTES as u32)
    }

    pub(super) async fn content(&mut self, at: u32) -> Result<Content, F::Error> {
        if !self.fetch(at).await? {
            return Ok(Content::Other);
        }
        let bytes = &self.buffer.0;
        Ok(match bytes[0] {
            first @ (0x00 | 0xFF) if bytes.iter().all(|&byte| byte == first) => {
                Content::Blank(first)
            }
            _ => Header::parse(bytes, Kind::Record)
                .map(Content::Record)
                .or(Header::parse(bytes, Kind::Stamp).map(Content::Stamp))
                .unwrap_or(Content::Other),
        })
    }

    /// The first block of `range` that is not blank.
    pub(super) async fn first_written(
        &mut self,
        range: Range<u32>,
    ) -> Result<Option<u32>, F::Error> {
        let mut at = range.start;
        while at < range.end {
            if !matches!(self.content(at).await?, Content::Blank(_)) {
                return Ok(Some(at - (at - self.start) % Self::BLOCK));
            }
            at += HEADER_BYTES as u32;
        }
        Ok(None)
    }

    /// Says whether the record `at` is whole, and fills `window` with its payload from the byte `from` on.
    pub(super) async fn read(
        &mut self,
        at: u32,
        header: &Header,
        from: usize,
        window: &mut [u8],
    ) -> Result<bool, F::Error> {
        if Self::size_for(header.len) > self.half_of(at) + self.half - at {
            return Ok(false);
        }
        let mut digest = const { CRC.digest() };
        let mut done = 0;
        while done < header.len {
            if !self.fetch(at + (HEADER_BYTES + done) as u32).await? {
                return Ok(false);
            }
            let bytes = &self.buffer.0[..HEADER_BYTES.min(header.len - done)];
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

    /// Writes whole blocks. The first is finished before any other is begun.
    pub(super) async fn write(&mut self, mut at: u32, mut bytes: &[u8]) -> Result<(), F::Error> {
        let mut most = Self::BLOCK as usize;
        while !bytes.is_empty() {
            let (now, rest) = bytes.split_at(most.min(bytes.len()));
            yield_now().await;
            self.memory.write(at, now).await?;
            at += now.len() as u32;
            bytes = rest;
            most = most.max(BYTES_A_WRITE);
        }
        Ok(())
    }

    pub(super) async fn erase_half(&mut self, start: u32) -> Result<(), F::Error> {
        let mut end = start + self.half;
        // From the end, so that what announces a record outlasts it.
        while end > start {
            yield_now().await;
            self.memory.erase(end - Self::UNIT, end).await?;
            end -= Self::UNIT;
        }
        Ok(())
    }
}
