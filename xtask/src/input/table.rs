//! Tables of short fields, as programs and spreadsheets write them.

use anyhow::{Result, anyhow};

/// A line of a table.
#[derive(Debug)]
pub struct Row<'a> {
    /// Its number in the file, from 1.
    pub line: usize,
    /// Its fields, without quotes or padding.
    pub fields: Vec<&'a str>,
}

/// What a spreadsheet leaves in a broken cell. Taken for a comment, it would lose a line unnoticed.
const CELL_ERRORS: [&str; 7] = [
    "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!",
];

/// The lines that are neither blank nor a `#` comment, split at tabs, or failing those at
/// semicolons, commas or spaces.
pub fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    text.lines().zip(1..).filter_map(|(text, line)| {
        let is_padding = |c: char| c.is_whitespace() || c == '"';
        let text = text.trim_end();
        let mut fields: Vec<_> = match ['\t', ';', ','].into_iter().find(|&c| text.contains(c)) {
            Some(separator) => text.split(separator).collect(),
            None => text.split_whitespace().collect(),
        };
        fields
            .iter_mut()
            .for_each(|field| *field = field.trim_matches(is_padding));
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        let first = fields.iter().find(|field| !field.is_empty())?;
        (!first.starts_with('#') || CELL_ERRORS.contains(first)).then_some(Row { line, fields })
    })
}

impl Row<'_> {
    /// Field `index` as a hexadecimal number up to `largest`, in either case and with or without `0x`.
    pub fn hex(&self, index: usize, name: &str, largest: u8) -> Result<u8> {
        self.parse(
            index,
            name,
            format_args!("hexadecimal, 0 to {largest:X}"),
            |field| {
                let digits = field
                    .strip_prefix("0x")
                    .or(field.strip_prefix("0X"))
                    .unwrap_or(field);
                u8::from_str_radix(digits, 16)
                    .ok()
                    .filter(|&value| value <= largest)
            },
        )
    }

    /// Field `index` as the level of a pin.
    pub fn level(&self, index: usize, name: &str) -> Result<bool> {
        self.parse(index, name, "0 or 1", |field| match field {
            "0" => Some(false),
            "1" => Some(true),
            _ => None,
        })
    }

    /// Field `index` as a decimal whole number.
    pub fn whole(&self, index: usize, name: &str) -> Result<u32> {
        self.parse(index, name, "a whole number in plain digits", |field| {
            field.parse().ok()
        })
    }

    fn parse<T>(
        &self,
        index: usize,
        name: &str,
        form: impl std::fmt::Display,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T> {
        let field = self.fields.get(index).copied().unwrap_or_default();
        // Data tools write whole numbers with a point.
        parse(field.strip_suffix(".0").unwrap_or(field)).ok_or_else(|| {
            anyhow!(
                "line {}: {name} must be {form}, not `{field:.20}`",
                self.line
            )
        })
    }
}
