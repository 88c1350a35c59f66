//! A program's texts in several languages.

use core::cmp::Ordering;

/// A table with a row for each text and a column for each of `N` languages. The first column is
/// the text as the program writes it. Make one with [`translations!`](crate::translations), and give
/// it to [`App::with_translations`](crate::app::App::with_translations) or to a [`Ui`](crate::Ui).
///
/// ```
/// use lcdkit_ui::{Translations, translations};
///
/// static WORDS: Translations<2> = translations![["On", "Ein"], ["Fan", "Lüfter"]];
///
/// assert_eq!(WORDS.get(1, "Fan"), "Lüfter");
/// assert_eq!(WORDS.get(1, "PID"), "PID");
/// ```
///
/// A text that has no row stays as it is in every language. A row that lacks a language does not
/// compile:
///
/// ```compile_fail,E0308
/// static WORDS: lcdkit_ui::Translations<2> = lcdkit_ui::translations![["Fan"]];
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Translations<const N: usize> {
    rows: &'static [[&'static str; N]],
    is_sorted: bool,
}

/// Makes [`Translations`] of rows in any order. The compiler sorts them, so that a text is found
/// among a thousand in ten steps. Two rows for one text do not compile:
///
/// ```compile_fail,E0080
/// static WORDS: lcdkit_ui::Translations<2> = lcdkit_ui::translations![["On", "An"], ["On", "Ein"]];
/// ```
#[macro_export]
macro_rules! translations {
    ($($row:expr),* $(,)?) => {
        $crate::Translations::new(const { &$crate::Translations::sorted([$($row),*]) })
    };
}

impl<const N: usize> Translations<N> {
    /// Takes the rows as they are. Unless they are in the order of their first column's bytes, as
    /// [`translations!`](crate::translations) puts them, each lookup reads them all. Of two for one
    /// text, the first counts.
    pub const fn new(rows: &'static [[&'static str; N]]) -> Self {
        const { assert!(N > 0, "the first column holds the program's own texts") };
        Self {
            rows,
            is_sorted: is_sorted(rows),
        }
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

    /// A heapsort, which is quick enough for the compiler and needs no second array.
    #[doc(hidden)]
    pub const fn sorted<const ROWS: usize>(
        mut rows: [[&'static str; N]; ROWS],
    ) -> [[&'static str; N]; ROWS] {
        let mut parent = ROWS / 2;
        while parent > 0 {
            parent -= 1;
            sink(&mut rows, parent);
        }
        let mut unsorted = ROWS;
        while unsorted > 1 {
            unsorted -= 1;
            rows.swap(0, unsorted);
            sink(rows.split_at_mut(unsorted).0, 0);
        }
        assert!(
            is_sorted(&rows),
            "two rows translate the same text; remove one"
        );
        rows
    }
}

/// Moves a row down the `heap` until no child comes after it.
const fn sink<const N: usize>(heap: &mut [[&str; N]], mut place: usize) {
    while 2 * place + 1 < heap.len() {
        let mut child = 2 * place + 1;
        if child + 1 < heap.len() && compare(heap[child][0], heap[child + 1][0]).is_lt() {
            child += 1;
        }
        if compare(heap[place][0], heap[child][0]).is_ge() {
            return;
        }
        heap.swap(place, child);
        place = child;
    }
}

/// Whether each row comes after the one before, and so has no twin.
const fn is_sorted<const N: usize>(mut rows: &[[&str; N]]) -> bool {
    while let [first, rest @ ..] = rows
        && let [second, ..] = rest
    {
        if compare(first[0], second[0]).is_ge() {
            return false;
        }
        rows = rest;
    }
    true
}

/// `str::cmp`, which the compiler cannot run.
const fn compare(first: &str, second: &str) -> Ordering {
    let mut first = first.as_bytes();
    let mut second = second.as_bytes();
    loop {
        match (first, second) {
            ([], []) => return Ordering::Equal,
            ([], _) => return Ordering::Less,
            (_, []) => return Ordering::Greater,
            ([own, ..], [other, ..]) if *own < *other => return Ordering::Less,
            ([own, ..], [other, ..]) if *own > *other => return Ordering::Greater,
            ([_, own_rest @ ..], [_, other_rest @ ..]) => {
                first = own_rest;
                second = other_rest;
            }
        }
    }
}

/// [`Translations`] into any number of languages.
pub(crate) trait Table: Sync {
    fn row(&self, text: &str) -> Option<&'static [&'static str]>;
}

impl<const N: usize> Table for Translations<N> {
    fn row(&self, text: &str) -> Option<&'static [&'static str]> {
        let rows = self.rows;
        let index = if self.is_sorted {
            rows.binary_search_by(|row| compare(row[0], text)).ok()
        } else {
            rows.iter().position(|row| row[0] == text)
        };
        Some(rows.get(index?)?)
    }
}

/// The language that a [`Ui`](crate::Ui) speaks.
#[derive(Clone, Copy)]
pub(crate) struct Language {
    pub(crate) table: Option<&'static dyn Table>,
    pub(crate) column: u8,
}

impl Language {
    pub(crate) const OF_PROGRAM: Self = Self {
        table: None,
        column: 0,
    };

    pub(crate) fn row(&self, text: &str) -> Option<&'static [&'static str]> {
        self.table?.row(text)
    }

    /// Asks a widget's `own` translator first.
    pub(crate) fn translate_after(
        &self,
        own: Option<&dyn Words>,
        word: &'static str,
    ) -> &'static str {
        own.and_then(|own| own.translate(word))
            .unwrap_or_else(|| self.translate(word))
    }

    pub(crate) fn translate<'t>(&self, text: &'t str) -> &'t str {
        match self.column {
            0 => text,
            column => self
                .row(text)
                .and_then(|row| row.get(usize::from(column)))
                .unwrap_or(&text),
        }
    }
}

/// What `with_translator` gives one menu or one field. It stands in for the `Ui`'s language there.
pub(crate) type Translator<S> = fn(&S, &'static str) -> &'static str;

/// Any [`Translator`] with its state.
pub(crate) trait Words {
    fn translate(&self, word: &'static str) -> Option<&'static str>;
}

pub(crate) struct OwnWords<'s, S> {
    pub(crate) translator: Option<Translator<S>>,
    pub(crate) state: &'s S,
}

impl<S> Words for OwnWords<'_, S> {
    fn translate(&self, word: &'static str) -> Option<&'static str> {
        Some(self.translator?(self.state, word))
    }
}
