//! Data lines that move together, as a board's port register does.

use embedded_hal::digital::OutputPin;
use lcdkit::bus::{DataPort, Parallel, ReadPort};
use lcdkit_sim::{Delay, Drive, Line, Pin, PinError, Sim};

pub struct Port {
    sim: Sim,
    /// Leads nowhere, and makes each use of the port an access that can fail.
    witness: Pin,
    byte: u8,
}

impl Port {
    /// A bus to a module of one NT7108.
    pub fn bus(sim: &Sim) -> Parallel<Pin, Self, Delay> {
        let port = Self {
            sim: sim.clone(),
            witness: sim.pin(Line::E2),
            byte: 0,
        };
        Parallel::new(port, sim.pin(Line::Rs), sim.pin(Line::E), Delay)
            .with_selects([sim.pin(Line::Select(0))])
            .with_reset(sim.pin(Line::Reset))
    }

    fn set(&mut self, drive: impl Fn(u8) -> Drive) -> Result<(), PinError> {
        self.witness.set_low()?;
        self.sim
            .drive((0..8).map(|line| (Line::Data(line), drive(line))));
        Ok(())
    }
}

impl DataPort for Port {
    type Error = PinError;

    fn write(&mut self, byte: u8) -> Result<(), PinError> {
        self.byte = byte;
        self.set(|line| (byte >> line & 1 != 0).into())
    }
}

impl ReadPort for Port {
    fn listen(&mut self) -> Result<(), PinError> {
        self.set(|_| Drive::Float)
    }

    fn drive(&mut self) -> Result<(), PinError> {
        self.write(self.byte)
    }

    fn read(&mut self) -> Result<u8, PinError> {
        self.witness.set_low()?;
        Ok(self.sim.sample(0xFF))
    }
}
