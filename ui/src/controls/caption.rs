//! What the controls' looks share.

use crate::area::length;
use crate::language::Words;
use crate::paint::{Line, Style, Surface, Theme, Writing};
use crate::scene::Focus;

/// A control's label. That of a disabled one is in brackets, as in a menu.
pub(super) struct Caption<'a> {
    pub(super) label: &'static str,
    pub(super) focus: &'a Focus,
    /// The control's own translator.
    pub(super) words: Option<&'a dyn Words>,
}

impl<'a> Caption<'a> {
    pub(super) fn new(label: &'static str, focus: &'a Focus) -> Self {
        Self {
            label,
            focus,
            words: None,
        }
    }

    pub(super) fn width(&self, theme: &Theme) -> i32 {
        Line::measuring(&Style::for_measuring(theme), self).x
    }
}

impl Writing for Caption<'_> {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        line.words = self.words;
        if self.focus.is_enabled() {
            return line.word(self.label);
        }
        line.push('(');
        line.word(self.label);
        line.push(')');
    }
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
