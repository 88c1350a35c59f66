//! How bytes reach a panel.
//!
//! | Wiring | Bus |
//! |---|---|
//! | GPIO pins, R/W tied low | [`Parallel`] |
//! | GPIO pins, with reads and busy flags | [`ReadableParallel`] |
//! | An I²C backpack on a character module | [`Backpack`] |
//! | An RP2040's PIO and DMA | `PioBus`, in the crate `lcdkit-rp` |
//! | Anything else | Your own [`Bus`] |

mod access;
mod backpack;
mod parallel;
mod port;
mod readable;
mod spin;

use core::task::{Context, Poll};

use embedded_hal::digital::PinState;

pub use access::{Access, Timing, Wiring};
pub use backpack::{Backpack, BackpackError, BackpackPins};
pub use parallel::Parallel;
pub use port::{DataPort, OneWrite, ReadPort, TwoWayPins};
pub use readable::ReadableParallel;
pub use spin::Spin;

/// Moves bytes to a panel, and knows nothing of what they mean.
///
/// **A bus needs only three methods: [`wiring`](Self::wiring), [`idle`](Self::idle) and
/// [`write`](Self::write).** All the others have defaults. Add them only for what your hardware can do:
///
/// | If the bus can | Set | And implement |
/// |---|---|---|
/// | Read the panel | [`READABLE`](Self::READABLE) | [`read`](Self::read), and the trait [`Readable`] |
/// | Drive /RES | [`SETS_RESET`](Self::SETS_RESET) | [`set_reset`](Self::set_reset) |
/// | Only pulse /RES, timed by itself | | [`reset`](Self::reset) |
/// | Wait a few microseconds without a timer | | [`spin`](Self::spin) |
/// | Send from a queue while the CPU does other work | [`QUEUES`](Self::QUEUES) | [`poll_room`](Self::poll_room) and [`poll_sent`](Self::poll_sent). For more speed, also [`queue_turns`](Self::queue_turns) and [`queue_busy_wait`](Self::queue_busy_wait) |
///
/// This is a whole bus, for a character module whose lines are bits of one output register:
///
/// ```
/// use core::convert::Infallible;
/// use embedded_hal::delay::DelayNs;
/// use lcdkit::bus::{Access, Bus, Spin, Wiring};
/// # fn set_outputs(_: u16) {}
///
/// // DB0 to DB7 are bits 0 to 7.
/// const RS: u16 = 1 << 8;
/// const E: u16 = 1 << 9;
///
/// struct RegisterBus {
///     delay: Spin,
/// }
///
/// impl Bus for RegisterBus {
///     type Error = Infallible;
///
///     fn wiring(&self) -> Wiring {
///         Wiring::new()
///     }
///
///     async fn idle(&mut self) -> Result<(), Infallible> {
///         set_outputs(0);
///         Ok(())
///     }
///
///     async fn write(&mut self, access: Access<'_>, bytes: &[u8]) -> Result<(), Infallible> {
///         let timing = access.timing();
///         for &byte in bytes {
///             let lines = u16::from(byte) | if access.rs() { RS } else { 0 };
///             set_outputs(lines);
///             self.delay.delay_ns(timing.setup_ns());
///             set_outputs(lines | E);
///             self.delay.delay_ns(timing.pulse_ns());
///             set_outputs(lines);
///             self.delay.delay_ns(timing.rest_ns());
///         }
///         Ok(())
///     }
/// }
/// ```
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

    /// Whether [`Self::write`] only adds to a queue, which the hardware sends while the CPU does
    /// other work. Such a bus keeps [`Access::gap_ns`], implements [`Self::poll_room`] and
    /// [`Self::poll_sent`], and sends all that it has taken, in order and before any read, whatever
    /// future is dropped.
    const QUEUES: bool = false;

    /// Whether it has [`Self::set_reset`], which the drivers then use in place of [`Self::reset`].
    const SETS_RESET: bool = false;

    /// Whether it is [`Parallel`], which sets its lines during the end of a wait. No other can.
    #[doc(hidden)]
    const KEEPS_DEADLINES: bool = false;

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

    /// Pulses /RES low for at least `ns`, and says whether there is such a line. That is over a
    /// millisecond, so it is better to write [`Self::set_reset`] and leave the timing to the driver. A
    /// future that sleeps here must raise the line if it is dropped: an RA8835 in reset puts DC on its glass.
    async fn reset(&mut self, _ns: u32) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// Moves /RES, and says whether there is such a line. [`Self::idle`] must leave it high. Never
    /// called unless [`Self::SETS_RESET`].
    fn set_reset(&mut self, _level: PinState) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// Blocks for at least `ns`, a few thousand at most, and says whether it did. The driver
    /// sleeps on embassy-time if not.
    fn spin(&mut self, _ns: u32) -> bool {
        false
    }

    /// Keeps the queue moving, and is ready when the next `writes` calls of [`Self::write`] or
    /// [`Self::queue_busy_wait`], with `bytes` bytes in all, will not have to wait. The drivers ask
    /// for at most 124 writes of one byte, or a few of 925 bytes together.
    fn poll_room(&mut self, _context: &mut Context<'_>, _writes: usize, _bytes: usize) -> Poll<()> {
        Poll::Ready(())
    }

    /// Is ready when the queue's last strobe has ended. Gives `false` if a
    /// [`Self::queue_busy_wait`] has given up since it was last ready.
    fn poll_sent(&mut self, _context: &mut Context<'_>) -> Poll<bool> {
        Poll::Ready(true)
    }

    /// Queues the first byte of each turn, then the second of each, and so on, as [`Self::write`]
    /// would, but with less work for each. The turns are equally long and have room. Says whether the
    /// bus has done so; the driver writes them one by one if not.
    fn queue_turns(&mut self, _turns: &[(Access<'_>, &[u8])]) -> bool {
        false
    }

    /// Has the queue read at `access` until DB7 is low, or give up after a millisecond or so. Says
    /// whether the bus can do that. The driver leaves the longest busy time if not.
    fn queue_busy_wait(&mut self, _access: Access<'_>) -> bool {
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
    const QUEUES: bool = B::QUEUES;
    const SETS_RESET: bool = B::SETS_RESET;
    const KEEPS_DEADLINES: bool = B::KEEPS_DEADLINES;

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

    fn set_reset(&mut self, level: PinState) -> Result<bool, B::Error> {
        B::set_reset(self, level)
    }

    fn spin(&mut self, ns: u32) -> bool {
        B::spin(self, ns)
    }

    fn poll_room(&mut self, context: &mut Context<'_>, writes: usize, bytes: usize) -> Poll<()> {
        B::poll_room(self, context, writes, bytes)
    }

    fn poll_sent(&mut self, context: &mut Context<'_>) -> Poll<bool> {
        B::poll_sent(self, context)
    }

    fn queue_turns(&mut self, turns: &[(Access<'_>, &[u8])]) -> bool {
        B::queue_turns(self, turns)
    }

    fn queue_busy_wait(&mut self, access: Access<'_>) -> bool {
        B::queue_busy_wait(self, access)
    }
}

impl<B: Readable> Readable for &mut B {}
