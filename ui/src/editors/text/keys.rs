//! The keys of the on-screen keyboard, and how they are painted.

use super::alphabet::Alphabet;
use crate::align::Align;
use crate::area::length;
use crate::editors::Edit;
use crate::paint::{Ink, Line, Surface, Theme};

const MOST_COLUMNS: i32 = 11;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cap {
    Letter(char),
    NextGroup,
    Space,
    Left,
    Right,
    Erase,
    Done,
}

/// One group of the alphabet with the control keys after it, and the selected key.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    alphabet: Alphabet,
    pub(super) group: usize,
    pub(super) selected: usize,
}

impl Layer {
    pub(super) fn load(alphabet: Alphabet, edit: &Edit) -> Self {
        let group = (edit.draft() >> 16) as usize;
        let selected = usize::from(edit.draft() as u16);
        Self {
            alphabet,
            group,
            selected,
        }
    }

    pub(super) fn store(self, edit: &mut Edit) {
        edit.set_draft((self.group as u32) << 16 | u32::from(self.selected as u16));
    }

    pub(super) fn next_group(self) -> usize {
        (self.group + 1) % self.alphabet.0.len().max(1)
    }

    fn letters(self) -> impl Iterator<Item = Cap> {
        let letters = self.alphabet.group(self.group).chars();
        letters.filter(|&letter| letter != ' ').map(Cap::Letter)
    }

    fn controls(self) -> impl Iterator<Item = Cap> {
        let groups = (self.alphabet.0.len() > 1).then_some(Cap::NextGroup);
        let space = self
            .alphabet
            .0
            .iter()
            .any(|group| group.contains(' '))
            .then_some(Cap::Space);
        groups
            .into_iter()
            .chain(space)
            .chain([Cap::Left, Cap::Right, Cap::Erase, Cap::Done])
    }

    pub(super) fn letter_count(self) -> usize {
        self.letters().count()
    }

    pub(super) fn caps(self) -> impl Iterator<Item = Cap> {
        self.letters().chain(self.controls())
    }

    pub(super) fn selected_cap(self) -> Cap {
        self.caps().nth(self.selected).unwrap_or(Cap::Done)
    }

    pub(super) fn write(self, cap: Cap, line: &mut Line<'_>) {
        match cap {
            Cap::Letter(letter) => line.push(letter),
            Cap::NextGroup => line.text(self.alphabet.name(self.next_group())),
            Cap::Space => line.push(' '),
            Cap::Left => line.symbol('◀'),
            Cap::Right => line.symbol('▶'),
            Cap::Erase => line.symbol('←'),
            Cap::Done => line.symbol('↵'),
        }
    }

    /// Paints the letters in rows, scrolled until the selected one shows, and the controls under them.
    pub(super) fn paint(self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let width = surface.width();
        let columns = (width / least_key_width(theme)).clamp(1, MOST_COLUMNS);
        let letter_rows = |group: &&str| (group.chars().count() as i32 + columns - 1) / columns;
        // The tallest group sets the rows, so that the controls stay where they are.
        let wanted = self.alphabet.0.iter().map(letter_rows).max().unwrap_or(0) + 1;
        let rows = wanted
            .min(surface.height() / least_key_height(theme))
            .max(2);
        let key_width = width / columns;
        let height = (surface.height() / rows).min(2 * least_key_height(theme));
        let left = Align::Center.offset(width - columns * key_width);
        let letters = self.letter_count();
        let selected_row = self.selected.min(letters.saturating_sub(1)) as i32 / columns;
        let first_row = (selected_row + 2 - rows).max(0);
        for (index, cap) in self.letters().enumerate() {
            let (column, row) = (index as i32 % columns, index as i32 / columns - first_row);
            if (0..rows - 1).contains(&row) {
                let mut key =
                    surface.within(left + column * key_width, row * height, key_width, height);
                self.paint_key(&mut key, cap, index == self.selected);
            }
        }
        let key_width = width / self.controls().count() as i32;
        let left = Align::Center.offset(width % key_width.max(1));
        for (index, cap) in self.controls().enumerate() {
            let mut key = surface.within(
                left + index as i32 * key_width,
                (rows - 1) * height,
                key_width,
                height,
            );
            self.paint_key(&mut key, cap, letters + index == self.selected);
        }
    }

    fn paint_key(self, key: &mut Surface<'_>, cap: Cap, is_selected: bool) {
        if !key.is_shown() {
            return;
        }
        let theme = key.theme();
        let width = key.width();
        let height = key.height();
        let stroke = theme.stroke();
        let mut line = Line::new(key.style());
        self.write(cap, &mut line);
        line.x = Align::Center.offset(width + stroke - line.x);
        line.paint_on(key);
        self.write(cap, &mut line);
        if cap == Cap::Space {
            // An open box, the usual sign for a space.
            let x = width / 2 - theme.em();
            let y = height / 2;
            let bar = 2 * theme.em();
            key.rect(x, y, bar, 3 * stroke, Ink::On);
            key.rect(x + stroke, y, bar - 2 * stroke, 2 * stroke, Ink::Off);
        }
        if is_selected {
            key.pill(0, 0, width, height, Ink::Invert);
        }
    }
}

fn least_key_width(theme: &Theme) -> i32 {
    (theme.em() + 3 * theme.stroke()).max(1)
}

pub(super) fn least_key_height(theme: &Theme) -> i32 {
    (length(theme.font.height()) + 2 * theme.stroke()).max(1)
}
