//! Measuring, breaking and storing text.

use core::fmt::{self, Write};

use heapless::String;
use heapless::string::StringView;
use lcdkit::font::is_zero_width;

use crate::area::length;
use crate::paint::fonts::Font;

/// The character that stands on the glass for `character`, if any does.
pub(crate) fn visible(character: char) -> Option<char> {
    match character {
        ' '..='~' => Some(character),
        '\t' | '\n' | '\r' | '\u{A0}' => Some(' '),
        '\0'..='\u{9F}' => Some('?'),
        _ => (!is_zero_width(character)).then_some(character),
    }
}

pub(crate) fn advance(font: &dyn Font, character: char) -> i32 {
    visible(character).map_or(0, |character| length(font.advance(character)))
}

/// The longest start of `text` that is at most `room` wide: its length in bytes, and its width.
pub(crate) fn fit(font: &dyn Font, text: &str, room: i32) -> (usize, i32) {
    let mut width = 0;
    for (index, character) in text.char_indices() {
        let wider = width + advance(font, character);
        if wider > room {
            return (index, width);
        }
        width = wider;
    }
    (text.len(), width)
}

pub(crate) fn width(font: &dyn Font, text: &str) -> i32 {
    fit(font, text, i16::MAX.into()).1
}

/// `text` without its first `count` characters.
pub(crate) fn skip(text: &str, count: usize) -> &str {
    let mut rest = text.chars();
    for _ in 0..count {
        rest.next();
    }
    rest.as_str()
}

/// Breaks `text` at line feeds, and at spaces or else anywhere to fit `room`.
pub(crate) fn wrap<'t>(
    font: &'t dyn Font,
    text: &'t str,
    room: i32,
) -> impl Iterator<Item = &'t str> {
    let mut rest = text;
    core::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let paragraph = rest.split('\n').next()?;
        let (fits, _) = fit(font, paragraph, room);
        let (line, after) = if fits == paragraph.len() {
            (paragraph, rest.get(fits + 1..).unwrap_or(""))
        } else {
            let space = paragraph
                .bytes()
                .take(fits + 1)
                .rposition(|byte| byte == b' ')
                .filter(|&at| at > 0);
            let (line, after) =
                rest.split_at_checked(space.unwrap_or(fits.max(first.len_utf8())))?;
            let after = after.trim_start_matches(' ');
            (line, after.strip_prefix('\n').unwrap_or(after))
        };
        rest = after;
        Some(line.trim_end_matches([' ', '\r']))
    })
}

/// Writes to a string until it is full, and drops the rest.
pub(crate) struct Clipping<'s>(pub(crate) &'s mut StringView);

impl Write for Clipping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // The error only stops the formatter, lest a later, shorter piece follow a dropped one.
        text.chars()
            .try_for_each(|character| self.0.push(character))
            .map_err(|_| fmt::Error)
    }
}

/// As much of `value` as fits in `N` bytes.
pub(crate) fn clipped<const N: usize>(value: &dyn fmt::Display) -> String<N> {
    let mut text = String::new();
    let _ = write!(Clipping(text.as_mut_view()), "{value}");
    text
}
