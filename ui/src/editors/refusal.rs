//! Why a key was refused. That is shown in place of the value, until the next key.

use super::{Edit, Reply};
use crate::decimal::Decimal;
use crate::paint::{Line, Writing};

pub(super) const MAX: &str = "Max";
pub(super) const MIN: &str = "Min";
/// A number has been typed with more decimals than it has.
pub(super) const STEP: &str = "Step";
pub(super) const TOO_LONG: &str = "Too long";
/// For any other reason, or none.
pub(super) const INVALID: &str = "Invalid";

impl Edit {
    /// Has the glass show `reason`, translated, and any `limit` in place of the value until the next
    /// key: `return edit.refuse("Max", Some(Decimal::new(30, 0)))`.
    pub fn refuse(&mut self, reason: &'static str, limit: Option<Decimal>) -> Reply {
        self.refuse_for(reason);
        if let Some(limit) = limit {
            limit.spell(&mut |character| self.push_typed(character));
        }
        Reply::Refuse
    }

    /// What is [pushed](Self::push_typed) after this is the limit. It takes the place of what was typed.
    pub(super) fn refuse_for(&mut self, reason: &'static str) -> Reply {
        self.forget_typed();
        self.refusal = Some(reason);
        Reply::Refuse
    }

    pub(super) fn forget_refusal(&mut self) {
        if self.refusal.take().is_some() {
            self.forget_typed();
        }
    }

    pub(crate) fn refusal(&self) -> Option<Refusal<'_>> {
        self.refusal.map(|reason| Refusal {
            reason,
            limit: without_last_zeros(self.typed()),
        })
    }
}

/// A narrow field has room for `Max 30` where it has none for `Max 30.00`.
fn without_last_zeros(number: &[u8]) -> &[u8] {
    let mut short = number;
    while let [rest @ .., b'0'] = short {
        short = rest;
    }
    match short {
        [whole @ .., b'.'] => whole,
        _ => number,
    }
}

pub(crate) struct Refusal<'e> {
    reason: &'static str,
    limit: &'e [u8],
}

impl Refusal<'_> {
    pub(crate) fn show(&self, line: &mut Line<'_>) {
        line.word(self.reason);
        if !self.limit.is_empty() {
            line.push(' ');
        }
        self.limit.iter().for_each(|&byte| line.push(byte.into()));
    }
}

impl Writing for Refusal<'_> {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        self.show(line);
    }
}
