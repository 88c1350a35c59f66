//! A number with a bar beside it.

use super::{Edit, Editor, NumberEditor, Reply};
use crate::decimal::Decimal;
use crate::input::Key;
use crate::paint::{Gauge, Line, Surface};
use crate::widgets::{paint_level, scale};

/// A [`NumberEditor`] with a bar that shows where the value lies in its range.
pub struct SliderEditor<S>(pub(crate) NumberEditor<S>);

plain_editor!(SliderEditor);

impl<S> SliderEditor<S> {
    /// Puts a bar beside `number`.
    pub const fn new(number: NumberEditor<S>) -> Self {
        Self(number)
    }
}

fn paint(gauge: &Gauge, surface: &mut Surface<'_>) {
    paint_level(surface, false, &|dots| {
        0..scale(gauge.part, gauge.whole, dots)
    });
}

impl<S> Editor<S> for SliderEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let number = &self.0;
        let walk = self.0.walk(state);
        number.show(state, edit, line);
        let value = number
            .field
            .get(state)
            .saturated()
            .max(walk.low)
            .min(walk.high);
        let mut part = value.abs_diff(walk.low);
        let mut whole = walk.high.abs_diff(walk.low);
        while whole > u32::MAX.into() {
            part /= 2;
            whole /= 2;
        }
        let mut widest = 0;
        for end in [walk.low, walk.high] {
            let mut characters = 0;
            Decimal::new(end, number.decimals).spell(&mut |_| characters += 1);
            widest = widest.max(characters);
        }
        let unit = line
            .translate(number.unit)
            .chars()
            .count()
            .min(u8::MAX.into()) as i32;
        line.set_gauge(Gauge {
            part: part as u32,
            whole: whole as u32,
            value_width: (widest + unit) * line.theme().em(),
            paint,
        });
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.0.begin(state, edit)
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        self.0.turn(state, edit, key)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.0.enter(state, edit)
    }

    fn takes_digits(&self) -> bool {
        true
    }

    #[cfg(feature = "store")]
    fn range_stage(&self) -> super::RangeStage {
        self.0.range_stage()
    }

    #[cfg(feature = "store")]
    fn constrain(&self, state: &mut S, check: &mut super::RangeCheck) {
        self.0.constrain(state, check);
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        self.0.cancel(state, edit);
    }
}
