//! What a plot's traces and axes are.

use core::ops::RangeInclusive;

use crate::widgets::Pattern;
use crate::widgets::scale::Span;
use crate::widgets::ticks::Ticks;

/// The range and the unit of a [`Plot`](super::Plot)'s vertical axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Axis {
    range: Option<(i32, i32)>,
    /// An automatic range holds this too.
    included: Option<(i32, i32)>,
    pub(super) decimals: u8,
    pub(super) unit: &'static str,
}

impl Axis {
    /// An axis that follows the samples, between round numbers. It grows as soon as one lies outside it,
    /// and shrinks once half of it would do.
    pub const fn auto() -> Self {
        Self {
            range: None,
            included: None,
            decimals: 0,
            unit: "",
        }
    }

    /// An axis for exactly `range`. A sample beyond it is drawn at its end.
    pub const fn fixed(range: RangeInclusive<i32>) -> Self {
        Self {
            range: Some(Span::new(range).ends()),
            ..Self::auto()
        }
    }

    /// Makes an automatic range hold at least this one, such as `0..=0`, so that noise does not fill it.
    #[must_use]
    pub const fn with_included(self, range: RangeInclusive<i32>) -> Self {
        Self {
            included: Some(Span::new(range).ends()),
            ..self
        }
    }

    /// Takes the samples' last `decimals` digits to stand after a point, so that 215 is 21.5.
    #[must_use]
    pub const fn with_decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// Shows `unit` at the axis.
    #[must_use]
    pub const fn with_unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// Its ticks, in at most `most` steps, given those `before`.
    pub(super) fn ticks(
        &self,
        samples: impl Iterator<Item = i32>,
        before: Option<Ticks>,
        most: i32,
    ) -> Ticks {
        match self.range {
            Some((low, high)) => Ticks::within(low, high, most),
            None => Ticks::following(
                samples.chain(self.included.into_iter().flat_map(<[i32; 2]>::from)),
                before,
                most,
            ),
        }
    }
}

/// One line of a [`Plot`](super::Plot).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Trace {
    pub(super) name: &'static str,
    pub(super) pattern: Option<Pattern>,
    /// 0 for the left axis, and 1 for the right.
    pub(super) side: u8,
}

impl Trace {
    /// A trace on the left axis. The legend shows its `name`, unless that is empty.
    pub const fn new(name: &'static str) -> Self {
        Self {
            name,
            pattern: None,
            side: 0,
        }
    }

    /// Puts it on the [right axis](super::Plot::with_right_axis).
    #[must_use]
    pub const fn with_right_axis(self) -> Self {
        Self { side: 1, ..self }
    }

    /// Sets its pattern. By default the traces take them in turn, from solid on.
    #[must_use]
    pub const fn with_pattern(self, pattern: Pattern) -> Self {
        Self {
            pattern: Some(pattern),
            ..self
        }
    }
}
