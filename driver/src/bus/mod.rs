//! How bytes reach a panel.
//!
//! | Wiring | Bus |
//! |---|---|
//! | GPIO pins, R/W tied low | [`Parallel`] |
//! | GPIO pins, with reads and busy flags | [`ReadableParallel`] |
//! | An I²C backpack on a character module | [`Backpack`] |
//! | DMA, PIO or anything else | Your own [`Bus`] |

mod access;
mod backpack;
mod parallel;
mod port;
mod readable;
mod spin;

pub use access::{Access, Timing, Wiring};
pub use backpack::{Backpack, BackpackError, BackpackPins};
pub use parallel::Parallel;
pub use port::{DataPort, ReadPort, TwoWayPins};
pub use readable::ReadableParallel;
pub use spin::Spin;

/// Moves bytes to a panel, and knows nothing of what they mean.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus",
    note = "join the pins first, with `Parallel::new(data, rs, e, delay)`",
    note = "all pins must be `OutputPin`s of one type, and `data` an array of 4 or 8 or a `DataPort`"
)]
pub trait Bus {
    /// What the pins or the peripheral report.
    type Error: core::fmt::Debug;

    /// Whether [`Self::read`] reaches the panel. Implement [`Readable`] too if it does.
    const READABLE: bool = false;

    /// Which lines the bus has.
    fn wiring(&self) -> Wiring;

    /// Puts every line at rest, from any state. Called first, and after each error or dropped
    /// transfer.
    async fn idle(&mut self) -> Result<(), Self::Error>;

    /// Strobes out `bytes`, each with at least the times of `access`. On four data lines a byte
    /// takes two strobes, high half first. The strobe must be idle afterwards, on an error too.
    async fn write(&mut self, access: Access<'_>, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Reads one byte. Never called unless [`Self::READABLE`].
    async fn read(&mut self, _access: Access<'_>) -> Result<u8, Self::Error> {
        Ok(0xFF)
    }

    /// Pulses /RES low for at least `ns`, and says whether there is such a line.
    async fn reset(&mut self, _ns: u32) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// Blocks for at least `ns`, a few thousand at most, and says whether it did. The driver
    /// sleeps on embassy-time if not.
    fn spin(&mut self, _ns: u32) -> bool {
        false
    }
}

/// A bus that can read the panel. Reading on any other is a compile error.
///
/// ```
/// # use lcdkit::{bus::*, st7066u::St7066u};
/// # use lcdkit_sim::Pin;
/// async fn ask(lcd: &mut St7066u<'_, ReadableParallel<Pin>>) {
///     let _ = lcd.read_status().await;
/// }
/// ```
///
/// ```compile_fail,E0277
/// # use lcdkit::{bus::*, st7066u::St7066u};
/// # use lcdkit_sim::Pin;
/// async fn ask(lcd: &mut St7066u<'_, Parallel<Pin>>) {
///     let _ = lcd.read_status().await;
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is write-only, so the panel cannot be read",
    note = "connect R/W (or /RD), use `TwoWayPins` for the data lines, and call `.readable(pin)` on the bus"
)]
pub trait Readable: Bus {}

impl<B: Bus> Bus for &mut B {
    type Error = B::Error;
    const READABLE: bool = B::READABLE;

    fn wiring(&self) -> Wiring {
        B::wiring(self)
    }

    fn idle(&mut self) -> impl Future<Output = Result<(), B::Error>> {
        B::idle(self)
    }

    fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), B::Error>> {
        B::write(self, access, bytes)
    }

    fn read(&mut self, access: Access<'_>) -> impl Future<Output = Result<u8, B::Error>> {
        B::read(self, access)
    }

    fn reset(&mut self, ns: u32) -> impl Future<Output = Result<bool, B::Error>> {
        B::reset(self, ns)
    }

    fn spin(&mut self, ns: u32) -> bool {
        B::spin(self, ns)
    }
}

impl<B: Readable> Readable for &mut B {}
