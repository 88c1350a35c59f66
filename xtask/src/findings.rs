//! Violations of the data sheet, grouped by rule.

use std::fmt::Write;

use anyhow::{Result, bail};
use lcdkit_sim::Violation;

/// For each rule that was broken, the first breach and how many there were.
#[derive(Debug, Default)]
pub struct Findings {
    groups: Vec<(Violation, u64)>,
    /// Those that the simulator counted but did not keep.
    pub ungrouped: u64,
}

impl Findings {
    pub fn add(&mut self, violation: Violation) {
        match (self.groups.iter_mut()).find(|(first, _)| first.rule == violation.rule) {
            Some((_, count)) => *count += 1,
            None => self.groups.push((violation, 1)),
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
        let grouped: u64 = self.groups.iter().map(|(_, count)| count).sum();
        let mut text = format!(
            "{} violation(s) of the data sheet",
            grouped + self.ungrouped
        );
        if self.ungrouped > 0 {
            write!(text, "; of the first {grouped}")?;
        }
        text.push(':');
        for (first, count) in &self.groups {
            let (rule, times) = (first.rule, if *count == 1 { "time" } else { "times" });
            write!(text, "\n\n  {rule:?}, {count} {times}. {}", rule.meaning())?;
            write!(text, "\n    First: {first}\n    Cure: {}", rule.cure())?;
        }
        bail!(text)
    }
}
