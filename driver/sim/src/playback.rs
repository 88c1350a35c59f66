//! Driving a model from what a logic analyser has recorded.

use std::time::Duration;

use crate::module::clocks;
use crate::time::{Ns, to_ns};
use crate::{Controller, Levels, Module, Rule, Sim};

/// What the panel was doing when a capture began. Except from power-on, its RAM is taken to be blank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// It had just been given power.
    PowerOn,
    /// It had long had power, and was about to be started up. Its display is taken to be off.
    BeforeStartUp,
    /// It had been started up in the usual way, and its display was on. On an RA8835 that is one
    /// graphics layer at address 0.
    Running,
    /// The same, for an ST7066U in 4-bit mode and between two bytes.
    RunningFourBit,
}

impl Start {
    /// Whether the panel's settings are assumed, as the capture does not show them being made.
    pub fn is_running(self) -> bool {
        matches!(self, Self::Running | Self::RunningFourBit)
    }
}

/// A whole byte that has crossed the bus. A busy chip may have lost it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfer {
    /// The chips that it reached, the first in bit 0.
    pub chips: u8,
    /// The level of RS or A0.
    pub rs: bool,
    /// Whether it came from the panel.
    pub is_read: bool,
    /// The byte, as the capture has it.
    pub byte: u8,
}

/// A simulated module that follows a capture. It reports a breach of the timing only if that is
/// certain, wherever within its sample each edge fell. Where the real chip has answered that it is not
/// busy, the model is not either.
///
/// ```
/// use std::time::Duration;
/// use lcdkit_sim::{Levels, Line, Module, Playback, Rule, Start, advance};
///
/// let sample = Duration::from_micros(1);
/// let rest = Levels::LOW.with(Line::Data(0), true);
/// let mut playback = Playback::new(Module::RC1202A, Start::Running, sample, rest);
/// advance(sample);
/// playback.play(rest.with(Line::E, true));
/// advance(sample);
/// assert_eq!(playback.play(rest)[0].byte, 0x01);
/// assert!(playback.unjudged().iter().any(|&(rule, _)| rule == Rule::PulseWidth));
/// ```
#[derive(Debug)]
pub struct Playback {
    sim: Sim,
    sample_ns: Ns,
}

impl Playback {
    /// Begins now, with the `first` levels of a capture that has one `sample` each so often.
    pub fn new(module: Module, start: Start, sample: Duration, first: Levels) -> Self {
        let sim = Sim::new(module);
        let sample_ns = to_ns(sample).clamp(1, 1 << 40) as Ns;
        let mut board = sim.board();
        if start != Start::PowerOn {
            (board.chips).each(u8::MAX, |chip| chip.assume(&module, start));
        }
        board.log.slack = sample_ns - 1;
        board.begin_capture(first);
        drop(board);
        Self { sim, sample_ns }
    }

    /// The module, to look at.
    pub fn sim(&self) -> &Sim {
        &self.sim
    }

    /// Gives all lines these `levels` now, and returns the transfers that this completes.
    pub fn play(&mut self, levels: Levels) -> Vec<Transfer> {
        let mut board = self.sim.board();
        let host = board.as_host(levels);
        board.set(host);
        board.captured.replace(Vec::new()).unwrap_or_default()
    }

    /// The rules of which no breach could be certain at this sample rate, each with the time that it
    /// demands.
    pub fn unjudged(&self) -> Vec<(Rule, Duration)> {
        let module = self.sim.module();
        let timing = self.sim.board().timing;
        let busy = match module.controller() {
            Controller::St7066u => clocks(10, module.oscillator_hz()),
            Controller::Nt7108 => clocks(3, module.oscillator_hz()),
            Controller::Ra8835 => 0,
        };
        // With each, the fewest samples that its span can seem to take.
        let rules = [
            (Rule::AddressSetup, timing.address_setup, 0),
            (Rule::AddressHold, timing.address_hold, 0),
            (
                Rule::DataSetup,
                timing.data_setup,
                Ns::from(!timing.data_before_start),
            ),
            (Rule::DataHold, timing.data_hold, 0),
            (Rule::PulseWidth, timing.pulse, 1),
            (Rule::StrobeGap, timing.gap, 1),
            (Rule::CycleTime, timing.cycle, 2),
            (Rule::Busy, busy, 1),
            (Rule::ResetPulse, timing.reset, 1),
        ];
        (rules.into_iter())
            .filter(|&(_, least, samples)| 0 < least && least < (samples + 1) * self.sample_ns)
            .map(|(rule, least, _)| (rule, Duration::from_nanos(least as u64)))
            .collect()
    }
}
