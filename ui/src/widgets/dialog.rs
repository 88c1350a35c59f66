//! Boxes that cover the scene for a while. Add them with [`View::overlay`](crate::View::overlay).

use core::fmt::Display;

use embassy_time::{Duration, Instant};
use embedded_graphics::geometry::Size;
use heapless::String;

use super::{Pager, Prompt};
use crate::input::{Event, Key, Outbox};
use crate::paint::{Ink, Look, Surface, Theme, text};
use crate::scene::{Control, Focus, Node, Tick, Widget};

/// A question of up to `N` bytes that waits for an answer. It is hidden until it is asked.
///
/// A question that is too long for the panel is shown a page at a time.
#[derive(Debug)]
pub struct Dialog<const N: usize = 48> {
    node: Node,
    text: String<N>,
    /// The word for no, which an alert lacks.
    no: Option<&'static str>,
    yes: &'static str,
    is_yes_selected: bool,
    pager: Pager,
}

impl<const N: usize> Dialog<N> {
    /// A hidden dialog.
    pub const fn new() -> Self {
        Self {
            node: Node::hidden(),
            text: String::new(),
            no: None,
            yes: "",
            is_yes_selected: false,
            pager: Pager::new(),
        }
    }

    /// Asks a question, with `no` selected.
    pub fn ask(&mut self, question: impl Display, no: &'static str, yes: &'static str) {
        self.open(&question, Some(no), yes);
    }

    /// Shows a message with one button. Dismissing it answers `true`.
    pub fn alert(&mut self, message: impl Display, button: &'static str) {
        self.open(&message, None, button);
    }

    fn open(&mut self, text: &dyn Display, no: Option<&'static str>, yes: &'static str) {
        self.text = text::shortened(text);
        self.no = no;
        self.yes = yes;
        self.is_yes_selected = no.is_none();
        self.node.hidden = false;
        self.pager = Pager::new();
        self.node.resize();
    }

    /// Whether it is waiting for an answer, and so should get the keys.
    pub fn is_open(&self) -> bool {
        !self.node.hidden
    }

    /// Takes a key, and returns the answer if that closed the dialog. Back answers no.
    pub fn handle(&mut self, key: Key) -> Option<bool> {
        let is_alert = self.no.is_none();
        let answer = match key {
            _ if self.node.hidden => return None,
            Key::Enter => self.is_yes_selected,
            Key::Back => is_alert,
            _ if key.row_step() == 0 => return None,
            _ => {
                let other = is_alert || !self.is_yes_selected;
                self.node.set(&mut self.is_yes_selected, other);
                self.pager.show_answers();
                return None;
            }
        };
        self.node.hidden = true;
        Some(answer)
    }

    fn prompt(&self, theme: &Theme) -> Prompt<'_> {
        Prompt {
            text: theme.translate(&self.text),
            answers: [self.no, Some(self.yes)].map(|word| Some(theme.translate(word?))),
            selected: self.is_yes_selected.into(),
        }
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
        self.prompt(theme).size(theme, room)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.prompt(surface.theme()).paint(surface, &self.pager);
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let mut pager = self.pager;
        if self.prompt(tick.theme()).tick(tick, &mut pager) {
            self.node.repaint();
        }
        self.pager = pager;
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

/// In a scene that is given keys by [`Ui::handle`](crate::Ui::handle), an open dialog takes them all,
/// and ends in [`Event::Answered`]. The focus then returns to where it was. A timeout answers a question
/// with no, and leaves an alert for the user to see.
impl<const N: usize> Control for Dialog<N> {
    fn focus(&mut self) -> Option<&mut Focus> {
        None
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        outbox.send_any(self.handle(key).map(Event::<()>::Answered));
        true
    }

    fn is_modal(&self) -> bool {
        true
    }

    fn time_out(&mut self, outbox: &mut Outbox<'_>) {
        if self.no.is_some() {
            self.press(Key::Back, outbox);
        }
    }
}

/// A message of up to `N` bytes that goes away by itself.
#[derive(Debug)]
pub struct Notice<const N: usize = 48> {
    node: Node,
    text: String<N>,
    until: Instant,
    has_rules: bool,
    pager: Pager,
}

impl<const N: usize> Notice<N> {
    /// A hidden notice.
    pub const fn new() -> Self {
        Self {
            node: Node::hidden(),
            text: String::new(),
            until: Instant::MIN,
            has_rules: false,
            pager: Pager::new(),
        }
    }

    /// On a character panel, puts a line above and below the message, so that it cannot be taken for a
    /// row. With no rows to spare for that, lines fill the room round it.
    #[must_use]
    pub const fn with_rules(mut self) -> Self {
        self.has_rules = true;
        self
    }

    /// Shows `message` for `duration` from now. `set_visible(false)` ends it early.
    pub fn show(&mut self, message: impl Display, duration: Duration) {
        self.text = text::shortened(&message);
        self.until = Instant::now().saturating_add(duration);
        self.node.hidden = false;
        self.pager = Pager::new();
        self.node.resize();
    }

    fn paint_rules(&self, surface: &mut Surface<'_>) {
        let font = surface.theme().font;
        let width = surface.width();
        let height = surface.height();
        let message = surface.theme().translate(&self.text);
        let mut lines = text::wrap(font, message, width);
        let spare = height - text::wrap(font, message, width).count() as i32;
        for y in 0..height {
            let line = (y >= spare / 2).then(|| lines.next()).flatten();
            // The cells that stay clear: those of the text, and one at each side.
            let clear = match line.map(|line| text::width(font, line)) {
                _ if spare < 0 || spare >= 2 && y > 0 && y < height - 1 => 0..width,
                Some(text) if width - text < 4 => 0..width,
                Some(text) => (width - text) / 2 - 1..(width + text) / 2 + 1,
                None => 0..0,
            };
            for x in (0..width).filter(|x| !clear.contains(x)) {
                surface.cell(x, y, '=');
            }
        }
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
        let rules = if self.has_rules && theme.is_cells() {
            2
        } else {
            0
        };
        Prompt::message(theme.translate(&self.text)).size(theme, room) + Size::new(0, rules)
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        Prompt::message(theme.translate(&self.text)).paint(surface, &self.pager);
        let width = surface.width();
        let height = surface.height();
        if surface.look() == Look::Cells && self.has_rules {
            self.paint_rules(surface);
        } else if surface.look() == Look::Dots {
            // Inverted, as it has only a moment to be seen.
            let stroke = theme.stroke();
            let width = width - 2 * stroke;
            let height = height - 6 * stroke;
            surface.rect(stroke, 3 * stroke, width, height, Ink::Invert);
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        if tick.now >= self.until {
            self.node.hidden = true;
        } else {
            tick.wake_at(self.until);
            if Prompt::message(tick.theme().translate(&self.text)).tick(tick, &mut self.pager) {
                self.node.repaint();
            }
        }
    }
}
