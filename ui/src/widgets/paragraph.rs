//! Text broken into lines.

use core::ops::Range;

use embedded_graphics::geometry::Size;

use crate::align::Align;
use crate::area::length;
use crate::paint::fonts::Font;
use crate::paint::text::{Breaking, break_late};
use crate::paint::{Surface, Theme, text};

/// The space between lines: half of what the theme's rows have.
fn leading(theme: &Theme) -> i32 {
    (theme.row() - length(theme.font.height())).max(0) / 2
}

fn pitch(theme: &Theme, font: &dyn Font) -> i32 {
    (length(font.height()) + leading(theme)).max(1)
}

pub(super) fn height_of(theme: &Theme, font: &dyn Font, lines: usize) -> i32 {
    (length(lines as u32) * pitch(theme, font) - leading(theme)).max(0)
}

/// How many lines of the theme's font fit in `height`.
pub(super) fn lines_in(theme: &Theme, height: i32) -> usize {
    ((height + leading(theme)).max(0) / pitch(theme, theme.font)) as usize
}

pub(super) fn wrapped_size(theme: &Theme, font: &dyn Font, text: &str, room: i32) -> Size {
    let mut width = 0;
    let mut lines = 0;
    for line in text::wrap(font, text, room) {
        width = text::width(font, line).max(width);
        lines += 1;
    }
    Size::new(width as u32, height_of(theme, font, lines) as u32)
}

/// Paints some of the lines of `text`, centred in the surface's height.
pub(super) fn paint_wrapped(
    surface: &mut Surface<'_>,
    font: &dyn Font,
    text: &str,
    breaking: Breaking,
    align: Align,
    lines: Range<usize>,
) {
    let theme = surface.theme();
    let room = surface.width();
    let shown = || {
        text::wrap_by(breaking, font, text, room)
            .take(lines.end)
            .skip(lines.start)
    };
    let mut y = Align::Center.offset(surface.height() - height_of(theme, font, shown().count()));
    for line in shown() {
        if y >= surface.height() {
            break;
        }
        if surface.shows(0, y, room, length(font.height())) {
            surface.print(font, align.offset(room - text::width(font, line)), y, line);
        }
        y += pitch(theme, font);
    }
}

/// Paints as many lines of `text` as the surface has room for. If more follow, the last ends in an
/// ellipsis.
pub(super) fn paint_what_fits(
    surface: &mut Surface<'_>,
    font: &dyn Font,
    text: &str,
    align: Align,
) {
    let theme = surface.theme();
    let room = surface.width();
    let whole = ((surface.height() + leading(theme)) / pitch(theme, font) - 1).max(0);
    let mut rest = text::wrap(font, text, room).skip(whole as usize);
    let last = rest.next();
    let Some(last) = last.filter(|_| rest.any(|line| !line.is_empty())) else {
        return paint_wrapped(
            surface,
            font,
            text,
            break_late,
            align,
            0..whole as usize + 1,
        );
    };
    let above = height_of(theme, font, whole as usize);
    paint_wrapped(
        &mut surface.within(0, 0, room, above),
        font,
        text,
        break_late,
        align,
        0..whole as usize,
    );
    let (kept, width) = text::fit(font, last, room - theme.symbol_width());
    let mut line = surface.within(0, whole * pitch(theme, font), room, length(font.height()));
    let x = line.print(
        font,
        align.offset(room - width - theme.symbol_width()),
        0,
        &last[..kept],
    );
    line.print(
        theme.symbols,
        x,
        length(font.height()) - length(theme.symbols.height()),
        "…",
    );
}
