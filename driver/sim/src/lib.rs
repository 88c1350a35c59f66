//! A pin-level, timed simulator of parallel LCD modules: ST7066U (HD44780), NT7108 (KS0108) and
//! RA8835 (SED1335).
//!
//! It sees only levels and time, so it works with any embedded-hal driver. It shows what the glass
//! would show and names every breach of the data sheet. It is modelled on the data sheets. Only
//! the character model has met real panels, in five recordings of their buses.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcdkit_sim::{Delay, Line, Module, Rule, Sim};
//!
//! let sim = Sim::new(Module::RC1202A);
//! let (mut rs, mut e, mut data) = (sim.pin(Line::Rs), sim.pin(Line::E), sim.data_pins::<8>());
//!
//! // A very small driver.
//! let mut write = |is_data: bool, byte: u8, then_wait_us: u32| {
//!     rs.set_state(is_data.into())?;
//!     for (bit, pin) in data.iter_mut().enumerate() {
//!         pin.set_state((byte >> bit & 1 == 1).into())?;
//!     }
//!     e.set_high()?;
//!     Delay.delay_ns(500);
//!     e.set_low()?;
//!     Delay.delay_us(then_wait_us);
//!     Ok::<(), lcdkit_sim::PinError>(())
//! };
//! Delay.delay_ms(40);
//! for instruction in [0x38, 0x38, 0x0C, 0x01] {
//!     write(false, instruction, 2000)?;
//! }
//! write(true, b'H', 50)?;
//! write(true, b'i', 10)?;
//! sim.assert_rows(&["Hi", ""]);
//! sim.assert_clean();
//!
//! // Ten microseconds were too few, so the next character is lost.
//! write(true, b'!', 50)?;
//! sim.assert_rows(&["Hi", ""]);
//! assert_eq!(sim.take_violations()[0].rule, Rule::Busy);
//! # Ok::<(), lcdkit_sim::PinError>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Test an lcdkit-ui screen | [`Tester`] |
//! | Work your display task in the terminal | `Preview`, with the feature `preview` |
//! | Choose a panel | [`Module`], then [`Sim::new`] |
//! | Have an lcdkit driver joined | [`Sim::character_panel`], [`Sim::graphic_panel`], [`Sim::lamp`] |
//! | Join one yourself | [`Sim::bus`], [`Sim::readable_bus`] |
//! | Join any driver | [`Sim::pin`], [`Sim::data_pins`], [`Sim::backpack`], [`Sim::backlight_pin`], [`Delay`] |
//! | Join an emulated MCU | [`Sim::drive`], [`Sim::panel_output`], [`Sim::sample`], [`advance_to`] |
//! | Run async code | [`block_on`], [`Stepper`]; for another executor, [`next_alarm_ns`] and [`advance_to`] |
//! | Press buttons | [`Contact`] |
//! | Save settings, and cut the power | [`Memory`] |
//! | Look | [`Sim::picture`], [`Sim::rows`], [`Sim::save`], [`Recorder`] |
//! | Check | [`Sim::assert_clean`], [`Sim::assert_rows`], [`Sim::assert_picture`] |
//! | Measure | [`Sim::counts`], [`Sim::start_flushes`], [`Sim::start_trace`], [`Sim::start_edges`], [`now_ns`] |
//! | Follow a logic analyser's capture | [`Playback`] |
//! | Look inside | [`Sim::ram`], [`Sim::cgram`], [`Sim::st7066u`], [`Sim::nt7108`], [`Sim::ra8835`] |
//! | Break things | [`Sim::inject`] with a [`Fault`], [`Sim::repair`] |
//!
//! # Time
//!
//! Each thread has its own virtual clock, so tests are exact, quick and parallel. Only waiting takes
//! time: pins switch and code runs in none. With the default feature `time-driver`, embassy-time
//! runs on that clock, at whichever tick rate the binary selects.
//!
//! ```
//! # #[cfg(feature = "time-driver")] {
//! lcdkit_sim::block_on(embassy_time::Timer::after_secs(3600));
//! assert_eq!(lcdkit_sim::now_ns(), 3600 * 1_000_000_000);
//! # }
//! ```
//!
//! # Where the data sheets are silent
//!
//! The models take the unkind reading. RAM and unspecified registers hold noise at power-on, an
//! NT7108 is busy for the longest time allowed, and a strobe that begins while a chip is busy is lost.
//!
//! # Not modelled
//!
//! Voltages, edge rates, contrast, the slowness of the liquid crystal, the look of the RA8835's snow
//! (it is counted) and dual-panel glass. Font shapes are likenesses: kana and the few ROM shapes
//! with no Unicode match are drawn as a box with a pattern in it, and none is taller than eight rows.

mod advice;
mod board;
mod chip;
mod counts;
mod error;
mod flushes;
mod glass;
mod line;
mod memory;
mod module;
mod output;
mod parts;
mod picture;
mod playback;
#[cfg(feature = "preview")]
mod preview;
mod random;
mod rig;
mod sim;
mod time;
mod trace;
mod violation;

pub use board::{Fault, PanelOutput, Register};
pub use chip::{Interface, Nt7108Registers, Ra8835Registers, St7066uRegisters};
pub use counts::Counts;
pub use error::Error;
pub use flushes::Flush;
pub use line::{Drive, Levels, Line};
pub use memory::{EepromBus, Flash, FlashError, Memory, MemoryCounts, Tear};
pub use module::{BusMode, Controller, Glass, Module, Oscillator, Rom, Selects};
pub use output::{Colors, Photo, Recorder};
pub use parts::{Backlight, BacklightPin, Backpack, BackpackKind, Channel, Contact, Pin, PinError};
pub use picture::Picture;
pub use playback::{Playback, Start, Transfer};
#[cfg(feature = "preview")]
pub use preview::Preview;
pub use rig::{ReadableBus, Running, Tester, WiredPanel, WriteOnlyBus};
pub use sim::Sim;
#[cfg(feature = "time-driver")]
pub use time::set_clock_lag;
pub use time::{Delay, Stepper, advance, advance_to, block_on, next_alarm_ns, now_ns};
pub use violation::{Rule, Violation};
