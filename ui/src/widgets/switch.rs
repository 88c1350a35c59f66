//! On or off, as a picture. Lengths count the theme's strokes.

use crate::align::Align;
use crate::paint::{Ink, Style, Surface};

const SWITCH_WIDTH: i32 = 13;
const SWITCH_HEIGHT: i32 = 7;

pub(crate) fn switch_room(style: &Style) -> i32 {
    (SWITCH_WIDTH + 1) * style.dot_sizes().stroke()
}

/// On is a filled track with the knob at the right, and off an empty one with it at the left.
pub(crate) fn paint_switch(line: &mut Surface<'_>, x: i32, is_on: bool) {
    let stroke = line.style().dot_sizes().stroke();
    let (width, height) = (SWITCH_WIDTH * stroke, SWITCH_HEIGHT * stroke);
    let y = Align::Center.offset(line.height() - height);
    if is_on {
        let knob = height - 2 * stroke;
        line.pill(x, y, width, height, Ink::On);
        line.pill(x + width - stroke - knob, y + stroke, knob, knob, Ink::Off);
    } else {
        let knob = height - 4 * stroke;
        line.outline(x, y, width, height);
        line.rect(x + 2 * stroke, y + 2 * stroke, knob, knob, Ink::On);
    }
}
