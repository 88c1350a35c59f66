//! How an item reaches its value in the settings struct.

use core::fmt;

use heapless::String;
use heapless::string::StringView;

/// The longest text that can be edited, in bytes.
pub(super) const LONGEST_TEXT: usize = 32;

/// A field of type `T` in a struct `S`. [`field!`](crate::field) makes one.
pub struct Field<S, T: ?Sized + 'static> {
    pub(super) get: fn(&S) -> &T,
    pub(super) get_mut: fn(&mut S) -> &mut T,
}

impl<S, T: ?Sized> Field<S, T> {
    /// A field from the two functions that reach it.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self { get, get_mut }
    }
}

impl<S, T: ?Sized> fmt::Debug for Field<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").finish_non_exhaustive()
    }
}

/// Names a field for a menu item: `field!(Settings, contrast)`, `field!(Settings, net.address[0])`.
///
/// The struct must be named:
///
/// ```compile_fail
/// # use lcdkit_ui::{field, menu::Item};
/// struct Settings { light: bool }
/// static LIGHT: Item<Settings> = Item::toggle("Light", field!(light));
/// ```
///
/// And the field must suit the item:
///
/// ```compile_fail,E0308
/// # use lcdkit_ui::{field, menu::Item};
/// struct Settings { light: u8 }
/// static LIGHT: Item<Settings> = Item::toggle("Light", field!(Settings, light));
/// ```
#[macro_export]
macro_rules! field {
    ($settings:ty, $($path:tt)+) => {
        $crate::menu::Field::<$settings, _>::new(|state| &state.$($path)+, |state| &mut state.$($path)+)
    };
    ($($path:tt)+) => {
        compile_error!("name the struct first, as in `field!(Settings, contrast)`")
    };
}

/// A type with a few named values. [`choices!`](crate::choices) implements it for an enum.
///
/// ```compile_fail,E0277
/// # use lcdkit_ui::{field, menu::Item};
/// enum Mode { Eco, Fast }
/// struct Settings { mode: Mode }
/// static MODE: Item<Settings> = Item::choice("Mode", field!(Settings, mode));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no names for a menu to show",
    note = "list them: `choices!(Mode {{ Eco => \"Eco\", Fast => \"Fast\" }});`"
)]
pub trait Choice {
    /// The name of each value.
    fn names(&self) -> &'static [&'static str];

    /// The present value's place among the names.
    fn index(&self) -> usize;

    /// Becomes the value at `index`.
    fn select(&mut self, index: usize);
}

/// Names the variants of an enum for [`Item::choice`](crate::menu::Item::choice):
/// `choices!(Mode { Eco => "Eco", Fast => "Fast" });`. Leaving one out is a compile error:
///
/// ```compile_fail,E0004
/// enum Mode { Eco, Fast }
/// lcdkit_ui::choices!(Mode { Eco => "Eco" });
/// ```
#[macro_export]
macro_rules! choices {
    ($enum:ty { $($variant:ident => $name:expr),+ $(,)? }) => {
        const _: () = {
            enum Place { $($variant),+ }

            impl $crate::menu::Choice for $enum {
                fn names(&self) -> &'static [&'static str] {
                    &[$($name),+]
                }

                fn index(&self) -> usize {
                    match self { $(Self::$variant => Place::$variant as usize),+ }
                }

                fn select(&mut self, index: usize) {
                    $(if index == Place::$variant as usize { *self = Self::$variant; })+
                }
            }
        };
    };
}

pub(super) mod sealed {
    pub trait Number {
        /// The value. A `u64` beyond `i64::MAX` comes out negative.
        fn bits(&self) -> i64;
        fn set_bits(&mut self, bits: i64);
        fn limits(&self) -> (i64, i64);
    }

    pub trait Text {
        fn view(&self) -> &super::StringView;
        fn view_mut(&mut self) -> &mut super::StringView;
    }
}

/// An integer of up to 64 bits, signed or not. A float is refused:
///
/// ```compile_fail,E0277
/// # use lcdkit_ui::{field, menu::Item};
/// struct Settings { gain: f32 }
/// static GAIN: Item<Settings> = Item::number("Gain", 0..=9, field!(Settings, gain));
/// ```
#[diagnostic::on_unimplemented(
    message = "a menu cannot edit `{Self}` as a number",
    note = "use an integer field; for a fraction, count tenths and add `.decimals(1)`"
)]
pub trait Number: sealed::Number {}

macro_rules! numbers {
    ($($integer:ty),+) => {$(
        impl Number for $integer {}

        impl sealed::Number for $integer {
            fn bits(&self) -> i64 {
                *self as i64
            }

            fn set_bits(&mut self, bits: i64) {
                *self = bits as Self;
            }

            fn limits(&self) -> (i64, i64) {
                (Self::MIN as i64, i64::try_from(Self::MAX).unwrap_or(i64::MAX))
            }
        }
    )+};
}

numbers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

/// A `heapless::String` of up to 32 bytes. A larger one is refused:
///
/// ```compile_fail,E0080
/// # use lcdkit_ui::{field, menu::Item};
/// struct Settings { name: heapless::String<33> }
/// static NAME: Item<Settings> = Item::text("Name", field!(Settings, name));
/// # std::hint::black_box(&NAME);
/// ```
#[diagnostic::on_unimplemented(
    message = "a menu cannot edit `{Self}` as text",
    note = "use a `heapless::String<N>` field (heapless 0.9)"
)]
pub trait Text: sealed::Text {}

impl<const N: usize> Text for String<N> {}

impl<const N: usize> sealed::Text for String<N> {
    fn view(&self) -> &StringView {
        const { assert!(N <= LONGEST_TEXT, "a menu edits text of at most 32 bytes") };
        self.as_view()
    }

    fn view_mut(&mut self) -> &mut StringView {
        self.as_mut_view()
    }
}

/// A time of day, to the minute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Time {
    hour: u8,
    minute: u8,
}

impl Time {
    /// A time. The hour wraps at 24 and the minute at 60.
    pub const fn new(hour: u8, minute: u8) -> Self {
        Self {
            hour: hour % 24,
            minute: minute % 60,
        }
    }

    /// From 0 to 23.
    pub const fn hour(self) -> u8 {
        self.hour
    }

    /// From 0 to 59.
    pub const fn minute(self) -> u8 {
        self.minute
    }

    pub(super) fn characters(self) -> [char; 5] {
        let digit = |value: u8| char::from(b'0' + value);
        [
            digit(self.hour / 10),
            digit(self.hour % 10),
            ':',
            digit(self.minute / 10),
            digit(self.minute % 10),
        ]
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.characters()
            .into_iter()
            .try_for_each(|character| fmt::Write::write_char(f, character))
    }
}
