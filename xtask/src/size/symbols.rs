//! Looks in an ELF file for parts of lcdkit that its program does not use.
//!
//! Code that is inlined leaves no symbol, so only the flash figure shows it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use lcdkit_sim::{Controller, Module};
use object::{Object, ObjectSymbol};

use super::Program;
use crate::bench::programs::{PANELS, chip};

/// Each name that follows one of these paths is a widget, an editor, a look or a font.
const FAMILIES: [&str; 7] = [
    "lcdkit_ui::widgets::",
    "lcdkit_ui::editors::",
    "lcdkit_ui::menu::look::",
    "lcdkit_ui::paint::sink::",
    "lcdkit_ui::paint::fonts::builtin::",
    "lcdkit_ui::paint::fonts::foreign::",
    "lcdkit_ui::paint::fonts::script::",
];

/// What few programs have a use for: 64-bit arithmetic, translations, formatting, other fonts, saving.
const LOOSE_PARTS: [&str; 7] = [
    "u64_div_rem",
    "lcdkit_ui::decimal::Decimal",
    "lcdkit_ui::language::Translations",
    "core::fmt::write",
    "embedded_graphics::mono_font",
    "lcdkit_ui::store",
    "lcdkit_ui::menu::survey",
];

fn controller(panel: Module) -> String {
    format!("lcdkit::{}", chip(panel).to_lowercase())
}

/// The controllers and members of [`FAMILIES`] that `symbol` names.
fn parts_in(symbol: &str) -> Vec<String> {
    let controllers = PANELS.map(controller).into_iter();
    let members = FAMILIES.iter().filter_map(|family| {
        let (_, rest) = symbol.split_once(family)?;
        let name = rest
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()?;
        Some(format!("{family}{name}"))
    });
    let named = controllers
        .chain(LOOSE_PARTS.map(String::from))
        .filter(|path| symbol.contains(path));
    named.chain(members).collect()
}

/// The last names of the parts that `program` has a use for.
fn used_by(program: Program, panel: Module) -> Vec<&'static str> {
    if program == Program::Hello {
        return if panel.cells().is_some() {
            vec![]
        } else {
            vec!["mono_font"]
        };
    }
    let look: &[&str] = match panel.controller() {
        Controller::St7066u => &["cells", "CellSink", "Cells"],
        Controller::Nt7108 => &["dots", "TileSink", "Plain", "scrollbar"],
        // The theme is chosen from the panel's size as the program runs.
        _ => &[
            "dots",
            "TileSink",
            "Plain",
            "scrollbar",
            "Doubled",
            "draw_doubled",
            "draw_strips",
            "doubled",
        ],
    };
    let kinds = ["toggle", "number", "integer", "steps", "typing", "choice"];
    let shared = [
        "edit", "editor", "field", "session", "refusal", "switch", "title", "Metrics", "Sink",
    ];
    let saving: &[&str] = match program {
        Program::MenuStore => &["store", "survey", "range", "interlude"],
        _ => &[],
    };
    [&kinds[..], &shared, look, saving].concat()
}

/// Says which unused parts have symbols in `elf`.
pub fn verdict(program: Program, panel: Module, elf: &Path) -> Result<String> {
    let bytes = fs::read(elf)?;
    let file = object::File::parse(&*bytes)?;
    let names = file.symbols().filter_map(|symbol| symbol.name().ok());
    let mut parts: BTreeSet<_> = names
        .map(|name| format!("{:#}", rustc_demangle::demangle(name)))
        .flat_map(|symbol| parts_in(&symbol))
        .collect();

    // Finding nothing proves nothing, unless the same search finds what is used.
    let finds_items = parts.iter().any(|part| part.ends_with("toggle"));
    ensure!(
        parts.remove(&controller(panel)) && (finds_items || program == Program::Hello),
        "{} has no symbol even for parts that it uses; if they have moved, update {}",
        elf.display(),
        file!()
    );
    let used = used_by(program, panel);
    parts.retain(|part| {
        !used
            .iter()
            .any(|ending| part.ends_with(&format!("::{ending}")))
    });
    let parts: Vec<_> = parts.iter().map(|part| format!("`{part}`")).collect();
    Ok(match parts.len() {
        0 => "met: none".into(),
        _ => format!("**MISSED**: {}", parts.join(", ")),
    })
}

#[cfg(test)]
mod tests {
    use super::parts_in;

    #[test]
    fn a_symbol_gives_away_each_part_that_it_names() {
        let symbol = "<lcdkit_ui::widgets::bar::Bar as Widget>::paint::<lcdkit::ra8835::Ra8835>";
        assert_eq!(
            parts_in(symbol),
            ["lcdkit::ra8835", "lcdkit_ui::widgets::bar"]
        );
        let kind = "lcdkit_ui::editors::time";
        assert_eq!(parts_in(&format!("{kind}::TimeEditor<S>")), [kind]);
        assert!(parts_in("lcdkit_ui::paint::text::fit").is_empty());
    }
}
