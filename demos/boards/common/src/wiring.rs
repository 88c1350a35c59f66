//! A board's pins, written down once for its firmware, the emulator and the docs.

/// Names a board's pins, and defines `pin!(peripherals.role)`, which takes one of them.
///
/// `cargo xtask` reads the same lines, so keep to one `role = PIN,` on each.
#[macro_export]
macro_rules! wiring {
    ($($role:ident = $pin:ident,)*) => {
        /// Takes the pin with a role from the HAL's peripherals: `pin!(p.rs)`.
        #[macro_export]
        macro_rules! pin {
            $(($p:ident.$role) => { $p.$pin };)*
        }
    };
}

/// Takes the pins of several roles as an array, each converted with `into`.
#[macro_export]
macro_rules! pins {
    ($p:ident: $($role:ident),*) => {
        [$(pin!($p.$role).into()),*]
    };
}

/// Takes DB0 to DB7.
#[macro_export]
macro_rules! data_pins {
    ($p:ident) => {
        $crate::pins!($p: db0, db1, db2, db3, db4, db5, db6, db7)
    };
}

/// Takes the [`ControlPins`](crate::ControlPins). Add `reset: None` on a board without that role.
#[macro_export]
macro_rules! control_pins {
    ($p:ident) => {
        $crate::control_pins!($p, reset: Some(pin!($p.reset).into()))
    };
    ($p:ident, reset: $reset:expr) => {
        $crate::ControlPins {
            rs: pin!($p.rs).into(),
            strobe: pin!($p.strobe).into(),
            read: pin!($p.read).into(),
            cs1: pin!($p.cs1).into(),
            cs2: pin!($p.cs2).into(),
            reset: $reset,
        }
    };
}
