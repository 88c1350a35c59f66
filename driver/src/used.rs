//! Lets the linker drop what a program never switches on.

use core::sync::atomic::{AtomicBool, Ordering};

/// Whether the program has used an option at all, anywhere. Keep one in a `static`.
///
/// An option that lives in a struct hides from the compiler, which has to keep the code for it.
/// So the one function that switches it on also sets its `Used`, and each test of the option asks
/// that first. Where nothing calls the function, link-time optimisation finds the flag always false
/// and removes all that it guards. The flag never decides what happens: the option does.
#[derive(Debug, Default)]
pub struct Used(AtomicBool);

impl Used {
    /// Not used yet.
    pub const fn new() -> Self {
        Self(AtomicBool::new(false))
    }

    /// Must come before the option is first tested.
    #[inline(always)]
    pub fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// False only if the option is off everywhere.
    #[inline(always)]
    pub fn get(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
