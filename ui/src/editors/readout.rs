//! A value that is only shown.

use core::fmt;

use super::{Edit, Editor, Reply};
use crate::input::Key;
use crate::paint::Line;

/// Shows what a function writes, and takes no keys.
pub struct Readout<S>(fn(&S, &mut dyn fmt::Write) -> fmt::Result);

plain_editor!(Readout);

impl<S> Readout<S> {
    /// Shows what `|state, out| write!(out, ..)` writes.
    pub const fn new(write: fn(&S, &mut dyn fmt::Write) -> fmt::Result) -> Self {
        Self(write)
    }
}

impl<S> Editor<S> for Readout<S> {
    fn show(&self, state: &S, _: Option<&Edit>, line: &mut Line<'_>) {
        // An error only means that the line is full.
        let _ = self.0(state, line);
    }

    fn begin(&self, _: &mut S, _: &mut Edit) -> Reply {
        Reply::ReadOnly
    }

    fn turn(&self, _: &mut S, _: &mut Edit, _: Key) -> Reply {
        Reply::Unchanged
    }

    fn cancel(&self, _: &mut S, _: &Edit) {}
}
