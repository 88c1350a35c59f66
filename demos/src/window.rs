//! Rows of which a small panel shows a few at a time.

use core::ops::Range;

use lcdkit_ui::widgets::Scrollbar;
use lcdkit_ui::{Group, View};

/// Shows a screenful of rows, with a scrollbar if there are more.
#[derive(Default)]
pub(crate) struct Window {
    /// How many screenfuls on from the first. It goes round at either end.
    turns: i32,
    scrollbar: Scrollbar,
}

impl Window {
    pub(crate) fn turn(&mut self, screenfuls: i32) {
        self.turns = self.turns.wrapping_add(screenfuls);
    }

    pub(crate) fn rewind(&mut self) {
        self.turns = 0;
    }

    /// Adds as many of the `rows` as there is `room` for. `add` adds those that it is asked for.
    pub(crate) fn view(
        &mut self,
        view: &mut View<'_>,
        rows: u32,
        room: u32,
        mut add: impl FnMut(&mut View<'_>, Range<usize>),
    ) {
        let shown = room.clamp(1, rows);
        let screenful = self.turns.rem_euclid(rows.div_ceil(shown) as i32) as u32;
        // The last screenful is a full one too.
        let first = (screenful * shown).min(rows - shown);
        self.scrollbar.set(first, shown, rows);
        view.group(Group::row().with_fill(), |whole| {
            whole.group(Group::column().with_fill(), |column| {
                add(column, first as usize..(first + shown) as usize);
            });
            if shown < rows {
                whole.add(&mut self.scrollbar);
            }
        });
    }
}
