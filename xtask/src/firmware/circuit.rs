//! The printed table to build a circuit from. Tests hold `docs/wiring.md` to it.

use std::fmt::Write;

use lcdkit_sim::{Channel, Controller, Line};

use super::wiring::Wire;
use super::{End, Firmware, SWITCHES};
use crate::panel;

const LINES_A_BUFFER: usize = 8;

/// In series with the LED, at 5 V.
const RESISTORS: [(&str, &str); 3] = [
    ("rc1202a", "22 Ω"),
    ("wg12864a", "24 Ω, 0.25 W"),
    ("rg320240a1", "12 Ω, 0.5 W"),
];
const RED_RESISTOR: &str = "51 Ω";
const GREEN_AND_BLUE_RESISTOR: &str = "30 Ω";
/// The RG12864A's data sheet gives no voltage for its anode.
const RGB_ANODE_RESISTOR: &str = "100 Ω";

/// A pin of the module, and where it goes.
struct Row {
    number: &'static str,
    name: &'static str,
    to: String,
}

impl Firmware<'_> {
    /// The table to build the circuit from.
    pub fn wiring_table(&self) -> String {
        let (rows, buffers) = self.rows();
        let mut table = format!("{:<18}{}\n", panel::name(&self.panel), self.board.title);
        let mut add =
            |number: &str, name: &str, to: &str| _ = writeln!(table, "{number:>3}  {name:<13}{to}");
        for Row { number, name, to } in &rows {
            // Modules of one size differ in their pin numbers.
            add(
                if panel::is_preset(&self.panel) {
                    number
                } else {
                    ""
                },
                name,
                to,
            );
        }
        for (role, name) in SWITCHES {
            if let Some(pin) = self.board.pin(role) {
                add("", name, &format!("{pin}, closing to GND"));
            }
        }
        format!("{table}\n{}", self.notes(buffers).join("\n"))
    }

    /// The whole connector in order, and how many buffers it takes.
    fn rows(&self) -> (Vec<Row>, usize) {
        let row = |number, name, to: &str| Row {
            number,
            name,
            to: to.into(),
        };
        let negative = match self.panel.controller() {
            Controller::St7066u => None,
            Controller::Nt7108 => Some(("18", "Vout")),
            _ => Some(("17", "VEE")),
        };
        let low_end = negative.map_or("VSS", |(_, name)| name);
        let mut rows = vec![
            row(
                "1",
                "VSS",
                "GND, shared by the board, the buffers and the 5 V supply",
            ),
            row("2", "VDD", "5 V"),
            row(
                "3",
                "VO",
                &format!("the wiper of a 10 to 20 kΩ pot between VDD and {low_end}"),
            ),
        ];
        rows.extend(negative.map(|(number, name)| {
            row(
                number,
                name,
                "that pot, and nothing else: it is a negative supply",
            )
        }));
        match self.panel.controller() {
            Controller::St7066u => {}
            Controller::Nt7108 => rows.push(row("19", "A", &self.anode())),
            _ => {
                rows.extend(["18", "19", "20"].map(|number| row(number, "-", "not connected")));
                rows.push(row("", "A", &self.anode()));
            }
        }
        // The data lines have the first buffer.
        let mut next_channel = LINES_A_BUFFER;
        for wire in self.wires() {
            rows.push(row(
                wire.number,
                wire.name,
                &self.destination(&wire, &mut next_channel),
            ));
        }
        rows.sort_by_key(|row| row.number.parse().unwrap_or(u8::MAX));
        (rows, next_channel.div_ceil(LINES_A_BUFFER))
    }

    fn destination(&self, wire: &Wire, next_channel: &mut usize) -> String {
        let through = |channel: usize, pin: &str| {
            let chip = channel / LINES_A_BUFFER + 1;
            let line = channel % LINES_A_BUFFER + 1;
            let is_turned = chip == 1 && self.readable && !self.is_8080();
            let (near, far) = if is_turned { ('A', 'B') } else { ('B', 'A') };
            format!("U{chip} {near}{line}; its {far}{line} to {pin}")
        };
        let mut buffered = |pin: &str| {
            *next_channel += 1;
            through(*next_channel - 1, pin)
        };
        match (wire.end, self.pin_of(wire)) {
            (End::Bus(Line::Data(bit)), Some(pin)) if self.readable => {
                format!("4.7 kΩ to 5 V, and {}", through(bit.into(), &pin))
            }
            (End::Bus(Line::Data(bit)), Some(pin)) => through(bit.into(), &pin),
            (End::Bus(line), Some(pin)) => buffered(&pin) + self.resting_resistor(line),
            (End::Bus(Line::Rw), None) => "GND".into(),
            (End::Bus(Line::Reset), None) => {
                "a 5 V supply supervisor with a push-pull output".into()
            }
            (End::Bus(_), None) => "5 V".into(),
            (End::Backlight(Channel::Main), pin) => self.light_switch(pin),
            (End::Backlight(colour), pin) if self.rgb_switched => {
                let resistor = if colour == Channel::Red {
                    RED_RESISTOR
                } else {
                    GREEN_AND_BLUE_RESISTOR
                };
                format!("{resistor}, and on to {}", low_side(pin))
            }
            (End::Backlight(_), pin) => pin.map_or("GND".into(), |pin| buffered(&pin)),
        }
    }

    fn is_8080(&self) -> bool {
        self.module().lines().contains(&Line::Wr)
    }

    /// What holds a line until the firmware starts.
    fn resting_resistor(&self, line: Line) -> &'static str {
        match line {
            Line::E | Line::E2 | Line::Rw => ", with 10 kΩ to GND",
            Line::Select(_) if self.panel.controller() != Controller::Ra8835 => "",
            Line::Wr | Line::Rd | Line::Select(_) | Line::Reset => {
                ", with 10 kΩ to the MCU's supply"
            }
            _ => "",
        }
    }

    fn resistor(&self) -> &'static str {
        let preset = RESISTORS
            .iter()
            .find(|(name, _)| *name == self.panel.name());
        preset.map_or(
            "the resistor that its data sheet asks for",
            |(_, resistor)| resistor,
        )
    }

    fn anode(&self) -> String {
        match (panel::has_rgb(&self.panel), self.rgb_switched) {
            (true, true) => "5 V".into(),
            (true, false) => format!("5 V, through {RGB_ANODE_RESISTOR}"),
            (false, _) => format!("5 V, through {}", self.resistor()),
        }
    }

    /// For the anode of a character module, or the cathode of another.
    fn light_switch(&self, pin: Option<String>) -> String {
        match (self.panel.controller(), pin) {
            (Controller::St7066u, None) => self.anode(),
            (Controller::St7066u, pin) => format!(
                "{}, and on to the drain of a P-MOSFET: source to 5 V, gate with 10 kΩ to 5 V\n{:18}and to {}",
                self.resistor(),
                "",
                low_side(pin)
            ),
            (_, pin) => low_side(pin),
        }
    }

    fn notes(&self, buffers: usize) -> Vec<String> {
        let fixed = (1 + usize::from(self.readable)..=buffers).map(|chip| format!("U{chip}"));
        let mut notes = vec![format!(
            "{}: 74AHCT245 or 74HCT245. VCC and DIR to 5 V; GND, /OE and unused A inputs to GND; 100 nF across each.",
            Vec::from_iter(fixed).join(", ")
        )];
        let read = self.board.pin("read").unwrap_or_default();
        notes.push(match (self.readable, self.is_8080()) {
            (true, true) => format!("U1: SN74LVC8T245. VCCA to the MCU's supply, VCCB to 5 V, DIR to {read}; GND and /OE to GND."),
            (true, false) => "U1: SN74LVC8T245. VCCA to 5 V, VCCB to the MCU's supply, DIR to the module's R/W; GND and /OE to GND.".into(),
            (false, _) => format!("The firmware holds {read} at rest, so it also suits a board that is wired to be readable."),
        });
        notes.push(
            "Join no pin of the module straight to the MCU: any of them can carry 5 V.".into(),
        );
        if self.panel.controller() == Controller::Ra8835 {
            let (strap, other) = if self.strapped_6800 {
                ("6800", "leave out")
            } else {
                ("8080", "add")
            };
            notes.push(format!(
                "CHECK THE BUS STRAP FIRST, as docs/wiring.md shows. This is for {strap}; otherwise {other} --strapped-6800.\n\
                 With the other strap the module drives DB0 to DB7 at 5 V all the time."
            ));
        }
        if panel::has_rgb(&self.panel) {
            let (kind, other) = if self.rgb_switched {
                ("carry the LEDs' current", "leave out")
            } else {
                ("are logic inputs", "add")
            };
            notes.push(format!("This is for R, G and B that {kind}. Test that as docs/wiring.md shows; otherwise {other} --rgb-switched."));
        }
        if let Some(codes) = panel::select_codes(self.panel.chips()) {
            let codes: Vec<_> = codes.iter().map(|code| format!("{code:02b}")).collect();
            notes.push(format!(
                "CS2 and CS1 must choose the chips, from the left, by {}.",
                codes.join(", ")
            ));
        }
        if !panel::is_preset(&self.panel) {
            notes.push("Take the pins' numbers from the module's data sheet. Tie any backlight cathode that is not listed to GND.".into());
        }
        notes
    }
}

/// With no pin, the light is always on.
fn low_side(pin: Option<String>) -> String {
    pin.map_or("GND".into(), |pin| {
        format!("the drain of an N-MOSFET: source to GND, gate to {pin}, with 100 kΩ to GND")
    })
}

#[cfg(test)]
mod tests;
