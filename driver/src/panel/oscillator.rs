//! The result of timing a controller's clock.

use core::fmt;

/// What [`Panel::measure_clock`](super::Panel::measure_clock) found. It prints as
/// `247 kHz: use with_oscillator_khz(197)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Oscillator {
    measured_khz: u32,
    setting_khz: u16,
    is_crystal: bool,
}

impl Oscillator {
    /// A resistor sets this one, so it drifts with heat and supply. The setting leaves a fifth for that.
    pub(crate) fn drifting(measured_khz: u32, [least, most]: [u16; 2]) -> Self {
        let setting_khz = measured_khz.min(most.into()) * 4 / 5;
        Self {
            measured_khz,
            setting_khz: (setting_khz as u16).max(least),
            is_crystal: false,
        }
    }

    /// The setting is the nearest whole MHz if that is within a hundredth, and else a hundredth less.
    pub(crate) fn crystal(measured_khz: u32, [least, most]: [u16; 2]) -> Self {
        let whole = (measured_khz + 500) / 1000 * 1000;
        let error = measured_khz / 100;
        let setting_khz = if whole.abs_diff(measured_khz) <= error {
            whole
        } else {
            measured_khz - error
        };
        Self {
            measured_khz,
            setting_khz: setting_khz.clamp(least.into(), most.into()) as u16,
            is_crystal: true,
        }
    }

    /// The clock that was measured. For an NT7108 it is the one at which three periods, the data
    /// sheet's longest busy time, are the longest that was seen.
    pub fn measured_khz(&self) -> u32 {
        self.measured_khz
    }

    /// What to give the module's [`method`](Self::method).
    pub fn setting_khz(&self) -> u16 {
        self.setting_khz
    }

    /// `with_oscillator_khz` or `with_crystal_khz`.
    pub fn method(&self) -> &'static str {
        if self.is_crystal {
            "with_crystal_khz"
        } else {
            "with_oscillator_khz"
        }
    }
}

impl fmt::Display for Oscillator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} kHz: use {}({})",
            self.measured_khz,
            self.method(),
            self.setting_khz
        )
    }
}
