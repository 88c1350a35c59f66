//! Which pin of a board goes to which pin of a module.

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
    pub number: &'static str,
    pub name: &'static str,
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
            if panel::has_rgb(&self.panel) {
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
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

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
    fn no_pin_of_a_board_has_two_roles() {
        for board in BOARDS {
            let pins: HashSet<_> = board.pins().map(|(_, pin)| pin).collect();
            assert_eq!(pins.len(), board.pins().count(), "{}", board.name);
        }
    }
}
