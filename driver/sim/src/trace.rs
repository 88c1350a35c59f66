//! A record of every write, as tab-separated text.

use std::fmt::Write;

use crate::line::{FIRST_SELECT, Lines, RS};
use crate::time::Ns;
use crate::{Controller, Module};

#[derive(Debug)]
pub(crate) struct Trace {
    pub text: String,
    module: Module,
    last_write: Ns,
}

impl Trace {
    pub fn new(module: Module, now: Ns) -> Self {
        let text = match module.controller() {
            Controller::St7066u if module.chips() > 1 => "e\trs\tbyte\tdelay_before_us\n".into(),
            Controller::St7066u => "rs\tbyte\tdelay_before_us\n".into(),
            Controller::Nt7108 => {
                let selects = (1..=module.select_lines()).map(|n| format!("cs{n}\t"));
                selects.collect::<String>() + "rs\tbyte\n"
            }
            Controller::Ra8835 => "cs_n\ta0\tbyte\n".into(),
        };
        Self {
            text,
            module,
            last_write: now,
        }
    }

    pub fn record(&mut self, strobe: usize, levels: Lines, mut byte: u8, now: Ns) {
        let rs = u8::from(levels & RS != 0);
        // Writing to a string cannot fail.
        if self.module.controller() == Controller::St7066u {
            if self.module.chips() > 1 {
                _ = write!(self.text, "{}\t", strobe + 1);
            }
            if rs == 0 && byte >> 5 == 1 {
                // The trace is in 8-bit form, so its function sets must keep the chip in that mode.
                byte |= 0x10;
            }
            let delay = (now - std::mem::replace(&mut self.last_write, now)) as u64;
            _ = writeln!(self.text, "{rs}\t{byte:02X}\t{}", delay.div_ceil(1000));
        } else {
            for line in 0..self.module.select_lines() {
                _ = write!(self.text, "{}\t", levels >> FIRST_SELECT >> line & 1);
            }
            _ = writeln!(self.text, "{rs}\t{byte:02X}");
        }
    }
}
