//! One line of text, measured or painted as it is written. It keeps no copy, so any length will do.

use core::fmt;

use embedded_graphics::geometry::Point;
use lcdkit::font::Glyph;

use super::fonts::{Cells, Font, Plain};
use super::{Look, Style, Surface, Theme, text};
use crate::area::length;
use crate::divide::divide;
use crate::fingerprint::mix;
use crate::language::Words;
use crate::linked::{Gauges, Linked, OtherType, Parts, Translation};

/// A line ends here at the latest, which also stops a writer that would go on for ever.
const FARTHEST: i32 = i16::MAX as i32;

/// Text that can be written again and again.
pub(crate) trait Writing {
    fn write<'a>(&'a self, line: &mut Line<'a>);

    fn is_in_themes_font(&self) -> bool {
        true
    }
}

impl Writing for str {
    fn write(&self, line: &mut Line<'_>) {
        line.text(self);
    }
}

/// Text in a font of its own.
impl Writing for (&dyn Font, &str) {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        line.set_font(self.0);
        line.text(self.1);
    }

    fn is_in_themes_font(&self) -> bool {
        false
    }
}

/// A bar beside a value.
#[derive(Clone, Copy)]
pub(crate) struct Gauge {
    pub(crate) part: u32,
    pub(crate) whole: u32,
    /// The width of the widest value, which keeps its room so that the bar stands still.
    pub(crate) value_width: i32,
    /// A pointer, so that bars are linked only with a slider.
    pub(crate) paint: fn(&Gauge, &mut Surface<'_>),
}

/// Where an [editor](crate::editors::Editor) writes its value. `write!` works on it, and needs no
/// `?`.
#[repr(C)] // Saves flash: a Cortex-M0 reaches early fields with shorter code.
pub struct Line<'a> {
    /// Puts the part in edit in brackets.
    pub(crate) brackets: bool,
    has_part: Linked<Parts>,
    /// The dot look draws this in place of the text.
    pub(crate) switch: Option<bool>,
    /// Where the next character goes.
    pub(crate) x: i32,
    /// Characters that begin before this are not painted.
    pub(crate) start: i32,
    /// The first character that would pass this ends the line.
    pub(crate) limit: i32,
    /// Characters still to be left out.
    pub(crate) skip: usize,
    pub(crate) part_left: i32,
    pub(crate) part_right: i32,
    pub(crate) fingerprint: u32,
    style: &'a Style,
    /// Without one, it is the plain font of the look.
    font: Linked<OtherType, &'a dyn Font>,
    pub(crate) words: Linked<Translation, &'a dyn Words>,
    gauge: Linked<Gauges, Gauge>,
    surface: Option<Surface<'a>>,
}

impl<'a> Line<'a> {
    /// A line that is only measured.
    #[inline(never)] // Saves flash.
    pub(crate) fn new(style: &'a Style) -> Self {
        Self {
            brackets: false,
            has_part: Linked::NONE,
            switch: None,
            x: 0,
            start: 0,
            limit: FARTHEST,
            skip: 0,
            part_left: 0,
            part_right: 0,
            fingerprint: 0,
            style,
            font: style.other_font(),
            words: Linked::NONE,
            gauge: Linked::NONE,
            surface: None,
        }
    }

    /// A line that `text` has been written to, to find its width and its fingerprint.
    pub(crate) fn measuring(style: &'a Style, text: &'a (impl Writing + ?Sized)) -> Self {
        let mut line = Self::new(style);
        text.write(&mut line);
        line
    }

    pub(crate) fn style(&self) -> &'a Style {
        self.style
    }

    /// Paints from here on, centred in the height of `surface`.
    pub(crate) fn paint_on(&mut self, surface: &'a mut Surface<'_>) {
        self.surface = Some(surface.reborrow());
    }

    /// Writes one character.
    pub fn push(&mut self, character: char) {
        self.put(character, false);
    }

    pub(crate) fn theme(&self) -> &'a Theme {
        &self.style.theme
    }

    fn set_font(&mut self, font: &'a dyn Font) {
        self.font = Linked::some(font);
    }

    fn put(&mut self, character: char, is_symbol: bool) {
        let Some(character) = text::visible(character) else {
            return;
        };
        match (self.font.get(), self.style.look()) {
            (Some(font), _) => {
                let font = if is_symbol {
                    self.theme().symbols
                } else {
                    font
                };
                self.put_in(font, character);
            }
            // With a font of a known type, its metrics need no code.
            (None, Look::Cells) => self.put_in(&Cells, character),
            (None, Look::Dots) => self.put_in(&Plain, character),
            (None, Look::None) => {}
        }
    }

    fn put_in(&mut self, font: &(impl Font + ?Sized), character: char) {
        if self.skip > 0 {
            self.skip -= 1;
            return;
        }
        self.fingerprint = mix(self.fingerprint, character.into());
        let left = self.x;
        let right = left + length(font.advance(character));
        if right > self.limit {
            self.limit = i32::MIN;
            return;
        }
        self.x = right;
        if let Some(surface) = &mut self.surface
            && left >= self.start
            && surface.shows_columns(left, right, font)
        {
            font.draw(character, Point::new(left, surface.middle(font)), surface);
        }
    }

    /// Writes text. A letter and the combining marks after it must come in one call.
    pub fn text(&mut self, text: &str) {
        // Any character that takes no room will do for a start.
        const NOTHING: char = '\u{AD}';
        let mut letter = NOTHING;
        for next in text.chars() {
            letter = self.compose(letter, next).unwrap_or_else(|| {
                if letter != NOTHING {
                    self.push(letter);
                }
                next
            });
        }
        self.push(letter);
    }

    fn compose(&self, letter: char, mark: char) -> Option<char> {
        match self.font.get() {
            Some(_) if mark.is_ascii() => None,
            Some(font) => font.compose(letter, mark),
            None => Plain.compose(letter, mark),
        }
    }

    /// Writes a fixed text of the program, such as a unit, in the `Ui`'s
    /// [language](crate::Ui::with_translations).
    pub fn word(&mut self, word: &'static str) {
        self.text(self.translate(word));
    }

    pub(crate) fn translate(&self, word: &'static str) -> &'static str {
        self.theme().language.translate_after(self.words, word)
    }

    pub(crate) fn set_gauge(&mut self, gauge: Gauge) {
        for value in [gauge.part, gauge.whole, gauge.value_width as u32] {
            self.fingerprint = mix(self.fingerprint, value);
        }
        self.gauge = Linked::some(gauge);
    }

    pub(crate) fn gauge(&self) -> Option<Gauge> {
        self.gauge.get()
    }

    /// Whether a part has been marked as in edit.
    pub(crate) fn has_part(&self) -> bool {
        self.has_part.is_some()
    }

    /// Writes `number` with zeros before it up to `digits`. Unlike `write!` it needs no `core::fmt`.
    pub fn number(&mut self, number: u32, digits: u8) {
        let (tens, ones) = divide(number, 10);
        if tens > 0 || digits > 1 {
            self.number(tens, digits.saturating_sub(1));
        }
        self.push(char::from(b'0' + ones as u8));
    }

    /// Marks what `write` writes as the part in edit, if `is_in_edit`. With no such part, the whole
    /// value is marked.
    pub fn part(&mut self, is_in_edit: bool, write: impl FnOnce(&mut Self)) {
        if is_in_edit {
            self.has_part = Linked::some(());
            self.fingerprint = mix(self.fingerprint, 0);
            self.begin_part();
        }
        write(self);
        if is_in_edit {
            self.end_part();
            self.fingerprint = mix(self.fingerprint, 1);
        }
    }

    /// Writes a bitmap the size of one character. On a character panel `fallback` stands in while
    /// no glyph slot is free.
    pub fn glyph(&mut self, glyph: Glyph, fallback: char) {
        let symbols = self.theme().symbols;
        let left = self.x;
        let right = left + length(symbols.advance(' '));
        for column in glyph.columns() {
            self.fingerprint = mix(self.fingerprint, column.into());
        }
        self.fingerprint = mix(self.fingerprint, fallback.into());
        if right <= self.limit {
            self.x = right;
            if let Some(surface) = &mut self.surface {
                surface.glyph(Point::new(left, surface.middle(symbols)), glyph, fallback);
            }
        }
    }

    /// Writes an arrow or the like, which the theme's own font may lack.
    pub fn symbol(&mut self, symbol: char) {
        self.put(symbol, true);
    }

    /// Marks the cut that the limit has made, and lifts the limit.
    pub(crate) fn end_in_ellipsis(&mut self) {
        self.limit = FARTHEST;
        let symbols = self.theme().symbols;
        if let Some(font) = self.font.get()
            && let Some(surface) = &mut self.surface
        {
            // Under taller type it stands on the bottom of that.
            let top = surface.middle(font) + length(font.height()) - length(symbols.height());
            symbols.draw('…', Point::new(self.x, top), surface);
            self.x += self.theme().symbol_width();
        } else {
            self.symbol('…');
        }
    }

    pub(crate) fn begin_part(&mut self) {
        self.part_left = self.x;
        self.bracket('[');
    }

    pub(crate) fn end_part(&mut self) {
        self.bracket(']');
        self.part_right = self.x;
    }

    fn bracket(&mut self, bracket: char) {
        if self.style.look() == Look::Cells && self.brackets {
            self.push(bracket);
        }
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        // An error only means that the line is full.
        let _ = fmt::write(self, arguments);
    }
}

impl fmt::Write for Line<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text);
        if self.x <= self.limit {
            Ok(())
        } else {
            Err(fmt::Error)
        }
    }
}

impl fmt::Debug for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Line").finish_non_exhaustive()
    }
}
