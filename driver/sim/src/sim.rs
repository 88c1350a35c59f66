//! The handle to a simulated module.

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use crate::board::Board;
use crate::chip::Chips;
use crate::time::{now, to_ns};
use crate::trace::Trace;
use crate::{
    Counts, Drive, Fault, Levels, Line, Module, Nt7108Registers, PanelOutput, Ra8835Registers,
    St7066uRegisters, Violation,
};

/// A simulated module. Clones are handles to the same one.
#[derive(Clone)]
pub struct Sim(Rc<RefCell<Board>>);

impl Sim {
    /// Powers `module` on, now.
    pub fn new(module: Module) -> Self {
        Self(Rc::new(RefCell::new(Board::new(module))))
    }

    #[inline]
    pub(crate) fn board(&self) -> RefMut<'_, Board> {
        self.0.borrow_mut()
    }

    /// What is being simulated.
    pub fn module(&self) -> Module {
        self.board().module
    }

    /// Makes every call on a [`Pin`](crate::Pin) take this long, in place of no time.
    pub fn set_pin_time(&self, time: Duration) {
        self.board().pin_time_ns = to_ns(time);
    }

    /// Changes several lines in one instant, as a port register or an emulated MCU does.
    pub fn drive(&self, lines: impl IntoIterator<Item = (Line, Drive)>) {
        let module = self.module();
        let mut host = self.board().host;
        for (line, drive) in lines {
            host = host.with(line.on(&module), drive);
        }
        self.board().set(host);
    }

    /// What the panel drives now. Asking is not sampling, and breaks no rule.
    pub fn panel_output(&self) -> PanelOutput {
        self.board().output()
    }

    /// Samples the data lines set in `lines` (DB0 is bit 0), and checks that it is time to.
    pub fn sample(&self, lines: u8) -> u8 {
        let mut board = self.board();
        board.check_sample(lines);
        board.data_levels() & lines
    }

    /// Whether E, E2, /WR and /RD are all at rest.
    pub fn strobes_idle(&self) -> bool {
        self.board().strobes_idle()
    }

    /// The violations so far, oldest first. Only the first thousand are kept.
    pub fn violations(&self) -> Vec<Violation> {
        self.board().log.kept.clone()
    }

    /// How many violations there have been, kept or not.
    pub fn violation_count(&self) -> u64 {
        self.board().log.total
    }

    /// Returns the violations and forgets them.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.board().log.take().kept
    }

    /// The totals of bus activity.
    pub fn counts(&self) -> Counts {
        self.board().counts
    }

    /// Returns the totals and starts them again from zero.
    pub fn take_counts(&self) -> Counts {
        std::mem::take(&mut self.board().counts)
    }

    /// Makes something go wrong.
    pub fn inject(&self, fault: Fault) {
        self.board().inject(fault);
    }

    /// Ends every lasting or pending fault. The damage that they did stays.
    pub fn repair(&self) {
        self.board().repair();
    }

    /// Starts a new trace of writes. One that is to be replayed must start at power-on.
    pub fn start_trace(&self) {
        let trace = Trace::new(self.module(), now());
        self.board().trace = Some(trace);
    }

    /// Adds the line `# flush` to the trace, if one was started.
    pub fn mark_flush(&self) {
        if let Some(trace) = &mut self.board().trace {
            trace.text.push_str("# flush\n");
        }
    }

    /// The trace, or nothing if none was started: a header, then a tab-separated line for each write.
    ///
    /// The columns are `cs1 cs2 rs byte` (NT7108), `cs_n a0 byte` (RA8835) or
    /// `rs byte delay_before_us` (ST7066U, always as on an 8-bit bus; 40 x 4 starts with `e`, 1 or 2).
    pub fn trace(&self) -> String {
        let board = self.board();
        board
            .trace
            .as_ref()
            .map(|trace| trace.text.clone())
            .unwrap_or_default()
    }

    /// Starts a new record of every change on the lines.
    pub fn start_edges(&self) {
        let mut board = self.board();
        board.edges = Some(Vec::new());
        board.record_levels();
    }

    /// The record, or nothing if none was started: each time by [`now_ns`](crate::now_ns), with the
    /// levels at the module's pins from then on. During a read they are the panel's answer.
    pub fn edges(&self) -> Vec<(u64, Levels)> {
        self.board().edges.clone().unwrap_or_default()
    }

    /// A chip's display RAM by address, which on an NT7108 is `page * 64 + column`.
    /// It is empty if there is no such chip.
    pub fn ram(&self, chip: usize) -> Vec<u8> {
        let mut ram = Vec::new();
        self.board()
            .chips
            .each(1 << chip.min(7), |chip| ram.extend_from_slice(chip.ram()));
        ram
    }

    /// The glyph RAM of an ST7066U, if there is such a chip.
    pub fn cgram(&self, chip: usize) -> Option<[u8; 64]> {
        match &self.board().chips {
            Chips::St7066u(chips) => chips.get(chip).map(|chip| chip.core.cgram),
            _ => None,
        }
    }

    /// The registers of an ST7066U, if there is such a chip.
    pub fn st7066u(&self, chip: usize) -> Option<St7066uRegisters> {
        match &self.board().chips {
            Chips::St7066u(chips) => chips.get(chip).map(|chip| chip.core.registers),
            _ => None,
        }
    }

    /// The registers of an NT7108, if there is such a chip.
    pub fn nt7108(&self, chip: usize) -> Option<Nt7108Registers> {
        match &self.board().chips {
            Chips::Nt7108(chips) => chips.get(chip).map(|chip| chip.registers),
            _ => None,
        }
    }

    /// The registers of the RA8835, if the module has one.
    pub fn ra8835(&self) -> Option<Ra8835Registers> {
        match &self.board().chips {
            Chips::Ra8835(chip) => Some(chip.registers),
            _ => None,
        }
    }
}

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Sim").field(&self.module().name()).finish()
    }
}
