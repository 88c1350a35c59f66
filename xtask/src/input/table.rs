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

/// The lines that are neither blank nor a `#` comment, split at tabs, spaces, commas or semicolons.
pub fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    let is_separator = |c: char| c.is_whitespace() || c == ',' || c == ';';
    text.lines().zip(1..).filter_map(move |(text, line)| {
        let fields = text
            .split(is_separator)
            .map(|field| field.trim_matches('"'));
        let fields: Vec<_> = fields.filter(|field| !field.is_empty()).collect();
        (!fields.first()?.starts_with('#')).then_some(Row { line, fields })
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
        parse(field).ok_or_else(|| {
            anyhow!(
                "line {}: {name} must be {form}, not `{field:.20}`",
                self.line
            )
        })
    }
}
