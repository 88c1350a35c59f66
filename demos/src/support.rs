//! What the demos share.

use embassy_time::Duration;
use lcdkit_ui::View;

/// For how long a notice is shown.
pub(crate) const MOMENT: Duration = Duration::from_millis(1500);

/// How much a panel can show, by its rows of text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Room {
    /// No room for a title.
    Tiny,
    Medium,
    /// Room for padding and frames.
    Ample,
}

impl Room {
    pub(crate) fn of(view: &View<'_>) -> Self {
        match view.panel_size().height / view.theme().row_height() {
            ..=2 => Self::Tiny,
            3..=8 => Self::Medium,
            _ => Self::Ample,
        }
    }
}

/// A made-up reading that swings smoothly between -`size` and `size` every `period` steps.
pub(crate) fn wave(step: u32, period: u32, size: i32) -> i32 {
    // Each half is a parabola.
    let phase = (step % period * 512 / period) as i32;
    let along = phase % 256;
    let sign = if phase < 256 { 1 } else { -1 };
    sign * size * along * (256 - along) / (128 * 128)
}
