//! The options of a row or a column.

use super::Length;
use crate::align::Align;
use crate::fingerprint::mix;

/// A row or a column, for [`View::group`](crate::View::group).
///
/// Gaps and padding count steps that suit the panel: 4 dots with small type, 8 with large type, and
/// on a character panel one column but no rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Group {
    pub(super) is_row: bool,
    pub(super) length: Length,
    pub(super) gap: u8,
    pub(super) padding: u8,
    pub(super) align: Option<Align>,
}

impl Group {
    /// Children side by side, each as tall as the row.
    pub const fn row() -> Self {
        Self {
            is_row: true,
            ..Self::column()
        }
    }

    /// Children one under another, each as wide as the column.
    pub const fn column() -> Self {
        Self {
            is_row: false,
            length: Length::Fit,
            gap: 0,
            padding: 0,
            align: None,
        }
    }

    /// Leaves `steps` between the children.
    #[must_use]
    pub const fn with_gap(self, steps: u8) -> Self {
        Self { gap: steps, ..self }
    }

    /// Leaves `steps` round the children.
    #[must_use]
    pub const fn with_padding(self, steps: u8) -> Self {
        Self {
            padding: steps,
            ..self
        }
    }

    /// Keeps each child at its own height (in a row) or width (in a column), and aligns it.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self {
            align: Some(align),
            ..self
        }
    }

    /// Makes the group share its parent's spare room, as [`View::fill`](crate::View::fill) does.
    #[must_use]
    pub const fn with_fill(self) -> Self {
        self.with_length(Length::Share(1))
    }

    /// Sets the group's width if its parent is a row, or its height if that is a column.
    #[must_use]
    pub const fn with_length(self, length: Length) -> Self {
        Self { length, ..self }
    }

    pub(super) fn fingerprint(self) -> u32 {
        let align = self.align.map_or(3, |align| align as u8);
        let options = [self.is_row.into(), self.gap, self.padding, align];
        mix(u32::from_le_bytes(options), self.length.fingerprint())
    }
}
