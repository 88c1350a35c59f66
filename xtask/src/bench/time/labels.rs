//! How a frame's cost grows with its changes.

use super::record::Record;
use crate::bench::programs::steps::{MANY_LABELS, Step};
use crate::bench::table::{Table, count, ratio, row, verdict};

/// About ten times the cost for ten times the changes.
const MOST_TIMES: u64 = 12;

/// The table, if the run had these steps.
pub fn table(records: &[Record]) -> Option<Table> {
    let mut table = Table::new(
        "One digit of many labels on the RA8835, in cycles with no bus",
        &[
            "Labels",
            "Changed",
            "Painting",
            "With planning",
            "200 of 200 cost",
            "Target",
            "Verdict",
        ],
    );
    let find = |step: Step| records.iter().find(|record| record.step == step);
    let most = find(*MANY_LABELS.last()?)?;
    for step in MANY_LABELS {
        let record = find(step)?;
        let Step::Labels { changed, all } = step else {
            return None;
        };
        let target = (step != most.step).then_some(MOST_TIMES * record.cycles);
        row!(
            table,
            count(all.into()),
            count(changed.into()),
            count(record.painting_cycles),
            count(record.cycles),
            ratio(most.cycles, record.cycles),
            target.map_or("-".into(), |_| ratio(MOST_TIMES, 1)),
            verdict(most.cycles, target, None)
        );
    }
    Some(table)
}
