//! The two-way bus on GPIO pins.

use core::future::ready;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

use super::{Access, Bus, Parallel, ReadPort, Readable, Spin, TwoWayPins, Wiring};

/// A bus on GPIO pins that also reads, made by [`Parallel::readable`]. The drivers await busy
/// flags on it, and so notice a dead panel.
///
/// **The panel drives the data lines at 5 V during a read.** Use 5 V tolerant pins or a two-way
/// level shifter.
#[derive(Debug)]
pub struct ReadableParallel<P, D = TwoWayPins<P>, W = Spin> {
    lines: Parallel<P, D, W>,
    /// R/W, or /RD on an 8080 bus.
    read_line: P,
    /// Whether the data lines are inputs.
    listening: bool,
}

impl<P: OutputPin, D: ReadPort<Error = P::Error>, W: DelayNs> Parallel<P, D, W> {
    /// Makes the bus readable. `read_line` is R/W (create it low), or /RD on an 8080 bus (create
    /// it high).
    pub fn readable(self, read_line: P) -> ReadableParallel<P, D, W> {
        ReadableParallel {
            lines: self,
            read_line,
            listening: true,
        }
    }
}

impl<P: OutputPin, D: ReadPort<Error = P::Error>, W: DelayNs> ReadableParallel<P, D, W> {
    /// Gives back the write-only bus and the read line.
    pub fn release(self) -> (Parallel<P, D, W>, P) {
        (self.lines, self.read_line)
    }

    fn turn_to_write(&mut self) -> Result<(), P::Error> {
        self.read_line.set_state(self.lines.intel.into())?;
        self.lines.data.drive()?;
        self.listening = false;
        Ok(())
    }

    fn read_now(&mut self, access: Access<'_>) -> Result<u8, P::Error> {
        let intel = self.lines.intel;
        if !self.listening {
            self.listening = true;
            self.lines.data.listen()?;
            self.read_line.set_high()?;
        }
        self.lines.address(access)?;
        let Parallel {
            data,
            delay,
            strobe,
            second_enable,
            ..
        } = &mut self.lines;
        let strobe = match second_enable {
            _ if intel => &mut self.read_line,
            Some(second) if access.second_enable => second,
            _ => strobe,
        };
        let mut byte = 0;
        for half in 0..=u8::from(D::FOUR_LINES) {
            delay.delay_ns(access.timing.setup_ns());
            strobe.set_state((!intel).into())?;
            delay.delay_ns(access.timing.pulse_ns());
            let lines = data.read()?;
            strobe.set_state(intel.into())?;
            delay.delay_ns(access.timing.rest_ns());
            byte |= if D::FOUR_LINES {
                (lines & 0xF0) >> (4 * half)
            } else {
                lines
            };
        }
        Ok(byte)
    }

    /// Ends any strobe. On an 8080 bus the read line is one.
    fn rest(&mut self) -> Result<(), P::Error> {
        if self.lines.intel {
            self.read_line.set_high()?;
        }
        self.lines.rest()
    }

    fn guard<T>(&mut self, result: Result<T, P::Error>) -> Result<T, P::Error> {
        if result.is_err() {
            // The first error is the one to report.
            let _ = self.rest();
        }
        result
    }
}

// Nothing here waits, so each call does its work at once and keeps no state in a future.
impl<P: OutputPin, D: ReadPort<Error = P::Error>, W: DelayNs> Bus for ReadableParallel<P, D, W> {
    type Error = P::Error;
    const READABLE: bool = true;
    const SETS_RESET: bool = true;

    fn wiring(&self) -> Wiring {
        self.lines.wiring()
    }

    fn idle(&mut self) -> impl Future<Output = Result<(), P::Error>> {
        let result = self.rest().and_then(|()| self.turn_to_write());
        ready(self.guard(result))
    }

    fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), P::Error>> {
        let turned = if self.listening {
            self.turn_to_write()
        } else {
            Ok(())
        };
        let result = turned.and_then(|()| self.lines.write_now(access, bytes));
        ready(self.guard(result))
    }

    fn read(&mut self, access: Access<'_>) -> impl Future<Output = Result<u8, P::Error>> {
        let result = self.read_now(access);
        ready(self.guard(result))
    }

    fn reset(&mut self, ns: u32) -> impl Future<Output = Result<bool, P::Error>> {
        self.lines.reset(ns)
    }

    fn set_reset(&mut self, level: PinState) -> Result<bool, P::Error> {
        self.lines.set_reset(level)
    }

    fn spin(&mut self, ns: u32) -> bool {
        self.lines.spin(ns)
    }
}

impl<P: OutputPin, D: ReadPort<Error = P::Error>, W: DelayNs> Readable
    for ReadableParallel<P, D, W>
{
}
