//! The buttons of a prompt.

use super::Prompt;
use crate::align::Align;
use crate::area::length;
use crate::paint::{Ink, Look, Surface, Theme, text};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrangement {
    None,
    SideBySide,
    Stacked,
    /// Only the selected one, with an arrow towards the other.
    Selected,
    /// Only the selected one, at the end of the text's last line. For cells.
    AfterText,
}

impl Arrangement {
    pub(super) fn height(self, theme: &Theme) -> i32 {
        let rows = match self {
            Self::None | Self::AfterText => 0,
            Self::SideBySide | Self::Selected => 1,
            Self::Stacked => 2,
        };
        rows * (gap_above(theme) + button_height(theme))
    }
}

fn button_height(theme: &Theme) -> i32 {
    length(theme.font.height()) + 4 * theme.stroke()
}

fn gap_above(theme: &Theme) -> i32 {
    theme.dots(2, 8)
}

fn gap_beside(theme: &Theme) -> i32 {
    2 * theme.stroke()
}

/// With the gaps beside it.
fn button_width(theme: &Theme, word: &str) -> i32 {
    text::width(theme.font, word) + 2 * theme.em() + 2 * gap_beside(theme)
}

impl Prompt<'_> {
    fn widths(&self, theme: &Theme) -> [i32; 2] {
        self.answers
            .map(|word| word.map_or(0, |word| button_width(theme, word)))
    }

    /// The best arrangement in `width`, given any height.
    pub(super) fn arrangement(&self, theme: &Theme, width: i32) -> Arrangement {
        let [first, second] = self.widths(theme);
        // The blank after the last button may hang over the edge.
        let blank = gap_beside(theme).max(1);
        match self.answers {
            [None, None] => Arrangement::None,
            [Some(_), Some(_)] if first + second - blank > width => Arrangement::Stacked,
            _ => Arrangement::SideBySide,
        }
    }

    /// Whether each answer fits after `line`, with a space between.
    pub(super) fn fits_after(&self, theme: &Theme, line: &str, width: i32) -> bool {
        let [first, second] = self.widths(theme);
        theme.is_cells() && text::width(theme.font, line) + first.max(second) < width
    }

    pub(super) fn paint_answers(&self, footer: &mut Surface<'_>, arrangement: Arrangement) {
        let theme = footer.theme();
        let room = footer.width();
        // The gaps beside a button that is alone may hang over the edges.
        let widths = self
            .widths(theme)
            .map(|width| width.min(room + 2 * gap_beside(theme)));
        let spare = room - widths[0] - widths[1];
        for (index, (word, width)) in self.answers.into_iter().zip(widths).enumerate() {
            let is_selected = index == self.selected;
            let centred = Align::Center.offset(room - width) + (room - width).min(0) / 2;
            let (x, row) = match arrangement {
                // With too little room they move until the selected one is whole.
                Arrangement::SideBySide if widths[0] == 0 && spare < 0 => (centred, 0),
                Arrangement::SideBySide if spare < 0 && self.selected == 1 => {
                    (spare + index as i32 * widths[0], 0)
                }
                Arrangement::SideBySide => {
                    (Align::Center.offset(spare) + index as i32 * widths[0], 0)
                }
                Arrangement::Stacked => (centred, index as i32),
                Arrangement::Selected if is_selected => (centred, 0),
                Arrangement::AfterText if is_selected => (room - width, 0),
                _ => continue,
            };
            let y = row * Arrangement::Selected.height(theme) + gap_above(theme);
            let mut row = footer.within(0, y, room, button_height(theme));
            if arrangement == Arrangement::Selected && x >= theme.em() {
                match index {
                    0 => row.symbol(room - theme.em(), '→'),
                    _ => row.symbol(0, '←'),
                }
            }
            if let Some(word) = word {
                let gap = gap_beside(theme);
                let mut button = row.within(x + gap, 0, width - 2 * gap, row.height());
                paint_button(&mut button, word, is_selected);
            }
        }
    }
}

fn paint_button(button: &mut Surface<'_>, word: &str, is_selected: bool) {
    let theme = button.theme();
    let width = button.width();
    let height = button.height();
    if button.look() == Look::Dots && !is_selected {
        button.outline(0, 0, width, height);
    }
    button.write_until(theme.em(), width - theme.em(), word);
    match button.look() {
        Look::Dots if is_selected => button.pill(0, 0, width, height, Ink::Invert),
        Look::Cells if is_selected => {
            button.cell(0, 0, '[');
            button.cell(width - 1, 0, ']');
        }
        _ => {}
    }
}
