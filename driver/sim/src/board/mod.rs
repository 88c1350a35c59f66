//! The module's circuit board: turns levels and times into accesses of its chips.

mod faults;
mod probes;
mod reading;
mod strobes;

pub use faults::{Fault, Register};
pub use reading::PanelOutput;

use crate::chip::{Access, Chip, Chips, LONG_AGO};
use crate::flushes::FlushLog;
use crate::line::{DATA, E, E2, FIRST_SELECT, Host, Lines, RESET, RS, RW};
use crate::module::Timing;
use crate::random::Random;
use crate::time::{Ns, now};
use crate::trace::Trace;
use crate::violation::Log;
use crate::{Backlight, Controller, Counts, Levels, Module, Rule, Selects, Transfer};
use faults::Faults;
use strobes::Strobe;

#[derive(Debug)]
pub(crate) struct Board {
    pub module: Module,
    pub chips: Chips,
    pub host: Host,
    pub log: Log,
    pub counts: Counts,
    pub trace: Option<Trace>,
    pub flushes: FlushLog,
    /// Every change of the levels, if that was asked for.
    pub edges: Option<Vec<(u64, Levels)>>,
    /// Transfers not yet reported, if the levels come from a capture. That does not say who drives a line.
    pub captured: Option<Vec<Transfer>>,
    pub backlight: Backlight,
    pub pin_time_ns: u64,
    faults: Faults,
    random: Random,
    pub timing: Timing,
    /// The strap, which a fault makes other than the module says.
    is_8080: bool,

    /// The level of each line that the host leaves alone, as it is tied.
    pub resting: Lines,
    /// The lines that the module has.
    connected: Lines,
    /// The strobes that are idle when high.
    active_low: Lines,
    /// The line of each strobe: E and E2, or /RD and /WR.
    strobe_lines: [Lines; 2],
    address_lines: Lines,
    /// The levels that reach the chips.
    levels: Lines,
    strobes: [Strobe; 2],
    address_changed: Ns,
    data_changed: Ns,
    reset_fell: Ns,
}

impl Board {
    pub fn new(module: Module) -> Self {
        let mut random = Random::new(module.seed);
        let resting = DATA | RESET | if module.is_8080() { RW | E } else { 0 };
        let mut board = Self {
            module,
            chips: Chips::power_on(&module, now(), &mut random),
            host: Host::default(),
            log: Log::default(),
            counts: Counts::default(),
            trace: None,
            flushes: FlushLog::default(),
            edges: None,
            captured: None,
            backlight: Backlight::FULL,
            pin_time_ns: 0,
            faults: Faults::default(),
            random,
            timing: module.timing(),
            is_8080: false,
            resting,
            connected: module.lines().iter().map(|line| line.on(&module)).sum(),
            active_low: 0,
            strobe_lines: [0; 2],
            address_lines: 0,
            levels: resting,
            strobes: [Strobe::NONE; 2],
            address_changed: LONG_AGO,
            data_changed: LONG_AGO,
            reset_fell: LONG_AGO,
        };
        board.strap(module);
        board
    }

    /// Makes the bus that of `module`.
    fn strap(&mut self, module: Module) {
        let selects = ((1 << module.select_lines()) - 1) << FIRST_SELECT;
        self.is_8080 = module.is_8080();
        self.timing = module.timing();
        if self.is_8080 {
            self.active_low = RW | E;
            self.strobe_lines = [E, RW];
            self.address_lines = RS | selects;
        } else {
            self.active_low = 0;
            self.strobe_lines = [E, E2];
            self.address_lines = RS | RW | selects;
        }
        self.strobes = [Strobe::NONE; 2];
    }

    /// Gives the lines levels that they are taken to have had since power-on, with no edge.
    pub fn preset(&mut self, host: Host) {
        self.host = host;
        self.levels = self.levels_from(host);
        self.record_levels();
    }

    /// Changes any number of lines in one instant. What changes along with a strobe's edge has no
    /// set-up or hold time.
    pub fn set(&mut self, host: Host) {
        let levels = self.levels_from(host);
        let moved = levels ^ self.levels;
        let data_moved = (moved | (host.defined() ^ self.host.defined())) & DATA != 0;
        let newly_driven = host.driven & !self.host.driven & DATA;
        let active = levels ^ self.active_low;
        self.counts.edges += u64::from(moved.count_ones());
        let now = now();
        self.record_answer();

        for index in 0..2 {
            if moved & !active & self.strobe_lines[index] != 0 {
                self.end_strobe(index, now);
            }
        }
        self.host = host;
        self.levels = levels;
        if moved & self.address_lines != 0 {
            self.address_moved(now);
        }
        if data_moved {
            self.data_moved(now);
        }
        if moved & RESET != 0 {
            self.reset_moved(now);
        }
        if newly_driven != 0 {
            self.check_host_outputs(newly_driven as u8, now);
        }
        for index in 0..2 {
            if moved & active & self.strobe_lines[index] != 0 {
                self.begin_strobe(index, now);
            }
        }
        self.record_levels();
    }

    pub fn strobes_idle(&self) -> bool {
        (self.levels ^ self.active_low) & (self.strobe_lines[0] | self.strobe_lines[1]) == 0
    }

    #[inline]
    fn levels_from(&self, host: Host) -> Lines {
        self.faults
            .miswire(host.high | self.resting & !host.defined())
    }

    /// The chips that strobe `index` reaches as the selects stand, one bit each.
    fn selected(&self, index: usize) -> u8 {
        let lines = (self.levels >> FIRST_SELECT & 0x0F) as u8;
        let all = (1 << self.module.chips()) - 1;
        match (self.module.controller(), self.module.selects) {
            _ if self.faults.unplugged => 0,
            (Controller::St7066u, _) => 1 << index,
            (Controller::Ra8835, _) | (_, Selects::ActiveLow) => !lines & all,
            (_, Selects::ActiveHigh) => lines & all,
            (_, Selects::Coded(codes)) => {
                let matches = codes.iter().rev().map(|&code| u8::from(code == lines));
                matches.fold(0, |set, bit| set << 1 | bit)
            }
        }
    }

    fn reset_moved(&mut self, now: Ns) {
        let asserted = self.levels & RESET == 0;
        if self.faults.unplugged {
            return;
        } else if asserted {
            self.reset_fell = now;
        } else {
            let least = self.timing.reset;
            let held = now - self.reset_fell;
            self.log.at_least(Rule::ResetPulse, "/RES low", least, held);
        }
        self.visit(u8::MAX, false, now, |chip, access, random| {
            chip.reset(access, asserted, random);
        });
    }

    /// Hands each chip of `set` an access that began at `start`.
    #[inline]
    fn visit(
        &mut self,
        set: u8,
        rs: bool,
        start: Ns,
        mut visit: impl FnMut(&mut dyn Chip, &mut Access, &mut Random),
    ) {
        let mut access = Access {
            rs,
            start,
            now: now(),
            busy_stuck: self.faults.busy_stuck,
            log: &mut self.log,
            counts: &mut self.counts,
            stored: None,
        };
        self.chips
            .each(set, |chip| visit(chip, &mut access, &mut self.random));
    }

    /// The level of RS that means an instruction.
    fn command_level(&self) -> bool {
        self.module.controller() == Controller::Ra8835
    }
}
