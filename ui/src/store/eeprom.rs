//! An I²C EEPROM of the 24C family, as a flash whose word is its page.

use core::fmt;

use embassy_time::Timer;
use embedded_hal_async::i2c::{Error as _, ErrorKind, I2c};
use embedded_storage_async::nor_flash::{
    ErrorType, NorFlash, NorFlashError, NorFlashErrorKind, ReadNorFlash,
};

/// A chip does not answer during a write cycle, which takes 5 or 10 ms. It is asked each millisecond.
const MOST_TRIES: u32 = 25;

/// Larger chips take two bytes of address. Bits beyond those go in the bus address.
const MOST_FOR_ONE_BYTE: u32 = 2048;

/// The size of an EEPROM, and of its `PAGE`, in bytes.
///
/// Makers differ in their pages. The presets have the smallest in common use, which is safe for a
/// write. If your chip's is larger, say so with [`Chip::new`]: a cut can garble a whole page, and so no
/// two records should share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chip<const PAGE: usize> {
    capacity: u32,
}

impl<const PAGE: usize> Chip<PAGE> {
    /// A chip of `capacity` bytes.
    pub const fn new(capacity: u32) -> Self {
        const {
            assert!(
                PAGE.is_power_of_two() && PAGE >= 2 && PAGE <= 256,
                "an EEPROM's page is a power of two from 2 to 256"
            )
        };
        Self { capacity }
    }
}

macro_rules! chips {
    ($($page:literal: $($name:ident $capacity:literal),+;)+) => {$(
        impl Chip<$page> {$(
            #[doc = concat!("The 24", stringify!($name), ": ", $capacity, " bytes.")]
            pub const $name: Self = Self::new($capacity);
        )+}
    )+};
}

chips! {
    8: C01 128, C02 256;
    16: C04 512, C08 1024, C16 2048;
    32: C32 4096, C64 8192;
    64: C128 16384, C256 32768;
    128: C512 65536;
    256: CM01 131072;
}

/// Why an [`Eeprom`] failed. `E` is the bus's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum EepromError<E> {
    /// The bus failed.
    Bus(E),
    /// The chip has not answered for 25 ms. Check its address, supply and write protection.
    NoAnswer,
    /// The bytes lie beyond the chip's end.
    OutOfBounds,
    /// A write or an erase is not of whole pages.
    NotAligned,
}

impl<E: fmt::Debug> fmt::Display for EepromError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(cause) => write!(f, "the I²C bus failed ({cause:?}); check its pull-ups"),
            Self::NoAnswer => f.write_str(
                "the EEPROM does not answer; check its address, supply and write protection",
            ),
            Self::OutOfBounds => f.write_str("that is beyond the EEPROM's end; check its `Chip`"),
            Self::NotAligned => f.write_str("the EEPROM takes whole pages; pad to their size"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for EepromError<E> {}

impl<E: fmt::Debug> NorFlashError for EepromError<E> {
    fn kind(&self) -> NorFlashErrorKind {
        match self {
            Self::OutOfBounds => NorFlashErrorKind::OutOfBounds,
            Self::NotAligned => NorFlashErrorKind::NotAligned,
            _ => NorFlashErrorKind::Other,
        }
    }
}

/// An EEPROM for a [`Store`](super::Store): `Store::new(Eeprom::new(i2c, Chip::C32), 0..1024)`.
/// It sleeps through each write cycle.
#[derive(Debug)]
pub struct Eeprom<I, const PAGE: usize> {
    i2c: I,
    address: u8,
    capacity: u32,
}

impl<I: I2c, const PAGE: usize> Eeprom<I, PAGE> {
    /// A `chip` at the address `0x50`, where it is with its address pins low.
    pub const fn new(i2c: I, chip: Chip<PAGE>) -> Self {
        Self {
            i2c,
            address: 0x50,
            capacity: chip.capacity,
        }
    }

    /// Sets its 7-bit address.
    #[must_use]
    pub const fn with_address(mut self, address: u8) -> Self {
        self.address = address;
        self
    }

    /// Gives the bus back.
    pub fn release(self) -> I {
        self.i2c
    }

    fn check(&self, at: u32, len: usize, align: usize) -> Result<(), EepromError<I::Error>> {
        if at > self.capacity || len > (self.capacity - at) as usize {
            return Err(EepromError::OutOfBounds);
        }
        match (at as usize | len).is_multiple_of(align) {
            true => Ok(()),
            false => Err(EepromError::NotAligned),
        }
    }

    /// Writes `page` at `at`, or with none reads `into` from there, as soon as the chip answers.
    async fn transfer(
        &mut self,
        at: u32,
        page: Option<[u8; PAGE]>,
        into: &mut [u8],
    ) -> Result<(), EepromError<I::Error>> {
        let width = if self.capacity > MOST_FOR_ONE_BYTE {
            2
        } else {
            1
        };
        let address = self.address | (at >> (8 * width)) as u8;
        // One slice, as not every HAL joins two writes without a restart between them.
        let mut message = [[0; PAGE], page.unwrap_or([0; PAGE])];
        let message = message.as_flattened_mut();
        message[PAGE - 2..PAGE].copy_from_slice(&(at as u16).to_be_bytes());
        for _ in 0..MOST_TRIES {
            let result = match page {
                Some(_) => self.i2c.write(address, &message[PAGE - width..]).await,
                None => {
                    (self
                        .i2c
                        .write_read(address, &message[PAGE - width..PAGE], into))
                    .await
                }
            };
            match result {
                Err(error) if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => {}
                result => return result.map_err(EepromError::Bus),
            }
            Timer::after_millis(1).await;
        }
        Err(EepromError::NoAnswer)
    }

    /// Returns once the write cycle has ended.
    async fn write_page(&mut self, at: u32, page: [u8; PAGE]) -> Result<(), EepromError<I::Error>> {
        self.transfer(at, Some(page), &mut []).await?;
        self.transfer(at, None, &mut [0]).await
    }
}

impl<I: I2c, const PAGE: usize> ErrorType for Eeprom<I, PAGE> {
    type Error = EepromError<I::Error>;
}

impl<I: I2c, const PAGE: usize> ReadNorFlash for Eeprom<I, PAGE> {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, mut at: u32, mut bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.check(at, bytes.len(), 1)?;
        while !bytes.is_empty() {
            // Some chips do not read on from one bus address to the next.
            let (block, rest) = bytes.split_at_mut(bytes.len().min(256 - at as usize % 256));
            self.transfer(at, None, block).await?;
            at = at + block.len() as u32;
            bytes = rest;
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.capacity as usize
    }
}

impl<I: I2c, const PAGE: usize> NorFlash for Eeprom<I, PAGE> {
    const WRITE_SIZE: usize = PAGE;
    const ERASE_SIZE: usize = PAGE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        let len = to.checked_sub(from).ok_or(EepromError::OutOfBounds)?;
        self.check(from, len as usize, PAGE)?;
        for at in (from..to).step_by(PAGE) {
            self.write_page(at, [0xFF; PAGE]).await?;
        }
        Ok(())
    }

    async fn write(&mut self, from: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.check(from, bytes.len(), PAGE)?;
        for (at, page) in (from..self.capacity).step_by(PAGE).zip(bytes.as_chunks().0) {
            self.write_page(at, *page).await?;
        }
        Ok(())
    }
}
