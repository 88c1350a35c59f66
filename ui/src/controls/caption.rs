//! What the controls' looks share.

use crate::area::length;
use crate::paint::{Line, Surface, Theme, Writing};
use crate::scene::Focus;

/// A control's label. That of a disabled one is in brackets, as in a menu.
pub(super) struct Caption<'a>(pub(super) &'a str, pub(super) &'a Focus);

impl Writing for Caption<'_> {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        if self.1.is_enabled() {
            return line.text(self.0);
        }
        line.push('(');
        line.text(self.0);
        line.push(')');
    }
}

pub(super) fn measure<'a>(text: &'a (impl Writing + ?Sized), theme: &'a Theme) -> Line<'a> {
    let mut line = Line::new(theme);
    text.write(&mut line);
    line
}

/// The room at the left for the arrow that marks the focus. An arrow takes few writes to move.
pub(super) fn marker_room(theme: &Theme) -> i32 {
    theme.symbol_width() + theme.stroke()
}

pub(super) fn paint_marker(surface: &mut Surface<'_>, x: i32, focus: &Focus) {
    if focus.is_held() {
        surface.symbol(x, '▶');
    }
}

/// A row, with a line to spare above the type for inverting it.
pub(super) fn line_height(theme: &Theme) -> u32 {
    theme
        .row()
        .max(length(theme.font.height()) + theme.stroke()) as u32
}

/// The height of a button or a tab.
pub(super) fn key_height(theme: &Theme) -> u32 {
    (length(theme.font.height()) + 4 * theme.stroke()) as u32
}
