//! The flash's caches, which embassy-stm32 leaves off though each fetch has three wait states.

use embassy_stm32::pac::FLASH;
use embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};

/// Switches both caches and the prefetch on.
pub fn enable() {
    FLASH.acr().modify(|access| {
        access.set_icen(true);
        access.set_dcen(true);
        access.set_prften(true);
    });
}

/// A flash that is read afresh after each change. The data cache does not notice an erase.
pub struct Fresh<F>(pub F);

fn empty_data_cache() {
    // It can be reset only while it is off.
    FLASH.acr().modify(|access| access.set_dcen(false));
    FLASH.acr().modify(|access| access.set_dcrst(true));
    FLASH.acr().modify(|access| access.set_dcrst(false));
    FLASH.acr().modify(|access| access.set_dcen(true));
}

impl<F: ErrorType> ErrorType for Fresh<F> {
    type Error = F::Error;
}

impl<F: ReadNorFlash> ReadNorFlash for Fresh<F> {
    const READ_SIZE: usize = F::READ_SIZE;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), F::Error> {
        self.0.read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<F: NorFlash> NorFlash for Fresh<F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), F::Error> {
        let result = self.0.erase(from, to);
        empty_data_cache();
        result
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), F::Error> {
        let result = self.0.write(offset, bytes);
        empty_data_cache();
        result
    }
}
