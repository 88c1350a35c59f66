//! How much of a row or a column a child takes.

use crate::paint::Theme;

/// A width in a row or a grid, or a height in a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Length {
    /// What the child asks for.
    #[default]
    Fit,
    /// So many shares of the room that the others leave.
    Share(u8),
    /// So many digits of the theme's type across, or rows of it down.
    Text(u8),
    /// So many dots. A cell of a character panel counts as 6 across and 8 down, and a part of one
    /// as a whole.
    Dots(u16),
}

impl Length {
    /// Its dots or cells, if those depend on nothing but the theme.
    pub(super) fn fixed(self, theme: &Theme, is_across: bool) -> Option<i32> {
        let of_cell = if is_across { 6 } else { 8 };
        match self {
            Self::Fit | Self::Share(_) => None,
            Self::Text(count) if is_across => Some(i32::from(count) * theme.em()),
            Self::Text(count) => Some(i32::from(count) * theme.row()),
            Self::Dots(dots) if theme.is_cells() => Some(dots.div_ceil(of_cell).into()),
            Self::Dots(dots) => Some(dots.into()),
        }
    }

    pub(super) fn shares(self) -> Option<u8> {
        match self {
            Self::Share(shares) => Some(shares),
            _ => None,
        }
    }

    pub(super) fn fingerprint(self) -> u32 {
        match self {
            Self::Fit => 0,
            Self::Share(shares) => 1 << 16 | u32::from(shares),
            Self::Text(count) => 2 << 16 | u32::from(count),
            Self::Dots(dots) => 3 << 16 | u32::from(dots),
        }
    }
}
