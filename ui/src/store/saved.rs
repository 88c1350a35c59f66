//! What can be saved, and the macro that says so of a struct.

use super::{Name, Slot};

/// A value that a [`Store`](super::Store) can keep. [`saved!`](crate::saved) implements it for a
/// struct. Any other type can stand in for itself with one that is `Saved`:
///
/// ```
/// use lcdkit_ui::store::{Saved, Slot};
///
/// struct Period(core::time::Duration);
///
/// impl Saved for Period {
///     const MOST_BYTES: usize = u64::MOST_BYTES;
///
///     fn exchange(&mut self, slot: &mut Slot<'_>) {
///         let mut seconds = self.0.as_secs();
///         seconds.exchange(slot);
///         if seconds != self.0.as_secs() {
///             self.0 = core::time::Duration::from_secs(seconds);
///         }
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be saved",
    note = "list a struct's settings, as in `saved!(Settings {{ light, mode }});`, or an enum's variants with `choices!`"
)]
pub trait Saved {
    /// The most that it can take in a record: the sum of its parts'.
    const MOST_BYTES: usize;

    /// Hands each part to `slot`, which reads it for a save and changes it for a load.
    fn exchange(&mut self, slot: &mut Slot<'_>);
}

/// Lists the fields of a struct that are to be saved. The others are left alone.
///
/// | Write | For |
/// |---|---|
/// | `contrast` | A field that is stored under its own name |
/// | `brightness as "contrast"` | One that has been renamed, and keeps its value |
/// | `oven with degrees` | One that the [`EditField`](crate::controls::EditField) `degrees`, or an array of them, edits. Its previews are not saved, and its range holds. `with` may be repeated |
///
/// ```
/// struct Settings { brightness: u8, names: [heapless::String<8>; 3], temperature: i16 }
/// lcdkit_ui::saved!(Settings { brightness as "contrast", names });
/// ```
///
/// No two may have one name:
///
/// ```compile_fail,E0080
/// struct Settings { brightness: u8, contrast: u8 }
/// lcdkit_ui::saved!(Settings { brightness as "contrast", contrast });
/// ```
#[macro_export]
macro_rules! saved {
    (@name $field:tt) => { $crate::store::Name::new(stringify!($field)) };
    (@name $field:tt $name:literal) => { $crate::store::Name::new($name) };
    (@exchange $slot:ident, $name:ident, $value:expr) => { $slot.part($name, &mut $value) };
    (@exchange $slot:ident, $name:ident, $value:expr $(, $controls:expr)+) => {
        $slot.edited_part($name, &mut $value, &mut [$(&mut $controls),+])
    };
    ($struct:ty { $($field:tt $(as $name:literal)? $(with $controls:ident)*),+ $(,)? }) => {
        const _: () = assert!(
            $crate::store::are_distinct(&[$($crate::saved!(@name $field $($name)?)),+]),
            "two settings would be stored under one name; give one another with `as \"name\"`"
        );

        impl $crate::store::Saved for $struct {
            const MOST_BYTES: usize =
                0 $(+ $crate::store::most_bytes_of(|all: &Self| &all.$field))+;

            fn exchange(&mut self, slot: &mut $crate::store::Slot<'_>) {$(
                let name = const { $crate::saved!(@name $field $($name)?) };
                $crate::saved!(@exchange slot, name, self.$field $(, self.$controls)*);
            )+}
        }
    };
}

/// Finds a field's type, which the macro is not told.
pub const fn most_bytes_of<S, T: Saved>(_field: fn(&S) -> &T) -> usize {
    T::MOST_BYTES
}

/// Whether no two are alike.
pub const fn are_distinct(mut names: &[Name]) -> bool {
    while let [first, rest @ ..] = names {
        let mut others = rest;
        while let [other, further @ ..] = others {
            if other.0 == first.0 {
                return false;
            }
            others = further;
        }
        names = rest;
    }
    true
}
