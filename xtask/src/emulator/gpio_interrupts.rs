//! The RP2040's GPIO interrupts, for which `rp2040-emu` has only inert registers.

/// The four kinds of event of one pin, as bits of its nibble.
const LOW: u128 = 1;
const HIGH: u128 = 2;
const FELL: u128 = 4;
const ROSE: u128 = 8;

/// Each register is four words with eight pins in each, so pin `n` has bits `4 * n` and up.
#[derive(Debug, Default)]
pub struct GpioInterrupts {
    levels: u128,
    edges: u128,
    enabled: u128,
}

impl GpioInterrupts {
    /// Notes that the pins went from the levels `before` to `now`.
    pub fn see(&mut self, before: u32, now: u32) {
        self.levels = 0;
        for pin in 0..30 {
            let high = now >> pin & 1 != 0;
            self.levels |= if high { HIGH } else { LOW } << (4 * pin);
            if (before ^ now) >> pin & 1 != 0 {
                self.edges |= if high { ROSE } else { FELL } << (4 * pin);
            }
        }
    }

    pub fn is_raised(&self) -> bool {
        (self.levels | self.edges) & self.enabled != 0
    }

    /// Reads INTR, PROC0_INTE or PROC0_INTS, at `offset` in IO_BANK0.
    pub fn read(&self, offset: u32) -> Option<u32> {
        let register = match offset & 0xFF0 {
            0x0F0 => self.levels | self.edges,
            0x100 => self.enabled,
            0x120 => (self.levels | self.edges) & self.enabled,
            _ => return None,
        };
        Some((register >> shift(offset)) as u32)
    }

    /// Takes a write at `offset` in IO_BANK0, whose bits 12 and 13 choose an atomic alias.
    pub fn write(&mut self, offset: u32, value: u32) {
        let bits = u128::from(value) << shift(offset);
        match (offset & 0xFF0, offset >> 12 & 3) {
            (0x0F0, _) => self.edges &= !bits,
            (0x100, 0) => self.enabled = self.enabled & !(0xFFFF_FFFF << shift(offset)) | bits,
            (0x100, 1) => self.enabled ^= bits,
            (0x100, 2) => self.enabled |= bits,
            (0x100, _) => self.enabled &= !bits,
            _ => {}
        }
    }
}

fn shift(offset: u32) -> u32 {
    (offset & 0xC) * 8
}

#[cfg(test)]
mod tests {
    use super::GpioInterrupts;

    const PIN: u32 = 1 << 17;

    #[test]
    fn an_edge_is_held_until_it_is_cleared() {
        let mut interrupts = GpioInterrupts::default();
        interrupts.write(0x2108, 0x40);
        interrupts.see(0, PIN);
        assert!(!interrupts.is_raised());
        interrupts.see(PIN, 0);
        interrupts.see(0, PIN);
        assert_eq!(interrupts.read(0x128), Some(0x40));
        interrupts.write(0x0F8, 0x40);
        assert!(!interrupts.is_raised());
    }

    #[test]
    fn a_level_counts_while_it_lasts_and_is_enabled() {
        let mut interrupts = GpioInterrupts::default();
        interrupts.see(PIN, 0);
        interrupts.write(0x108, 0x10);
        assert!(interrupts.is_raised());
        interrupts.see(0, PIN);
        assert!(!interrupts.is_raised());
        interrupts.see(PIN, 0);
        interrupts.write(0x3108, 0xF0);
        assert!(!interrupts.is_raised());
    }
}
