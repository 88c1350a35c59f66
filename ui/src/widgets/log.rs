//! Lines that scroll up.

use core::fmt::{self, Display, Write};

use embedded_graphics::geometry::Size;
use heapless::{Deque, String};
use lcdkit::font::is_zero_width;

use crate::area::length;
use crate::paint::fonts::Font;
use crate::paint::{Surface, Theme, text};
use crate::scene::{Node, Tick, Widget};

/// The last `LINES` lines of up to `WIDTH` bytes each, the newest at the bottom. When it is full it
/// scrolls, in hardware where that takes fewer writes.
///
/// A line feed begins a new line. So does text beyond `WIDTH` bytes, at a space if it can. A line that
/// is wider than the log is wrapped.
#[derive(Debug, Default)]
pub struct Log<const LINES: usize = 8, const WIDTH: usize = 24> {
    node: Node,
    lines: Deque<Entry<WIDTH>, LINES>,
    font: Option<&'static dyn Font>,
    /// Rows that were in view at the last frame, and those of lines that have come and gone since.
    since_top: usize,
    /// The width and the language that the lines' rows were counted in.
    room: i32,
    language: u8,
}

#[derive(Debug, Default)]
struct Entry<const WIDTH: usize> {
    text: String<WIDTH>,
    /// 0 until it has been shown.
    rows: u16,
}

impl<const LINES: usize, const WIDTH: usize> Log<LINES, WIDTH> {
    /// An empty log.
    pub const fn new() -> Self {
        Self {
            node: Node::new(),
            lines: Deque::new(),
            font: None,
            since_top: 0,
            room: 0,
            language: 0,
        }
    }

    /// Uses `font` on a graphic panel, in place of the theme's.
    #[must_use]
    pub fn with_font(mut self, font: &'static dyn Font) -> Self {
        self.font = Some(font);
        self
    }

    /// Adds a line.
    pub fn push(&mut self, line: impl Display) {
        let mut scribe = Scribe {
            log: self,
            line: String::new(),
            is_ended: false,
        };
        // The scribe never fails.
        let _ = write!(scribe, "{line}");
        if !scribe.is_ended {
            scribe.end_line();
        }
        self.node.repaint();
    }

    /// Removes all lines.
    pub fn clear(&mut self) {
        self.lines.clear();
        self.since_top = 0;
        self.node.repaint();
    }

    /// The height of a row, how many there are, and how many of them are in view.
    fn rows(&self, theme: &Theme, height: i32) -> (i32, usize, usize) {
        let row = length(theme.font_or(self.font).height()).max(1);
        let all = self
            .lines
            .iter()
            .map(|line| usize::from(line.rows))
            .sum::<usize>();
        (row, all, all.min((height / row).max(1) as usize))
    }
}

/// Breaks what is written into a log's lines.
struct Scribe<'l, const LINES: usize, const WIDTH: usize> {
    log: &'l mut Log<LINES, WIDTH>,
    line: String<WIDTH>,
    /// Nothing has come since a line feed.
    is_ended: bool,
}

impl<const LINES: usize, const WIDTH: usize> Scribe<'_, LINES, WIDTH> {
    fn end_line(&mut self) {
        let log = &mut *self.log;
        if log.lines.is_full() && log.lines.pop_front().is_some_and(|oldest| oldest.rows == 0) {
            log.since_top = log.since_top.saturating_add(1);
        }
        let _ = log.lines.push_back(Entry {
            text: core::mem::take(&mut self.line),
            rows: 0,
        });
    }

    /// Ends a full line, and carries its last word over if `next` belongs to that.
    fn break_line(&mut self, next: char) {
        let last_word = self
            .line
            .rfind(' ')
            .filter(|&space| space > 0 && next != ' ')
            .map(|space| space + 1);
        let last_letter = || {
            self.line
                .rfind(|letter| !is_zero_width(letter))
                .filter(|_| is_zero_width(next))
        };
        let at = last_word
            .or_else(last_letter)
            .filter(|&at| at > 0 && self.line.len() - at + next.len_utf8() <= WIDTH);
        let at = at.unwrap_or(self.line.len());
        let carried = String::try_from(&self.line[at..]).unwrap_or_default();
        self.line.truncate(at);
        self.end_line();
        self.line = carried;
    }
}

impl<const LINES: usize, const WIDTH: usize> Write for Scribe<'_, LINES, WIDTH> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.is_ended = character == '\n';
            if self.is_ended {
                self.end_line();
            } else if self.line.push(character).is_err() {
                self.break_line(character);
                self.is_ended = character == ' ';
                if !self.is_ended && self.line.push(character).is_err() {
                    text::mark_cut(self.line.as_mut_view());
                }
            }
        }
        Ok(())
    }
}

impl<const LINES: usize, const WIDTH: usize> Widget for Log<LINES, WIDTH> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        Size::new(
            room.width,
            theme
                .font_or(self.font)
                .height()
                .saturating_mul(LINES as u32),
        )
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let font = surface.theme().font_or(self.font);
        let room = surface.width();
        let (height, all, shown) = self.rows(surface.theme(), surface.height());
        let mut first = shown as i32 - all as i32;
        for line in &self.lines {
            let rows = i32::from(line.rows);
            let text = surface.theme().translate(&line.text);
            let is_in_view =
                first + rows > 0 && surface.shows(0, first.max(0) * height, room, rows * height);
            if is_in_view && rows == 1 {
                surface.print(font, 0, first * height, text);
            } else if is_in_view {
                for (row, text) in (first..)
                    .zip(text::wrap(font, text, room))
                    .filter(|&(row, _)| row >= 0)
                {
                    surface.print(font, 0, row * height, text);
                }
            }
            first += rows;
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let font = tick.theme().font_or(self.font);
        let room = tick.area.width();
        let language = tick.theme().language.column;
        let is_resized = self.room != room || self.language != language;
        self.room = room;
        self.language = language;
        for line in self
            .lines
            .iter_mut()
            .filter(|line| line.rows == 0 || is_resized)
        {
            let text = tick.theme().translate(&line.text);
            let rows = match text::width(font, text) <= room {
                true => 1,
                false => text::wrap(font, text, room)
                    .count()
                    .clamp(1, u8::MAX.into()),
            };
            self.since_top = self
                .since_top
                .saturating_add(if line.rows == 0 { rows } else { 0 });
            line.rows = rows as u16;
        }
        let (height, _, rows) = self.rows(tick.theme(), tick.area.height());
        let gone = core::mem::replace(&mut self.since_top, rows).saturating_sub(rows);
        if (1..rows).contains(&gone) {
            self.node.scroll(gone as i32 * height);
        }
    }
}
