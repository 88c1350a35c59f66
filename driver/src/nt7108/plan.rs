//! Turns the marks of the copy into the fewest writes. Knows no bus.
//!
//! Each chip finishes the page that it is on, then takes the pages that another chip needs too,
//! then the rest, from the top. For that order its plan is optimal. The chips take turns, so that
//! one is written while the other is busy, and share a write wherever they want the same one. Modes
//! come last, so that random RAM is never shown.

use super::module::{COLUMNS, MAX_CHIPS, PAGES};
use super::runs::{ANY_COLUMN, Runs, lowest_bit};
use super::write::{Registers, Write};
use crate::shadow::Shadow;

fn runs(shadow: &Shadow<'_>, chip: usize, page: usize) -> Runs {
    let start = page * (shadow.len() / PAGES) + chip * COLUMNS;
    let marks = shadow
        .marks()
        .get(start / 8..)
        .and_then(<[u8]>::first_chunk);
    Runs(marks.map_or(0, |marks| u64::from_le_bytes(*marks)))
}

/// A write, and the set of chips that take it.
#[derive(Clone, Copy)]
pub(super) struct Next {
    pub(super) chips: u8,
    pub(super) write: Write,
}

/// A stretch in which some chips take nothing but data.
pub(super) struct Streak {
    /// The set of chips that are in the middle of a run.
    pub(super) chips: u8,
    /// How many bytes all of them have before their last.
    pub(super) rounds: usize,
}

/// The plan of one flush, worked out a write at a time.
#[derive(Debug, Default)]
pub(super) struct Planner {
    chips: u8,
    last_chip: u8,
    sharing: bool,
    /// For each chip, the changed pages that it has yet to move to.
    pages: [u8; MAX_CHIPS],
    wanted: [Write; MAX_CHIPS],
    /// The start line and the display's state to end on.
    modes: [Write; 2],
    /// In halves, as a `u64` would need more alignment.
    goals: [[u32; 2]; MAX_CHIPS],
}

impl Planner {
    pub(super) fn start(
        &mut self,
        shadow: &Shadow<'_>,
        chips: &[Registers],
        modes: [Write; 2],
        sharing: bool,
    ) {
        self.chips = chips.len() as u8;
        self.modes = modes;
        self.sharing = sharing;
        for (chip, (registers, pages)) in chips.iter().zip(&mut self.pages).enumerate() {
            for page in 0..PAGES {
                if registers.page() != Some(page) && runs(shadow, chip, page).0 != 0 {
                    *pages |= 1 << page;
                }
            }
        }
        for (chip, registers) in chips.iter().enumerate() {
            self.decide(shadow, chip, *registers, true);
        }
    }

    pub(super) fn next(&mut self) -> Option<Next> {
        for _ in 0..self.chips {
            self.last_chip = if self.last_chip + 1 < self.chips {
                self.last_chip + 1
            } else {
                0
            };
            let write = self.wanted[usize::from(self.last_chip) % MAX_CHIPS];
            if write.is_data() || write != Write::NONE && !self.should_wait(write) {
                let mut chips = 1 << self.last_chip;
                if self.sharing {
                    let [a, b, c, d] = self.wanted;
                    chips = u8::from(a == write) | u8::from(b == write) << 1;
                    if self.chips > 2 {
                        chips |= u8::from(c == write) << 2 | u8::from(d == write) << 3;
                    }
                }
                return Some(Next { chips, write });
            }
        }
        None
    }

    /// The chip whose turn the last write was.
    pub(super) fn turn(&self) -> u8 {
        self.last_chip
    }

    pub(super) fn is_done(&self) -> bool {
        self.wanted == [Write::NONE; MAX_CHIPS]
    }

    /// Each chip, from the one whose turn it is.
    pub(super) fn in_turn(&self) -> impl Iterator<Item = usize> + use<> {
        let first = usize::from(self.last_chip) + 1;
        (first..first + MAX_CHIPS).map(|chip| chip % MAX_CHIPS)
    }

    /// The streak that comes next. It is `None` if any other chip could be written meanwhile.
    pub(super) fn streak(&self, shadow: &Shadow<'_>, chips: &[Registers]) -> Option<Streak> {
        let mut writing = 0;
        let mut marks = u64::MAX;
        for (chip, (registers, &write)) in chips.iter().zip(&self.wanted).enumerate() {
            if write.is_data() {
                marks &= runs(shadow, chip, registers.page()?).0 >> registers.column()?;
                writing |= 1 << chip;
            } else if write != Write::NONE && !self.should_wait(write) {
                return None;
            }
        }
        (writing != 0).then(|| Streak {
            chips: writing,
            rounds: usize::from(lowest_bit(!marks)).saturating_sub(1),
        })
    }

    /// Records that `chip` has taken `count` bytes of its [streak](Self::streak).
    pub(super) fn skip(
        &mut self,
        shadow: &mut Shadow<'_>,
        chip: usize,
        registers: &mut Registers,
        count: usize,
    ) {
        if let Some(index) = registers.index(chip, shadow) {
            shadow.unmark(index..index + count);
            registers.follow(Write::column((index + count) as u8));
            self.wanted[chip % MAX_CHIPS] = Write::data(shadow.get(index + count));
        }
    }

    /// Whether another chip is still drawing, and will want `write` too.
    fn should_wait(&self, write: Write) -> bool {
        self.wanted
            .iter()
            .zip(self.pages)
            .any(|(other, pages)| match write.page_set() {
                Some(page) => self.sharing && other.draws() && pages >> page & 1 != 0,
                None => !write.draws() && (other.draws() || other.page_set().is_some()),
            })
    }

    /// Records that `chip` has taken `write`, and plans on.
    pub(super) fn advance(
        &mut self,
        shadow: &mut Shadow<'_>,
        chip: usize,
        registers: &mut Registers,
        write: Write,
    ) {
        let next = match registers.index(chip, shadow) {
            Some(index) if write.is_data() => {
                shadow.unmark_one(index);
                Some(registers.step(index))
            }
            _ => {
                registers.follow(write);
                registers.index(chip, shadow).filter(|_| write.draws())
            }
        };
        match next {
            Some(index) if shadow.is_marked(index) => {
                self.wanted[chip % MAX_CHIPS] = Write::data(shadow.get(index))
            }
            _ => self.decide(shadow, chip, *registers, !write.draws()),
        }
    }

    /// What `chip` should do between runs. `arrived` says that it is new to its page.
    fn decide(&mut self, shadow: &Shadow<'_>, chip: usize, registers: Registers, arrived: bool) {
        let chip = chip % MAX_CHIPS;
        let mut here = Runs(0);
        let mut shared = 0;
        if let Some(page) = registers.page() {
            self.pages[chip] &= !(1 << page);
            here = runs(shadow, chip, page);
        }
        if self.sharing {
            let mut others = self.pages;
            others[chip] = 0;
            let [a, b, c, d] = others;
            shared = a | b | c | d;
        }
        // The order of visits: bit `page` for a shared page, bit `8 + page` for any other.
        let pages = self.pages[chip];
        let order = u32::from(pages & shared) | u32::from(pages & !shared) << PAGES;
        self.wanted[chip] = if here.0 != 0 {
            if arrived {
                let mut goal = ANY_COLUMN;
                for visit in (0..2 * PAGES).rev().filter(|visit| order >> visit & 1 != 0) {
                    goal = runs(shadow, chip, visit % PAGES).best_entries(goal);
                }
                self.goals[chip] = [goal as u32, (goal >> 32) as u32];
            }
            let [low, high] = self.goals[chip].map(u64::from);
            let column = here.next_column(registers.column(), high << 32 | low);
            match registers.index(chip, shadow) {
                Some(index) if registers.column() == Some(column) => Write::data(shadow.get(index)),
                _ => Write::column(column),
            }
        } else if order != 0 {
            Write::page(lowest_bit(order.into()))
        } else {
            registers.first_lacking(self.modes)
        };
    }
}
