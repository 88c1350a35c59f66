//! The parts of a menu that are linked only where they are used.
//!
//! A table is constant and cannot set a flag, so each is set by a function that the table points
//! to, and that runs before the part is needed.

use lcdkit::Used;

/// An editor that may have a prompt or a sheet.
pub(super) static PROMPTS: Used = Used::new();
pub(super) static LISTS: Used = Used::new();
pub(super) static MARQUEE: Used = Used::new();
pub(super) static OPENED_BY_CODE: Used = Used::new();
/// An item that may be hidden or disabled.
pub(super) static CONDITIONS: Used = Used::new();
/// A title that may change.
pub(super) static TITLES: Used = Used::new();
