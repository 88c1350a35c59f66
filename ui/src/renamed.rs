//! Earlier names, which released programs still use. They are hidden from the docs, where every
//! builder begins with `with_` or `without_`.

use core::fmt;
use core::ops::RangeInclusive;

use embassy_time::Duration;
use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;
use lcdkit::font::Glyph;

use crate::align::Align;
use crate::controls::Table;
use crate::editors::{
    DateEditor, DigitEditor, FloatEditor, KeyboardEditor, NumberEditor, TextEditor, ToggleEditor,
};
use crate::input::{Button, Encoder, Idle};
use crate::menu::{Item, Menu, MenuView};
use crate::scene::{Group, Length};
use crate::widgets::{Axis, Bar, Label, Pattern, Plot, Trace};

/// Each line makes a builder with the first name that calls the one with the second.
macro_rules! renamed {
    ($(const $old:ident($($argument:ident: $type:ty),*) => $new:ident;)+) => {$(
        #[doc(hidden)]
        #[must_use]
        pub const fn $old(self, $($argument: $type),*) -> Self {
            self.$new($($argument),*)
        }
    )+};
    ($($old:ident($($argument:ident: $type:ty),*) => $new:ident;)+) => {$(
        #[doc(hidden)]
        #[must_use]
        pub fn $old(self, $($argument: $type),*) -> Self {
            self.$new($($argument),*)
        }
    )+};
}

impl<S, A: Copy> Item<S, A> {
    renamed! {
        const tag(tag: A) => with_tag;
        const visible_if(condition: fn(&S) -> bool) => with_visible_if;
        const enabled_if(condition: fn(&S) -> bool) => with_enabled_if;
        const confirm(question: &'static str) => with_confirmation;
        const behind_pin(digits: u8, pin: fn(&S) -> u32) => with_pin;
        const words(words: &'static [&'static str; 2]) => with_words;
        const alphabet(groups: &'static [&'static str]) => with_alphabet;
        const unit(unit: &'static str) => with_unit;
        const step(step: u32) => with_step;
        const step_from(step: fn(&S) -> u32) => with_step_from;
        const range_from(range: fn(&S) -> RangeInclusive<i64>) => with_range_from;
        const decimals(decimals: u8) => with_decimals;
        const wrapping() => with_wrap_around;
        const accelerated() => with_acceleration;
    }
}

impl<S, A: Copy> Menu<S, A> {
    renamed! {
        const stay_open() => without_timeout;
        const title_from(write: fn(&S, &mut dyn fmt::Write) -> fmt::Result) => with_title_from;
        const when_empty(text: &'static str) => with_empty_text;
        const icons(icon: fn(&S, usize) -> (Glyph, char)) => with_icons;
        const folders(is_folder: fn(&S, usize) -> bool, enter: fn(&mut S, usize), leave: fn(&mut S)) => with_folders;
    }
}

impl<S> NumberEditor<S> {
    renamed! {
        const unit(unit: &'static str) => with_unit;
        const step(step: u32) => with_step;
        const step_from(step: fn(&S) -> u32) => with_step_from;
        const range_from(range: fn(&S) -> RangeInclusive<i64>) => with_range_from;
        const decimals(decimals: u8) => with_decimals;
        const wrapping() => with_wrap_around;
        const accelerated() => with_acceleration;
    }
}

impl<S> DigitEditor<S> {
    renamed! {
        const unit(unit: &'static str) => with_unit;
        const range_from(range: fn(&S) -> RangeInclusive<i64>) => with_range_from;
        const decimals(decimals: u8) => with_decimals;
    }
}

impl<S> FloatEditor<S> {
    renamed! {
        const unit(unit: &'static str) => with_unit;
        const step(step: f32) => with_step;
        const step_from(step: fn(&S) -> f32) => with_step_from;
        const range_from(range: fn(&S) -> RangeInclusive<f32>) => with_range_from;
        const decimals(decimals: u8) => with_decimals;
        const wrapping() => with_wrap_around;
        const accelerated() => with_acceleration;
    }
}

impl<S> DateEditor<S> {
    renamed! {
        const years(years: RangeInclusive<u16>) => with_years;
    }
}

impl<S> TextEditor<S> {
    renamed! {
        const alphabet(groups: &'static [&'static str]) => with_alphabet;
    }
}

impl<S> KeyboardEditor<S> {
    renamed! {
        const alphabet(groups: &'static [&'static str]) => with_alphabet;
    }
}

impl<S> ToggleEditor<S> {
    renamed! {
        const words(words: &'static [&'static str; 2]) => with_words;
    }
}

impl Group {
    renamed! {
        const gap(steps: u8) => with_gap;
        const padding(steps: u8) => with_padding;
        const align(align: Align) => with_align;
        const fill() => with_fill;
        const length(length: Length) => with_length;
    }
}

impl Bar {
    renamed! {
        const vertical() => with_upward_fill;
        const center_zero() => with_center_zero;
    }
}

impl Axis {
    renamed! {
        const including(range: RangeInclusive<i32>) => with_included;
        const decimals(decimals: u8) => with_decimals;
        const unit(unit: &'static str) => with_unit;
    }
}

impl Trace {
    renamed! {
        const on_right() => with_right_axis;
        const pattern(pattern: Pattern) => with_pattern;
    }
}

impl<const N: usize, const TRACES: usize> Plot<N, TRACES> {
    renamed! {
        const sweeping() => with_sweep;
    }
}

impl<const N: usize> Label<N> {
    renamed! {
        inverted() => with_inversion;
        blinking() => with_blinking;
    }
}

impl<S, A: Copy + 'static> Table<S, A> {
    renamed! {
        with_picking(tag: A) => with_tag;
    }
}

impl<P: InputPin + Wait> Button<P> {
    renamed! {
        repeating() => with_repeat;
        active_high() => with_active_high;
    }
}

impl<P: InputPin + Wait> Encoder<P> {
    renamed! {
        half_cycle() => with_half_cycle;
    }
}

impl Idle {
    renamed! {
        timeout_after(timeout: Duration) => with_timeout;
        sleep_after(sleep: Duration) => with_sleep;
    }
}

impl<S, A: Copy> MenuView<S, A> {
    #[doc(hidden)]
    pub fn selection(&self) -> Option<usize> {
        self.selected()
    }
}
