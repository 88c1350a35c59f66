//! What each byte means to each controller, in words.

use lcdkit_sim::{Controller, Sim, Transfer};

const MWRITE: u8 = 0x42;
const CSRW: u8 = 0x46;

pub struct Decoder {
    controller: Controller,
    has_four_lines: bool,
    /// Each ST7066U is in 4-bit mode, as far as is known.
    is_four_bit: [Option<bool>; 2],
    /// The last instruction that says what data is.
    context: Option<u8>,
}

fn on_or_off(is_on: bool) -> &'static str {
    if is_on { "on" } else { "off" }
}

impl Decoder {
    pub fn new(controller: Controller, has_four_lines: bool) -> Self {
        Self {
            controller,
            has_four_lines,
            is_four_bit: [None; 2],
            context: None,
        }
    }

    pub fn is_instruction(&self, transfer: Transfer) -> bool {
        !transfer.is_read && transfer.rs == (self.controller == Controller::Ra8835)
    }

    /// `sim` has just taken it.
    pub fn instruction(&mut self, transfer: Transfer, sim: &Sim) -> String {
        let byte = transfer.byte;
        if self.controller != Controller::St7066u || matches!(byte, 0x01..=0x03 | 0x40..) {
            self.context = Some(byte);
        }
        let words = match self.controller {
            Controller::St7066u => {
                let chip = usize::from(transfer.chips > 1);
                let is_four_bit = sim.st7066u(chip).map(|registers| !registers.eight_bit);
                let was_four_bit = std::mem::replace(&mut self.is_four_bit[chip], is_four_bit);
                // A lone half has the open lines' ones below it.
                if self.has_four_lines && was_four_bit != Some(true) && matches!(byte, 0x2F | 0x3F)
                {
                    let bits = if byte == 0x3F { 8 } else { 4 };
                    return format!("{:X}-  function set: {bits} bits", byte >> 4);
                }
                st7066u(byte)
            }
            Controller::Nt7108 => nt7108(byte),
            _ => ra8835(byte).into(),
        };
        format!("{byte:02X}  {words}")
    }

    /// The `last` of so many status reads in a row.
    pub fn status(&self, last: u8, count: u64) -> String {
        let bit = |number: u8| last >> number & 1 != 0;
        let state = if bit(7) { "busy" } else { "ready" };
        let words = match self.controller {
            Controller::St7066u => format!("{state}, address {:#04X}", last & 0x7F),
            Controller::Nt7108 if bit(4) => "in reset".into(),
            Controller::Nt7108 => format!("{state}, display {}", on_or_off(!bit(5))),
            _ => format!("scan flag {}", u8::from(bit(6))),
        };
        match count {
            1 => format!("{last:02X}  read status: {words}"),
            _ => format!("{last:02X}  read status {count} times, at last: {words}"),
        }
    }

    pub fn data(&self, is_read: bool, bytes: &[u8]) -> String {
        let hex: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        let letter = |&byte: &u8| {
            if (0x20..0x7F).contains(&byte) {
                char::from(byte)
            } else {
                '.'
            }
        };
        let hex = hex.join(" ");
        let verb = if is_read { "read" } else { "write" };
        match (self.controller, self.context, bytes) {
            (Controller::St7066u, Some(0x40..0x80), _) => format!("    {verb} glyph rows {hex}"),
            (Controller::St7066u, ..) => {
                format!(
                    "    {verb} \"{}\"  {hex}",
                    String::from_iter(bytes.iter().map(letter))
                )
            }
            (Controller::Ra8835, Some(CSRW), &[low, high]) if !is_read => {
                format!(
                    "    parameters {hex}: address {:#06X}",
                    u16::from_le_bytes([low, high])
                )
            }
            (Controller::Ra8835, Some(command), _) if command != MWRITE && !is_read => {
                format!("    parameters {hex}")
            }
            _ => format!("    {verb} {hex}"),
        }
    }
}

fn st7066u(byte: u8) -> String {
    let pick = |bit: u8, high: &'static str, low: &'static str| {
        if byte >> bit & 1 != 0 { high } else { low }
    };
    let switch = |bit: u8| on_or_off(byte >> bit & 1 != 0);
    match byte {
        0x00 => "no instruction".into(),
        0x01 => "clear display".into(),
        0x02..=0x03 => "return home".into(),
        0x04..=0x07 => format!(
            "entry mode: count {}, shift {}",
            pick(1, "up", "down"),
            switch(0)
        ),
        0x08..=0x0F => format!(
            "display {}, cursor {}, blink {}",
            switch(2),
            switch(1),
            switch(0)
        ),
        0x10..=0x1F => format!(
            "shift the {} {}",
            pick(3, "display", "cursor"),
            pick(2, "right", "left")
        ),
        0x20..=0x3F => format!(
            "function set: {} bits, {}, {} dots",
            pick(4, "8", "4"),
            pick(3, "2 lines", "1 line"),
            pick(2, "5x11", "5x8")
        ),
        0x40..=0x7F => format!(
            "set CGRAM address: glyph {}, row {}",
            byte >> 3 & 7,
            byte & 7
        ),
        0x80.. => format!("set DDRAM address {:#04X}", byte & 0x7F),
    }
}

fn nt7108(byte: u8) -> String {
    match byte {
        0x3E | 0x3F => format!("display {}", on_or_off(byte == 0x3F)),
        0x40..=0x7F => format!("set column {}", byte - 0x40),
        0xB8..=0xBF => format!("set page {}", byte - 0xB8),
        0xC0.. => format!("set start line {}", byte - 0xC0),
        _ => "no instruction".into(),
    }
}

fn ra8835(byte: u8) -> &'static str {
    match byte {
        0x40 => "SYSTEM SET",
        MWRITE => "MWRITE: write memory",
        0x43 => "MREAD: read memory",
        0x44 => "SCROLL: set the blocks",
        CSRW => "CSRW: set the cursor",
        0x47 => "CSRR: read the cursor",
        0x4C => "CSRDIR: right",
        0x4D => "CSRDIR: left",
        0x4E => "CSRDIR: up",
        0x4F => "CSRDIR: down",
        0x53 => "SLEEP IN",
        0x58 => "DISP OFF",
        0x59 => "DISP ON",
        0x5A => "HDOT SCR: pan by dots",
        0x5B => "OVLAY: mix the layers",
        0x5C => "CGRAM ADR: place the user characters",
        0x5D => "CSRFORM: shape the cursor",
        _ => "no command",
    }
}
