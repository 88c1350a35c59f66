//! Turns the choices in the environment into `cfg`s, so that only one driver and one demo are linked.

use std::env;

/// The panels that a driver has a preset for.
const PRESETS: [&str; 5] = [
    "rc1202a",
    "rg12864a-ghc",
    "rg12864a-fhc",
    "wg12864a",
    "rg320240a1",
];

struct Panel {
    /// The name of the driver's module.
    controller: &'static str,
    /// Rust code for the driver's `Module`.
    module: String,
    chips: u16,
}

fn choice(variable: &str, default: &str) -> String {
    println!("cargo::rerun-if-env-changed={variable}");
    env::var(variable).unwrap_or_else(|_| default.into())
}

fn switch(variable: &str, cfg: &str) {
    println!("cargo::rustc-check-cfg=cfg({cfg})");
    match choice(variable, "0").as_str() {
        "0" => {}
        "1" => println!("cargo::rustc-cfg={cfg}"),
        other => println!("cargo::error={variable} is `{other}`; set it to 0 or 1"),
    }
}

/// A panel that is given by its size, such as `20x4`.
fn sized(size: &str) -> Option<Panel> {
    let (width, height) = size.split_once('x')?;
    let width: u16 = width.parse().ok()?;
    let height: u16 = height.parse().ok()?;
    let plain = |controller, chips| Panel {
        controller,
        module: format!("Module::new({width}, {height})"),
        chips,
    };
    let nt7108 = |options: &str| Panel {
        controller: "nt7108",
        module: format!("Module::new({width}){options}"),
        chips: width / 64,
    };
    // A board has two select lines, so more chips than that share them by a code.
    let coded = |codes: &str| {
        nt7108(&format!(
            ".with_selects(lcdkit::nt7108::Selects::coded([{codes}]))"
        ))
    };
    Some(match (width, height) {
        (21..=40, 4) => plain("st7066u", 2),
        (1..=40, 1 | 2 | 4) => plain("st7066u", 1),
        (64 | 128, 64) => nt7108(""),
        (192, 64) => coded("0b00, 0b10, 0b01"),
        (256, 64) => coded("0b00, 0b10, 0b11, 0b01"),
        (8..=640, 8..=256) if width.is_multiple_of(8) && height.is_multiple_of(8) => {
            plain("ra8835", 1)
        }
        _ => return None,
    })
}

/// One of the [`PRESETS`].
fn named(name: &str) -> Option<Panel> {
    let controller = match name {
        "rc1202a" => "st7066u",
        "rg12864a-ghc" | "rg12864a-fhc" | "wg12864a" => "nt7108",
        "rg320240a1" => "ra8835",
        _ => return None,
    };
    let constant = name.to_uppercase().replace('-', "_");
    Some(Panel {
        controller,
        module: format!("lcdkit::{controller}::{constant}"),
        chips: if controller == "nt7108" { 2 } else { 1 },
    })
}

fn main() -> std::io::Result<()> {
    switch("LCDKIT_READABLE", "readable");
    switch("LCDKIT_6800", "strapped_6800");
    switch("LCDKIT_RGB_SWITCHED", "rgb_switched");

    let panel = choice("LCDKIT_PANEL", "wg12864a");
    let Some(Panel {
        controller,
        module,
        chips,
    }) = named(&panel).or_else(|| sized(&panel))
    else {
        let names = PRESETS.join(", ");
        println!(
            "cargo::error=LCDKIT_PANEL is `{panel}`; the panels are {names}, or a size such as 20x4"
        );
        return Ok(());
    };
    println!("cargo::rustc-check-cfg=cfg(st7066u, nt7108, ra8835, rgb)");
    println!("cargo::rustc-cfg={controller}");
    if panel.starts_with("rg12864a") {
        println!("cargo::rustc-cfg=rgb");
    }

    let demo = choice("LCDKIT_DEMO", "settings");
    println!("cargo::rustc-check-cfg=cfg(diagnose, saves)");
    if ["settings", "thermostat", "printer", "supply"].contains(&demo.as_str()) {
        println!("cargo::rustc-cfg=saves");
    }
    if demo == "diagnose" {
        println!("cargo::rustc-cfg=diagnose");
    }
    let Ok(margin) = choice("LCDKIT_MARGIN_NS", "50").parse::<u16>() else {
        println!("cargo::error=set LCDKIT_MARGIN_NS to a whole number from 0 to 65535");
        return Ok(());
    };
    let chosen = format!(
        "use lcdkit::{controller}::Module;\n\
         /// The chosen panel.\n\
         pub const MODULE: Module = {module}.with_strobe_margin_ns({margin});\n\
         pub const CHIPS: usize = {chips};\n\
         pub use lcdkit_demos::{demo} as demo;\n\
         pub const TITLE: &str = \"{demo} on {panel}\";\n"
    );
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    std::fs::write(std::path::Path::new(&folder).join("chosen.rs"), chosen)
}
