//! Violations of the data sheet, grouped by rule.

use std::fmt::Write;

use anyhow::{Result, bail};
use lcdkit_sim::Violation;

/// For each rule that was broken, the first breach and how many there were.
#[derive(Debug, Default)]
pub struct Findings {
    groups: Vec<Group>,
    /// Those that the simulator counted but did not keep.
    pub ungrouped: u64,
}

/// The violations of one rule.
#[derive(Debug)]
struct Group {
    first: Violation,
    count: u64,
}

impl Findings {
    pub fn add(&mut self, violation: Violation) {
        let mut groups = self.groups.iter_mut();
        match groups.find(|group| group.first.rule == violation.rule) {
            Some(group) => group.count += 1,
            None => self.groups.push(Group {
                first: violation,
                count: 1,
            }),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// Fails with each rule in plain words, and its cure.
    pub fn ensure_none(&self) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let grouped: u64 = self.groups.iter().map(|group| group.count).sum();
        let mut text = format!(
            "{} violation(s) of the data sheet",
            grouped + self.ungrouped
        );
        if self.ungrouped > 0 {
            write!(text, "; of the first {grouped}")?;
        }
        text.push(':');
        for Group { first, count } in &self.groups {
            let rule = first.rule;
            let times = if *count == 1 { "time" } else { "times" };
            write!(text, "\n\n  {rule:?}, {count} {times}. {}", rule.meaning())?;
            write!(text, "\n    First: {first}\n    Cure: {}", rule.cure())?;
        }
        bail!(text)
    }
}
