//! How an editor reaches its value in the settings struct.

use core::fmt;

use super::Reply;

/// A field of type `T` in a struct `S`. [`field!`](crate::field) makes one.
pub struct Field<S, T: ?Sized + 'static> {
    get: fn(&S) -> &T,
    get_mut: fn(&mut S) -> &mut T,
    #[cfg(feature = "store")]
    pub(super) path: Path,
}

/// How a field is reached, which tells in what states that could panic.
#[cfg(feature = "store")]
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Path {
    /// By names alone, so in none.
    Names,
    /// Through a fixed index, so perhaps if a list is short.
    Indexed,
    /// By any code.
    Computed,
}

impl<S, T: ?Sized> Field<S, T> {
    /// A field from the two functions that reach it.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self {
            get,
            get_mut,
            #[cfg(feature = "store")]
            path: Path::Computed,
        }
    }

    /// For [`field!`](crate::field), which knows that it has made a fixed path.
    #[doc(hidden)]
    #[cfg_attr(not(feature = "store"), expect(unused_variables))]
    pub const fn by_path(
        get: fn(&S) -> &T,
        get_mut: fn(&mut S) -> &mut T,
        is_indexed: bool,
    ) -> Self {
        Self {
            get,
            get_mut,
            #[cfg(feature = "store")]
            path: if is_indexed {
                Path::Indexed
            } else {
                Path::Names
            },
        }
    }

    /// The value in `state`.
    pub fn get<'s>(&self, state: &'s S) -> &'s T {
        (self.get)(state)
    }

    /// The value in `state`, to change.
    pub fn get_mut<'s>(&self, state: &'s mut S) -> &'s mut T {
        (self.get_mut)(state)
    }
}

impl<S, T: PartialEq> Field<S, T> {
    /// Stores `value`, and says whether that was a change.
    pub fn set(&self, state: &mut S, value: T) -> Reply {
        let field = self.get_mut(state);
        let reply = Reply::changed_if(*field != value);
        *field = value;
        reply
    }
}

impl<S, T: ?Sized> Clone for Field<S, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, T: ?Sized> Copy for Field<S, T> {}

impl<S, T: ?Sized> fmt::Debug for Field<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").finish_non_exhaustive()
    }
}

/// Names a field for a menu item: `field!(Settings, contrast)`, `field!(Settings, net.address[0])`.
/// `field!(u8, self)` is the whole of a state that is only one value.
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
    (@path $settings:ty, $is_indexed:literal, $($path:tt)+) => {
        $crate::menu::Field::<$settings, _>::by_path(
            |state| &state.$($path)+,
            |state| &mut state.$($path)+,
            $is_indexed,
        )
    };
    ($settings:ty, self) => {
        $crate::menu::Field::<$settings, _>::by_path(|state| state, |state| state, false)
    };
    ($settings:ty, $($name:tt).+) => {
        $crate::field!(@path $settings, false, $($name).+)
    };
    ($settings:ty, $($path:tt)+) => {
        $crate::field!(@path $settings, true, $($path)+)
    };
    ($($path:tt)+) => {
        compile_error!("name the struct first, as in `field!(Settings, contrast)`")
    };
}
