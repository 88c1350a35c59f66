//! Turns the pages of a text that does not fit.

use embassy_time::{Duration, Instant};

use crate::scene::Tick;

/// To read one line of a small panel, with the time that the glass takes to answer.
const LINE_TIME: Duration = Duration::from_millis(1200);

/// Stands for the page with the answers, where they need one of their own.
const ANSWERS: u16 = u16::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pager {
    /// `Instant::MAX` until the page has been shown.
    due: Instant,
    page: u16,
}

impl Pager {
    pub(crate) const fn new() -> Self {
        Self {
            due: Instant::MAX,
            page: 0,
        }
    }

    pub(crate) fn to_parts(self) -> ([u8; 8], u16) {
        (self.due.as_ticks().to_le_bytes(), self.page)
    }

    pub(crate) fn from_parts(due: [u8; 8], page: u16) -> Self {
        let due = Instant::from_ticks(u64::from_le_bytes(due));
        Self { due, page }
    }

    /// Lets whoever has just pressed a key see what it did.
    pub(crate) fn show_answers(&mut self) {
        self.due = Instant::MAX;
        self.page = ANSWERS;
    }

    pub(super) fn page(&self, pages: usize) -> usize {
        usize::from(self.page).min(pages.saturating_sub(1))
    }

    /// Turns the page if it is time, and says whether it is a new one.
    pub(super) fn tick(&mut self, tick: &mut Tick<'_>, pages: usize, lines: usize) -> bool {
        if pages <= 1 {
            return false;
        }
        let is_due = tick.now >= self.due;
        if is_due {
            self.page = ((self.page(pages) + 1) % pages) as u16;
        }
        let is_new = is_due || self.due == Instant::MAX;
        if is_new {
            self.due = tick.now + LINE_TIME * lines as u32;
        }
        tick.wake_at(self.due);
        is_new
    }
}
