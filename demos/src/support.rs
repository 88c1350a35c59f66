//! What the demos share.

use embassy_time::Duration;
use lcdkit::backlight::{Backlight, Lamp};
use lcdkit_ui::View;
use lcdkit_ui::store::{Error, Loaded};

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

/// A backlight at full level, which must be kept for as long as its pins are to be driven.
pub(crate) fn lit<L: Lamp>(lamp: L) -> Backlight<L> {
    let mut light = Backlight::new(lamp);
    // A demo has no better course than to go on in the dark.
    let _ = light.set_level(100);
    light
}

/// A made-up reading that swings smoothly between -`size` and `size` every `period` steps.
pub(crate) fn wave(step: u32, period: u32, size: i32) -> i32 {
    // Each half is a parabola.
    let phase = (step % period * 512 / period) as i32;
    let along = phase % 256;
    let sign = if phase < 256 { 1 } else { -1 };
    sign * size * along * (256 - along) / (128 * 128)
}

/// What the user should know of a load.
pub(crate) fn bad_news<E>(loaded: Result<Loaded, Error<E>>) -> Option<&'static str> {
    match loaded {
        Ok(Loaded::Unreadable) => Some("Defaults"),
        Ok(_) => None,
        Err(_) => Some("No memory"),
    }
}
