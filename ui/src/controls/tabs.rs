//! A row of pages to choose from.

use embedded_graphics::geometry::Size;

use super::caption::key_height;
use crate::align::Align;
use crate::input::{Event, Key, Outbox};
use crate::paint::{Ink, Line, Look, Surface, Theme, text};
use crate::scene::{Control, Focus, Node, Widget};

/// A row of named pages, of which one is [selected](Self::selected). Your `view` shows that page.
///
/// With the focus, Enter or Right goes to the next page and Left to the one before, round and round.
/// Each change gives [`Event::Picked`]. Where the names do not all fit, only the selected one is shown,
/// with its number.
#[derive(Debug)]
pub struct Tabs<A = ()> {
    node: Node,
    focus: Focus,
    names: &'static [&'static str],
    selected: usize,
    has_soft_keys: bool,
    tag: A,
}

impl<A: Copy + 'static> Tabs<A> {
    /// Tabs with the first selected. `tag` marks their events.
    pub fn new(names: &'static [&'static str], tag: A) -> Self {
        Self {
            node: Node::new(),
            focus: Focus::new(),
            names,
            selected: 0,
            has_soft_keys: false,
            tag,
        }
    }

    /// Makes them soft keys: F1 selects the first page, F2 the second and so on, wherever the focus is.
    /// That cancels any edit first.
    #[must_use]
    pub fn with_function_keys(self) -> Self {
        Self {
            has_soft_keys: true,
            ..self
        }
    }

    /// The selected page's place among the names.
    pub const fn selected(&self) -> usize {
        self.selected
    }

    /// Selects a page, or beyond the end the last.
    pub fn select(&mut self, page: usize) {
        self.node.set(
            &mut self.selected,
            page.min(self.names.len().saturating_sub(1)),
        );
    }

    /// Shows other names.
    pub fn set_names(&mut self, names: &'static [&'static str]) {
        self.node.set(&mut self.names, names);
        self.select(self.selected);
    }

    focus_calls!();

    fn page_of(&self, key: Key) -> Option<usize> {
        let mut keys = Key::FUNCTIONS.iter().take(self.names.len());
        keys.position(|&own| self.has_soft_keys && own == key)
    }
}

impl<A: Copy + 'static> Widget for Tabs<A> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        Size::new(room.width, key_height(theme))
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        let strip = Strip {
            names: self.names,
            selected: self.selected,
            is_held: self.focus.is_held(),
        };
        strip.paint(surface);
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

impl<A: Copy + 'static> Control for Tabs<A> {
    fn focus(&mut self) -> Option<&mut Focus> {
        Some(&mut self.focus)
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        let last = self.names.len().saturating_sub(1);
        let selected = self.selected;
        let page = match (key, self.page_of(key)) {
            _ if self.names.is_empty() => return false,
            (_, Some(page)) => page,
            (Key::Enter | Key::Right, _) if selected == last => 0,
            (Key::Enter | Key::Right, _) => selected + 1,
            (Key::Left, _) => selected.checked_sub(1).unwrap_or(last),
            _ => return false,
        };
        self.select(page);
        outbox.send_any((page != selected).then_some(Event::Picked(self.tag, page)));
        true
    }

    fn is_hot_key(&self, key: Key) -> bool {
        self.page_of(key).is_some()
    }
}

struct Strip {
    names: &'static [&'static str],
    selected: usize,
    is_held: bool,
}

impl Strip {
    fn paint(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let width = surface.width();
        let height = surface.height();
        let stroke = theme.stroke();
        let count = self.names.len().min(u8::MAX.into()) as i32;
        let name_width = |name: &str| text::width(theme.font, theme.translate(name));
        let names: i32 = self
            .names
            .iter()
            .take(u8::MAX.into())
            .map(|name| name_width(name))
            .sum();
        // On cells, neighbours share the cell between them.
        let (least, shared) = if theme.is_cells() {
            (2, 1)
        } else {
            (4 * stroke, -stroke)
        };
        let mut spare = width - names - count * least + (count - 1) * shared;
        if spare < 0 {
            return self.paint_selected(surface);
        }
        // Tabs are of one width if they can be, as the keys under them are.
        let even = (width + (count - 1) * shared) / count.max(1);
        let is_even = self
            .names
            .iter()
            .all(|name| name_width(name) + least <= even);
        let mut x = 0;
        for (index, name) in (0..count).zip(self.names) {
            let share = spare / (count - index);
            let mut own = name_width(name) + least + share;
            if is_even {
                own = (width - x + (count - index - 1) * shared) / (count - index);
            }
            self.paint_tab(
                &mut surface.within(x, 0, own, height),
                name,
                index as usize == self.selected,
            );
            x += own - shared;
            spare -= share;
        }
    }

    fn paint_selected(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let width = surface.width();
        let height = surface.height();
        let name = self.names.get(self.selected).unwrap_or(&"");
        let write_place = |line: &mut Line<'_>| {
            line.number(self.selected as u32 + 1, 1);
            line.push('/');
            line.number(self.names.len() as u32, 1);
        };
        let mut line = Line::new(surface.style());
        write_place(&mut line);
        let mut room = width - line.x - theme.gap_across();
        let wanted = text::width(theme.font, theme.translate(name)) + 2 * theme.symbol_width();
        if wanted <= room {
            line.x = width - line.x;
            line.paint_on(surface);
            write_place(&mut line);
        } else {
            room = width;
        }
        self.paint_tab(
            &mut surface.within(0, 0, room.min(wanted), height),
            name,
            true,
        );
    }

    fn paint_tab(&self, tab: &mut Surface<'_>, name: &str, is_selected: bool) {
        let theme = tab.theme();
        let width = tab.width();
        let height = tab.height();
        let stroke = theme.stroke();
        let name = theme.translate(name);
        let text = text::width(theme.font, name);
        let margin = (2 * stroke).max(1);
        let left = Align::Center.offset(width + stroke - text).max(margin);
        if tab.look() == Look::Cells {
            tab.write_until(left, width - margin, name);
            if is_selected {
                let [open, close] = if self.is_held {
                    ['▶', '◀']
                } else {
                    ['[', ']']
                };
                tab.symbol(left - 1, open);
                tab.symbol((left + text).min(width - 1), close);
            }
            return;
        }
        // The focus is a line above the tabs, which are open at the bottom.
        let top = 2 * stroke;
        let mut key = tab.within(0, top, width, height - top);
        if !is_selected {
            key.outline(0, 0, width, height);
        }
        key.write_until(left, width - margin + stroke, name);
        if is_selected {
            key.pill(0, 0, width, height, Ink::Invert);
        }
        if self.is_held {
            tab.rect(0, 0, width + stroke, stroke, Ink::On);
        }
    }
}
