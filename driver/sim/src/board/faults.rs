//! Things that go wrong in service.

use super::{Board, Strobe};
use crate::chip::Chips;
use crate::line::{DATA, FIRST_SELECT, Lines, RESET, RS};
use crate::time::now;
use crate::{BusMode, Interface};

/// Something to go wrong, for [`Sim::inject`](crate::Sim::inject).
///
/// A fault is not itself a violation, but what a host then does in ignorance often is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// After this many good accesses (pin calls or I²C bytes), one fails and has no effect.
    FailAccess(u64),
    /// Until repaired, the chips stay busy. An RA8835, which has no busy flag, never reports a pause.
    BusyStuck,
    /// Until repaired, the panel is gone: data lines read high and a backpack does not answer.
    /// It comes back as from power-on.
    Unplugged,
    /// Noise pulses E or /WR as the other lines stand. It arrives after any busy time.
    StrayStrobe,
    /// Noise writes these data line levels to every chip, after any busy time. In 4-bit mode only
    /// the high nibble counts.
    StrayWrite(Register, u8),
    /// After this many good strobes, one does not reach the panel.
    LoseStrobe(u64),
    /// Display RAM fills with noise.
    ScrambleRam,
    /// The ST7066U's glyph RAM fills with noise.
    ScrambleCgram,
    /// The panel alone loses power, and has it again at once.
    PowerLoss,
    /// The ST7066U has long been running and its interface is in this state, as after an MCU reset.
    Interface(Interface),
    /// Until repaired, this data line is high.
    DataStuckHigh(u8),
    /// Until repaired, this data line is low.
    DataStuckLow(u8),
    /// Until repaired, these two data lines are exchanged.
    DataCrossed(u8, u8),
    /// Until repaired, the first two select lines are exchanged.
    SelectsSwapped,
    /// Until repaired, an RA8835 is strapped for the other bus than its [`Module`](crate::Module) says,
    /// while the lines are wired and tied for that one. Either way round, it takes the resting lines for
    /// a read that never ends, and drives the data lines.
    WrongStrap,
}

/// Where a write goes, whichever level of RS that takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Register {
    /// An instruction or command.
    Command,
    /// Display data or a parameter.
    Data,
}

#[derive(Debug, Default)]
pub(super) struct Faults {
    pub busy_stuck: bool,
    pub unplugged: bool,
    good_accesses: Option<u64>,
    good_strobes: Option<u64>,
    stuck_high: u8,
    stuck_low: u8,
    /// Pairs of lines.
    crossed: Vec<Lines>,
}

/// Counts down, and is true once, at zero.
fn expires(countdown: &mut Option<u64>) -> bool {
    let expired = *countdown == Some(0);
    *countdown = countdown.and_then(|left| left.checked_sub(1));
    expired
}

impl Faults {
    pub fn loses_strobe(&mut self) -> bool {
        expires(&mut self.good_strobes)
    }

    pub fn stick(&self, data: u8) -> u8 {
        (data | self.stuck_high) & !self.stuck_low
    }

    #[inline]
    pub fn miswire(&self, mut levels: Lines) -> Lines {
        for &pair in &self.crossed {
            if (levels & pair).count_ones() == 1 {
                levels ^= pair;
            }
        }
        levels & !DATA | Lines::from(self.stick(levels as u8))
    }
}

impl Board {
    /// Counts an access by the host, and says whether it is to fail.
    #[inline]
    pub fn access_fails(&mut self) -> bool {
        self.counts.accesses += 1;
        expires(&mut self.faults.good_accesses)
    }

    pub fn is_unplugged(&self) -> bool {
        self.faults.unplugged
    }

    pub fn inject(&mut self, fault: Fault) {
        let data_line = |n: u8| 1u8.checked_shl(n.into()).unwrap_or(0);
        match (fault, &mut self.chips) {
            (Fault::FailAccess(after), _) => self.faults.good_accesses = Some(after),
            (Fault::LoseStrobe(after), _) => self.faults.good_strobes = Some(after),
            (Fault::BusyStuck, _) => self.faults.busy_stuck = true,
            (Fault::Unplugged, _) => {
                self.faults.unplugged = true;
                self.strobes = [Strobe::NONE; 2];
            }
            (Fault::StrayStrobe, _) => {
                let index = usize::from(self.is_8080);
                let byte = (!self.is_read(index)).then_some(self.levels as u8);
                self.stray(self.selected(index), self.levels & RS != 0, byte);
            }
            (Fault::StrayWrite(register, byte), _) => {
                let rs = (register == Register::Command) == self.command_level();
                self.stray(u8::MAX, rs, Some(byte));
            }
            (Fault::ScrambleRam, chips) => chips.each(u8::MAX, |chip| self.random.fill(chip.ram())),
            (Fault::ScrambleCgram, Chips::St7066u(chips)) => {
                chips
                    .iter_mut()
                    .for_each(|chip| self.random.fill(&mut chip.core.cgram));
            }
            (Fault::Interface(interface), Chips::St7066u(chips)) => {
                chips.iter_mut().for_each(|chip| chip.leave_in(interface));
            }
            (Fault::WrongStrap, Chips::Ra8835(_)) => self.strap_wrongly(),
            (Fault::ScrambleCgram | Fault::Interface(_) | Fault::WrongStrap, _) => {}
            (Fault::PowerLoss, _) => self.power_on(),
            (Fault::DataStuckHigh(n), _) => self.faults.stuck_high |= data_line(n),
            (Fault::DataStuckLow(n), _) => self.faults.stuck_low |= data_line(n),
            (Fault::DataCrossed(a, b), _) => self.cross((data_line(a) | data_line(b)).into()),
            (Fault::SelectsSwapped, _) => self.cross(0b11 << FIRST_SELECT & self.address_lines),
        }
        self.preset(self.host);
    }

    pub fn repair(&mut self) {
        if self.is_8080 != self.module.is_8080() {
            self.strap(self.module);
        }
        if std::mem::take(&mut self.faults).unplugged {
            self.power_on();
        }
        self.preset(self.host);
    }

    fn strap_wrongly(&mut self) {
        self.strap(self.module.with_bus_mode(match self.module.bus_mode {
            BusMode::I8080 => BusMode::M6800,
            BusMode::M6800 => BusMode::I8080,
        }));
        for index in 0..2 {
            if (self.levels ^ self.active_low) & self.strobe_lines[index] != 0 {
                self.begin_strobe(index, now());
            }
        }
    }

    fn cross(&mut self, pair: Lines) {
        if pair.count_ones() == 2 {
            self.faults.crossed.push(pair);
        }
    }

    fn power_on(&mut self) {
        self.chips = Chips::power_on(&self.module, now(), &mut self.random);
        self.strobes = [Strobe::NONE; 2];
        if self.levels & RESET == 0 {
            self.reset_moved(now());
        }
    }

    /// A write of `byte`, or a read, that is not the host's doing and so is not held against it.
    fn stray(&mut self, chips: u8, rs: bool, byte: Option<u8>) {
        let log = self.log.take();
        let counts = self.counts;
        self.visit(chips, rs, now(), |chip, access, _| {
            chip.finish_work();
            if let Some(byte) = byte {
                chip.write(access, byte);
            } else {
                chip.begin_read(access);
                chip.end_read(access);
            }
        });
        self.log = log;
        self.counts = counts;
    }
}
