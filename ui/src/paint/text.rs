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

/// The characters of `text` that stand on the glass, composed with their marks, each after its place
/// in bytes.
pub(crate) fn letters<'t>(
    font: &'t dyn Font,
    text: &'t str,
) -> impl Iterator<Item = (usize, char)> {
    let mut next = 0;
    core::iter::from_fn(move || match text.as_bytes().get(next..)? {
        // Most text is ASCII, and no mark begins with a byte of that.
        &[byte @ b' '..=b'~'] | &[byte @ b' '..=b'~', ..0x80, ..] => {
            next += 1;
            Some((next - 1, char::from(byte)))
        }
        _ => first_letter(font, text, &mut next),
    })
}

/// The first letter from `next` on, which moves past it.
fn first_letter(font: &dyn Font, text: &str, next: &mut usize) -> Option<(usize, char)> {
    loop {
        let at = *next;
        let mut rest = text.get(*next..)?.chars();
        let mut letter = rest.next()?;
        *next += letter.len_utf8();
        for mark in rest {
            let Some(composed) = font.compose(letter, mark) else {
                break;
            };
            letter = composed;
            *next += mark.len_utf8();
        }
        if let Some(letter) = visible(letter) {
            return Some((at, letter));
        }
    }
}

pub(crate) fn advance(font: &dyn Font, character: char) -> i32 {
    visible(character).map_or(0, |character| length(font.advance(character)))
}

/// The longest start of `text` that is at most `room` wide: its length in bytes, and its width.
pub(crate) fn fit(font: &dyn Font, text: &str, room: i32) -> (usize, i32) {
    let mut width = 0;
    for (index, letter) in letters(font, text) {
        let wider = width + length(font.advance(letter));
        if wider > room {
            return (index, width);
        }
        width = wider;
    }
    (text.len(), width)
}

pub(crate) fn width(font: &dyn Font, text: &str) -> i32 {
    match font.pitch().filter(|_| text.len() < 256 && text.is_ascii()) {
        Some(pitch) => (text.len() as i32 * length(pitch)).min(i16::MAX.into()),
        None => fit(font, text, i16::MAX.into()).1,
    }
}

/// `text` without its first `count` letters.
pub(crate) fn skip<'t>(font: &dyn Font, text: &'t str, count: usize) -> &'t str {
    let start = letters(font, text).nth(count).map(|(at, _)| at);
    start.and_then(|at| text.get(at..)).unwrap_or("")
}

/// Chooses where the first line of a paragraph ends, given the room and how many of its bytes fit in
/// that. Not all do.
pub(crate) type Breaking = fn(&dyn Font, &str, i32, usize) -> usize;

/// Breaks at the last space, or else after the last letter that fits. A line has a letter at least.
pub(crate) fn break_late(font: &dyn Font, paragraph: &str, _room: i32, fits: usize) -> usize {
    let space = paragraph
        .bytes()
        .take(fits + 1)
        .rposition(|byte| byte == b' ')
        .filter(|&at| at > 0);
    space.unwrap_or_else(|| fits.max(paragraph.len() - skip(font, paragraph, 1).len()))
}

/// Breaks `text` at line feeds, and at spaces or else anywhere to fit `room`.
pub(crate) fn wrap<'t>(
    font: &'t dyn Font,
    text: &'t str,
    room: i32,
) -> impl Iterator<Item = &'t str> {
    wrap_by(break_late, font, text, room)
}

/// Breaks `text` at line feeds, and where `breaking` says to fit `room`.
pub(crate) fn wrap_by<'t>(
    breaking: Breaking,
    font: &'t dyn Font,
    text: &'t str,
    room: i32,
) -> impl Iterator<Item = &'t str> {
    let mut rest = text;
    core::iter::from_fn(move || {
        rest.chars().next()?;
        let paragraph = rest.split('\n').next()?;
        let (fits, _) = fit(font, paragraph, room);
        let (line, after) = if fits == paragraph.len() {
            (paragraph, rest.get(fits + 1..).unwrap_or(""))
        } else {
            let (line, after) = rest.split_at_checked(breaking(font, paragraph, room, fits))?;
            let after = after.trim_start_matches(' ');
            (line, after.strip_prefix('\n').unwrap_or(after))
        };
        rest = after;
        Some(line.trim_end_matches([' ', '\r']))
    })
}

/// Writes to a string until it is full, and drops the rest.
struct Clipping<'s>(&'s mut StringView);

impl Write for Clipping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // The error only stops the formatter, lest a later, shorter piece follow a dropped one.
        text.chars()
            .try_for_each(|character| self.0.push(character))
            .map_err(|_| fmt::Error)
    }
}

/// Stores as much of `value` as fits in `text`, and says whether that is all.
pub(crate) fn store(text: &mut StringView, value: &dyn fmt::Display) -> bool {
    text.clear();
    write!(Clipping(text), "{value}").is_ok()
}

/// Ends a text that has been cut with an ellipsis, or in under three bytes with what can stand for one.
pub(crate) fn mark_cut(text: &mut StringView) {
    let mark = if text.capacity() < '…'.len_utf8() {
        '~'
    } else {
        '…'
    };
    while text.push(mark).is_err() && text.pop().is_some() {}
}

/// `value` in `N` bytes, with an ellipsis if it has had to be cut.
pub(crate) fn shortened<const N: usize>(value: &dyn fmt::Display) -> String<N> {
    let mut text = String::new();
    if !store(text.as_mut_view(), value) {
        mark_cut(text.as_mut_view());
    }
    text
}
