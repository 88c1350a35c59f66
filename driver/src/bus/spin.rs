//! A strobe delay that needs no timer.

use embedded_hal::delay::DelayNs;

/// Longer delays are made in pieces of this, whose cycles cannot overflow.
const PIECE_NS: u32 = 1 << 16;

/// A busy-wait for any MCU that is never too short, at any opt-level, and does not depend on the
/// embassy tick.
///
/// On Cortex-M and RISC-V it counts cycles in a loop of assembly, and takes at most 1.5 times what
/// was asked, and the dozen cycles of its call. On other cores it is several times too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spin {
    /// Cycles in 1,024 ns, rounded up, so that a delay needs no division.
    cycles_per_unit: u16,
}

impl Spin {
    /// A delay for a CPU that runs at `cpu_hz` or slower.
    pub const fn new(cpu_hz: u32) -> Self {
        /// At this rate 1,024 ns are two cycles.
        const TWO_A_UNIT: u32 = 1_953_125;
        let rest = (cpu_hz % TWO_A_UNIT * 2).div_ceil(TWO_A_UNIT);
        Self {
            cycles_per_unit: (cpu_hz / TWO_A_UNIT * 2 + rest) as u16,
        }
    }

    /// Calls `wait` with times, in 1,024ths of a cycle, that add up to `ns`.
    fn count(self, mut ns: u32, mut wait: impl FnMut(u32)) {
        const { assert!(lcdkit_spin::CYCLE == 1024) };
        while ns >= PIECE_NS {
            wait(PIECE_NS * u32::from(self.cycles_per_unit));
            ns -= PIECE_NS;
        }
        wait(ns * u32::from(self.cycles_per_unit));
    }
}

impl DelayNs for Spin {
    fn delay_ns(&mut self, ns: u32) {
        self.count(ns, lcdkit_spin::wait);
    }
}

#[cfg(test)]
mod tests {
    use super::Spin;

    #[test]
    fn counts_each_cycle_of_the_delay_and_under_one_more_a_microsecond() {
        let rates = [
            0,
            32_768,
            1_000_000,
            64_000_000,
            125_000_000,
            600_000_000,
            u32::MAX,
        ];
        for hz in rates {
            for ns in [0, 1, 10, 140, 450, 1023, 1024, 60_000, 65_536, u32::MAX] {
                let mut counted = 0;
                Spin::new(hz).count(ns, |time| {
                    assert!(time < 1 << 31);
                    counted += u128::from(time);
                });
                let wanted = (u128::from(ns) * u128::from(hz) * 1024).div_ceil(1_000_000_000);
                assert!((wanted..=wanted + u128::from(ns)).contains(&counted));
            }
        }
    }
}
