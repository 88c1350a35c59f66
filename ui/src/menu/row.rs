//! What one row of a menu shows, whatever the panel.

use heapless::String;

use crate::decimal::Decimal;
use crate::fingerprint::{mix, mix_text};
use crate::paint::Surface;
use crate::widgets::{paint_level, scale};

/// Holds the longest text with its end mark.
const VALUE_LEN: usize = 40;

/// A slider's bar.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    part: u32,
    whole: u32,
    /// Characters in the widest value.
    pub(super) widest: u8,
    /// Kept here, so that bars are linked only with a slider.
    painter: fn(&Gauge, &mut Surface<'_>),
}

impl Gauge {
    pub(super) fn new(part: u32, whole: u32, widest: usize) -> Self {
        let painter = |gauge: &Gauge, surface: &mut Surface<'_>| {
            paint_level(surface, false, &|dots| {
                0..scale(gauge.part, gauge.whole, dots)
            })
        };
        Self {
            part,
            whole,
            widest: widest.min(VALUE_LEN) as u8,
            painter,
        }
    }

    pub(super) fn paint(&self, surface: &mut Surface<'_>) {
        (self.painter)(self, surface);
    }
}

#[derive(Default)]
pub(super) struct Row {
    pub(super) label: &'static str,
    pub(super) value: String<VALUE_LEN>,
    /// A row of a list has only the one text.
    pub(super) value_is_label: bool,
    /// A symbol in place of a value.
    pub(super) sign: Option<char>,
    /// A graphic panel draws this in place of the value.
    pub(super) switch: Option<bool>,
    pub(super) gauge: Option<Gauge>,
    /// The first character and the number of characters in edit, if not all are.
    pub(super) part: Option<(u8, u8)>,
    pub(super) editing: bool,
    pub(super) disabled: bool,
    pub(super) selected: bool,
}

impl Row {
    /// Drops what does not fit.
    #[inline(never)]
    pub(super) fn push(&mut self, character: char) {
        let _ = self.value.push(character);
    }

    pub(super) fn push_number(&mut self, number: Decimal) {
        number.spell(&mut |character| self.push(character));
    }

    pub(super) fn push_str(&mut self, text: &str) {
        text.chars().for_each(|character| self.push(character));
    }

    /// The label and the value.
    pub(super) fn texts(&self) -> (&str, &str) {
        if self.value_is_label {
            (&self.value, "")
        } else {
            (self.label, &self.value)
        }
    }

    pub(super) fn mix_into(&self, fingerprint: u32) -> u32 {
        let flags =
            u32::from(self.editing) | u32::from(self.disabled) << 1 | u32::from(self.selected) << 2;
        let part = self.part.map_or(0, |(first, _)| u32::from(first) + 1);
        mix(mix_text(fingerprint, &self.value), flags | part << 8)
    }
}
