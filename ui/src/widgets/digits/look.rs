//! The sizes that a readout can have, and painting it in each.

use embedded_graphics::geometry::Point;
use lcdkit::font::Glyph;

use super::spacing::{each_cell, each_in_font, narrowed, places, unscaled_width};
use crate::align::Align;
use crate::area::length;
use crate::paint::fonts::{Font, LARGEST_SCALE, Scaled};
use crate::paint::{Look, Surface, Theme, text};

/// The upper and lower three cells of each digit: `#` is full, and `^`, `_` and `=` have a bar at
/// the top, the bottom and both.
const SEGMENTS: [&[u8; 6]; 10] = [
    b"#^##_#", b"^# _#_", b"==##__", b"^=#__#", b"#_#  #", b"#==__#", b"#==#_#", b"^^#  #",
    b"#=##_#", b"#=#__#",
];

// A size is a number, so that the least of several can be taken. Between these two, it is a scale of the
// built-in type, and on cells it stands for large digits.
const PLAIN: u8 = 0;
const OWN_FONT: u8 = u8::MAX;

pub(super) struct Reading<'a> {
    pub(super) text: &'a str,
    /// The text stands at the right of this one's room.
    pub(super) widest: &'a str,
    pub(super) font: Option<&'static dyn Font>,
    pub(super) align: Align,
}

impl Reading<'_> {
    /// The width of the text, and of the room that it keeps.
    fn widths(&self, width: impl Fn(&str) -> i32) -> (i32, i32) {
        let own = width(self.text);
        (own, own.max(width(self.widest)))
    }

    /// The width and the height that it asks for.
    pub(super) fn wanted(&self, theme: &Theme) -> (i32, i32) {
        let scale = 3 * theme.stroke();
        match self.font {
            _ if theme.is_cells() => (self.widths(|text| each_cell(text, |_, _| {})).1, 2),
            Some(font) => (
                self.widths(|text| each_in_font(font, text, |_, _| {})).1,
                length(font.height()),
            ),
            None => (self.widths(unscaled_width).1 * scale, 8 * scale),
        }
    }

    pub(super) fn largest(&self, theme: &Theme, width: i32, height: i32) -> u8 {
        if theme.is_cells() || self.font.is_some() {
            let wanted = self.wanted(theme);
            let headroom = self
                .font
                .filter(|_| !theme.is_cells())
                .map_or(0, Font::headroom);
            let fits = wanted.0 <= width && wanted.1 - length(headroom) <= height;
            if fits || theme.is_cells() {
                return if fits { OWN_FONT } else { PLAIN };
            }
        }
        match width / self.widths(unscaled_width).1.max(1) {
            0 => PLAIN,
            scale => scale.min(height / 8).clamp(1, LARGEST_SCALE) as u8,
        }
    }

    pub(super) fn paint(&self, surface: &mut Surface<'_>, most: u8) {
        let theme = surface.theme();
        let width = surface.width();
        let height = surface.height();
        let size = self.largest(theme, width, height).min(most);
        let look = surface.look();
        let left = |(own, kept): (i32, i32)| {
            if kept <= width {
                self.align.offset(width - kept) + kept - own
            } else {
                self.align.offset(width - own)
            }
        };
        match self.font {
            _ if look == Look::Cells && size != PLAIN => {
                let left = left(self.widths(|text| each_cell(text, |_, _| {})));
                paint_cells(self.text, left, Align::Center.offset(height - 2), surface);
            }
            _ if look == Look::Cells => {
                surface.write_until(
                    left(self.widths(|text| text::width(theme.font, text))),
                    width,
                    self.text,
                );
            }
            _ if look == Look::None => {}
            Some(font) if size == OWN_FONT => {
                let left = left(self.widths(|text| each_in_font(font, text, |_, _| {})));
                each_in_font(font, self.text, |character, x| {
                    surface.print(
                        font,
                        left + x,
                        surface.middle(font),
                        character.encode_utf8(&mut [0; 4]),
                    );
                });
            }
            _ => {
                let scale = i32::from(size).max(1);
                let left = left(self.widths(|text| unscaled_width(text).max(1) * scale));
                paint_dots(self.text, left, scale, surface);
            }
        }
    }
}

fn paint_dots(text: &str, mut x: i32, scale: i32, surface: &mut Surface<'_>) {
    let font = Scaled(scale as u8);
    let y = Align::Center.offset(surface.height() - 7 * scale);
    let is_cut = unscaled_width(text) * scale > surface.width();
    for (character, is_digit) in places(text) {
        let (blank, advance) = narrowed((character, is_digit));
        if is_cut && x + (advance + 5) * scale > surface.width() {
            surface.print(&font, x, y, "…");
            return;
        }
        font.draw(character, Point::new(x - blank * scale, y), surface);
        x += advance * scale;
    }
}

fn paint_cells(text: &str, left: i32, top: i32, surface: &mut Surface<'_>) {
    each_cell(text, |character, x| {
        let Some(digit) = character.to_digit(10) else {
            let is_raised = matches!(character, '°' | '\'' | '"' | '-');
            if character == ':' {
                (0..2).for_each(|y| surface.cell(left + x, top + y, '·'));
            } else {
                surface.cell(left + x, top + i32::from(!is_raised), character);
            }
            return;
        };
        for (index, &segment) in (0..).zip(SEGMENTS[digit as usize]) {
            let rows = match segment {
                b'#' => 0xFF,
                b'^' => 0x07,
                b'_' => 0xE0,
                b'=' => 0xC7,
                _ => 0,
            };
            surface.glyph_cell(
                left + x + index % 3,
                top + index / 3,
                segment.into(),
                Glyph::from_columns([rows; 5]),
            );
        }
    });
}
