//! The watchdog's countdown, which `rp2040-emu` lacks.

use super::CYCLE_NS;

pub const WATCHDOG: u32 = 0x4005_8000;
const CONTROL: u32 = 0;
const LOAD: u32 = 4;

const COUNT_MASK: u32 = 0xFF_FFFF;
const ENABLE: u32 = 1 << 30;
const TRIGGER: u32 = 1 << 31;
/// By a fault of the chip, it counts twice in each microsecond.
const CYCLES_A_COUNT: f64 = 500.0 / CYCLE_NS as f64;

#[derive(Debug, Default)]
pub struct Watchdog {
    control: u32,
    /// What it had left to count at the cycle `since`.
    count: u32,
    since: u64,
    /// The cycle at which it restarts the chip, unless it is fed.
    pub bites_at: Option<u64>,
}

impl Watchdog {
    /// Answers a read at `offset`, if that is of the control register.
    pub fn read(&self, offset: u32) -> Option<u32> {
        (offset & 0xFFF == CONTROL).then_some(self.control)
    }

    /// Takes a write at `offset`, whose bits 12 and 13 choose an atomic alias.
    pub fn write(&mut self, offset: u32, value: u32, cycle: u64) {
        if self.control & ENABLE != 0 {
            let counted = (cycle - self.since) as f64 / CYCLES_A_COUNT;
            self.count = self.count.saturating_sub(counted as u32);
        }
        self.since = cycle;
        match (offset & 0xFFF, offset >> 12) {
            (CONTROL, 0) => self.control = value,
            (CONTROL, 1) => self.control ^= value,
            (CONTROL, 2) => self.control |= value,
            (CONTROL, _) => self.control &= !value,
            (LOAD, _) => self.count = value & COUNT_MASK,
            _ => {}
        }
        self.bites_at = if self.control & TRIGGER != 0 {
            Some(cycle)
        } else {
            let left = f64::from(self.count) * CYCLES_A_COUNT;
            (self.control & ENABLE != 0).then_some(cycle + left as u64)
        };
    }
}
