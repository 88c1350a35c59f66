//! Reading a bus trace.

use anyhow::{Context, Result, bail, ensure};
use lcdkit_sim::{Controller, Module};

use crate::input::{self, Row};

/// One write strobe.
#[derive(Debug, Default)]
pub struct Write {
    pub line: usize,
    pub selects: [bool; 2],
    /// It is for the lower half of a 40x4.
    pub second_enable: bool,
    pub rs: bool,
    /// DB0 to DB7. A nibble is in the upper half.
    pub data: u8,
    /// From the end of the strobe before to the end of this one, if the trace has times.
    pub delay_us: Option<u32>,
}

#[derive(Debug)]
pub struct Trace {
    pub four_bit: bool,
    pub writes: Vec<Write>,
}

type Format = (Controller, &'static [&'static str]);

/// Each controller's columns, which may come in any order. Columns of notes may follow the last.
const FORMATS: [Format; 8] = [
    (Controller::Nt7108, &["cs1", "cs2", "rs", "byte"]),
    (Controller::Nt7108, &["cs1", "rs", "byte"]),
    (Controller::Ra8835, &["cs_n", "a0", "byte"]),
    (Controller::St7066u, &["rs", "byte", "delay_before_us"]),
    (Controller::St7066u, &["e", "rs", "byte", "delay_before_us"]),
    (Controller::St7066u, &["rs", "nibble", "delay_before_us"]),
    (Controller::St7066u, &["rs", "byte"]),
    (Controller::St7066u, &["rs", "nibble"]),
];

pub fn parse(text: &str, panel: &Module) -> Result<Trace> {
    // Excel notes its separator above the header.
    let mut rows = input::rows(text).skip_while(|row| row.fields == ["sep="]);
    let header = rows.next().context("the trace is empty")?;
    let columns = columns(&header, panel)?;
    let has_notes = header.fields.len() > columns.len();
    let writes = rows
        .map(|row| write(&row, &columns, has_notes))
        .collect::<Result<Vec<_>>>()?;
    ensure!(!writes.is_empty(), "the trace has a header but no writes");
    Ok(Trace {
        four_bit: columns.iter().any(|name| name == "nibble"),
        writes,
    })
}

fn columns(header: &Row, panel: &Module) -> Result<Vec<String>> {
    let names: Vec<_> = header
        .fields
        .iter()
        .map(|name| name.to_lowercase())
        .collect();
    let matches = |(controller, wanted): &&Format| {
        // A misspelt column of delays must not pass for notes.
        let untimed = *controller == Controller::St7066u && wanted.len() == 2;
        names
            .split_at_checked(wanted.len())
            .is_some_and(|(leading, notes)| {
                let has = |name: &&str| leading.iter().any(|found| found == name);
                wanted.iter().all(has) && (notes.is_empty() || !untimed)
            })
    };
    let own = FORMATS.iter().filter(|format| suits(format, panel));
    if let Some((_, wanted)) = own.clone().find(matches) {
        return Ok(names[..wanted.len()].to_vec());
    }
    let line = header.line;
    let name = crate::panel::name(panel);
    if let Some(&(controller, _)) = FORMATS.iter().find(matches)
        && controller != panel.controller()
    {
        let suited = Module::PRESETS
            .iter()
            .filter(|module| module.controller() == controller);
        let suited = suited.map(Module::name).collect::<Vec<_>>().join(" or ");
        bail!("line {line}: this trace is not for {name}; use --panel {suited}")
    }
    let own: Vec<_> = own.map(|format| format.1.join(" ")).collect();
    let own = own.join("` or `");
    let found = header.fields.join(" ");
    bail!(
        "line {line}: the header for {name} must be `{own}`, not `{found:.60}`; start other text with #"
    )
}

/// A panel of several chips needs the column that tells them apart, which must not pass for notes.
fn suits(&(controller, wanted): &Format, panel: &Module) -> bool {
    let has_several = panel.chips() > 1;
    controller == panel.controller()
        && match controller {
            Controller::Nt7108 => wanted.contains(&"cs2") || !has_several,
            Controller::St7066u => wanted.contains(&"e") == has_several,
            _ => true,
        }
}

fn write(row: &Row, columns: &[String], has_notes: bool) -> Result<Write> {
    ensure!(
        row.fields.len() == columns.len() || has_notes && row.fields.len() > columns.len(),
        "line {}: expected {} fields ({}), found {}",
        row.line,
        columns.len(),
        columns.join(" "),
        row.fields.len()
    );
    let mut write = Write {
        line: row.line,
        ..Write::default()
    };
    for (index, name) in columns.iter().enumerate() {
        match name.as_str() {
            "cs1" | "cs_n" => write.selects[0] = row.level(index, name)?,
            "cs2" => write.selects[1] = row.level(index, name)?,
            "e" => {
                let enable = row.whole(index, name)?;
                ensure!(
                    matches!(enable, 1 | 2),
                    "line {}: e must be 1 or 2, not {enable}",
                    row.line
                );
                write.second_enable = enable == 2;
            }
            "rs" | "a0" => write.rs = row.level(index, name)?,
            "byte" => write.data = row.hex(index, name, 0xFF)?,
            "nibble" => write.data = row.hex(index, name, 0x0F)? << 4,
            _ => write.delay_us = Some(row.whole(index, name)?),
        }
    }
    Ok(write)
}
