//! The lines of a new project that depend on its panel.

use lcdkit_sim::{Controller, Line, Module};

use crate::firmware::{End, Firmware};
use crate::panel;

/// As the demos have it, for the level shifters.
const MARGIN_NS: u16 = 50;

pub fn snippets(firmware: &Firmware<'_>) -> [(&'static str, String); 8] {
    let module = firmware.panel;
    let driver = format!("{:?}", module.controller());
    let (mut imports, described) = driver_module(&module);
    imports.extend(["Module".into(), driver.clone()]);
    let kind = if module.cells().is_some() {
        "character"
    } else {
        "graphic"
    };
    [
        (
            "DRIVER_IMPORT",
            format!("{}::{{{}}}", driver.to_lowercase(), imports.join(", ")),
        ),
        ("DRIVER", driver),
        (
            "MODULE",
            format!("{described}.with_strobe_margin_ns({MARGIN_NS})"),
        ),
        ("BUS", bus(firmware)),
        (
            "LAMP",
            if has_switch(firmware) {
                "backlight"
            } else {
                "()"
            }
            .into(),
        ),
        ("KIND", kind.into()),
        ("SIMULATED", simulated(&module, "?")),
        ("SIMULATED_IN_TEST", simulated(&module, ".unwrap()")),
    ]
}

fn preset(module: &Module) -> Option<String> {
    panel::is_preset(module).then(|| module.name().to_uppercase().replace('-', "_"))
}

/// What the driver's `Module` needs imported, and its expression.
fn driver_module(module: &Module) -> (Vec<String>, String) {
    let (width, height) = module.cells().unwrap_or(module.size());
    match (
        preset(module),
        module.controller(),
        panel::select_codes(module.chips()),
    ) {
        (Some(preset), ..) => (vec![preset.clone()], preset),
        (_, Controller::Nt7108, Some(codes)) => (
            vec!["Selects".into()],
            format!("Module::new({width}).with_selects(Selects::coded({codes:?}))"),
        ),
        (_, Controller::Nt7108, None) => (Vec::new(), format!("Module::new({width})")),
        _ => (Vec::new(), format!("Module::new({width}, {height})")),
    }
}

/// The simulator's `Module`. One that can fail is followed by `or_fail`.
fn simulated(module: &Module, or_fail: &str) -> String {
    let (width, height) = module.cells().unwrap_or(module.size());
    match (preset(module), module.controller()) {
        (Some(preset), _) => format!("Module::{preset}"),
        (_, Controller::St7066u) => format!("Module::character({width}, {height}){or_fail}"),
        (_, Controller::Nt7108) => {
            format!(
                "Module::nt7108({}, lcdkit_sim::Selects::ActiveHigh){or_fail}",
                module.chips()
            )
        }
        _ => format!("Module::ra8835({width}, {height}){or_fail}"),
    }
}

/// Whether one pin switches the backlight. Three colours need PWM, which the starter leaves to you.
fn has_switch(firmware: &Firmware<'_>) -> bool {
    !panel::has_rgb(&firmware.panel) && firmware.board.hal_pins().any(|(role, _)| role == "light")
}

/// Sets up each wire of the printed circuit, and makes `bus` of them.
fn bus(firmware: &Firmware<'_>) -> String {
    let is_8080 = firmware.module().lines().contains(&Line::Wr);
    let rests_high = |end: End| match end {
        End::Bus(Line::Select(_)) => firmware.panel.controller() == Controller::Ra8835,
        End::Bus(line) => matches!(line, Line::Wr | Line::Rd | Line::Reset),
        End::Backlight(_) => panel::has_rgb(&firmware.panel) && firmware.rgb_switched,
    };
    let outputs = |is_wanted: fn(End) -> bool| {
        let wires = firmware
            .wires()
            .into_iter()
            .filter(|wire| is_wanted(wire.end));
        Vec::from_iter(wires.filter_map(|wire| {
            let (_, pin) = firmware
                .board
                .hal_pins()
                .find(|(role, _)| *role == wire.role)?;
            let level = if rests_high(wire.end) { "High" } else { "Low" };
            Some(format!("output(p.{pin}.into(), Level::{level})"))
        }))
    };
    let one = |is_wanted| outputs(is_wanted).concat();
    let mut lines = vec![
        format!(
            "let strobe = {};",
            one(|end| matches!(end, End::Bus(Line::E | Line::Wr)))
        ),
        "// Nothing is read, but on a board that can, this pin steers the transceiver.".into(),
        format!(
            "let _read = {};",
            one(|end| matches!(end, End::Bus(Line::Rw | Line::Rd)))
        ),
        format!("let rs = {};", one(|end| end == End::Bus(Line::Rs))),
        format!(
            "let data = [{}];",
            outputs(|end| matches!(end, End::Bus(Line::Data(_)))).join(", ")
        ),
    ];
    let mut bus = format!(
        "let bus = Parallel::{}(data, rs, strobe, Spin::new(CPU_HZ))",
        if is_8080 { "new_8080" } else { "new" }
    );
    let selects = outputs(|end| matches!(end, End::Bus(Line::Select(_))));
    if !selects.is_empty() {
        lines.push(format!("let selects = [{}];", selects.join(", ")));
        bus += ".with_selects(selects)";
    }
    for pin in outputs(|end| end == End::Bus(Line::Reset)) {
        bus += &format!(".with_reset({pin})");
    }
    for pin in outputs(|end| end == End::Bus(Line::E2)) {
        bus += &format!(".with_second_enable({pin})");
    }
    let lights = outputs(|end| matches!(end, End::Backlight(_)));
    if has_switch(firmware) {
        lines.push(format!("let light = {};", lights.concat()));
        lines.push("let backlight = lcdkit::backlight::Switch::active_high(light);".into());
    } else if !lights.is_empty() {
        lines.push(
            "// It is always white. For colours, give `run` a `lcdkit::backlight::Rgb`.".into(),
        );
        lines.push(format!("let _backlight = [{}];", lights.join(", ")));
    }
    lines.push(bus + ";");
    format!("    {}", lines.join("\n    "))
}
