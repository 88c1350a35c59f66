//! Round numbers along a scale.

use heapless::String;

use crate::decimal::spell_narrow;

/// Values are kept within this, which every round step divides.
pub(super) const FARTHEST: i32 = 1_000_000_000;

/// A range, and the step between its ticks: 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ticks {
    pub(super) low: i32,
    pub(super) high: i32,
    pub(super) step: i32,
}

/// The least round step that `will_do`.
fn round_step(will_do: impl Fn(i32) -> bool) -> i32 {
    let steps = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i32.pow(power)));
    steps
        .into_iter()
        .find(|&step| will_do(step))
        .unwrap_or(FARTHEST)
}

impl Ticks {
    /// Exactly this range, in at most `most` steps.
    pub(super) fn within(low: i32, high: i32, most: i32) -> Self {
        let [low, high] = [low, high].map(|end| end.clamp(-FARTHEST, FARTHEST));
        let step = round_step(|step| (high - low - 1) / step < most.max(1));
        Self { low, high, step }
    }

    /// The least range between round numbers that holds this one, in at most `most` steps.
    pub(super) fn round(low: i32, high: i32, most: i32) -> Self {
        let widened = i32::from(low == high);
        let [low, high] = [low - widened, high + widened].map(|end| end.clamp(-FARTHEST, FARTHEST));
        let ends = |step: i32| (low.div_euclid(step), -(-high).div_euclid(step));
        let step = round_step(|step| ends(step).1 - ends(step).0 <= most.max(2));
        Self {
            low: ends(step).0 * step,
            high: ends(step).1 * step,
            step,
        }
    }

    /// A [round](Self::round) range for `samples`. That from `before` stays while it holds them, and is
    /// less than twice what they need.
    pub(super) fn following(
        samples: impl Iterator<Item = i32>,
        before: Option<Self>,
        most: i32,
    ) -> Self {
        let samples = samples.map(|sample| sample.clamp(-FARTHEST, FARTHEST));
        let ends = samples
            .map(|sample| (sample, sample))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let Some((low, high)) = ends else {
            return before.unwrap_or(Self::round(0, 10, most));
        };
        let fresh = Self::round(low, high, most);
        let holds = |old: &Self| {
            old.low <= low && high <= old.high && (old.high - old.low) / 2 < fresh.high - fresh.low
        };
        before.filter(holds).unwrap_or(fresh)
    }

    pub(super) fn values(self) -> impl Iterator<Item = i32> {
        let first = -(-self.low).div_euclid(self.step);
        (first..=self.high.div_euclid(self.step)).map(move |count| count * self.step)
    }

    /// A tick's number, without the decimals that no tick needs.
    pub(super) fn label(self, mut value: i32, mut decimals: u8) -> String<24> {
        let mut step = self.step;
        while decimals > 0 && step % 10 == 0 && value % 10 == 0 {
            value = value / 10;
            step = step / 10;
            decimals = decimals - 1;
        }
        spelled(value, decimals)
    }
}

pub(super) fn spelled(value: i32, decimals: u8) -> String<24> {
    let mut text = String::new();
    spell_narrow(
        value.unsigned_abs(),
        value < 0,
        decimals,
        &mut |character| _ = text.push(character),
    );
    text
}

#[cfg(test)]
mod tests {
    use super::{FARTHEST, Ticks};

    #[test]
    fn a_round_range_holds_the_data_in_few_round_steps() {
        let samples = [
            -FARTHEST, -1234, -1, 0, 1, 7, 199, 200, 201, 99_999, FARTHEST,
        ];
        for (low, high) in samples
            .into_iter()
            .flat_map(|a| samples.map(|b| (a.min(b), a.max(b))))
        {
            for most in 2..9 {
                let ticks = Ticks::round(low, high, most);
                assert!(ticks.low <= low && high <= ticks.high && ticks.low < ticks.high);
                assert!((2..=most as usize + 1).contains(&ticks.values().count()));
                assert!([1, 2, 5].contains(&(ticks.step / 10i32.pow(ticks.step.ilog10()))));
            }
        }
    }
}
