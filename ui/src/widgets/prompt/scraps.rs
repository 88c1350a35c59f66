//! Keeps a lone letter or sign from having a page to itself.

use crate::paint::fonts::Font;
use crate::paint::text::{self, break_late};

/// So many signs are a text of their own, such as a rule.
const MANY_SIGNS: usize = 5;

/// A piece of a broken word is easy to read from this many letters on.
const GOOD_PIECE: usize = 4;

/// How much there is to read, the least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Substance {
    Nothing,
    OneCharacter,
    /// A few signs, with one letter at most.
    Scrap,
    Enough,
}

impl Substance {
    fn is_scrap(self) -> bool {
        matches!(self, Self::OneCharacter | Self::Scrap)
    }
}

fn substance(characters: impl Iterator<Item = char>) -> Substance {
    let mut count = 0;
    let mut letters = 0;
    for character in characters.filter_map(text::visible) {
        count += usize::from(!matches!(character, ' ' | '\n' | '\u{A0}' | '\u{3000}'));
        letters += usize::from(is_letter(character));
        if letters > 1 || count == MANY_SIGNS {
            return Substance::Enough;
        }
    }
    match count {
        0 => Substance::Nothing,
        1 => Substance::OneCharacter,
        _ => Substance::Scrap,
    }
}

/// Digits count too. This goes by blocks, as `char::is_alphanumeric` would link kilobytes of tables.
fn is_letter(character: char) -> bool {
    match character {
        '×' | '÷' => false,
        // Punctuation and symbols; those of East Asia; their wide forms.
        '\u{2000}'..='\u{2BFF}' | '\u{3000}'..='\u{303F}' | '\u{FF00}'..='\u{FF65}' => false,
        'À'.. => true,
        _ => character.is_ascii_alphanumeric(),
    }
}

pub(super) fn has_scrap_page<'t>(
    lines: impl Iterator<Item = &'t str>,
    lines_a_page: usize,
) -> bool {
    let mut lines = lines.peekable();
    while lines.peek().is_some() {
        let mut page = lines.by_ref().take(lines_a_page.max(1));
        if substance(page.by_ref().flat_map(str::chars)).is_scrap() {
            return true;
        }
        page.for_each(drop);
    }
    false
}

/// A [`text::Breaking`] that leaves enough to read on both sides. It breaks at a space if it can, and
/// else between long pieces of a word, where a syllable seems to begin.
pub(super) fn break_without_scraps(
    font: &dyn Font,
    paragraph: &str,
    room: i32,
    fits: usize,
) -> usize {
    let places = text::letters(font, paragraph).map(|(at, _)| at).skip(1);
    let merit = |&at: &usize| {
        let (line, rest) = paragraph.split_at_checked(at)?;
        let next = match substance(rest.chars()) {
            // Blanks at the end take no line.
            Substance::Nothing => Substance::Enough,
            next => next,
        };
        let is_space = line.ends_with(' ') || rest.starts_with(' ');
        let spares_next_word = is_space && !needs_broken_word(font, rest, room);
        let in_word = (!is_space).then(|| {
            let shorter = piece(line.chars().rev()).min(piece(rest.chars()));
            (shorter, begins_syllable(rest))
        });
        Some((
            substance(line.chars()).min(next),
            is_space,
            spares_next_word,
            in_word,
        ))
    };
    // Of equals this takes the last, which fills the line.
    let best = places.take_while(|&at| at <= fits).max_by_key(merit);
    best.unwrap_or_else(|| break_late(font, paragraph, room, fits))
}

/// Whether the first line of `rest` would be a scrap if it ended at a space.
fn needs_broken_word(font: &dyn Font, rest: &str, room: i32) -> bool {
    let line = text::wrap(font, rest.trim_start_matches(' '), room).next();
    substance(line.unwrap_or("").chars()).is_scrap()
}

/// How many letters come first, as far as more are better.
fn piece(characters: impl Iterator<Item = char>) -> usize {
    let letters = characters.filter_map(text::visible).take(GOOD_PIECE);
    letters.take_while(|&letter| is_letter(letter)).count()
}

/// A guess for Latin letters: a consonant before a vowel, but not the end of `ch`, `sh` or `th`.
fn begins_syllable(text: &str) -> bool {
    // `contains` would link a kilobyte of searching.
    let is_vowel = |letter| "aeiouyäöüàéè".chars().any(|vowel| vowel == letter);
    let mut letters = text.chars();
    letters
        .next()
        .is_some_and(|first| first != 'h' && !is_vowel(first))
        && letters.next().is_some_and(is_vowel)
}
