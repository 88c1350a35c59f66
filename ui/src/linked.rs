//! Lets the linker drop large parts of the toolkit from a program that never uses them.
//!
//! An `Option` in a struct hides from the compiler, which has to keep the code for `Some`. A
//! [`Linked`] is an option with a flag beside it, which its only constructor sets. Where nothing calls
//! that, link-time optimisation finds the flag always false, and removes all that it guards.
//!
//! The flag cannot change a result, since no value exists without it. Building with the variable
//! `LCDKIT_LINK_EVERYTHING` set ignores all flags, and CI checks that this sends the same writes.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, Ordering};

const LINKS_EVERYTHING: bool = option_env!("LCDKIT_LINK_EVERYTHING").is_some();

/// A part of the toolkit that a program may do without.
pub(crate) trait Part {
    /// Only this module can read or set what it returns.
    fn flag() -> &'static Flag;
}

pub(crate) struct Flag(AtomicBool);

macro_rules! parts {
    ($($(#[$doc:meta])* $part:ident,)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum $part {}

        impl Part for $part {
            fn flag() -> &'static Flag {
                static FLAG: Flag = Flag(AtomicBool::new(false));
                &FLAG
            }
        }
    )+};
}

// A part gets a flag only if that saves the five-item menu some hundreds of bytes. `Parts` saves
// under 200, but the menu on a 320x240 has no room to spare.
parts! {
    /// The look of a character panel.
    CellLook,
    /// The look of a graphic panel.
    DotLook,
    /// Any type but the small built-in one and that of plain cells.
    OtherType,
    /// Bitmaps in the glyph slots of a character panel.
    Glyphs,
    /// The bar beside a slider's value.
    Gauges,
    /// Values in several parts, which are shortened round the one in edit.
    Parts,
    /// Edits that put a prompt in place of the label, or a sheet over the rows.
    Prompts,
    /// Menu items that can be hidden or disabled.
    Conditions,
    /// Texts in another language.
    Translation,
}

/// An optional `T` that only the code of the part `P` needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Linked<P, T = ()>(Option<T>, PhantomData<P>);

impl<P: Part, T: Copy> Linked<P, T> {
    pub(crate) const NONE: Self = Self(None, PhantomData);

    /// A call of this that the compiler cannot rule out links `P`.
    pub(crate) fn some(value: T) -> Self {
        P::flag().0.store(true, Ordering::Relaxed);
        Self(Some(value), PhantomData)
    }

    pub(crate) fn get(&self) -> Option<T> {
        if LINKS_EVERYTHING || P::flag().0.load(Ordering::Relaxed) {
            self.0
        } else {
            None
        }
    }

    /// `value` in place of its own, if it has one.
    pub(crate) fn with<U>(&self, value: U) -> Linked<P, U> {
        Linked(self.get().map(|_| value), PhantomData)
    }

    /// Its own value, or else that of `other`.
    pub(crate) fn or(self, other: Self) -> Self {
        if self.is_some() { self } else { other }
    }

    pub(crate) fn is_some(&self) -> bool {
        self.get().is_some()
    }
}
