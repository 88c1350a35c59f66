//! Turns the marks of the copy into the fewest writes. Knows no bus.
//!
//! Each chip finishes the page that it is on, then takes the pages that another chip needs too,
//! then the rest, from the top. For that order its plan is optimal. The chips take turns, so that
//! one is written while the other is busy, and share a write wherever they want the same one.

use super::module::{COLUMNS, MAX_CHIPS, PAGES};
use super::runs::{ANY_COLUMN, Runs};
use crate::shadow::Shadow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Write {
    Page(u8),
    Column(u8),
    Data(u8),
    StartLine(u8),
    DisplayOn(bool),
}

impl Write {
    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Data(byte) => byte,
            Self::DisplayOn(on) => 0x3E | u8::from(on),
            Self::Column(column) => 0x40 | column,
            Self::Page(page) => 0xB8 | page,
            Self::StartLine(line) => 0xC0 | line,
        }
    }
}

/// A chip's address registers, where they are known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cursor {
    pub(super) page: Option<u8>,
    pub(super) column: Option<u8>,
}

impl Cursor {
    /// Follows a write to `chip`, and unmarks the byte if it was data.
    pub(super) fn follow(&mut self, write: Write, chip: usize, shadow: &mut Shadow<'_>) {
        match write {
            Write::Page(page) => self.page = Some(page),
            Write::Column(column) => self.column = Some(column),
            Write::Data(_) => {
                if let Some(index) = self.index(chip, shadow) {
                    shadow.unmark(index..index + 1);
                }
                self.column = self.column.map(|column| (column + 1) % COLUMNS as u8);
            }
            Write::StartLine(_) | Write::DisplayOn(_) => {}
        }
    }

    fn index(&self, chip: usize, shadow: &Shadow<'_>) -> Option<usize> {
        Some(row_start(shadow, chip, self.page?.into()) + usize::from(self.column?))
    }
}

fn row_start(shadow: &Shadow<'_>, chip: usize, page: usize) -> usize {
    page * (shadow.len() / PAGES) + chip * COLUMNS
}

fn runs(shadow: &Shadow<'_>, chip: usize, page: usize) -> Runs {
    let marks = shadow.marks()[row_start(shadow, chip, page) / 8..].first_chunk();
    Runs(marks.map_or(0, |marks| u64::from_le_bytes(*marks)))
}

/// The plan of one flush, worked out a write at a time.
#[derive(Debug, Default)]
pub(super) struct Planner {
    wanted: [Option<Write>; MAX_CHIPS],
    /// For each chip, the changed pages that it has yet to move to.
    pages: [u8; MAX_CHIPS],
    goals: [[u8; 8]; MAX_CHIPS],
    last_chip: u8,
    sharing: bool,
}

impl Planner {
    pub(super) fn start(&mut self, shadow: &Shadow<'_>, cursors: &[Cursor], sharing: bool) {
        self.sharing = sharing;
        for (chip, cursor) in cursors.iter().enumerate() {
            for page in 0..PAGES {
                if cursor.page != Some(page as u8) && runs(shadow, chip, page).0 != 0 {
                    self.pages[chip] |= 1 << page;
                }
            }
        }
        for (chip, &cursor) in cursors.iter().enumerate() {
            self.wanted[chip] = self.decide(shadow, chip, cursor, true);
        }
    }

    /// The next write and the set of chips that take it.
    pub(super) fn next(&mut self) -> Option<(u8, Write)> {
        // A chip waits with a change of page while another that will want it is still writing.
        let mut awaited = 0;
        for (wanted, pages) in self.wanted.iter().zip(&self.pages) {
            if self.sharing && matches!(wanted, Some(Write::Column(_) | Write::Data(_))) {
                awaited |= pages;
            }
        }
        for step in 1..=MAX_CHIPS {
            let chip = (usize::from(self.last_chip) + step) % MAX_CHIPS;
            let Some(write) = self.wanted[chip] else {
                continue;
            };
            if matches!(write, Write::Page(page) if awaited >> page & 1 != 0) {
                continue;
            }
            self.last_chip = chip as u8;
            let mut chips = 1 << chip;
            for (other, wanted) in self.wanted.iter().enumerate() {
                chips |= u8::from(self.sharing && *wanted == Some(write)) << other;
            }
            return Some((chips, write));
        }
        None
    }

    /// Plans on for `chips`, whose cursors have followed `write`.
    pub(super) fn advance(
        &mut self,
        shadow: &Shadow<'_>,
        cursors: &[Cursor],
        chips: u8,
        write: Write,
    ) {
        for (chip, &cursor) in cursors.iter().enumerate() {
            if chips >> chip & 1 == 0 {
                continue;
            }
            self.wanted[chip] = match (write, cursor.index(chip, shadow)) {
                (Write::Page(page), _) => {
                    self.pages[chip] &= !(1 << page);
                    self.decide(shadow, chip, cursor, true)
                }
                (_, Some(index)) if shadow.is_marked(index) => Some(Write::Data(shadow.get(index))),
                _ => self.decide(shadow, chip, cursor, false),
            };
        }
    }

    /// What `chip` should do between runs. `arrived` says that it is new to its page.
    fn decide(
        &mut self,
        shadow: &Shadow<'_>,
        chip: usize,
        cursor: Cursor,
        arrived: bool,
    ) -> Option<Write> {
        let mut shared = 0;
        for (other, pages) in self.pages.iter().enumerate() {
            if self.sharing && other != chip {
                shared |= pages;
            }
        }
        // The order of visits: bit `page` for a shared page, bit `8 + page` for any other.
        let pages = self.pages[chip];
        let order = u32::from(pages & shared) | u32::from(pages & !shared) << PAGES;
        let here = cursor
            .page
            .map_or(Runs(0), |page| runs(shadow, chip, page.into()));
        if here.0 == 0 {
            return (order != 0).then(|| Write::Page(order.trailing_zeros() as u8 % PAGES as u8));
        }
        if arrived {
            let mut goal = ANY_COLUMN;
            for visit in (0..2 * PAGES).rev().filter(|visit| order >> visit & 1 != 0) {
                goal = runs(shadow, chip, visit % PAGES).best_entries(goal);
            }
            self.goals[chip] = goal.to_le_bytes();
        }
        let column = here.next_column(cursor.column, u64::from_le_bytes(self.goals[chip]));
        Some(match cursor.index(chip, shadow) {
            Some(index) if cursor.column == Some(column) => Write::Data(shadow.get(index)),
            _ => Write::Column(column),
        })
    }
}
