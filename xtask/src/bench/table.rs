//! Markdown tables that also read well in a terminal.

use std::fmt;

/// Rows of text under a heading. Columns of figures are set to the right.
#[derive(Debug)]
pub struct Table {
    title: &'static str,
    rows: Vec<Vec<String>>,
}

/// Adds a row of anything that can be displayed.
macro_rules! row {
    ($table:expr, $($cell:expr),+ $(,)?) => {
        $table.push(vec![$($cell.to_string()),+])
    };
}
pub(crate) use row;

impl Table {
    pub fn new(title: &'static str, columns: &[&str]) -> Self {
        let rows = vec![columns.iter().map(ToString::to_string).collect()];
        Self { title, rows }
    }

    pub fn push(&mut self, row: Vec<String>) {
        assert_eq!(row.len(), self.rows[0].len(), "a row of `{}`", self.title);
        self.rows.push(row);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "### {}\n", self.title)?;
        let is_figure = |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        let columns: Vec<_> = (0..self.rows[0].len())
            .map(|column| {
                let cells = self.rows.iter().map(|row| &row[column]);
                let width = cells.clone().map(|cell| cell.chars().count()).max();
                (width.unwrap_or(0), cells.skip(1).all(is_figure))
            })
            .collect();
        for (number, row) in self.rows.iter().enumerate() {
            for (cell, &(width, right)) in row.iter().zip(&columns) {
                if right {
                    write!(f, "| {cell:>width$} ")?;
                } else {
                    write!(f, "| {cell:width$} ")?;
                }
            }
            writeln!(f, "|")?;
            if number == 0 {
                for &(width, right) in &columns {
                    write!(
                        f,
                        "|-{}{}",
                        "-".repeat(width),
                        if right { ':' } else { '-' }
                    )?;
                }
                writeln!(f, "|")?;
            }
        }
        Ok(())
    }
}

/// `1,234`.
pub fn count(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", count(thousands), number % 1000),
    }
}

/// A count, or a dash where there is none.
pub fn optional(number: Option<u64>) -> String {
    number.map_or("-".into(), count)
}

/// Nanoseconds as `1,234.5` microseconds.
pub fn micros(ns: u64) -> String {
    let tenths = (ns + 50) / 100;
    format!("{}.{}", count(tenths / 10), tenths % 10)
}

/// `1.25x`.
pub fn ratio(figure: u64, base: u64) -> String {
    format!("{:.2}x", figure as f64 / base as f64)
}

/// Judges a figure, of which less is better, against its target and a peer's figure.
pub fn verdict(ours: u64, target: Option<u64>, peer: Option<(&str, u64)>) -> String {
    let target = target.map(|target| match ours.saturating_sub(target) {
        0 => "met".into(),
        over => format!("**MISSED** by {:.1}%", 100.0 * over as f64 / target as f64),
    });
    let peer = peer.map(|(name, theirs)| match ours.cmp(&theirs) {
        std::cmp::Ordering::Less => format!("beats {name}"),
        std::cmp::Ordering::Equal => format!("ties with {name}"),
        std::cmp::Ordering::Greater => format!("**{name} wins**"),
    });
    let parts: Vec<String> = target.into_iter().chain(peer).collect();
    if parts.is_empty() {
        "-".into()
    } else {
        parts.join("; ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_miss_and_a_peers_win_are_both_named() {
        assert_eq!(verdict(10, Some(10), Some(("u8g2", 11))), "met; beats u8g2");
        let both = "**MISSED** by 10.0%; **u8g2 wins**";
        assert_eq!(verdict(11, Some(10), Some(("u8g2", 10))), both);
    }

    #[test]
    fn a_table_is_markdown_with_figures_to_the_right() {
        let mut table = Table::new("Sizes", &["Name", "Bytes"]);
        row!(table, "µ", count(1_002_030));
        row!(table, "b", optional(None));
        let expected = "### Sizes\n\n\
            | Name |     Bytes |\n\
            |------|----------:|\n\
            | µ    | 1,002,030 |\n\
            | b    |         - |\n";
        assert_eq!(table.to_string(), expected);
    }
}
