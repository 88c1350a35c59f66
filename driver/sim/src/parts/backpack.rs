//! An I²C port expander in front of a character module.

use embedded_hal_async::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use crate::line::{E, Host, Lines, RS, RW};
use crate::module::clocks;
use crate::time::sleep_until;
use crate::{Channel, Drive, Sim, now_ns};

/// Which expander a backpack has, and how it is joined to the module.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum BackpackKind {
    /// PCF8574 of YwRobot, DFRobot and SainSmart: RS, R/W, E, backlight on P0-P3, data on P4-P7.
    Common,
    /// As `Common`, but the backlight is lit by a low.
    Lcm1602,
    /// PCF8574 of mjkdz: data on P0-P3; E, R/W, RS on P4-P6; P7 low lights the backlight.
    Mjkdz,
    /// PCF8574 of LCDXIO: data on P0-P3; RS, R/W, E on P4-P6; P7 low lights the backlight.
    Lcdxio,
    /// MCP23008 of Adafruit 292: RS, E on GP1-GP2, data on GP3-GP6, backlight on GP7; R/W grounded.
    Adafruit,
}

/// Stands for the backlight among the lines of a port.
const LIGHT: Lines = 1 << 31;

impl BackpackKind {
    /// The line on each port pin.
    fn lines(self) -> [Lines; 8] {
        let [db4, db5, db6, db7] = [0x10, 0x20, 0x40, 0x80];
        match self {
            Self::Common | Self::Lcm1602 => [RS, RW, E, LIGHT, db4, db5, db6, db7],
            Self::Mjkdz => [db4, db5, db6, db7, E, RW, RS, LIGHT],
            Self::Lcdxio => [db4, db5, db6, db7, RS, RW, E, LIGHT],
            Self::Adafruit => [0, RS, E, db4, db5, db6, db7, LIGHT],
        }
    }
}

// MCP23008 registers. The PCF8574's one latch is kept in OLAT.
const IODIR: usize = 0x00;
const IOCON: usize = 0x05;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
const IOCON_SEQOP: u8 = 0x20;

/// An async I²C bus with a backpack on it.
///
/// Each byte takes nine clocks and is an await point; dropping a transfer loses the bytes not yet
/// sent. A PCF8574 starts with every pin high, E included; the panel ignores that first pulse.
#[derive(Debug)]
pub struct Backpack {
    sim: Sim,
    wiring: BackpackKind,
    address: u8,
    clock_hz: u32,
    registers: [u8; 11],
    pointer: usize,
}

impl Sim {
    /// Fits a backpack on a 100 kHz bus, at address `0x27` (PCF8574) or `0x20` (MCP23008).
    pub fn backpack(&self, wiring: BackpackKind) -> Backpack {
        let mut backpack = Backpack {
            sim: self.clone(),
            wiring,
            address: 0x27,
            clock_hz: 100_000,
            registers: [0; 11],
            pointer: 0,
        };
        if backpack.is_mcp23008() {
            backpack.address = 0x20;
            backpack.registers[IODIR] = 0xFF;
        } else {
            backpack.registers[OLAT] = 0xFF;
        }
        let host = backpack.outputs();
        self.board().preset(host);
        backpack
    }
}

impl Backpack {
    /// Sets the 7-bit address at which it answers.
    pub fn with_address(mut self, address: u8) -> Self {
        self.address = address;
        self
    }

    /// Sets the bus clock.
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.clock_hz = hz.max(1);
        self
    }

    fn is_mcp23008(&self) -> bool {
        self.wiring == BackpackKind::Adafruit
    }

    /// Sets the backlight from the port, and returns what the port does to the other lines.
    fn outputs(&self) -> Host {
        let mut board = self.sim.board();
        let mut host = board.host;
        for (pin, line) in self.wiring.lines().into_iter().enumerate() {
            let bit = |register: usize| self.registers[register] >> pin & 1 != 0;
            let drive = match (bit(IODIR), bit(OLAT)) {
                (true, _) => Drive::Float,
                (false, true) if !self.is_mcp23008() => Drive::PullUp,
                (false, high) => high.into(),
            };
            if line == LIGHT {
                let lit = match self.wiring {
                    BackpackKind::Common | BackpackKind::Adafruit => {
                        matches!(drive, Drive::High | Drive::PullUp)
                    }
                    _ => drive == Drive::Low,
                };
                board.backlight.set(Channel::Main, lit.into());
            } else {
                host = host.with(line, drive);
            }
        }
        host
    }

    /// The register that the next byte belongs to.
    fn next_register(&mut self) -> usize {
        if !self.is_mcp23008() {
            return GPIO;
        }
        let register = self.pointer;
        if self.registers[IOCON] & IOCON_SEQOP == 0 {
            self.pointer = (register + 1) % self.registers.len();
        }
        register
    }

    fn receive(&mut self, byte: u8, first: bool) {
        if first && self.is_mcp23008() {
            self.pointer = usize::from(byte) % self.registers.len();
            return;
        }
        let register = self.next_register();
        self.registers[if register == GPIO { OLAT } else { register }] = byte;
        let host = self.outputs();
        self.sim.board().set(host);
    }

    fn send(&mut self) -> u8 {
        let register = self.next_register();
        if register != GPIO {
            return self.registers[register];
        }
        let data = self.sim.board().data_levels();
        let mut port = self.registers[OLAT] | self.registers[IODIR];
        for (pin, line) in self.wiring.lines().into_iter().enumerate() {
            if line as u8 & !data != 0 {
                port &= !(1 << pin);
            }
        }
        port
    }

    async fn clock_byte(&self) -> Result<(), ErrorKind> {
        sleep_until(now_ns() + clocks(9, self.clock_hz) as u64).await;
        if self.sim.board().access_fails() {
            Err(ErrorKind::Bus)
        } else {
            Ok(())
        }
    }
}

impl ErrorType for Backpack {
    type Error = ErrorKind;
}

impl I2c for Backpack {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        self.sim.board().counts.transactions += 1;
        let mut reading = None;
        let mut first = true;
        for operation in operations {
            let read = matches!(operation, Operation::Read(_));
            if reading.replace(read) != Some(read) {
                self.clock_byte().await?;
                if address != self.address || self.sim.board().is_unplugged() {
                    return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
                }
                first = true;
            }
            match operation {
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        self.clock_byte().await?;
                        self.receive(byte, std::mem::take(&mut first));
                    }
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = self.send();
                        self.clock_byte().await?;
                    }
                }
            }
        }
        Ok(())
    }
}
