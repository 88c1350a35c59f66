//! A reading to be seen from across the room.

use core::fmt::Display;

use embedded_graphics::geometry::Size;
use heapless::String;
use lcdkit::font::Glyph;

use crate::align::Align;
use crate::paint::fonts::{LARGEST_SCALE, Scaled};
use crate::paint::{Look, Surface, Theme, text};
use crate::scene::{Node, Widget};

/// The upper and lower three cells of each digit: `#` is full, and `^`, `_` and `=` have a bar at
/// the top, the bottom and both.
const SEGMENTS: [&[u8; 6]; 10] = [
    b"#^##_#", b"^# _#_", b"==##__", b"^=#__#", b"#_#  #", b"#==__#", b"#==#_#", b"^^#  #",
    b"#=##_#", b"#=#__#",
];

/// Up to `N` bytes of text, as large as its room allows.
///
/// On a character panel each digit is three cells by two, and together they use four glyph slots.
/// Where that does not fit, it is plain text.
#[derive(Debug, Default)]
pub struct Digits<const N: usize = 12> {
    node: Node,
    text: String<N>,
    align: Align,
}

impl<const N: usize> Digits<N> {
    /// Shows `value`.
    pub fn new(value: impl Display) -> Self {
        Self {
            node: Node::new(),
            text: text::clipped(&value),
            align: Align::Start,
        }
    }

    /// Sets where the text sits in wider room.
    #[must_use]
    pub fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Shows another value.
    pub fn set(&mut self, value: impl Display) {
        let text = text::clipped(&value);
        if text != self.text {
            self.text = text;
            self.node.resize();
        }
    }
}

impl<const N: usize> Widget for Digits<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let scale = 3 * theme.stroke();
        let (width, height) = if theme.is_cells() {
            (each_cell(&self.text, |_, _| {}), 2)
        } else {
            (unscaled_width(&self.text) * scale, 8 * scale)
        };
        Size::new(width as u32, height as u32)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        match surface.theme().look() {
            Look::Cells => paint_cells(&self.text, self.align, surface),
            Look::Dots => paint_dots(&self.text, self.align, surface),
            Look::None => {}
        }
    }
}

/// The blank columns before a character's ink, and its width with the space after.
fn narrowed(character: char) -> (i32, i32) {
    match character {
        '.' | ':' | ',' => (1, 3),
        ' ' => (0, 3),
        '°' => (0, 5),
        _ => (0, 6),
    }
}

fn unscaled_width(text: &str) -> i32 {
    (text
        .chars()
        .filter_map(text::visible)
        .map(|character| narrowed(character).1)
        .sum::<i32>()
        - 1)
    .max(0)
}

fn paint_dots(text: &str, align: Align, surface: &mut Surface<'_>) {
    let width = unscaled_width(text).max(1);
    let scale = (surface.width() / width)
        .min(surface.height() / 8)
        .clamp(1, LARGEST_SCALE);
    let (mut x, y) = (
        align.offset(surface.width() - width * scale),
        Align::Center.offset(surface.height() - 7 * scale),
    );
    for character in text.chars().filter_map(text::visible) {
        let (blank, advance) = narrowed(character);
        surface.print(
            &Scaled(scale as u8),
            x - blank * scale,
            y,
            character.encode_utf8(&mut [0; 4]),
        );
        x += advance * scale;
    }
}

/// Calls `place` with each character and its column, and returns the width. Digits stand a column
/// apart, and a character between two takes that column.
fn each_cell(text: &str, mut place: impl FnMut(char, i32)) -> i32 {
    let (mut x, mut after_digit) = (0, false);
    for character in text.chars().filter_map(text::visible) {
        let is_digit = character.is_ascii_digit();
        x += i32::from(is_digit && after_digit);
        place(character, x);
        (x, after_digit) = (x + if is_digit { 3 } else { 1 }, is_digit);
    }
    x
}

fn paint_cells(text: &str, align: Align, surface: &mut Surface<'_>) {
    let (font, width) = (surface.theme().font, each_cell(text, |_, _| {}));
    if width > surface.width() || surface.height() < 2 {
        surface.print(
            font,
            align.offset(surface.width() - text::width(font, text)),
            surface.middle(font),
            text,
        );
        return;
    }
    let (left, top) = (
        align.offset(surface.width() - width),
        Align::Center.offset(surface.height() - 2),
    );
    each_cell(text, |character, x| {
        let Some(digit) = character.to_digit(10) else {
            let is_raised = matches!(character, '°' | '\'' | '"' | '-');
            if character == ':' {
                (0..2).for_each(|y| surface.cell(left + x, top + y, '·', None));
            } else {
                surface.cell(left + x, top + i32::from(!is_raised), character, None);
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
            surface.cell(
                left + x + index % 3,
                top + index / 3,
                segment.into(),
                Some(Glyph::from_columns([rows; 5])),
            );
        }
    });
}
