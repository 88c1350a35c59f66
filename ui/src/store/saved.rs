//! What can be saved, and the macro that says so of a struct.

use super::{Glance, Shape, Slot};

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
    note = "list a struct's settings, as in `saved!(Settings {{ light, mode }});`, or an enum's variants with `choices!`",
    note = "what a `Vec` or an `Option` holds must also implement `Default`, as a load has to make one"
)]
pub trait Saved {
    /// The most that it can take in a record: the sum of its parts'.
    const MOST_BYTES: usize;

    /// Its keys, as far as the compiler can know them.
    #[doc(hidden)]
    const SHAPE: Shape = Shape::UNKNOWN;

    /// Hands each part to `slot`, which reads it for a save and changes it for a load.
    fn exchange(&mut self, slot: &mut Slot<'_>);

    /// Hands `glance` all that [`Self::exchange`] would save, but faster.
    #[doc(hidden)]
    fn glance(&mut self, glance: &mut Glance) {
        glance.note_exchange(|slot| self.exchange(slot));
    }
}

/// Lists the fields of a struct that are to be saved. The others are left alone.
///
/// | Write | For |
/// |---|---|
/// | `contrast` | A field that is stored under its own name |
/// | `brightness as "contrast"` | One that has been renamed, and keeps its value |
/// | `oven with degrees` | One that the [`EditField`](crate::controls::EditField) `degrees`, or an array of them, edits. Its previews are not saved, and its range holds. `with` may be repeated |
/// | `serial: kept` | One that a [reset](crate::store::Store::reset) leaves as it is. This comes last |
///
/// ```
/// struct Settings { brightness: u8, names: [heapless::String<8>; 3], serial: u32, temperature: i16 }
/// lcdkit_ui::saved!(Settings { brightness as "contrast", names, serial: kept });
/// ```
///
/// No two may have one name:
///
/// ```compile_fail,E0080
/// struct Settings { brightness: u8, contrast: u8 }
/// lcdkit_ui::saved!(Settings { brightness as "contrast", contrast });
/// ```
///
/// Nor may the names on the way to two values come to the same key, as once in a great while they do:
///
/// ```compile_fail,E0080
/// struct Pump { target_start: u8 }
/// struct Drain { timer_start: u8 }
/// struct Settings { pump4: Pump, drain1: Drain }
/// lcdkit_ui::saved!(Pump { target_start });
/// lcdkit_ui::saved!(Drain { timer_start });
/// lcdkit_ui::saved!(Settings { pump4, drain1 });
/// ```
///
/// What a `Vec` or an `Option` holds needs a default:
///
/// ```compile_fail,E0277
/// struct Step { target: u8 }
/// struct Settings { steps: heapless::Vec<Step, 4> }
/// lcdkit_ui::saved!(Step { target });
/// lcdkit_ui::saved!(Settings { steps });
/// ```
#[macro_export]
macro_rules! saved {
    (@name $field:tt) => { stringify!($field) };
    (@name $field:tt $name:literal) => { $name };
    (@exchange $slot:ident, $name:ident, $value:expr) => { $slot.field($name, &mut $value) };
    (@exchange $slot:ident, $name:ident, $value:expr $(, $controls:expr)+) => {
        $slot.edited_field($name, &mut $value, &mut [$(&mut $controls),+])
    };
    (@glance $glance:ident, $value:expr) => { $glance.field(&mut $value) };
    (@glance $glance:ident, $value:expr $(, $controls:expr)+) => {
        $glance.edited_field(&mut $value, &mut [$(&mut $controls),+])
    };
    (@reset $slot:ident, $exchange:expr) => { $exchange };
    (@reset $slot:ident, $exchange:expr, kept) => { $slot.kept(|$slot| $exchange) };
    (@reset $slot:ident, $exchange:expr, $other:ident) => {
        compile_error!("only `kept` can follow a setting's colon")
    };
    ($struct:ty { $($field:tt $(as $name:literal)? $(with $controls:ident)* $(: $kept:ident)?),+ $(,)? }) => {
        #[allow(long_running_const_eval)]
        const _: () = {
            $crate::check_names("settings", &[$($crate::saved!(@name $field $($name)?)),+]);
            const PLACES: usize = $crate::store::Shape::places_for::<$struct>();
            <$struct as $crate::store::Saved>::SHAPE.check_keys::<PLACES>();
        };

        impl $crate::store::Saved for $struct {
            const MOST_BYTES: usize =
                0 $(+ $crate::store::most_bytes_of(|all: &Self| &all.$field))+;

            const SHAPE: $crate::store::Shape = $crate::store::Shape::of_fields(const { &[$($crate::store::Part::new(
                $crate::saved!(@name $field $($name)?),
                $crate::store::shape_of(|all: &Self| &all.$field),
            )),+] });

            fn exchange(&mut self, slot: &mut $crate::store::Slot<'_>) {$(
                let name = const { $crate::store::Name::new($crate::saved!(@name $field $($name)?)) };
                $crate::saved!(
                    @reset slot,
                    $crate::saved!(@exchange slot, name, self.$field $(, self.$controls)*)
                    $(, $kept)?
                );
            )+}

            fn glance(&mut self, glance: &mut $crate::store::Glance) {$(
                $crate::saved!(@glance glance, self.$field $(, self.$controls)*);
            )+}
        }
    };
}
