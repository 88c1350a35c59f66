//! What every subcommand that simulates a panel shares.

use anyhow::{Context, Result, ensure};
use clap::builder::{StringValueParser, TypedValueParser};
use lcdkit_sim::{Controller, Line, Module, Selects, Sim};

use crate::findings::Findings;

/// The sizes that `--panel` takes beside the names.
pub const SIZES: [(&str, &str); 3] = [
    ("16x2, 20x4", "ST7066U: 1 to 40 columns by 1, 2 or 4 rows"),
    ("192x64", "NT7108: 64, 128, 192 or 256 dots by 64"),
    (
        "240x128",
        "RA8835: other multiples of 8, up to 640x256 dots",
    ),
];

/// Parses `--panel`: a module's name, or a size.
pub fn parser() -> impl TypedValueParser<Value = Module> {
    StringValueParser::new().try_map(|text| parse(&text))
}

pub fn parse(text: &str) -> Result<Module> {
    Module::named(text)
        .or_else(|_| sized(text))
        .ok()
        .with_context(|| {
            let sizes = SIZES.map(|(examples, rule)| format!("\n  {examples:12}{rule}"));
            format!(
                "the panels are {}, or a size such as{}",
                Module::NAMES.join(", "),
                sizes.concat()
            )
        })
}

fn sized(text: &str) -> Result<Module> {
    let (width, height) = text.split_once(['x', 'X', '×']).context("no size")?;
    Ok(match (width.trim().parse()?, height.trim().parse()?) {
        (columns, rows @ ..8) => Module::character(columns, rows)?,
        (width @ (64 | 128 | 192 | 256), 64) => {
            let selects = select_codes(width / 64).map_or(Selects::ActiveHigh, Selects::Coded);
            Module::nt7108(width / 64, selects)?
        }
        (width, height) => {
            ensure!(width % 8 == 0 && height % 8 == 0, "no whole bytes");
            Module::ra8835(width, height)?
        }
    })
}

/// The demo boards have two select lines, so more chips than that share them by a code.
pub fn select_codes(chips: usize) -> Option<&'static [u8]> {
    match chips {
        3 => Some(&[0b00, 0b10, 0b01]),
        4 => Some(&[0b00, 0b10, 0b11, 0b01]),
        _ => None,
    }
}

pub fn is_preset(module: &Module) -> bool {
    Module::NAMES.contains(&module.name())
}

/// What `--panel` calls it.
pub fn name(module: &Module) -> String {
    let (width, height) = module.cells().unwrap_or(module.size());
    match is_preset(module) {
        true => module.name().into(),
        false => format!("{width}x{height}"),
    }
}

pub fn has_rgb(module: &Module) -> bool {
    module.name().starts_with("rg12864a")
}

/// Whether it is a character module with a second controller.
pub fn has_second_enable(module: &Module) -> bool {
    module.controller() == Controller::St7066u && module.chips() > 1
}

/// Fails, explaining the violations, if there were any.
pub fn ensure_clean(sim: &Sim) -> Result<()> {
    let mut findings = Findings::default();
    let kept = sim.violations();
    findings.ungrouped = sim.violation_count() - kept.len() as u64;
    kept.into_iter().for_each(|found| findings.add(found));
    findings.ensure_none()
}

/// What the module's data sheet calls a line.
pub fn line_name(module: &Module, line: Line) -> String {
    let is_ra8835 = module.controller() == Controller::Ra8835;
    match line {
        Line::Rs if is_ra8835 => "A0",
        Line::Select(_) if is_ra8835 => "/CS",
        Line::Select(index) => return format!("CS{}", index + 1),
        Line::Data(bit) => return format!("DB{bit}"),
        Line::Rs => "RS",
        Line::Rw => "R/W",
        Line::E => "E",
        Line::E2 => "E2",
        Line::Wr => "/WR",
        Line::Rd => "/RD",
        Line::Reset => "/RES",
        _ => "?",
    }
    .into()
}
