//! A strobe delay that needs no timer.

use core::hint::black_box;

use embedded_hal::delay::DelayNs;

/// A busy-wait for any MCU that is never too short, and does not depend on the embassy tick.
///
/// It assumes one CPU cycle for each turn of its loop, which no core beats. Small cores take
/// several, so strobes are that much longer than they need be. For full speed give the bus a
/// [`DelayNs`] that counts real cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spin {
    /// Cycles in 1,024 ns, rounded up, so that a delay needs no division.
    cycles_per_unit: u16,
}

impl Spin {
    /// A delay for a CPU that runs at `cpu_hz` or slower.
    pub const fn new(cpu_hz: u32) -> Self {
        Self {
            cycles_per_unit: (cpu_hz / 976_562 + 1) as u16,
        }
    }

    const fn turns(&self, ns: u32) -> (u32, u32) {
        (
            ns / 1024,
            ((ns % 1024) * self.cycles_per_unit as u32).div_ceil(1024),
        )
    }
}

fn turn(count: u32) {
    for left in 0..count {
        black_box(left);
    }
}

impl DelayNs for Spin {
    fn delay_ns(&mut self, ns: u32) {
        let (units, rest) = self.turns(ns);
        for _ in 0..units {
            turn(self.cycles_per_unit.into());
        }
        turn(rest);
    }
}

#[cfg(test)]
mod tests {
    use super::Spin;

    #[test]
    fn turns_at_least_once_for_each_cycle_of_the_delay() {
        for hz in [
            0,
            32_768,
            1_000_000,
            64_000_000,
            125_000_000,
            600_000_000,
            u32::MAX,
        ] {
            for ns in [0, 1, 10, 140, 450, 1023, 1024, 60_000, u32::MAX] {
                let spin = Spin::new(hz);
                let (units, rest) = spin.turns(ns);
                let turns = u64::from(units) * u64::from(spin.cycles_per_unit) + u64::from(rest);
                assert!(turns >= (u64::from(ns) * u64::from(hz)).div_ceil(1_000_000_000));
            }
        }
    }
}
