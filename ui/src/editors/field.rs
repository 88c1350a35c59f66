//! How an editor reaches its value in the settings struct.

use core::fmt;

use super::Reply;

/// A field of type `T` in a struct `S`. [`field!`](crate::field) makes one.
pub struct Field<S, T: ?Sized + 'static> {
    get: fn(&S) -> &T,
    get_mut: fn(&mut S) -> &mut T,
}

impl<S, T: ?Sized> Field<S, T> {
    /// A field from the two functions that reach it.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self { get, get_mut }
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
    ($settings:ty, self) => {
        $crate::menu::Field::<$settings, _>::new(|state| state, |state| state)
    };
    ($settings:ty, $($path:tt)+) => {
        $crate::menu::Field::<$settings, _>::new(|state| &state.$($path)+, |state| &mut state.$($path)+)
    };
    ($($path:tt)+) => {
        compile_error!("name the struct first, as in `field!(Settings, contrast)`")
    };
}
