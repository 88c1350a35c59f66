//! One column of a table.

use core::fmt;

use heapless::String;

use crate::paint::text;

type Write<S> = fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result;

pub(super) type Cell = String<64>;

/// What the look is told of a table. It has no type of the user's, so all tables share its code.
pub(super) trait Source {
    fn title(&self, column: usize) -> &'static str;

    fn is_number(&self, column: usize) -> bool;

    fn cell(&self, column: usize, row: usize) -> Cell;
}

/// A titled column of a [`Table`](super::Table) over a state `S`.
///
/// Its function writes the cell of one row, and is asked only for rows that the table has. Beyond 64
/// bytes a cell ends in an ellipsis.
pub struct Column<S> {
    pub(super) title: &'static str,
    write: Write<S>,
    pub(super) is_number: bool,
}

impl<S> Column<S> {
    /// A column that is aligned at the left.
    pub const fn text(
        title: &'static str,
        write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        Self {
            title,
            write,
            is_number: false,
        }
    }

    /// A column whose decimal points, or units digits, stand one under another.
    pub const fn number(
        title: &'static str,
        write: fn(&S, usize, &mut dyn fmt::Write) -> fmt::Result,
    ) -> Self {
        Self {
            title,
            write,
            is_number: true,
        }
    }

    pub(super) fn cell(&self, state: &S, row: usize) -> Cell {
        text::shortened(&fmt::from_fn(|out| (self.write)(state, row, out)))
    }
}

impl<S> fmt::Debug for Column<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Column")
            .field("title", &self.title)
            .finish_non_exhaustive()
    }
}

/// A number up to its decimal point or its unit, and the rest.
pub(super) fn split_number(cell: &str) -> (&str, &str) {
    let is_digit = |character: char| character.is_ascii_digit();
    let end = cell.find(is_digit).and_then(|first| {
        let digits = cell.get(first..)?.find(|character| !is_digit(character))?;
        Some(first + digits)
    });
    end.and_then(|end| cell.split_at_checked(end))
        .unwrap_or((cell, ""))
}
