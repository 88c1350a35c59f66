//! A character module behind an I²C port expander.

use core::fmt;

use embedded_hal_async::i2c::{self, ErrorKind, I2c};

use super::{Access, Bus, Wiring};

const MCP23008_DIRECTION: u8 = 0x00;
const MCP23008_CONFIG: u8 = 0x05;
const MCP23008_PORT: u8 = 0x09;
const MCP23008_LATCH: u8 = 0x0A;
/// Keeps the register pointer still, so that one transfer can set the port many times.
const MCP23008_NO_INCREMENT: u8 = 0x20;

/// Holds a row of 16 characters at 100 kHz.
const BATCH: usize = 66;

/// Which expander pin goes where on a backpack. The eighth is taken for R/W and held low, unless it is
/// [spare](Self::with_spare_pin).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BackpackPins {
    rs: u8,
    e: u8,
    db4: u8,
    backlight: u8,
    lit_when_low: bool,
    mcp23008: bool,
    /// The pins that are not ours.
    spare: u8,
}

impl BackpackPins {
    /// The usual PCF8574 board, sold by YwRobot, DFRobot and SainSmart.
    pub const COMMON: Self = Self::pcf8574(0, 2, 4, 3);
    /// Robot Arduino LCM1602. Unconfirmed.
    pub const LCM1602: Self = Self::COMMON.with_active_low_backlight();
    /// mjkdz and GY-I2CLCD. Unconfirmed.
    pub const MJKDZ: Self = Self::pcf8574(6, 4, 0, 7).with_active_low_backlight();
    /// LCDXIO.
    pub const LCDXIO: Self = Self::pcf8574(4, 6, 0, 7).with_active_low_backlight();
    /// Adafruit 292, whose GP0 is spare.
    pub const ADAFRUIT: Self = Self::mcp23008(1, 2, 3, 7).with_spare_pin();

    /// A PCF8574 with the lines on these pins, 0 to 7. DB5 to DB7 follow `db4`.
    pub const fn pcf8574(rs: u8, e: u8, db4: u8, backlight: u8) -> Self {
        Self {
            rs: 1 << (rs % 8),
            e: 1 << (e % 8),
            db4: db4 % 8,
            backlight: 1 << (backlight % 8),
            lit_when_low: false,
            mcp23008: false,
            spare: 0,
        }
    }

    /// An MCP23008 with the lines on these pins, 0 to 7. DB5 to DB7 follow `db4`.
    pub const fn mcp23008(rs: u8, e: u8, db4: u8, backlight: u8) -> Self {
        Self {
            mcp23008: true,
            ..Self::pcf8574(rs, e, db4, backlight)
        }
    }

    /// R/W is tied low, and the eighth pin is left to you. An MCP23008 keeps its direction and its level; to
    /// use it as an output, make it one before the first flush or `recover`. On a PCF8574 it stays an input.
    #[must_use]
    pub const fn with_spare_pin(self) -> Self {
        Self {
            spare: !(self.rs | self.e | 0x0F << self.db4 | self.backlight),
            ..self
        }
    }

    /// The backlight is lit while its pin is low.
    #[must_use]
    pub const fn with_active_low_backlight(self) -> Self {
        Self {
            lit_when_low: true,
            ..self
        }
    }

    /// The former name of [`Self::with_active_low_backlight`].
    #[doc(hidden)]
    #[must_use]
    pub const fn lit_when_low(self) -> Self {
        self.with_active_low_backlight()
    }
}

/// Why a [`Backpack`] failed.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BackpackError<E> {
    /// Nothing answers. A PCF8574 or MCP23008 is at 0x20 to 0x27, a PCF8574A at 0x38 to 0x3F.
    NoDevice {
        /// The address that was tried.
        address: u8,
        /// What the I²C bus reported.
        cause: E,
    },
    /// The I²C bus failed.
    I2c(E),
}

impl<E: fmt::Debug> fmt::Display for BackpackError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoDevice { address, cause } => write!(
                f,
                "no backpack answers at {address:#04x} ({cause:?}); check its supply, and try 0x20 to 0x27 and 0x38 to 0x3f"
            ),
            Self::I2c(cause) => write!(
                f,
                "the I2C bus failed ({cause:?}); check its wires and pull-ups"
            ),
        }
    }
}

/// The same as `Display`, since this is what `unwrap` and [`Error`](crate::Error) show.
impl<E: fmt::Debug> fmt::Debug for BackpackError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<E: fmt::Debug> core::error::Error for BackpackError<E> {}

/// A write-only bus through an I²C backpack. A run of characters goes out as one transfer.
#[derive(Debug)]
pub struct Backpack<I> {
    i2c: I,
    address: u8,
    pins: BackpackPins,
    /// The least time that one I²C byte takes.
    byte_ns: u32,
    lit: bool,
    /// The level at which the spare pin is to stay, in its bit.
    spare_level: u8,
    /// It is an output, which something else may set at any time.
    is_spare_driven: bool,
}

impl<I: I2c> Backpack<I> {
    /// A backpack at the 7-bit `address`, with the backlight on. Writes are paced for a clock of up
    /// to 400 kHz, though a PCF8574 is rated for only 100.
    pub fn new(i2c: I, address: u8, pins: BackpackPins) -> Self {
        Self {
            i2c,
            address,
            pins,
            byte_ns: 0,
            lit: true,
            spare_level: pins.spare,
            is_spare_driven: false,
        }
        .with_clock_khz(400)
    }

    /// States the I²C clock. A faster one than 400 kHz needs this; a slower one saves padding.
    #[must_use]
    pub fn with_clock_khz(mut self, khz: u16) -> Self {
        self.byte_ns = 9_000_000 / u32::from(khz.max(1));
        self
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.i2c
    }

    /// Takes effect with the next write.
    pub(crate) fn set_lit(&mut self, lit: bool) {
        self.lit = lit;
    }

    /// The port with every line low.
    fn resting(&self) -> u8 {
        match self.lit == self.pins.lit_when_low {
            true => self.spare_level,
            false => self.spare_level | self.pins.backlight,
        }
    }

    fn explain(&self, cause: I::Error) -> BackpackError<I::Error> {
        match i2c::Error::kind(&cause) {
            ErrorKind::NoAcknowledge(_) => BackpackError::NoDevice {
                address: self.address,
                cause,
            },
            _ => BackpackError::I2c(cause),
        }
    }

    async fn send(&mut self, bytes: &[u8]) -> Result<(), BackpackError<I::Error>> {
        self.i2c
            .write(self.address, bytes)
            .await
            .map_err(|cause| self.explain(cause))
    }

    /// Reads a `register` of an MCP23008, or with none a PCF8574's port.
    async fn fetch(&mut self, register: Option<u8>) -> Result<u8, BackpackError<I::Error>> {
        if let Some(register) = register {
            self.send(&[register]).await?;
        }
        let mut value = [0];
        let result = self.i2c.read(self.address, &mut value).await;
        result.map_err(|cause| self.explain(cause))?;
        Ok(value[0])
    }

    async fn strobe_out(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> Result<(), BackpackError<I::Error>> {
        let BackpackPins {
            rs,
            e,
            db4,
            mcp23008,
            ..
        } = self.pins;
        if self.is_spare_driven {
            self.spare_level = self.fetch(Some(MCP23008_LATCH)).await? & self.pins.spare;
        }
        let steady = self.resting() | if access.rs { rs } else { 0 };
        let halves = if access.high_half_only { 1 } else { 2 };
        // The byte that raises E again is itself part of the pause.
        let padding = access
            .timing
            .busy_ns
            .div_ceil(self.byte_ns)
            .saturating_sub(1) as usize;
        let strobes =
            bytes.iter().enumerate().flat_map(|(index, &byte)| {
                let pause = core::iter::repeat_n(steady, if index == 0 { 0 } else { padding });
                pause.chain([byte >> 4, byte & 0x0F].into_iter().take(halves).flat_map(
                    move |half| {
                        let lines = steady | half << db4;
                        [lines | e, lines]
                    },
                ))
            });
        // All pins change together, so RS needs a byte of its own before E rises.
        let mut levels = core::iter::once(steady).chain(strobes).peekable();
        let mut batch = [MCP23008_PORT; BATCH];
        while levels.peek().is_some() {
            let mut len = usize::from(mcp23008);
            for (slot, level) in batch[len..].iter_mut().zip(&mut levels) {
                *slot = level;
                len += 1;
            }
            self.send(&batch[..len]).await?;
        }
        Ok(())
    }
}

impl<I: I2c> Bus for Backpack<I> {
    type Error = BackpackError<I::Error>;

    fn wiring(&self) -> Wiring {
        Wiring::new().with_four_lines().with_batching()
    }

    async fn idle(&mut self) -> Result<(), Self::Error> {
        let BackpackPins {
            e, spare, mcp23008, ..
        } = self.pins;
        if mcp23008 {
            let config = self.fetch(Some(MCP23008_CONFIG)).await?;
            self.send(&[MCP23008_CONFIG, config | MCP23008_NO_INCREMENT])
                .await?;
        }
        let port = self.fetch(mcp23008.then_some(MCP23008_LATCH)).await?;
        if mcp23008 {
            self.spare_level = port & spare;
        }
        // E is high at power-on, and may be after a dropped transfer. It has to fall alone.
        let levels = [MCP23008_PORT, port & !e | self.spare_level, self.resting()];
        self.send(&levels[usize::from(!mcp23008)..]).await?;
        if mcp23008 {
            let inputs = self.fetch(Some(MCP23008_DIRECTION)).await? & spare;
            self.is_spare_driven = inputs != spare;
            self.send(&[MCP23008_DIRECTION, inputs]).await?;
        }
        Ok(())
    }

    async fn write(&mut self, access: Access<'_>, bytes: &[u8]) -> Result<(), Self::Error> {
        let result = self.strobe_out(access, bytes).await;
        if result.is_err() {
            // The first error is the one to report.
            let _ = self.idle().await;
        }
        result
    }
}
