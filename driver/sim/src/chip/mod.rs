//! Models of the controllers, behind their bus interfaces.

mod nt7108;
mod ra8835;
mod ra8835_registers;
mod st7066u;
mod st7066u_core;

pub(crate) use nt7108::Nt7108;
pub use nt7108::Nt7108Registers;
pub(crate) use ra8835::Ra8835;
pub use ra8835_registers::Ra8835Registers;
pub use st7066u::Interface;
pub(crate) use st7066u::St7066u;
pub(crate) use st7066u_core::Core as St7066uCore;
pub use st7066u_core::St7066uRegisters;

use crate::random::Random;
use crate::time::Ns;
use crate::violation::Log;
use crate::{Controller, Counts, Module, Start};

/// Earlier than any rule looks back.
pub(crate) const LONG_AGO: Ns = -(1 << 40);

/// Where [`Access::stored`] counts an ST7066U's glyph RAM from.
pub(crate) const GLYPH_RAM: usize = 0x80;

/// One strobe, as a chip meets it.
pub(crate) struct Access<'a> {
    /// The level of RS.
    pub rs: bool,
    pub start: Ns,
    pub now: Ns,
    pub busy_stuck: bool,
    pub log: &'a mut Log,
    pub counts: &'a mut Counts,
    /// The address at which the chip has stored a written byte.
    pub stored: Option<usize>,
}

pub(crate) trait Chip {
    /// Latches the data lines. Returns the byte that this completes, if any.
    fn write(&mut self, access: &mut Access, lines: u8) -> Option<u8>;
    fn begin_read(&mut self, access: &mut Access);
    /// What the chip puts out during a read strobe.
    fn output(&self, rs: bool, now: Ns, busy_stuck: bool) -> u8;
    fn end_read(&mut self, access: &mut Access);
    /// Takes note of what the real chip has put on the data `lines` in a read that is about to end.
    /// Returns the byte that this completes, if any.
    fn hear(&mut self, _rs: bool, lines: u8) -> Option<u8> {
        Some(lines)
    }
    /// Makes the chip one that has long had power, with nothing in its RAM.
    fn assume(&mut self, module: &Module, start: Start);
    /// The data lines in use.
    fn data_lines(&self) -> u8 {
        0xFF
    }
    /// Follows a change of /RES.
    fn reset(&mut self, _access: &mut Access, _asserted: bool, _random: &mut Random) {}
    /// Ends any busy time.
    fn finish_work(&mut self) {}
    fn ram(&mut self) -> &mut [u8];
}

#[derive(Debug)]
pub(crate) enum Chips {
    St7066u(Vec<St7066u>),
    Nt7108(Vec<Nt7108>),
    Ra8835(Box<Ra8835>),
}

impl Chips {
    pub fn power_on(module: &Module, now: Ns, random: &mut Random) -> Self {
        let each = 0..module.chips();
        match module.controller() {
            Controller::St7066u => {
                Self::St7066u(each.map(|_| St7066u::new(module, now, random)).collect())
            }
            Controller::Nt7108 => Self::Nt7108(each.map(|_| Nt7108::new(module, random)).collect()),
            Controller::Ra8835 => Self::Ra8835(Box::new(Ra8835::new(module, now, random))),
        }
    }

    /// Visits the chips whose bits are set in `set`.
    #[inline]
    pub fn each(&mut self, set: u8, mut visit: impl FnMut(&mut dyn Chip)) {
        fn all<C: Chip>(chips: &mut [C], set: u8, visit: &mut impl FnMut(&mut dyn Chip)) {
            for (index, chip) in chips.iter_mut().enumerate() {
                if set >> index & 1 != 0 {
                    visit(chip);
                }
            }
        }
        match self {
            Self::St7066u(chips) => all(chips, set, &mut visit),
            Self::Nt7108(chips) => all(chips, set, &mut visit),
            Self::Ra8835(chip) => all(std::slice::from_mut(&mut **chip), set, &mut visit),
        }
    }
}
