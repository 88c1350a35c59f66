//! Alignment.

/// Where something sits in room that is larger than it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At the left or the top.
    #[default]
    Start,
    /// In the middle.
    Center,
    /// At the right or the bottom.
    End,
}

impl Align {
    /// How much of `spare` room goes before.
    pub(crate) fn offset(self, spare: i32) -> i32 {
        spare.max(0) * self as i32 / 2
    }
}
