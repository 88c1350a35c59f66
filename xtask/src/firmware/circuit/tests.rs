use lcdkit_sim::Module;

use super::*;
use crate::firmware::{BOARDS, PICO};

const PAGE: &str = include_str!("../../../../docs/wiring.md");

/// The cells of the page's first row that starts so, after `heading`.
fn cells(heading: &str, start: &str) -> Vec<&'static str> {
    let mut lines = PAGE.lines().skip_while(|line| *line != heading);
    let row = lines.find(|line| {
        line.starts_with('|')
            && line
                .split('|')
                .nth(1)
                .unwrap()
                .to_lowercase()
                .split([' ', ','])
                .any(|word| word == start)
    });
    row.unwrap_or_else(|| panic!("{heading} has no row {start}"))
        .split('|')
        .map(str::trim)
        .collect()
}

fn every_circuit() -> impl Iterator<Item = Firmware<'static>> {
    let sizes =
        ["20x4", "40x4", "64x64", "256x64", "240x128"].map(|size| panel::parse(size).unwrap());
    let panels = Module::PRESETS.iter().copied().chain(sizes);
    panels.flat_map(|panel| {
        BOARDS.iter().flat_map(move |board| {
            [0, 1, 2, 3].map(|choice| Firmware {
                readable: choice & 1 != 0,
                strapped_6800: choice & 2 != 0 && panel.controller() == Controller::Ra8835,
                rgb_switched: choice & 2 != 0 && panel::has_rgb(&panel),
                ..Firmware::new(board, "settings", panel)
            })
        })
    })
}

#[test]
fn the_page_has_a_table_as_it_is_printed() {
    let table = Firmware::new(&PICO, "settings", Module::WG12864A).wiring_table();
    assert!(PAGE.contains(&table), "docs/wiring.md lacks:\n{table}");
}

#[test]
fn the_page_and_the_table_agree_on_every_pin_of_every_connector() {
    for (column, (name, pins)) in [
        ("rc1202a", 15),
        ("wg12864a", 20),
        ("rg12864a-ghc", 22),
        ("rg320240a1", 20),
    ]
    .into_iter()
    .enumerate()
    {
        let firmware = Firmware::new(&PICO, "settings", Module::named(name).unwrap());
        let rows = firmware.rows().0;
        let wires = firmware.wires();
        let numbers: Vec<u8> = rows
            .iter()
            .filter_map(|row| row.number.parse().ok())
            .collect();
        assert_eq!(numbers, Vec::from_iter(1..=pins), "{name}");
        for row in rows
            .iter()
            .filter(|row| !row.number.is_empty() && !row.name.starts_with("DB"))
        {
            let cell = cells("## The modules' connectors", row.number)[column + 2];
            let expected = match wires.iter().find(|wire| wire.number == row.number) {
                Some(wire) => format!("{} `{}`", row.name, wire.role),
                None if row.name == "-" => row.to.clone(),
                None => row.name.into(),
            };
            assert_eq!(
                cell.split(',').next(),
                Some(&*expected),
                "pin {} of {name}",
                row.number
            );
        }
        assert!(
            rows[2].to.ends_with(cells("## Contrast", name)[2]),
            "{name}"
        );
    }
}

#[test]
fn the_page_and_the_table_agree_on_the_resistors() {
    for (name, resistor) in RESISTORS {
        assert_eq!(cells("## Backlight", name)[3], resistor);
    }
    assert!(PAGE.contains(&format!(
        "red {RED_RESISTOR}, green and blue {GREEN_AND_BLUE_RESISTOR}"
    )));
    assert!(PAGE.contains(&format!("A from 5 V through {RGB_ANODE_RESISTOR}")));
    let ra8835 = Firmware::new(&PICO, "settings", Module::RG320240A1);
    for line in [
        Line::E,
        Line::E2,
        Line::Rw,
        Line::Wr,
        Line::Rd,
        Line::Select(0),
        Line::Reset,
    ] {
        let row = cells(
            "| Lines | Resistor |",
            &panel::line_name(&ra8835.panel, line).to_lowercase(),
        );
        assert_eq!(format!(", with {}", row[2]), ra8835.resting_resistor(line));
    }
}

#[test]
fn no_pin_of_an_mcu_meets_the_module_and_no_buffer_has_two_jobs() {
    for firmware in every_circuit() {
        let (rows, buffers) = firmware.rows();
        let table = firmware.wiring_table();
        let mut channels = std::collections::HashSet::new();
        for wire in firmware.wires() {
            let to = &rows.iter().find(|row| row.name == wire.name).unwrap().to;
            let Some(pin) = firmware.pin_of(&wire) else {
                continue;
            };
            if !to.contains(&format!("gate to {pin},")) {
                let (channel, far) = to[to.find('U').unwrap()..].split_once("; its ").unwrap();
                assert!(
                    far[2..].starts_with(&format!(" to {pin}")) && channels.insert(channel),
                    "{table}"
                );
            }
        }
        let notes = firmware.notes(buffers);
        for chip in channels.iter().map(|channel| &channel[..2]) {
            assert!(
                notes
                    .iter()
                    .any(|note| note.contains(chip) && note.contains("/OE")),
                "{table}"
            );
        }
    }
}

#[test]
fn a_line_with_no_pin_is_tied_or_supervised() {
    let table =
        |board: usize, panel| Firmware::new(&BOARDS[board], "settings", panel).wiring_table();
    assert!(table(0, Module::WG12864A).contains("  5  R/W          GND\n"));
    assert!(table(0, Module::RG320240A1).contains("  6  /RD          5 V\n"));
    assert!(table(0, Module::RG320240A1).contains("CHECK THE BUS STRAP FIRST"));
    assert!(table(3, Module::WG12864A).contains(" 17  /RES         a 5 V supply supervisor"));
}

#[test]
fn the_colours_are_inverted_only_for_firmware_that_expects_it() {
    for firmware in
        every_circuit().filter(|it| panel::has_rgb(&it.panel) && it.board.pin("light").is_some())
    {
        assert_eq!(
            firmware.wiring_table().contains("MOSFET"),
            firmware.rgb_switched
        );
    }
}
