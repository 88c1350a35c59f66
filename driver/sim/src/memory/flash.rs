//! A NOR flash.

use std::fmt;

use embedded_storage_async::nor_flash::{
    ErrorType, NorFlash, NorFlashError, NorFlashErrorKind, ReadNorFlash,
};

use super::Memory;
use super::cells::Work;
use crate::now_ns;
use crate::time::sleep_until;

/// The typical times of a serial flash, for a write and for the erase of a page.
const WRITE_NS: u64 = 400_000;
const ERASE_NS: u64 = 45_000_000;

/// Why a [`Flash`] has refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlashError {
    /// The power has been cut.
    NoPower,
    /// A write is not of whole words, or an erase not of whole pages.
    NotAligned,
    /// The bytes lie beyond the end.
    OutOfBounds,
    /// A word that is not blank was to be written. Many chips forbid that.
    NotErased,
    /// A flash [with error correction](Memory::with_ecc) was to read a torn word.
    Uncorrectable,
}

impl fmt::Display for FlashError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoPower => "the power has been cut; call `Memory::restore_power`",
            Self::NotAligned => "write whole words, and erase whole pages",
            Self::OutOfBounds => "that is beyond the memory's end",
            Self::NotErased => "that word is not blank; erase its page first",
            Self::Uncorrectable => "a power cut has torn that word; erase its page",
        })
    }
}

impl std::error::Error for FlashError {}

impl NorFlashError for FlashError {
    fn kind(&self) -> NorFlashErrorKind {
        match self {
            Self::NotAligned => NorFlashErrorKind::NotAligned,
            Self::OutOfBounds => NorFlashErrorKind::OutOfBounds,
            _ => NorFlashErrorKind::Other,
        }
    }
}

/// A [`Memory`] that is written in words of `WORD` bytes, and erased in pages of `PAGE`.
///
/// A write waits for 0.4 ms, and each page's erase for 45 ms. The cells change halfway through, so a
/// future that is dropped may have done its work or not.
#[derive(Clone, Debug)]
pub struct Flash<const WORD: usize, const PAGE: usize>(Memory);

impl Memory {
    /// This memory as a NOR flash.
    pub fn flash<const WORD: usize, const PAGE: usize>(&self) -> Flash<WORD, PAGE> {
        const {
            assert!(
                WORD > 0 && PAGE > 0 && PAGE.is_multiple_of(WORD),
                "a page is one or more whole words"
            )
        };
        Flash(self.clone())
    }
}

impl<const WORD: usize, const PAGE: usize> Flash<WORD, PAGE> {
    /// Gives the start of the bytes, if the flash can work on them.
    fn check(&self, at: u32, len: usize, unit: usize) -> Result<usize, FlashError> {
        let at = at as usize;
        if !self.0.has_power() {
            Err(FlashError::NoPower)
        } else if at.saturating_add(len) > self.capacity() {
            Err(FlashError::OutOfBounds)
        } else if !at.is_multiple_of(unit) || !len.is_multiple_of(unit) {
            Err(FlashError::NotAligned)
        } else {
            Ok(at)
        }
    }

    async fn change(&self, work: Work, at: usize, new: &[u8], ns: u64) -> Result<(), FlashError> {
        sleep_until(now_ns() + ns / 2).await;
        if !self.0.has_power() || !self.0.cells().change(work, at, new, WORD) {
            return Err(FlashError::NoPower);
        }
        sleep_until(now_ns() + ns / 2).await;
        Ok(())
    }
}

impl<const WORD: usize, const PAGE: usize> ErrorType for Flash<WORD, PAGE> {
    type Error = FlashError;
}

impl<const WORD: usize, const PAGE: usize> ReadNorFlash for Flash<WORD, PAGE> {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), FlashError> {
        let at = self.check(at, bytes.len(), 1)?;
        if self.0.cells().is_unreadable(at..at + bytes.len()) {
            return Err(FlashError::Uncorrectable);
        }
        bytes.copy_from_slice(&self.0.cells().bytes[at..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.cells().bytes.len()
    }
}

impl<const WORD: usize, const PAGE: usize> NorFlash for Flash<WORD, PAGE> {
    const WRITE_SIZE: usize = WORD;
    const ERASE_SIZE: usize = PAGE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), FlashError> {
        let len = to.checked_sub(from).ok_or(FlashError::OutOfBounds)? as usize;
        let from = self.check(from, len, PAGE)?;
        for page in (from..from + len).step_by(PAGE) {
            self.0.cells().counts.erases += 1;
            self.0.cells().wear_out(page..page + PAGE);
            let erased = [self.0.cells().erased; PAGE];
            self.change(Work::Erase, page, &erased, ERASE_NS).await?;
        }
        Ok(())
    }

    async fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), FlashError> {
        let at = self.check(at, bytes.len(), WORD)?;
        if !self.0.cells().is_blank(at..at + bytes.len()) {
            return Err(FlashError::NotErased);
        }
        self.0.cells().counts.writes += 1;
        self.change(Work::Program, at, bytes, WRITE_NS).await
    }
}
