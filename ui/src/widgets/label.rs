//! Text.

use core::fmt::Display;

use embedded_graphics::geometry::Size;
use heapless::String;
use lcdkit::font::is_zero_width;

use super::Marquee;
use super::emphasis::Emphasis;
use super::paragraph::{paint_what_fits, wrapped_size};
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::fonts::Font;
use crate::paint::{Surface, Theme, text};
use crate::scene::{Node, Tick, Widget};

/// What becomes of text that is wider than its label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// It is cut off at the edge, and at the label's capacity, with no sign of that.
    #[default]
    Clip,
    /// It ends in `…`.
    Ellipsis,
    /// It moves by a character every 400 ms, and rests at each end.
    Marquee,
    /// It breaks into lines, at spaces and line feeds. The last that fits ends in `…` if more follow.
    Wrap,
}

/// Up to `N` bytes of text. If the [translations](crate::Ui::with_translations) have a row for the whole
/// text, it is shown in the `Ui`'s language.
///
/// ```
/// use lcdkit_ui::{Align, Decimal, widgets::Label};
///
/// let mut temperature = Label::<12>::new("").with_align(Align::End);
/// temperature.set(format_args!("{}°C", Decimal::new(215, 1)));
/// assert_eq!(temperature.text(), "21.5°C");
/// ```
#[derive(Debug)]
pub struct Label<const N: usize = 24> {
    look: Look,
    text: String<N>,
}

/// All but the text, so that each capacity does not get its own copy of the code.
#[derive(Debug)]
struct Look {
    node: Node,
    font: Option<&'static dyn Font>,
    align: Align,
    overflow: Overflow,
    marquee: Marquee,
    emphasis: Emphasis,
    /// The text was longer than the capacity.
    is_cut: bool,
    is_translated: bool,
    /// The text's width at the last frame, unless the translations have a row for it.
    width: Option<i32>,
    /// What is left of the last frame's text, if it has changed since.
    unchanged: Option<Unchanged>,
}

/// The bytes at each end of a text that a change has left as they were.
#[derive(Clone, Copy, Debug, Default)]
struct Unchanged {
    start: usize,
    end: usize,
}

impl<const N: usize> Label<N> {
    /// A label that shows `value`.
    pub fn new(value: impl Display) -> Self {
        let mut text = String::new();
        let is_cut = !text::store(text.as_mut_view(), &value);
        let look = Look {
            node: Node::new(),
            font: None,
            align: Align::Start,
            overflow: Overflow::Clip,
            marquee: Marquee::new(),
            emphasis: Emphasis::default(),
            is_cut,
            is_translated: true,
            width: None,
            unchanged: Some(Unchanged::default()),
        };
        Self { look, text }
    }

    /// Sets where the text sits in a wider label.
    #[must_use]
    pub fn with_align(mut self, align: Align) -> Self {
        self.look.align = align;
        self
    }

    /// Sets what becomes of text that does not fit.
    #[must_use]
    pub fn with_overflow(mut self, overflow: Overflow) -> Self {
        self.look.overflow = overflow;
        if overflow != Overflow::Clip && core::mem::take(&mut self.look.is_cut) {
            text::mark_cut(self.text.as_mut_view());
        }
        self
    }

    /// Uses `font` on a graphic panel, in place of the theme's.
    #[must_use]
    pub fn with_font(mut self, font: &'static dyn Font) -> Self {
        self.look.font = Some(font);
        self
    }

    /// Shows its text as it is in every language, as suits a name that a user has entered.
    #[must_use]
    pub fn without_translation(mut self) -> Self {
        self.look.is_translated = false;
        self
    }

    /// Shows `value`: a `&str`, a number, or `format_args!(..)`.
    pub fn set(&mut self, value: impl Display) {
        let mut text = String::new();
        self.look.is_cut = !text::store(text.as_mut_view(), &value);
        if self.look.overflow != Overflow::Clip && core::mem::take(&mut self.look.is_cut) {
            text::mark_cut(text.as_mut_view());
        }
        self.look.note_change(&self.text, &text);
        self.text = text;
    }

    /// Makes it [inverted](Self::set_inverted) from the start.
    #[must_use]
    pub fn with_inversion(mut self) -> Self {
        self.set_inverted(true);
        self
    }

    /// Makes it [blink](Self::set_blinking) from the start.
    #[must_use]
    pub fn with_blinking(mut self) -> Self {
        self.set_blinking(true);
        self
    }

    /// Shows it light on dark, or on a character panel between two blocks. From the first call on it keeps
    /// a margin for that, so that the text stands still.
    pub fn set_inverted(&mut self, is_inverted: bool) {
        self.look
            .emphasis
            .set_inverted(is_inverted, &mut self.look.node);
    }

    /// Makes it blink once a second, in step with all others. An inverted label stays readable, as only
    /// its inversion blinks.
    pub fn set_blinking(&mut self, is_blinking: bool) {
        self.look.emphasis.set_blinking(is_blinking);
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl<const N: usize> Default for Label<N> {
    fn default() -> Self {
        Self::new("")
    }
}

impl<const N: usize> Widget for Label<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.look.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        self.look.measure(&self.text, theme, room)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.look.paint(&self.text, surface);
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        self.look.tick(&self.text, tick);
    }
}

impl Look {
    fn note_change(&mut self, old: &str, new: &str) {
        if old != new {
            // A new message starts from its beginning, but a ticking number must not hold it there.
            if self.marquee.skipped() > 0 && !words(old).eq(words(new)) {
                self.marquee = Marquee::new();
                self.node.repaint();
            }
            let same = |pair: (char, char)| (pair.0 == pair.1).then_some(pair.0.len_utf8());
            let start = old.chars().zip(new.chars()).map_while(same).sum();
            let end = old[start..]
                .chars()
                .rev()
                .zip(new[start..].chars().rev())
                .map_while(same)
                .sum();
            // A mark changes the letter before it, which is not among the bytes that differ.
            let has_marks = [old, new]
                .iter()
                .any(|text| !text.is_ascii() && text.chars().any(is_zero_width));
            let (start, end) = if has_marks { (0, 0) } else { (start, end) };
            let before = self.unchanged.unwrap_or(Unchanged { start, end });
            self.unchanged = Some(Unchanged {
                start: before.start.min(start),
                end: before.end.min(end),
            });
        }
    }

    fn shown<'t>(&self, text: &'t str, theme: &Theme) -> &'t str {
        if self.is_translated {
            theme.translate(text)
        } else {
            text
        }
    }

    fn measure(&self, text: &str, theme: &Theme, room: Size) -> Size {
        let text = self.shown(text, theme);
        let font = theme.font_or(self.font);
        let least = if self.font.is_some() && !theme.is_cells() {
            font.height()
        } else {
            theme.row_height()
        };
        let side = self.emphasis.side_margin(theme);
        let top = self.emphasis.top_margin(theme);
        let size = match self.overflow {
            Overflow::Wrap => wrapped_size(theme, font, text, length(room.width) - 2 * side),
            _ => Size::new(text::width(font, text) as u32, 0),
        };
        let height = size.height.max(font.height()).saturating_add(top as u32);
        let height = if top > 0 { height } else { size.height };
        Size::new(size.width + 2 * side as u32, height.max(least))
    }

    fn tick(&mut self, text: &str, tick: &mut Tick<'_>) {
        self.emphasis.tick(tick, &mut self.node);
        let font = tick.theme().font_or(self.font);
        let side = self.emphasis.side_margin(tick.theme());
        let room = tick.area.width() - 2 * side;
        if let Some(Unchanged { start, end }) = self.unchanged.take() {
            let width = text::width(font, text);
            // The width of a word of the table differs from one language to the next.
            let is_word = self.is_translated && tick.theme().language.row(text).is_some();
            let before = core::mem::replace(&mut self.width, (!is_word).then_some(width));
            if is_word || before != Some(width) || self.overflow == Overflow::Wrap {
                self.node.resize();
            } else if width > room {
                self.node.repaint();
            } else {
                let kept = |part: Option<&str>| part.map_or(0, |part| text::width(font, part));
                let before = kept(text.get(..start));
                let after = kept(text.get(text.len().saturating_sub(end)..));
                let x = side + self.align.offset(room - width) + before;
                let changed = Area::new(x, 0, width - before - after, tick.area.height());
                self.node
                    .damage
                    .include(&changed.inset(-length(font.overhang()), 0));
            }
        }
        let text = self.shown(text, tick.theme());
        let fits = |skipped| text::width(font, text::skip(font, text, skipped)) <= room;
        if self.overflow == Overflow::Marquee && self.marquee.tick(tick, &fits) {
            self.node.repaint();
        }
    }

    fn paint(&self, text: &str, surface: &mut Surface<'_>) {
        let text = self.shown(text, surface.theme());
        self.emphasis
            .paint(surface, |inside| self.paint_text(text, inside));
    }

    fn paint_text(&self, text: &str, surface: &mut Surface<'_>) {
        let font = surface.theme().font_or(self.font);
        let room = surface.width();
        let x = self.align.offset(room - text::width(font, text));
        match self.overflow {
            Overflow::Wrap => paint_what_fits(surface, font, text, self.align),
            Overflow::Ellipsis => surface.write_until(x, room, &(font, text)),
            Overflow::Clip | Overflow::Marquee => {
                let window = text::skip(font, text, self.marquee.skipped());
                surface.print(font, x, surface.middle(font), window);
            }
        }
    }
}

/// The text without its numbers and the spaces that pad them.
fn words(text: &str) -> impl Iterator<Item = u8> {
    text.bytes()
        .filter(|byte| !matches!(byte, b'0'..=b'9' | b' ' | b'+' | b'-' | b'.' | b',' | b':'))
}
