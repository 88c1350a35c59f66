//! The date and the time. A real supply would read them from a clock chip.

use embassy_time::{Duration, Instant};
use lcdkit_ui::editors::{Date, Time};

pub(super) const FIRST_YEAR: u16 = 2000;
pub(super) const LAST_YEAR: u16 = 2099;

const MINUTE: Duration = Duration::from_secs(60);

pub(super) struct Clock {
    pub(super) date: Date,
    time: Time,
    next_minute: Instant,
}

impl Clock {
    /// A clock at the start of that minute.
    pub(super) fn new(date: Date, time: Time) -> Self {
        Self {
            date,
            time,
            next_minute: Instant::now() + MINUTE,
        }
    }

    pub(super) fn time(&self) -> Time {
        self.time
    }

    /// Counts the minutes that have passed since the last call.
    pub(super) fn catch_up(&mut self) {
        while Instant::now() >= self.next_minute {
            self.next_minute += MINUTE;
            let minute = self.time.minute() + 1;
            self.time = Time::new(self.time.hour() + minute / 60, minute);
            if self.time == Time::new(0, 0) {
                self.date = day_after(self.date);
            }
        }
    }
}

fn day_after(date: Date) -> Date {
    let next_year = if date.year() < LAST_YEAR {
        date.year() + 1
    } else {
        FIRST_YEAR
    };
    Date::new(date.year(), date.month(), date.day() + 1)
        .or_else(|| Date::new(date.year(), date.month() + 1, 1))
        .or_else(|| Date::new(next_year, 1, 1))
        .unwrap_or(date)
}
