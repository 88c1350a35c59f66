//! An I²C EEPROM of the 24C family.

use embedded_hal_async::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use super::Memory;
use super::cells::Work;
use crate::now_ns;
use crate::time::sleep_until;

/// Nine clocks at 400 kHz.
const BYTE_NS: u64 = 22_500;
const WRITE_CYCLE_NS: u64 = 5_000_000;

/// An async I²C bus with an EEPROM on it, at `0x50`.
///
/// Up to 2 KiB it takes one byte of address, and beyond that two; further bits are in the bus address. A
/// write wraps round within its page, and the chip then gives no answer for 5 ms. Nor does it without
/// power.
#[derive(Debug)]
pub struct EepromBus {
    memory: Memory,
    page: usize,
    address: u8,
    is_protected: bool,
    pointer: usize,
    busy_until_ns: u64,
}

impl Memory {
    /// This memory as an EEPROM with pages of `page` bytes.
    ///
    /// # Panics
    ///
    /// Unless the memory is one or more whole pages.
    #[track_caller]
    pub fn eeprom(&self, page: usize) -> EepromBus {
        let len = self.cells().bytes.len();
        assert!(
            len > 0 && len.is_multiple_of(page),
            "{len} bytes are not one or more pages of {page}"
        );
        EepromBus {
            memory: self.clone(),
            page,
            address: 0x50,
            is_protected: false,
            pointer: 0,
            busy_until_ns: 0,
        }
    }
}

impl EepromBus {
    /// Sets the 7-bit address at which it answers.
    #[must_use]
    pub fn with_address(mut self, address: u8) -> Self {
        self.address = address;
        self
    }

    /// Ties WP high: writes are acknowledged, and change nothing.
    #[must_use]
    pub fn with_write_protection(mut self) -> Self {
        self.is_protected = true;
        self
    }

    /// The earlier name, which released programs still use.
    #[doc(hidden)]
    #[must_use]
    pub fn write_protected(self) -> Self {
        self.with_write_protection()
    }

    /// The write cycle that a stop begins. It wears the whole page.
    fn write(&mut self, data: &[u8]) {
        let cells = &mut *self.memory.cells();
        let start = self.pointer / self.page * self.page;
        let mut page = cells.bytes[start..][..self.page].to_vec();
        for &byte in data {
            page[self.pointer - start] = byte;
            self.pointer = start + (self.pointer + 1) % self.page;
        }
        cells.counts.writes += 1;
        cells.wear_out(start..start + self.page);
        cells.change(Work::Rewrite, start, &page, self.page);
        self.busy_until_ns = now_ns() + WRITE_CYCLE_NS;
    }
}

impl ErrorType for EepromBus {
    type Error = ErrorKind;
}

impl I2c for EepromBus {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let len = self.memory.cells().bytes.len();
        let width = if len > 2048 { 2 } else { 1 };
        let block = usize::from(address.wrapping_sub(self.address)) << (8 * width);
        sleep_until(now_ns() + BYTE_NS).await;
        if block >= len || now_ns() < self.busy_until_ns || !self.memory.has_power() {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let mut written = Vec::new();
        for operation in operations {
            let count = match operation {
                Operation::Write(bytes) => {
                    written.extend_from_slice(bytes);
                    if let Some(word) = written.get(..width) {
                        let word = word.iter().fold(0, |at, &byte| at << 8 | usize::from(byte));
                        self.pointer = (block + word) % len;
                    }
                    bytes.len()
                }
                Operation::Read(bytes) => {
                    // A restart in place of a stop abandons a write.
                    written.clear();
                    for byte in bytes.iter_mut() {
                        *byte = self.memory.cells().bytes[self.pointer];
                        self.pointer = (self.pointer + 1) % len;
                    }
                    bytes.len() + 1
                }
            };
            sleep_until(now_ns() + count as u64 * BYTE_NS).await;
        }
        if written.len() > width && !self.is_protected {
            self.write(&written[width..]);
        }
        Ok(())
    }
}
