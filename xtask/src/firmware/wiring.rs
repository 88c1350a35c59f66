//! Which pin of a board goes to which pin of a module.

use std::fmt::Write;

use lcdkit_sim::{Channel, Controller, Line};

use super::Firmware;
use crate::panel;

/// What a wire does to the simulated module.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum End {
    Bus(Line),
    Backlight(Channel),
}

/// A pin of the module that the firmware controls.
#[derive(Debug)]
pub struct Wire {
    /// Its place on the module's connector.
    number: &'static str,
    name: &'static str,
    /// The name of the board's pin in its `wiring!` table.
    pub role: &'static str,
    pub end: End,
}

const DATA: [[&str; 3]; 8] = [
    ["7", "DB0", "db0"],
    ["8", "DB1", "db1"],
    ["9", "DB2", "db2"],
    ["10", "DB3", "db3"],
    ["11", "DB4", "db4"],
    ["12", "DB5", "db5"],
    ["13", "DB6", "db6"],
    ["14", "DB7", "db7"],
];

/// The roles of the switches, and their names for people.
pub const SWITCHES: [(&str, &str); 7] = [
    ("up", "Up"),
    ("down", "Down"),
    ("enter", "Enter"),
    ("back", "Back"),
    ("encoder_a", "Encoder A"),
    ("encoder_b", "Encoder B"),
    ("encoder_push", "Encoder push"),
];

impl Firmware<'_> {
    /// The module's pins, in the order of its connector.
    pub fn wires(&self) -> Vec<Wire> {
        let mut wires = Vec::new();
        let mut add = |[number, name, role]: [&'static str; 3], end| {
            wires.push(Wire {
                number,
                name,
                role,
                end,
            });
        };
        let controller = self.panel.controller();
        let is_ra8835 = controller == Controller::Ra8835;

        let rs = if is_ra8835 { "A0" } else { "RS" };
        add(["4", rs, "rs"], End::Bus(Line::Rs));
        if is_ra8835 && !self.strapped_6800 {
            add(["5", "/WR", "strobe"], End::Bus(Line::Wr));
            add(["6", "/RD", "read"], End::Bus(Line::Rd));
        } else {
            add(["5", "R/W", "read"], End::Bus(Line::Rw));
            add(["6", "E", "strobe"], End::Bus(Line::E));
        }
        for (bit, names) in (0..).zip(DATA) {
            add(names, End::Bus(Line::Data(bit)));
        }

        let light = End::Backlight(Channel::Main);
        if is_ra8835 {
            let reset = self.board.pin("reset").map_or("cs2", |_| "reset");
            add(["15", "/CS", "cs1"], End::Bus(Line::Select(0)));
            add(["16", "/RES", reset], End::Bus(Line::Reset));
            add(["", "K", "light"], light);
        } else if controller == Controller::Nt7108 {
            add(["15", "CS1", "cs1"], End::Bus(Line::Select(0)));
            if self.panel.chips() > 1 {
                add(["16", "CS2", "cs2"], End::Bus(Line::Select(1)));
            }
            add(["17", "/RES", "reset"], End::Bus(Line::Reset));
            if self.panel.name().starts_with("rg12864a") {
                add(["20", "R", "light"], End::Backlight(Channel::Red));
                add(["21", "G", "green"], End::Backlight(Channel::Green));
                add(["22", "B", "blue"], End::Backlight(Channel::Blue));
            } else {
                add(["20", "K", "light"], light);
            }
        } else {
            if panel::has_second_enable(&self.panel) {
                add(["", "E2", "cs1"], End::Bus(Line::E2));
            }
            add(["15", "A", "light"], light);
        }
        wires
    }

    /// The board's pin on `wire`, unless the wire is tied.
    pub fn pin_of(&self, wire: &Wire) -> Option<String> {
        let used = self.readable || wire.role != "read";
        self.board.pin(wire.role).filter(|_| used)
    }

    /// The table to build the circuit from.
    pub fn wiring_table(&self) -> String {
        let mut table = format!("{:<18}{}\n", panel::name(&self.panel), self.board.title);
        let mut row = |number: &str, name: &str, to: &str| {
            // Modules of one size differ in their pin numbers.
            let number = if panel::is_preset(&self.panel) {
                number
            } else {
                ""
            };
            let _ = writeln!(table, "{number:>3}  {name:<13}{to}");
        };
        row("1", "VSS", "GND");
        row("2", "VDD", "5 V");
        row("3", "VO", "the wiper of the contrast pot");
        for wire in self.wires() {
            let to = match (self.pin_of(&wire), wire.end) {
                (Some(pin), End::Bus(_)) => pin,
                (Some(pin), End::Backlight(_)) => format!("{pin}, through a transistor stage"),
                (None, End::Bus(Line::Rw)) => "GND".into(),
                (None, End::Bus(_)) => "5 V".into(),
                (None, End::Backlight(_)) => "no pin: wire the backlight to be always on".into(),
            };
            row(wire.number, wire.name, &to);
        }
        for (role, name) in SWITCHES {
            if let Some(pin) = self.board.pin(role) {
                row("", name, &format!("{pin}, closing to GND"));
            }
        }
        if let Some(codes) = panel::select_codes(self.panel.chips()) {
            let codes: Vec<_> = codes.iter().map(|code| format!("{code:02b}")).collect();
            let _ = write!(
                table,
                "\nCS2 and CS1 must choose the chips, from the left, by {}.",
                codes.join(", ")
            );
        }
        table.push_str(if self.readable {
            "\nThe panel drives DB0 to DB7 at 5 V: use a two-way level shifter."
        } else {
            "\nThe wiring is write-only, so the panel never drives the MCU's pins."
        });
        table
            + "\n3.3 V is too low for some inputs. See docs/wiring.md for levels, contrast and backlight."
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use lcdkit_sim::Module;

    use super::*;
    use crate::firmware::{BOARDS, PICO};

    #[test]
    fn the_docs_give_every_pin_of_every_board() {
        let docs = include_str!("../../../docs/wiring.md");
        let roles: HashSet<_> = BOARDS.iter().flat_map(|board| board.pins()).collect();
        for (role, _) in roles {
            let pins = BOARDS.iter().map(|board| board.pin(role));
            let pins: Vec<_> = pins.map(|pin| pin.unwrap_or("-".into())).collect();
            let row = format!("| `{role}` | {} |", pins.join(" | "));
            assert!(docs.contains(&row), "docs/wiring.md lacks the row {row}");
        }
        for board in BOARDS {
            let run = if board.name == PICO.name {
                "emulated"
            } else {
                "built only"
            };
            let row = format!("| `{}` | {} | {run} |", board.name, board.title);
            assert!(docs.contains(&row), "docs/wiring.md lacks the row {row}");
        }
    }

    #[test]
    fn the_docs_give_every_modules_connector() {
        let docs = include_str!("../../../docs/wiring.md");
        for (column, panel) in ["rc1202a", "wg12864a", "rg12864a-ghc", "rg320240a1"]
            .iter()
            .enumerate()
        {
            let firmware = Firmware::new(&PICO, "settings", Module::named(panel).unwrap());
            for Wire {
                number,
                name,
                role,
                end,
            } in firmware.wires()
            {
                if number.is_empty() || matches!(end, End::Bus(Line::Data(_))) {
                    continue;
                }
                let row = docs
                    .lines()
                    .find(|line| line.starts_with(&format!("| {number} |")));
                let cell = row.unwrap().split('|').nth(column + 2).unwrap();
                assert_eq!(
                    cell.trim(),
                    format!("{name} `{role}`"),
                    "pin {number} of {panel}"
                );
            }
        }
    }

    #[test]
    fn no_pin_of_a_board_has_two_roles() {
        for board in BOARDS {
            let pins: HashSet<_> = board.pins().map(|(_, pin)| pin).collect();
            assert_eq!(pins.len(), board.pins().count(), "{}", board.name);
        }
    }

    #[test]
    fn write_only_wiring_ties_the_read_line_so_that_the_panel_never_drives() {
        let table = |panel, readable| {
            let firmware = Firmware::new(&PICO, "settings", panel);
            Firmware {
                readable,
                ..firmware
            }
            .wiring_table()
        };
        assert!(table(Module::WG12864A, false).contains("  5  R/W          GND\n"));
        assert!(table(Module::RG320240A1, false).contains("  6  /RD          5 V\n"));
        assert!(table(Module::RG320240A1, true).contains("  6  /RD          GP9\n"));
    }
}
