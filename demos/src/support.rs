//! What the demos share.

use lcdkit::backlight::{Backlight, Lamp};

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
    let (along, sign) = (phase % 256, if phase < 256 { 1 } else { -1 });
    sign * size * along * (256 - along) / (128 * 128)
}
