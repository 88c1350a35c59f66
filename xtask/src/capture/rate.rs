//! Sample rates: as they are written, and as the times of edges give them away.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result};

const NS_A_SECOND: u64 = 1_000_000_000;
const UNITS: [(&str, u64); 4] = [("G", NS_A_SECOND), ("M", 1_000_000), ("k", 1_000), ("", 1)];

/// Samples a second, which is never 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rate(u64);

impl Rate {
    /// That of exact times.
    pub const EXACT: Self = Self(NS_A_SECOND);

    pub fn hz(self) -> u64 {
        self.0
    }

    /// The least that samples each so many `ns`.
    pub fn with_period(ns: u64) -> Self {
        Self(NS_A_SECOND.div_ceil(ns.max(1)))
    }

    /// When a sample was taken, to the nearest nanosecond.
    pub fn time_of(self, sample: u64) -> i128 {
        let hz = i128::from(self.0);
        (i128::from(sample) * i128::from(NS_A_SECOND) + hz / 2) / hz
    }

    /// How far a span between two edges can be from what it seems, rounding included.
    pub fn uncertainty(self) -> Duration {
        let rounding = u64::from(!NS_A_SECOND.is_multiple_of(self.0));
        Duration::from_nanos(NS_A_SECOND.div_ceil(self.0) + rounding)
    }

    /// The slowest that has a sample at each of `times`. If that is too slow, it only judges less.
    pub fn infer(times: impl Iterator<Item = u64> + Clone) -> Self {
        // The first sample may be a trigger's, and lie between two others.
        let origin = times.clone().nth(1).unwrap_or(0);
        let times = times.skip(1).map(move |time| time - origin);
        let step = times.clone().fold(0, greatest_common_divisor);
        if step == 0 || step > 4 {
            return Self((NS_A_SECOND / if step == 0 { 1000 } else { step }).max(1));
        }
        // At a rate such as 24 MHz the times have been rounded.
        let fits = |&hz: &u64| {
            times.clone().all(|time| {
                let off = (u128::from(time) * u128::from(hz) % u128::from(NS_A_SECOND)) as u64;
                off.min(NS_A_SECOND - off) <= hz
            })
        };
        let usual = (1..1000)
            .map(|khz| khz * 1000)
            .chain((4..=800).map(|quarters| quarters * 250_000));
        Self({ usual }.find(fits).unwrap_or(NS_A_SECOND / step))
    }
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 {
        a
    } else {
        greatest_common_divisor(b, a % b)
    }
}

impl FromStr for Rate {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = text.to_lowercase().replace(' ', "").replace(',', ".");
        let plain = plain.trim_end_matches("hz").trim_end_matches("s/s");
        let hz = UNITS.iter().find_map(|&(prefix, factor)| {
            let number: f64 = plain.strip_suffix(&prefix.to_lowercase())?.parse().ok()?;
            Some((number * factor as f64).round())
        });
        let hz = hz.filter(|hz| (1.0..=1e12).contains(hz));
        Ok(Self(hz.with_context(|| {
            format!("`{text:.30}` is no sample rate; write one such as 500kHz or 24MHz")
        })? as u64))
    }
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (prefix, factor) = UNITS
            .into_iter()
            .find(|unit| unit.1 <= self.0)
            .unwrap_or(("", 1));
        let thousandths = (self.0 as f64 / factor as f64 * 1000.0).round();
        write!(f, "{} {prefix}Hz", thousandths / 1000.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_is_read_as_tools_and_people_write_it() {
        for text in ["12.5 MHz", "12,5mhz", "12500k", "12500000", "12.5 MS/s"] {
            assert_eq!(text.parse::<Rate>().unwrap().to_string(), "12.5 MHz");
        }
        for text in ["", "0", "-1 kHz", "fast", "inf", "nan"] {
            assert!(text.parse::<Rate>().is_err());
        }
    }

    #[test]
    fn rounded_times_give_their_rate_away() {
        for hz in [
            200_000,
            750_000,
            1_000_000,
            3_000_000,
            6_250_000,
            12_000_000,
            16_000_000,
            24_000_000,
            500_000_000,
        ] {
            let times =
                (0..200).map(|edge: u64| Rate(hz).time_of(edge * edge * 7 + 2 * edge) as u64);
            assert_eq!(Rate::infer(times), Rate(hz));
        }
    }
}
