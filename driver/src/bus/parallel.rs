//! The write-only bus on GPIO pins.

use core::future::poll_fn;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

use super::{Access, Bus, DataPort, Spin, Wiring};
use crate::clock::{Deadline, LEAD_NS};

/// Covers the strobe and hold times of every controller.
const SETTLE_NS: u32 = 5_000;

/// Between two looks at the clock, just before a strobe.
const LOOK_NS: u32 = 40;

/// No four lines have these levels.
const UNKNOWN: u8 = 0xFF;

/// A write-only bus on GPIO pins: tie the module's R/W low, or its /RD high.
///
/// `P` is the type of every control pin, `D` the [data lines](DataPort), and `W` the delay that
/// times strobes. The delay must never be short, and should not round up to an embassy tick;
/// [`Spin`] suits any MCU.
#[derive(Debug)]
pub struct Parallel<P, D = [P; 8], W = Spin> {
    pub(super) data: D,
    pub(super) delay: W,
    pub(super) strobe: P,
    pub(super) second_enable: Option<P>,
    pub(super) intel: bool,
    rs: P,
    selects: [Option<P>; 4],
    select_count: u8,
    /// The levels of the selects, or `UNKNOWN`.
    selected: u8,
    reset: Option<P>,
}

impl<P: OutputPin, D: DataPort<Error = P::Error>, W: DelayNs> Parallel<P, D, W> {
    /// A bus with an E strobe: ST7066U, NT7108, and RA8835 strapped for 6800. Create `e` low.
    pub fn new(data: D, rs: P, e: P, delay: W) -> Self {
        Self {
            data,
            delay,
            strobe: e,
            second_enable: None,
            intel: false,
            rs,
            selects: [None, None, None, None],
            select_count: 0,
            selected: UNKNOWN,
            reset: None,
        }
    }

    /// A bus for an RA8835 strapped for 8080. Create `wr` high.
    pub fn new_8080(data: D, a0: P, wr: P, delay: W) -> Self {
        Self {
            intel: true,
            ..Self::new(data, a0, wr, delay)
        }
    }

    /// Adds up to four chip selects: CS1 and CS2 of an NT7108 module, or /CS of an RA8835.
    #[must_use]
    pub fn with_selects<const N: usize>(mut self, pins: [P; N]) -> Self {
        const { assert!(N <= 4, "no module has more than four chip selects") };
        let mut pins = pins.into_iter();
        self.selects = [pins.next(), pins.next(), pins.next(), pins.next()];
        self.select_count = N as u8;
        self
    }

    /// Adds the /RES line. Without it, something else has to reset the module at power-on.
    #[must_use]
    pub fn with_reset(mut self, pin: P) -> Self {
        self.reset = Some(pin);
        self
    }

    /// Adds E2, the strobe of the lower half of a 40x4 module.
    #[must_use]
    pub fn with_second_enable(mut self, pin: P) -> Self {
        self.second_enable = Some(pin);
        self
    }

    /// Gives back the data lines, the delay, and the control pins: RS, the strobe, and then
    /// whichever of the selects, /RES and E2 were added.
    pub fn release(self) -> (D, W, impl Iterator<Item = P>) {
        let added = self
            .selects
            .into_iter()
            .chain([self.reset, self.second_enable])
            .flatten();
        (
            self.data,
            self.delay,
            [self.rs, self.strobe].into_iter().chain(added),
        )
    }

    pub(super) fn address(&mut self, access: Access<'_>) -> Result<(), P::Error> {
        if access.selects != self.selected {
            self.select(access.selects)?;
        }
        self.rs.set_state(access.rs.into())
    }

    fn select(&mut self, levels: u8) -> Result<(), P::Error> {
        let mut bits = levels;
        for select in &mut self.selects {
            let Some(select) = select else { break };
            select.set_state((bits & 1 != 0).into())?;
            bits >>= 1;
        }
        self.selected = levels;
        Ok(())
    }

    pub(super) fn rest(&mut self) -> Result<(), P::Error> {
        self.selected = UNKNOWN;
        self.delay.delay_ns(SETTLE_NS);
        set_seldom(&mut self.strobe, self.intel.into())?;
        if let Some(enable) = &mut self.second_enable {
            set_seldom(enable, PinState::Low)?;
        }
        if let Some(reset) = &mut self.reset {
            set_seldom(reset, PinState::High)?;
        }
        self.delay.delay_ns(SETTLE_NS);
        Ok(())
    }

    /// Leaves the strobes idle if `result` is an error.
    pub(super) fn guard<T>(&mut self, result: Result<T, P::Error>) -> Result<T, P::Error> {
        if result.is_err() {
            // The first error is the one to report.
            let _ = self.rest();
        }
        result
    }

    pub(super) fn write_now(&mut self, access: Access<'_>, bytes: &[u8]) -> Result<(), P::Error> {
        self.address(access)?;
        let strobe = match &mut self.second_enable {
            Some(second) if access.second_enable => second,
            _ => &mut self.strobe,
        };
        let active = PinState::from(!self.intel);
        let halves = D::FOUR_LINES && !access.high_half_only;
        let timing = *access.timing;
        let waits = timing.setup_ns != 0 || access.deadline.is_some();
        // It is forgotten between writes, as something else may share the lines.
        let mut before = None;
        for &byte in bytes {
            for half in 0..=u8::from(halves) {
                let levels = byte << (4 * half);
                match before.replace(levels) {
                    Some(before) if before == levels => {}
                    Some(before) => self.data.change(before, levels)?,
                    None => self.data.write(levels)?,
                }
                if waits {
                    self.delay.delay_ns(timing.setup_ns());
                    if let Some(deadline) = access.deadline {
                        wait_for(deadline, &mut self.delay);
                    }
                }
                strobe.set_state(active)?;
                self.delay.delay_ns(timing.pulse_ns());
                strobe.set_state(!active)?;
                self.delay.delay_ns(timing.rest_ns());
            }
        }
        Ok(())
    }

    pub(super) fn reset_now(&mut self, ns: u32) -> Result<bool, P::Error> {
        let Some(reset) = &mut self.reset else {
            return Ok(false);
        };
        reset.set_low()?;
        self.delay.delay_ns(ns);
        reset.set_high()?;
        Ok(true)
    }
}

/// Sets a pin where speed does not matter.
// Saves flash: a HAL inlines its code for a pin at every call.
#[inline(never)]
fn set_seldom<P: OutputPin>(pin: &mut P, level: PinState) -> Result<(), P::Error> {
    pin.set_state(level)
}

/// Blocks until `deadline`, which is at most [`LEAD_NS`] away.
fn wait_for(deadline: Deadline, delay: &mut impl DelayNs) {
    for _ in 0..LEAD_NS / LOOK_NS {
        if deadline.has_passed() {
            break;
        }
        delay.delay_ns(LOOK_NS);
    }
}

/// As `core::future::ready`, but with no check for a second poll. Where pins cannot fail it is empty.
fn ready<T: Default, E>(mut result: Result<T, E>) -> impl Future<Output = Result<T, E>> {
    poll_fn(move |_| Poll::Ready(core::mem::replace(&mut result, Ok(T::default()))))
}

// Nothing here waits, so each call does its work at once and keeps no state in a future.
impl<P: OutputPin, D: DataPort<Error = P::Error>, W: DelayNs> Bus for Parallel<P, D, W> {
    type Error = P::Error;
    const SETS_RESET: bool = true;
    const KEEPS_DEADLINES: bool = LEAD_NS > 0;

    fn wiring(&self) -> Wiring {
        Wiring {
            four_lines: D::FOUR_LINES,
            intel: self.intel,
            selects: self.select_count,
            second_enable: self.second_enable.is_some(),
            batched: false,
        }
    }

    fn idle(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        let result = self.rest();
        ready(self.guard(result))
    }

    fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), P::Error>> {
        let result = self.write_now(access, bytes);
        ready(self.guard(result))
    }

    // The default, in a future that takes less room.
    fn read(&mut self, _: Access<'_>) -> impl Future<Output = Result<u8, P::Error>> {
        ready(Ok(0xFF))
    }

    fn reset(&mut self, ns: u32) -> impl Future<Output = Result<bool, P::Error>> {
        let result = self.reset_now(ns);
        ready(self.guard(result))
    }

    fn set_reset(&mut self, level: PinState) -> Result<bool, P::Error> {
        let Some(reset) = &mut self.reset else {
            return Ok(false);
        };
        let result = set_seldom(reset, level);
        self.guard(result).map(|()| true)
    }

    fn spin(&mut self, ns: u32) -> bool {
        self.delay.delay_ns(ns);
        true
    }
}
