//! Boxes that cover the scene for a while. Add them with [`View::overlay`](crate::View::overlay).

use core::fmt::Display;

use embassy_time::{Duration, Instant};
use embedded_graphics::geometry::Size;
use heapless::String;

use super::label::{paint_wrapped, wrapped_size};
use crate::align::Align;
use crate::area::length;
use crate::input::Key;
use crate::paint::{Ink, Surface, Theme, text};
use crate::scene::{Node, Tick, Widget};

/// A clear halo, a border and padding.
fn margin(theme: &Theme) -> i32 {
    theme.stroke() * (2 + 3 * theme.stroke())
}

fn button_height(theme: &Theme) -> i32 {
    length(theme.font.height()) + 4 * theme.stroke()
}

/// Between the text and the buttons.
fn button_gap(theme: &Theme) -> i32 {
    2 * theme.stroke() * theme.stroke()
}

/// The size of a box with `text` over a footer. It covers whole rows, so that no word under it is
/// left half showing.
fn box_size(theme: &Theme, room: Size, text: &str, footer_height: i32) -> Size {
    let margins = 2 * margin(theme);
    let lines = wrapped_size(theme, theme.font, text, length(room.width) - margins).height;
    let height = (length(lines) + footer_height + margins) as u32;
    // Centred on the panel, two pages or cells at a time keep to the rows.
    let unit = if theme.is_cells() { 2 } else { 16 };
    Size::new(
        room.width,
        height.max(room.height / 3).next_multiple_of(unit),
    )
}

/// Paints the box and its text, and returns the footer.
fn paint_box<'s>(surface: &'s mut Surface<'_>, text: &str, footer_height: i32) -> Surface<'s> {
    let theme = surface.theme();
    let (halo, margin) = (2 * theme.stroke(), margin(theme));
    if !theme.is_cells() {
        surface.outline(0, halo, surface.width(), surface.height() - 2 * halo);
    }
    let (width, height) = (
        surface.width() - 2 * margin,
        surface.height() - 2 * margin - footer_height,
    );
    paint_wrapped(
        &mut surface.within(margin, margin, width, height),
        theme.font,
        text,
        Align::Center,
    );
    surface.within(margin, margin + height, width, footer_height)
}

/// A question of up to `N` bytes that waits for an answer. It is hidden until it is asked.
#[derive(Debug)]
pub struct Dialog<const N: usize = 48> {
    node: Node,
    text: String<N>,
    /// The words for no and yes. An alert has only the second.
    buttons: (Option<&'static str>, &'static str),
    yes: bool,
}

impl<const N: usize> Dialog<N> {
    /// A hidden dialog.
    pub const fn new() -> Self {
        Self {
            node: Node::hidden(),
            text: String::new(),
            buttons: (None, ""),
            yes: false,
        }
    }

    /// Asks a question, with `no` selected.
    pub fn ask(&mut self, question: impl Display, no: &'static str, yes: &'static str) {
        self.open(&question, (Some(no), yes));
    }

    /// Shows a message with one button. Dismissing it answers `true`.
    pub fn alert(&mut self, message: impl Display, button: &'static str) {
        self.open(&message, (None, button));
    }

    fn open(&mut self, text: &dyn Display, buttons: (Option<&'static str>, &'static str)) {
        (self.text, self.buttons, self.yes) = (text::clipped(text), buttons, buttons.0.is_none());
        self.node.hidden = false;
        self.node.resize();
    }

    /// Whether it is waiting for an answer, and so should get the keys.
    pub fn is_open(&self) -> bool {
        !self.node.hidden
    }

    /// Takes a key, and returns the answer if that closed the dialog. Back answers no.
    pub fn handle(&mut self, key: Key) -> Option<bool> {
        let is_alert = self.buttons.0.is_none();
        let answer = match key {
            _ if self.node.hidden => return None,
            Key::Enter => self.yes,
            Key::Back => is_alert,
            _ => {
                let other = is_alert || !self.yes;
                self.node.set(&mut self.yes, other);
                return None;
            }
        };
        self.node.hidden = true;
        Some(answer)
    }

    fn footer(&self, theme: &Theme) -> (i32, i32) {
        let words = self.buttons.0.into_iter().chain([self.buttons.1]);
        let width: i32 = words
            .map(|word| text::width(theme.font, word) + 2 * theme.em() + 4 * theme.stroke())
            .sum();
        (width, button_height(theme) + button_gap(theme))
    }
}

impl<const N: usize> Default for Dialog<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> Widget for Dialog<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        box_size(theme, room, &self.text, self.footer(theme).1)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let (width, height) = self.footer(theme);
        let mut footer = paint_box(surface, &self.text, height);
        // Buttons that do not fit are moved until the selected one is whole.
        let spare = footer.width() - width;
        let mut x = if self.yes && spare < 0 {
            spare
        } else {
            Align::Center.offset(spare)
        };
        if let Some(no) = self.buttons.0 {
            x = paint_button(&mut footer, x, no, !self.yes);
        }
        paint_button(&mut footer, x, self.buttons.1, self.yes);
    }
}

/// Returns where the next button starts.
fn paint_button(footer: &mut Surface<'_>, x: i32, word: &str, selected: bool) -> i32 {
    let theme = footer.theme();
    let (gap, width, height) = (
        2 * theme.stroke(),
        text::width(theme.font, word) + 2 * theme.em(),
        button_height(theme),
    );
    let mut button = footer.within(x + gap, button_gap(theme), width, height);
    if !theme.is_cells() && !selected {
        button.outline(0, 0, width, height);
    }
    button.print(theme.font, theme.em(), button.middle(theme.font), word);
    if selected {
        button.pill(0, 0, width, height, Ink::Invert);
        button.cell(0, 0, '[', None);
        button.cell(width - 1, 0, ']', None);
    }
    x + width + 2 * gap
}

/// A message of up to `N` bytes that goes away by itself.
#[derive(Debug)]
pub struct Notice<const N: usize = 48> {
    node: Node,
    text: String<N>,
    until: Instant,
}

impl<const N: usize> Notice<N> {
    /// A hidden notice.
    pub const fn new() -> Self {
        Self {
            node: Node::hidden(),
            text: String::new(),
            until: Instant::MIN,
        }
    }

    /// Shows `message` for `duration` from now. `set_visible(false)` ends it early.
    pub fn show(&mut self, message: impl Display, duration: Duration) {
        (self.text, self.until) = (
            text::clipped(&message),
            Instant::now().saturating_add(duration),
        );
        self.node.hidden = false;
        self.node.resize();
    }
}

impl<const N: usize> Default for Notice<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> Widget for Notice<N> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        box_size(theme, room, &self.text, 0)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        paint_box(surface, &self.text, 0);
        // Inverted, as it has only a moment to be seen.
        let (stroke, width, height) = (surface.theme().stroke(), surface.width(), surface.height());
        surface.rect(
            stroke,
            3 * stroke,
            width - 2 * stroke,
            height - 6 * stroke,
            Ink::Invert,
        );
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        if tick.now >= self.until {
            self.node.hidden = true;
        } else {
            tick.wake_at(self.until);
        }
    }
}
