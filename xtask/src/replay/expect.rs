//! Comparing the panel with a stored result.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use lcdkit_sim::Sim;

use crate::input::{self, Row};

pub fn check(sim: &Sim, path: &Path) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    let result = if ending == "tsv" || ending == "txt" {
        let text = input::read_text(path)?;
        match sim.cgram(0) {
            None => Err(anyhow::anyhow!(
                "a graphic panel has no text; expect a .pbm, .png or .bmp"
            )),
            Some(cgram) if ending == "tsv" => check_codes(&sim.codes(), &cgram, &text),
            Some(_) => check_rows(&sim.rows(), &text),
        }
    } else {
        let expected = input::read_picture(path, sim.module().size())?;
        match sim.picture().difference(&expected) {
            Some(difference) => Err(anyhow::Error::msg(difference)),
            None => Ok(()),
        }
    };
    input::in_file(path, result)
}

fn check_rows(rows: &[String], text: &str) -> Result<()> {
    let expected: Vec<_> = text.lines().collect();
    for index in 0..rows.len().max(expected.len()) {
        let shown = rows.get(index).map_or("", |row| row.trim_end());
        let wanted = expected.get(index).map_or("", |row| row.trim_end());
        ensure!(
            shown == wanted,
            "line {}: the panel shows `{shown}`, not `{wanted}`",
            index + 1
        );
    }
    Ok(())
}

/// Checks `key value` lines: `rowN_codes`, and `custom_rows` of the glyph in `custom_slot`.
/// `rowN_text` only repeats the codes for the reader.
fn check_codes(codes: &[Vec<u8>], cgram: &[u8; 64], text: &str) -> Result<()> {
    let mut slot = None;
    let mut compared = false;
    // A value is several numbers with spaces between them.
    let text = text.replace('\t', " ");
    for row in input::rows(&text) {
        let line = row.line;
        let key = row.fields[0];
        let number = key
            .strip_prefix("row")
            .and_then(|rest| rest.strip_suffix("_codes"));
        let shown = match (key, number) {
            ("key", _) => continue,
            _ if key.ends_with("_text") => continue,
            ("custom_slot", _) => {
                slot = Some(usize::from(row.hex(1, key, 7)?));
                continue;
            }
            ("custom_rows", _) => {
                let slot =
                    slot.with_context(|| format!("line {line}: custom_slot must come first"))?;
                cgram[slot * 8..][..8]
                    .iter()
                    .map(|dots| dots & 0x1F)
                    .collect()
            }
            (_, Some(number)) => {
                let shown = number
                    .parse()
                    .ok()
                    .and_then(|number: usize| codes.get(number));
                shown
                    .with_context(|| format!("line {line}: the panel has no row {number}"))?
                    .clone()
            }
            _ => bail!(
                "line {line}: unknown key `{key:.20}`; use rowN_codes, custom_slot or custom_rows"
            ),
        };
        let wanted = bytes(&row)?;
        ensure!(
            shown == wanted,
            "line {line}: {key} is {shown:02X?}, not {wanted:02X?}"
        );
        compared = true;
    }
    ensure!(
        compared,
        "there is no rowN_codes or custom_rows line to compare"
    );
    Ok(())
}

fn bytes(row: &Row) -> Result<Vec<u8>> {
    (1..row.fields.len())
        .map(|index| row.hex(index, row.fields[0], 0xFF))
        .collect()
}
