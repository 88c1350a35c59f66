//! A program's texts in several languages.

/// A table with a row for each text and a column for each of `N` languages. The first column is
/// the text as the program writes it.
///
/// ```
/// use lcdkit_ui::Translations;
///
/// static WORDS: Translations<2> = Translations::new(&[["Fan", "Lüfter"], ["On", "Ein"]]);
///
/// assert_eq!(WORDS.get(1, "Fan"), "Lüfter");
/// assert_eq!(WORDS.get(1, "PID"), "PID");
/// ```
///
/// A text that has no row stays as it is in every language. A row that lacks a language does not
/// compile:
///
/// ```compile_fail,E0308
/// static WORDS: lcdkit_ui::Translations<2> = lcdkit_ui::Translations::new(&[["Fan"]]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Translations<const N: usize> {
    rows: &'static [[&'static str; N]],
}

impl<const N: usize> Translations<N> {
    /// Takes the rows, in any order. Of two for one text, the first counts.
    pub const fn new(rows: &'static [[&'static str; N]]) -> Self {
        const { assert!(N > 0, "the first column holds the program's own texts") };
        Self { rows }
    }

    /// `text` in the language of column `language`, or itself if there is no such row or column.
    pub fn get(&self, language: usize, text: &'static str) -> &'static str {
        match language {
            0 => text,
            _ => self
                .row(text)
                .and_then(|row| row.get(language))
                .unwrap_or(&text),
        }
    }

    /// Whether `text` has a row. A test can ask this of every text that a menu shows.
    pub fn contains(&self, text: &str) -> bool {
        self.row(text).is_some()
    }

    fn row(&self, text: &str) -> Option<&'static [&'static str; N]> {
        self.rows.iter().find(|row| row[0] == text)
    }
}
