//! A host pin joined to one line.

use std::fmt;

use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin, PinState};

use crate::line::{DATA, Lines};
use crate::{Drive, Line, Sim, advance_to, now_ns};

/// The failure of a pin, caused by [`Fault::FailAccess`](crate::Fault::FailAccess).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PinError;

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("injected pin fault")
    }
}

impl std::error::Error for PinError {}

impl digital::Error for PinError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

/// A two-way host pin. It starts as an output, and keeps its state when dropped.
#[derive(Debug)]
pub struct Pin {
    sim: Sim,
    line: Lines,
    output: bool,
    high: bool,
}

impl Sim {
    /// Joins an output pin to `line`, at the level to which the line was tied (low for data).
    ///
    /// Until then /RES and the 8080 strobes are tied high, data lines are open and the rest are
    /// tied low. A line may be taken again, as after a reset of the MCU.
    pub fn pin(&self, line: Line) -> Pin {
        let high = self.board().resting & !DATA;
        self.pin_at(line, (line.on(&self.module()) & high != 0).into())
    }

    /// Joins an output pin to `line` at `level`. The panel sees any change that this makes.
    pub fn pin_at(&self, line: Line, level: PinState) -> Pin {
        let pin = Pin {
            sim: self.clone(),
            line: line.on(&self.module()),
            output: true,
            high: level == PinState::High,
        };
        pin.apply();
        pin
    }

    /// Pins on the top `N` data lines, lowest first: DB0-DB7 for eight, DB4-DB7 for four.
    pub fn data_pins<const N: usize>(&self) -> [Pin; N] {
        const { assert!(N <= 8, "there are eight data lines") };
        std::array::from_fn(|index| self.pin(Line::Data((8 - N + index) as u8)))
    }
}

impl Pin {
    /// Lets go of the line. Levels set from now on appear when the pin is an output again.
    pub fn set_as_input(&mut self) {
        self.take_time();
        self.output = false;
        self.apply();
    }

    /// Drives the line with the level last set.
    pub fn set_as_output(&mut self) {
        self.take_time();
        self.output = true;
        self.apply();
    }

    fn apply(&self) {
        let drive = if self.output {
            self.high.into()
        } else {
            Drive::Float
        };
        let mut board = self.sim.board();
        let host = board.host.with(self.line, drive);
        board.set(host);
    }

    fn take_time(&self) {
        let time = self.sim.board().pin_time_ns;
        if time != 0 {
            advance_to(now_ns() + time);
        }
    }

    fn access(&self) -> Result<(), PinError> {
        self.take_time();
        if self.sim.board().access_fails() {
            Err(PinError)
        } else {
            Ok(())
        }
    }
}

impl ErrorType for Pin {
    type Error = PinError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, state: PinState) -> Result<(), PinError> {
        self.access()?;
        self.high = state == PinState::High;
        self.apply();
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, PinError> {
        self.access()?;
        Ok(match self.line as u8 {
            0 => self.high,
            data_line => self.sim.sample(data_line) != 0,
        })
    }

    fn is_low(&mut self) -> Result<bool, PinError> {
        self.is_high().map(|high| !high)
    }
}
