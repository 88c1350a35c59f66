//! A time of day.

use core::fmt;
use core::ops::RangeInclusive;

use super::edit::turned;
use super::typing::{Parts, show_part};
use super::{Edit, Editor, Field, Reply};
use crate::input::Key;
use crate::paint::Line;

/// A time of day, to the minute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Time {
    hour: u8,
    minute: u8,
}

impl Time {
    /// A time. The hour wraps at 24 and the minute at 60.
    pub const fn new(hour: u8, minute: u8) -> Self {
        Self {
            hour: hour % 24,
            minute: minute % 60,
        }
    }

    /// From 0 to 23.
    pub const fn hour(self) -> u8 {
        self.hour
    }

    /// From 0 to 59.
    pub const fn minute(self) -> u8 {
        self.minute
    }

    fn characters(self) -> [char; 5] {
        let digit = |value: u8| char::from(b'0' + value);
        [
            digit(self.hour / 10),
            digit(self.hour % 10),
            ':',
            digit(self.minute / 10),
            digit(self.minute % 10),
        ]
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.characters()
            .into_iter()
            .try_for_each(|character| fmt::Write::write_char(f, character))
    }
}

/// Edits a [`Time`]: first the hour, then the minute.
pub struct TimeEditor<S>(Field<S, Time>);

plain_editor!(TimeEditor);

impl<S> TimeEditor<S> {
    /// Edits `field`.
    pub const fn new(field: Field<S, Time>) -> Self {
        Self(field)
    }
}

impl<S> Parts<S> for TimeEditor<S> {
    fn range(&self, _: &S, part: usize) -> RangeInclusive<u32> {
        if part == 0 { 0..=23 } else { 0..=59 }
    }

    fn store(&self, state: &mut S, part: usize, number: u32) -> Reply {
        let mut time = *self.0.get(state);
        match part {
            0 => time.hour = number as u8,
            _ => time.minute = number as u8,
        }
        self.0.set(state, time)
    }
}

impl<S> Editor<S> for TimeEditor<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        let time = self.0.get(state);
        show_part(edit, line, 0, time.hour.into(), 2);
        line.push(':');
        show_part(edit, line, 1, time.minute.into(), 2);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let time = self.0.get(state);
        edit.keep([time.hour, time.minute]);
        Reply::Unchanged
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if let Some(reply) = edit.type_part(key, &[2, 2], self, state) {
            return reply;
        }
        let mut time = *self.0.get(state);
        let (part, count) = match edit.part() {
            0 => (&mut time.hour, 24),
            _ => (&mut time.minute, 60),
        };
        *part = turned((*part).into(), count, key.value_step()) as u8;
        self.0.set(state, time)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        edit.enter_part(2, self, state)
    }

    fn takes_digits(&self) -> bool {
        true
    }

    fn cancel(&self, state: &mut S, edit: &Edit) {
        let [hour, minute] = edit.kept();
        self.0.set(state, Time { hour, minute });
    }
}
